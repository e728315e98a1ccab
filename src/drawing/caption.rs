//! The words on a part: as many of them as fit, as large as they fit.

use super::font::{self, LEADING};
use super::{Align, Colour, Frame, Text, Weight};
use crate::model::Job;

/// Sizes of text come from a short ladder, so that a drawing looks even and a screen caches few glyphs.
const STEP: f64 = 0.88;
const MOST_NAME_LINES: usize = 3;
const MOST_NOTE_LINES: usize = 3;
/// Kept free at the ends of a line, in ems.
const PADDING: f64 = 0.6;
/// The least room in which a shortened name still says something, in ems.
const LEAST_SHORT_NAME: f64 = 6.0;

/// How much a label tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Telling {
    Nothing,
    /// The part's number, and perhaps its size.
    Number,
    /// Its name, perhaps shortened, and its size.
    NameAndSize,
}

/// What there is to say about one kind of part or offcut.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    /// Such as `#3`. An offcut has none.
    number: Option<Line>,
    name: Line,
    /// The width of the name's longest word.
    longest_word: f64,
    size: Line,
    /// Its tags and its group. May be empty.
    notes: Line,
}

#[derive(Clone, Debug)]
struct Line {
    text: String,
    weight: Weight,
    /// In ems.
    width: f64,
}

/// A caption as it fits some room.
pub(super) struct Label {
    pub(super) telling: Telling,
    rows: Rows,
    size: f64,
    turned: bool,
}

/// From the top down, each with one piece of text or two side by side.
type Rows = Vec<Vec<Line>>;

impl Line {
    fn new(text: String, weight: Weight) -> Self {
        Self { width: font::width(&text, weight), text, weight }
    }
}

fn row_width(row: &[Line]) -> f64 {
    row.iter().map(|line| line.width + PADDING).sum::<f64>() - PADDING
}

impl Caption {
    /// With the part's number before its name, as on its label.
    pub(super) fn of_part(job: &Job, index: usize, size: String, is_mirrored: bool) -> Self {
        let (part, number) = (&job.parts[index], format!("#{}", index + 1));
        let side = if is_mirrored { " (face down)" } else { "" };
        let group = job.is_grouped(part).then_some(part.group.as_str());
        let notes = part.tags.iter().map(|(_, text)| text).chain(group).filter(|text| !text.is_empty());
        let notes = Line::new(font::one_line(&notes.collect::<Vec<_>>().join(" · ")), Weight::Regular);
        let caption = Self::new(format!("{number} {}{side}", part.name).trim_end(), size);
        Self { number: Some(Line::new(number, Weight::Bold)), notes, ..caption }
    }

    pub(super) fn new(name: &str, size: String) -> Self {
        let name = Line::new(font::one_line(name), Weight::Bold);
        let words = name.text.split_inclusive([' ', '-', '_', '/']);
        Self {
            number: None,
            notes: Line::new(String::new(), Weight::Regular),
            longest_word: words.map(|word| font::width(word.trim_end(), Weight::Bold)).fold(0.0, f64::max),
            name,
            size: Line::new(size, Weight::Regular),
        }
    }

    /// The most telling label that fits in `room` at a size between `least` and `most`.
    pub(super) fn fit(&self, room: &Frame, [least, most]: [f64; 2]) -> Option<Label> {
        let (width, height) = (room.width(), room.height());
        if width.min(height) < least * LEADING {
            return None;
        }
        type Arrange = fn(&Caption, f64, usize) -> Option<Rows>;
        let modest = most.min(least / STEP);
        let attempts: [(Arrange, f64, Telling); 5] = [
            (Self::with_notes, most, Telling::NameAndSize),
            (Self::whole, most, Telling::NameAndSize),
            (Self::shortened, modest, Telling::NameAndSize),
            (Self::number_and_size, modest, Telling::Number),
            (Self::number_alone, modest, Telling::Number),
        ];
        attempts.into_iter().find_map(|(arrange, most, telling)| {
            let ladder = std::iter::successors(Some(most), |size| Some(size * STEP));
            ladder.take_while(|size| *size > least * 1.04).chain([least]).find_map(|size| {
                let lay = |along: f64, across: f64, turned| {
                    // Text that could be smaller leaves some air around it.
                    let air = if size > least { PADDING } else { 0.0 };
                    let rows = arrange(self, along / size - PADDING - air, ((across / size - air) / LEADING) as usize)?;
                    Some(Label { telling, rows, size, turned })
                };
                lay(width, height, false).or_else(|| if height > width { lay(height, width, true) } else { None })
            })
        })
    }

