//! A table of text, measured and then drawn row by row, so that whoever places it can break it where they must.

use super::Subject;
use crate::drawing::font::{self, LEADING};
use crate::drawing::{Align, Colour, Colouring, Frame, Palette, Shape, Text, Weight, tables};
use crate::model::Job;

const RULE: Colour = Colour::hex(0xd9dbdf);
pub(super) const SHADE: Colour = Colour::hex(0xeff1f3);
/// Beside a cell's text, and above and below it together, in ems.
const PADDING: f64 = 0.55;
const ROW_PADDING: f64 = 0.42;
/// The room for a part's colour, in ems.
const SWATCH: f64 = 1.3;
/// The width that a column of words asks for at most, in ems, when tables might stand side by side.
const WORDS: f64 = 7.0;
/// Extra room between a number and the words to its right, in ems.
const LEAD: f64 = 0.6;
/// With more tags than this, they share one column.
const MOST_TAG_COLUMNS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    /// Short, and set to the left.
    Word,
    /// Set to the right.
    Number,
    /// A number that the operator acts on.
    BoldNumber,
    /// Users' text, which takes the room that is left, on up to this many lines.
    Words(usize),
}

/// A column that cuts nothing off, short of a text that would fill half a page.
pub(super) const WHOLE: Column = Column::Words(40);

pub(super) struct Table {
    columns: Vec<(String, Column)>,
    colouring: Colouring,
    /// The tag that each of the last columns holds. One with no name holds them all.
    tags: Vec<Option<String>>,
    rows: Vec<(Option<Colour>, Vec<String>)>,
}

/// A table at a width and a size of text.
pub(super) struct Grid<'a> {
    table: &'a Table,
    /// In ems.
    widths: Vec<f64>,
    indent: f64,
    size: f64,
}

impl Column {
    fn is_number(self) -> bool {
        matches!(self, Self::Number | Self::BoldNumber)
    }

    fn weight(self) -> Weight {
        if self == Self::BoldNumber { Weight::Bold } else { Weight::Regular }
    }
}

impl Table {
    pub(super) fn new(columns: &[(&str, Column)]) -> Self {
        let columns = columns.iter().map(|&(heading, column)| (font::one_line(heading), column)).collect();
        Self { columns, colouring: Colouring::default(), tags: Vec::new(), rows: Vec::new() }
    }

    /// A table of `job`'s parts: their numbers, then `columns`, then their tags.
    pub(super) fn of_parts(job: &Job, columns: &[(&str, Column)]) -> Self {
        let names = tables::tag_names(job);
        let is_short = |name: &&str| font::width(name, Weight::Bold) <= WORDS;
        let has_columns = names.len() <= MOST_TAG_COLUMNS && names.iter().all(is_short);
        let tags: Vec<_> = if has_columns { names.iter().map(|name| Some(*name)).collect() } else { vec![None] };
        let tag_columns: Vec<_> = tags.iter().map(|name| (name.unwrap_or("Tags"), WHOLE)).collect();
        Self {
            colouring: Colouring::new(job),
            tags: tags.iter().map(|name| name.map(str::to_owned)).collect(),
            ..Self::new(&[&[("#", Column::Number)], columns, &tag_columns].concat())
        }
    }

    pub(super) fn push(&mut self, cells: &[&dyn ToString]) {
        self.rows.push((None, cells.iter().map(|cell| font::one_line(&cell.to_string())).collect()));
    }

    /// A row that starts with the colour and number of the job's part at `part`.
    pub(super) fn push_part(&mut self, job: &Job, part: usize, cells: &[&dyn ToString]) {
        self.push(&[&[&(part + 1) as &dyn ToString], cells].concat());
        if let Some(row) = self.rows.last_mut() {
            let text = |name: &Option<String>| match name {
                Some(name) => font::one_line(job.parts[part].tags.get(name).unwrap_or_default()),
                None => font::one_line(&tables::tags(job, part)),
            };
            row.0 = Some(Palette::LIGHT.part(self.colouring.hue(part)));
            row.1.extend(self.tags.iter().map(text));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// What each column needs to show everything on one line, in ems. An empty column is left out.
    fn natural_widths(&self) -> Vec<f64> {
        let width = |(index, &(ref heading, column)): (usize, &(String, Column))| {
            let widest = self.rows.iter().map(|row| font::width(&row.1[index], column.weight())).fold(0.0, f64::max);
            if widest == 0.0 {
                0.0
            } else {
                widest.max(font::width(heading, Weight::Bold)) + 2.0 * PADDING + self.lead(index)
            }
        };
        self.columns.iter().enumerate().map(width).collect()
    }

    fn lead(&self, column: usize) -> f64 {
        if column > 1 && !self.columns[column].1.is_number() && self.columns[column - 1].1.is_number() {
            LEAD
        } else {
            0.0
        }
    }

    /// Whether it has a use for more room than its least.
    pub(super) fn has_words(&self) -> bool {
        self.columns.iter().any(|column| matches!(column.1, Column::Words(_)))
    }

    fn indent(&self) -> f64 {
        if self.rows.iter().any(|row| row.0.is_some()) { SWATCH } else { 0.0 }
    }

    /// The width below which it would be cramped, in ems.
    pub(super) fn least_width(&self) -> f64 {
        let least = |(width, column): (f64, &(String, Column))| match column.1 {
            Column::Words(1 | 2) => width.min(WORDS),
            Column::Words(_) => width.min(2.6 * WORDS),
            _ => width,
        };
        self.natural_widths().into_iter().zip(&self.columns).map(least).sum::<f64>() + self.indent()
    }

    /// Exactly `width` wide. The text is smaller than `size` only if figures would not fit otherwise, or a
    /// little so that a column of two lines mostly needs one.
    pub(super) fn grid(&self, width: f64, size: f64) -> Grid<'_> {
        let is_tight = self.columns.iter().any(|column| column.1 == Column::Words(2));
        let roomy = if is_tight { (width / (self.least_width() + WORDS / 2.0)).max(0.85 * size) } else { size };
        let (size, indent) = (size.min(roomy).min(width / self.least_width()), self.indent());
        let mut widths = self.natural_widths();
        let is_words = |index: &usize| matches!(self.columns[*index].1, Column::Words(_));
        let (mut words, fixed): (Vec<usize>, Vec<usize>) =
            (0..widths.len()).filter(|index| widths[*index] > 0.0).partition(is_words);
        let mut room = width / size - indent - fixed.iter().map(|&index| widths[index]).sum::<f64>();
        // The narrowest first, so that what one does not need goes to the others.
        words.sort_by(|a, b| widths[*a].total_cmp(&widths[*b]));
        for (done, &index) in words.iter().enumerate() {
            widths[index] = widths[index].min(room / (words.len() - done) as f64);
            room -= widths[index];
        }
        let spread: Vec<usize> = words.iter().chain(fixed.iter().filter(|index| **index > 0)).copied().collect();
        spread.iter().for_each(|&index| widths[index] += room / spread.len() as f64);
        Grid { table: self, widths, indent, size }
    }
}

impl Grid<'_> {
    fn width(&self) -> f64 {
        (self.indent + self.widths.iter().sum::<f64>()) * self.size
    }

