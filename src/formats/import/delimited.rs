//! Lists as text: CSV, TSV, and cells from the clipboard.

use std::borrow::Cow;

use super::ReadError;
use super::grid::{Budget, Cell, MOST_COLUMNS, Worksheet, is_numeric};
use super::heading::count_known;

/// In order of preference. A comma comes late, since it also stands in numbers and names.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
/// How much is looked at to find the separator.
const SAMPLE_LINES: usize = 100;
const LONGEST_LINE: usize = 1 << 20;

pub(super) fn read(text: &str) -> Result<Worksheet, ReadError> {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Unicode's own line ends may stand in a name, so they end rows only where nothing else does.
    if !text.trim_end().contains('\n') {
        text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
    }
    if let Some(line) = text.split('\n').position(|line| line.len() > LONGEST_LINE) {
        return Err(ReadError::too_large(format!("row {} is longer than", line + 1), LONGEST_LINE >> 20, "MB"));
    }
    let declared = declared_separator(&text);
    if declared.is_some() {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    let sample: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLE_LINES).collect();
    let separator = declared.unwrap_or_else(|| find_separator(&sample));
    let is_padded = sample.iter().any(|line| line.contains(&format!("{separator} \"")));
    let (text, delimiter) = match separator {
        ' ' => (Cow::Owned(spaces_to_tabs(&text, is_aligned(&sample))), '\t'),
        _ if is_padded => (Cow::Owned(unpad_quotes(&text, separator)), separator),
        _ => (Cow::Borrowed(text.as_str()), separator),
    };
    Ok(Worksheet { separator: Some(separator), ..split(&text, delimiter)? })
}

/// Excel's `sep=;` in the first line.
fn declared_separator(text: &str) -> Option<char> {
    let line = text.lines().next()?.trim_start_matches('"');
    let separator =
        line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).and(line.get(4..))?.chars().next()?;
    // A spreadsheet that saves the file again leaves the line as it was, whatever separator it uses.
    let is_used =
        text.lines().skip(1).take(SAMPLE_LINES).all(|line| line.contains(separator) || line.trim().is_empty());
    (separator.is_ascii_punctuation() && separator != '"' && is_used).then_some(separator)
}

/// The separator under which most headings are known, or else the first that most lines have.
fn find_separator(sample: &[&str]) -> char {
    let known = |separator: char| {
        let in_line = |line: &&str| {
            count_known(line.split(separator).take(MOST_COLUMNS).map(|text| text.trim_matches(['"', ' '])))
        };
        sample.iter().map(in_line).max().filter(|&count| count >= 2)
    };
    let is_common =
        |separator: &char| 2 * sample.iter().filter(|line| line.trim().contains(*separator)).count() > sample.len();
    let marks = &SEPARATORS[..4];
    let by_headings = marks.iter().rev().filter_map(|&mark| Some((known(mark)?, mark))).max_by_key(|(count, _)| *count);
    let by_spaces = || known(' ').map(|_| ' ').filter(|_| !marks[..3].iter().any(is_common));
    // One column of widths, with its unit in the heading or in its cells, is not to be split at spaces.
    let is_one_column = sample.iter().any(|line| count_known([*line].into_iter()) == 1);
    let found = by_headings.map(|(_, mark)| mark).or_else(|| is_one_column.then_some('\t')).or_else(by_spaces);
    found.or_else(|| SEPARATORS.into_iter().find(is_common)).unwrap_or('\t')
}

/// Whether columns stand two spaces or more apart, so that a single space belongs to its cell.
fn is_aligned(sample: &[&str]) -> bool {
    2 * sample.iter().filter(|line| line.trim().contains("  ")).count() > sample.len()
}

fn spaces_to_tabs(text: &str, is_aligned: bool) -> String {
    let cells =
        |line| str::split(line, if is_aligned { "  " } else { " " }).map(str::trim).filter(|cell| !cell.is_empty());
    let unmarked = text.lines().filter(|line| !line.trim_start().starts_with('#')).take(SAMPLE_LINES);
    let most_cells = unmarked.map(|line| cells(line).count()).max().unwrap_or(0);
    let mut tabbed = String::with_capacity(text.len());
    for line in text.split('\n') {
        // The mark of a comment is no cell, though a column may be headed by one.
        let is_comment = line.trim_start().starts_with("# ") && cells(line).count() > most_cells;
        for (index, cell) in cells(line).enumerate() {
            tabbed.extend([cell, if is_comment && index == 0 && cell == "#" { " " } else { "\t" }]);
        }
        tabbed.push('\n');
    }
    tabbed.replace("\t\n", "\n")
}

/// Takes away the spaces between a separator and an opening quote, which would make the quote an ordinary character.
fn unpad_quotes(text: &str, separator: char) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut is_quoted = false;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        if character == '"' && is_quoted {
            is_quoted = characters.next_if_eq(&'"').inspect(|&quote| plain.push(quote)).is_some();
        } else if character == '"' {
            let before = plain.trim_end_matches(' ');
            is_quoted = before.is_empty() || before.ends_with([separator, '\n']);
            plain.truncate(if is_quoted { before.len() } else { plain.len() });
        }
        plain.push(character);
    }
    plain
}

fn split(text: &str, separator: char) -> Result<Worksheet, ReadError> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(separator as u8).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut sheet, mut budget, mut record) = (Worksheet::default(), Budget::default(), csv::StringRecord::new());
    while reader.read_record(&mut record).map_err(ReadError::invalid)? {
        // A record's position lies before the empty lines that the reader passed over.
        let (line, byte) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let number = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        for (column, field) in record.iter().enumerate().filter(|(_, field)| !field.is_empty()) {
            if field.contains('\n') && field.lines().any(|line| is_whole_row(line, separator)) {
                return Err(ReadError::Invalid(format!(
                    "row {number}: a quotation mark is not closed, and takes in the rows after it"
                )));
            }
            budget.put(&mut sheet, number, column, Cell::text(field))?;
        }
        if let Some(row) = sheet.rows.last_mut().filter(|row| row.number == number) {
            budget.pad(row, record.len().min(MOST_COLUMNS))?;
        }
    }
    Ok(sheet)
}

/// Whether `text` has what a row of a list has: several cells, two of them numbers.
pub(super) fn is_whole_row(text: &str, separator: char) -> bool {
    text.split(separator).filter(|cell| is_numeric(cell.trim_matches('"'))).nth(1).is_some()
        && text.split(separator).nth(2).is_some()
}

/// Splits a sheet again if a spreadsheet has put each whole line of a list into its first column.
pub(super) fn split_first_column(sheet: Worksheet) -> Result<Worksheet, ReadError> {
    let is_one_column = sheet.rows.iter().all(|row| row.cells.iter().skip(1).all(|cell| cell.text.is_empty()));
    let has_lines =
        || sheet.rows.iter().any(|row| [';', ','].iter().any(|&separator| is_whole_row(row.text(0), separator)));
    if !is_one_column || !has_lines() {
        return Ok(sheet);
    }
    let lines: Vec<&str> = sheet.rows.iter().map(|row| row.text(0)).collect();
    let mut again = read(&lines.join("\n"))?;
    for row in &mut again.rows {
        (row.number, row.hidden) =
            sheet.rows.get(row.number - 1).map_or((row.number, None), |old| (old.number, old.hidden));
    }
    Ok(Worksheet { separator: again.separator, rows: again.rows, ..sheet })
}
