//! The syntax of a DXF file: a line with a group code and then one with its value, over and over.

use super::super::error::{DrawingError, Result};
use crate::formats::import::encoding::numbered_lines;
use crate::formats::import::report::quote;
use crate::geometry::Vector;

const MOST_GROUPS: usize = 16_000_000;
const COMMENT: i16 = 999;

pub(super) struct Group<'a> {
    pub(super) code: i16,
    pub(super) value: &'a str,
    /// The line of the value.
    line: u32,
}

/// A group of code 0, which names an entity or a table's entry, and the groups up to the next.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) kind: &'a str,
    pub(super) line: usize,
    pub(super) groups: &'a [Group<'a>],
}

/// Whether the text opens with a section, after any comments.
pub(in crate::formats::import) fn is_dxf(text: &str) -> bool {
    let lines: Vec<&str> = numbered_lines(text.trim_start()).take(400).map(|(_, line)| line.trim()).collect();
    lines.chunks(2).find(|pair| pair[0] != "999").is_some_and(|pair| pair == ["0", "SECTION"])
}

pub(super) fn groups(text: &str) -> Result<Vec<Group<'_>>> {
    let text = text.trim_end_matches(|each: char| each.is_whitespace() || matches!(each, '\0' | '\u{1a}'));
    let (mut lines, mut groups) = (numbered_lines(text).skip_while(|(_, line)| line.trim().is_empty()), Vec::new());
    while let Some((number, code)) = lines.next() {
        let code = code.trim().parse().map_err(|_| {
            DrawingError::Malformed(format!("line {number}: {} stands where a group code should", quote(code)))
        })?;
        let (line, value) =
            lines.next().ok_or_else(|| DrawingError::Malformed(format!("the file is cut short at line {number}")))?;
        if (code, value.trim()) == (0, "EOF") {
            break;
        } else if groups.len() == MOST_GROUPS {
            return Err(DrawingError::TooMany { what: "values", limit: MOST_GROUPS });
        } else if code != COMMENT {
            groups.push(Group { code, value: value.trim(), line: line as u32 });
        }
    }
    match groups.last() {
        Some(last) if (last.code, last.value) != (0, "ENDSEC") => {
            Err(DrawingError::Malformed(format!("the file is cut short at line {}", last.line)))
        }
        _ => Ok(groups),
    }
}

pub(super) fn records<'a>(groups: &'a [Group<'a>]) -> Vec<Record<'a>> {
    let record =
        |groups: &'a [Group<'a>]| Record { kind: groups[0].value, line: groups[0].line as usize, groups: &groups[1..] };
    groups.chunk_by(|_, next| next.code != 0).map(record).collect()
}

impl Group<'_> {
    pub(super) fn number(&self) -> Result<f64> {
        let number = self.value.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            DrawingError::Malformed(format!("{} on line {} is not a number", quote(self.value), self.line))
        })
    }
}

impl<'a> Record<'a> {
    fn group(&self, code: i16) -> Option<&'a Group<'a>> {
        self.groups.iter().find(|group| group.code == code)
    }

    pub(super) fn text(&self, code: i16) -> &'a str {
        self.group(code).map_or("", |group| group.value)
    }

    pub(super) fn number_or(&self, code: i16, usual: f64) -> Result<f64> {
        self.group(code).map_or(Ok(usual), Group::number)
    }

    pub(super) fn number(&self, code: i16) -> Result<f64> {
        self.group(code)
            .ok_or_else(|| DrawingError::Malformed(format!("its value of group code {code} is missing")))?
            .number()
    }

    pub(super) fn numbers(&self, code: i16) -> Result<Vec<f64>> {
        self.groups.iter().filter(|group| group.code == code).map(Group::number).collect()
    }

    pub(super) fn has_flag(&self, flags: u32) -> Result<bool> {
        Ok(self.number_or(70, 0.0)? as u32 & flags != 0)
    }

    /// Its x has `code`, and its y ten more.
    pub(super) fn point(&self, code: i16) -> Result<Vector> {
        Ok(Vector::new(self.number(code)?, self.number(code + 10)?))
    }

    pub(super) fn point_or_origin(&self, code: i16) -> Result<Vector> {
        Ok(Vector::new(self.number_or(code, 0.0)?, self.number_or(code + 10, 0.0)?))
    }

    /// A point in space. Its z has twenty more than `code`, and may be missing.
    pub(super) fn triple(&self, code: i16) -> Result<[f64; 3]> {
        Ok([self.number(code)?, self.number(code + 10)?, self.number_or(code + 20, 0.0)?])
    }

    pub(super) fn triples(&self, code: i16) -> Result<Vec<[f64; 3]>> {
        let heights = self.numbers(code + 20)?.into_iter().chain(std::iter::repeat(0.0));
        Ok(self.points(code)?.into_iter().zip(heights).map(|(point, z)| [point.x, point.y, z]).collect())
    }

    pub(super) fn points(&self, code: i16) -> Result<Vec<Vector>> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        if xs.len() != ys.len() {
            return Err(DrawingError::malformed("a point lacks its x or its y"));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| Vector::new(x, y)).collect())
    }
}