    fn height(&self, lines: usize) -> f64 {
        (lines as f64 * LEADING + ROW_PADDING) * self.size
    }

    fn lines(&self, row: usize) -> Vec<Vec<String>> {
        let cells = self.table.rows[row].1.iter().zip(&self.table.columns).zip(&self.widths);
        let lines = cells.enumerate().map(|(index, ((cell, column), width))| match column.1 {
            Column::Words(most) if !cell.is_empty() => {
                font::wrap(cell, Weight::Regular, width - 2.0 * PADDING - self.table.lead(index), most)
            }
            _ => vec![cell.clone()],
        });
        lines.collect()
    }

    pub(super) fn heading_height(&self) -> f64 {
        self.height(1) + 0.2 * self.size
    }

    pub(super) fn row_height(&self, row: usize) -> f64 {
        self.height(self.lines(row).iter().map(Vec::len).max().unwrap_or(1))
    }

    /// The headings and `rows`, from the upper left corner down. Returns the shapes and where they end.
    pub(super) fn draw(&self, rows: std::ops::Range<usize>, [x, mut y]: [f64; 2]) -> (Vec<Shape>, f64) {
        let mut shapes = vec![Shape::filled(Frame::new(x, y, self.width(), self.heading_height()), SHADE)];
        let headings: Vec<_> = self.table.columns.iter().map(|column| vec![column.0.clone()]).collect();
        self.draw_cells(&headings, [x, y + 0.1 * self.size], true, &mut shapes);
        y += self.heading_height();
        for row in rows {
            if let Some(colour) = self.table.rows[row].0 {
                let swatch =
                    Frame::around([x + 0.9 * self.size, y + self.height(1) / 2.0], 0.85 * self.size, 0.85 * self.size);
                shapes.extend([
                    Shape::filled(swatch, colour),
                    Shape::outlined(swatch, 0.04 * self.size, Palette::LIGHT.part_edge),
                ]);
            }
            self.draw_cells(&self.lines(row), [x, y], false, &mut shapes);
            y += self.row_height(row);
            shapes.push(Shape::line([x, y], [x + self.width(), y], 0.05 * self.size, RULE));
        }
        (shapes, y)
    }

    fn draw_cells(&self, cells: &[Vec<String>], [mut x, y]: [f64; 2], is_heading: bool, shapes: &mut Vec<Shape>) {
        let (size, palette) = (self.size, Palette::LIGHT);
        x += self.indent * size;
        for (index, (lines, &width)) in cells.iter().zip(&self.widths).enumerate() {
            let column = self.table.columns[index].1;
            let (at, align) = match column {
                Column::Word | Column::Words(_) => (x + (PADDING + self.table.lead(index)) * size, Align::Start),
                Column::Number | Column::BoldNumber => (x + (width - PADDING) * size, Align::End),
            };
            let (weight, ink) =
                if is_heading { (Weight::Bold, palette.faint_ink) } else { (column.weight(), palette.ink) };
            for (index, line) in lines.iter().enumerate().filter(|(_, line)| width > 0.0 && !line.is_empty()) {
                let middle = y + self.height(1) / 2.0 + index as f64 * LEADING * size;
                shapes.push(Shape::Text(Text::new(line, [at, middle], size, weight, ink).aligned(align)));
            }
            x += width * size;
        }
    }
}

/// Each order's demand, production and surplus.
pub(super) fn orders(subject: &Subject<'_>) -> Table {
    use Column::{BoldNumber, Number};
    let job = subject.job;
    let mut table = Table::of_parts(
        job,
        &[
            ("Order", WHOLE),
            ("Material", WHOLE),
            ("Length × width", Number),
            ("Demand", Number),
            ("Production", BoldNumber),
            ("Surplus", Number),
        ],
    );
    for order in tables::orders(job, &subject.plan) {
        let (name, size) = (job.part_label(order.part), tables::part_size(job, order.part));
        let material = &job.parts[order.part].material;
        table.push_part(job, order.part, &[&name, material, &size, &order.demand, &order.production, &order.surplus()]);
    }
    table
}
