//! What the reader of a list has to ask, refuse and mention.

use super::Answer;

/// More would only bury the first ones.
const MOST_PROBLEMS: usize = 50;
const MOST_ROWS_NAMED: usize = 12;
const LONGEST_QUOTE: usize = 40;

/// Something that has more than one reading.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Question {
    pub(crate) text: String,
    /// Each with its label.
    pub(crate) answers: Vec<(String, Answer)>,
}

/// Something that cannot be read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    /// The cause and the place.
    pub(crate) text: String,
    /// The table, the row's number in the file, and the column counting from 0, if one cell is at fault.
    pub(crate) cell: Option<(usize, usize, usize)>,
}

/// Gathers what is found in one table.
#[derive(Default)]
pub(super) struct Report {
    pub(super) questions: Vec<Question>,
    pub(super) problems: Vec<Problem>,
    /// The rows in use that have no width. They are problems unless they turn out to be bars.
    pub(super) without_width: Vec<Problem>,
    notes: Vec<String>,
    remarks: Vec<Remark>,
}

/// A note that holds for some rows.
struct Remark {
    text: &'static str,
    rows: Vec<String>,
    count: usize,
}

impl Report {
    pub(super) fn ask(&mut self, text: String, answers: impl IntoIterator<Item = (String, Answer)>) {
        self.questions.push(Question { text, answers: answers.into_iter().collect() });
    }

    pub(super) fn refuse(&mut self, text: String, cell: Option<(usize, usize, usize)>) {
        if self.problems.len() < MOST_PROBLEMS {
            self.problems.push(Problem { text, cell });
        }
    }

    pub(super) fn lacks_width(&mut self, text: String, cell: (usize, usize, usize)) {
        if self.without_width.len() < MOST_PROBLEMS {
            self.without_width.push(Problem { text, cell: Some(cell) });
        }
    }

    pub(super) fn note(&mut self, text: String) {
        self.notes.push(text);
    }

    /// Adds a row, known by its number and a cell of it, to the note that opens with `text`.
    pub(super) fn remark(&mut self, text: &'static str, row: usize, label: &str) {
        let index = self.remarks.iter().position(|remark| remark.text == text).unwrap_or_else(|| {
            self.remarks.push(Remark { text, rows: Vec::new(), count: 0 });
            self.remarks.len() - 1
        });
        let remark = &mut self.remarks[index];
        remark.count += 1;
        if remark.count <= MOST_ROWS_NAMED {
            remark.rows.push(format!("row {row} {}", if label.is_empty() { String::new() } else { quote(label) }));
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let spell = |remark: &Remark| {
            let rows: Vec<&str> = remark.rows.iter().map(|row| row.trim_end()).collect();
            let more = if remark.count > rows.len() {
                format!(" and {} more", remark.count - rows.len())
            } else {
                String::new()
            };
            format!("{}: {}{more}", remark.text, rows.join(", "))
        };
        self.notes.iter().cloned().chain(self.remarks.iter().map(spell)).collect()
    }
}

/// A user's text for a message: in quotes, on one line, and not too long.
pub(super) fn quote(text: &str) -> String {
    let mut shown: String = text.chars().take(LONGEST_QUOTE).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST_QUOTE).is_some() {
        shown.push('…');
    }
    format!("'{shown}'")
}