    fn with_notes(&self, room: f64, lines: usize) -> Option<Rows> {
        if self.notes.text.is_empty() || self.notes.width > room * MOST_NOTE_LINES as f64 {
            return None;
        }
        let notes = font::wrap(&self.notes.text, Weight::Regular, room, usize::MAX);
        let mut rows = self.whole(room, lines.checked_sub(notes.len()).filter(|_| notes.len() <= MOST_NOTE_LINES)?)?;
        rows.extend(notes.into_iter().map(|text| vec![Line::new(text, Weight::Regular)]));
        Some(rows)
    }

    fn whole(&self, room: f64, lines: usize) -> Option<Rows> {
        let name_lines = lines.saturating_sub(1).min(MOST_NAME_LINES);
        if self.size.width.max(self.longest_word) > room || self.name.width > room * name_lines as f64 {
            return side_by_side(&self.name, &self.size, room, lines);
        }
        let rows = self.above_size(&self.name.text, room, name_lines);
        let is_cut = rows[rows.len() - 2][0].text.contains('…') && !self.name.text.contains('…');
        (!is_cut).then_some(rows)
    }

    /// Only with a number in front, since two names may shorten to the same.
    fn shortened(&self, room: f64, lines: usize) -> Option<Rows> {
        let name = self.number.as_ref().map(|_| &self.name.text)?;
        if lines >= 2 && room >= self.size.width.max(LEAST_SHORT_NAME) {
            return Some(self.above_size(name, room, (lines - 1).min(MOST_NAME_LINES)));
        }
        let room = room - self.size.width - PADDING;
        let short = || Line::new(font::shorten(name, Weight::Bold, room), Weight::Bold);
        (lines >= 1 && room >= LEAST_SHORT_NAME).then(|| vec![vec![short(), self.size.clone()]])
    }

    fn number_and_size(&self, room: f64, lines: usize) -> Option<Rows> {
        match &self.number {
            None => alone(&self.size, room, lines),
            Some(number) if lines >= 2 && number.width.max(self.size.width) <= room => {
                Some(vec![vec![number.clone()], vec![self.size.clone()]])
            }
            Some(number) => side_by_side(number, &self.size, room, lines),
        }
    }

    fn number_alone(&self, room: f64, lines: usize) -> Option<Rows> {
        alone(self.number.as_ref()?, room + PADDING / 2.0, lines)
    }

    fn above_size(&self, name: &str, room: f64, name_lines: usize) -> Rows {
        let lines = font::wrap(name, Weight::Bold, room, name_lines).into_iter();
        lines.map(|text| Line::new(text, Weight::Bold)).chain([self.size.clone()]).map(|line| vec![line]).collect()
    }
}

fn alone(line: &Line, room: f64, lines: usize) -> Option<Rows> {
    (lines >= 1 && line.width <= room).then(|| vec![vec![line.clone()]])
}

fn side_by_side(first: &Line, second: &Line, room: f64, lines: usize) -> Option<Rows> {
    (lines >= 1 && first.width + PADDING + second.width <= room).then(|| vec![vec![first.clone(), second.clone()]])
}

impl Label {
    /// The room that it takes up about `centre`.
    pub(super) fn frame(&self, centre: [f64; 2]) -> Frame {
        let along = (self.rows.iter().map(|row| row_width(row)).fold(0.0, f64::max) + PADDING) * self.size;
        let across = self.rows.len() as f64 * LEADING * self.size;
        if self.turned { Frame::around(centre, across, along) } else { Frame::around(centre, along, across) }
    }

    /// Its text about `centre`, with names in the first of `inks` and sizes in the second.
    pub(super) fn texts(self, [x, y]: [f64; 2], inks: [Colour; 2]) -> Vec<Text> {
        let Self { rows, size, turned, .. } = self;
        let (middle_row, mut texts) = ((rows.len() - 1) as f64 / 2.0, Vec::new());
        for (index, row) in rows.into_iter().enumerate() {
            let (across, mut start) = ((index as f64 - middle_row) * LEADING * size, -row_width(&row) / 2.0);
            for Line { text, weight, width } in row {
                let along = (start + width / 2.0) * size;
                let at = if turned { [x + across, y - along] } else { [x + along, y + across] };
                let colour = inks[usize::from(weight == Weight::Regular)];
                texts.push(Text { text, at, align: Align::Middle, size, weight, colour, turned });
                start += width + PADDING;
            }
        }
        texts
    }
}
