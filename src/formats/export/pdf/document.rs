//! Flows headings, notes and tables down the page, and on to the next.

use super::super::Paper;
use super::super::table::{Grid, Table};
use super::Page;
use crate::drawing::font::{self, LEADING};
use crate::drawing::{Align, Colour, Frame, Numbering, Palette, Shape, Text, Weight};

pub(super) const PALETTE: Palette = Palette::LIGHT;
const MARGIN: f64 = 38.0;
const FOOTER: f64 = 14.0;
const TABLE_TEXT: f64 = 8.0;
/// To which a table may shrink, if that lets more blocks of it stand side by side.
const LEAST_TABLE_TEXT: f64 = 7.0;
const NOTE_TEXT: f64 = 7.5;
const GUTTER: f64 = 14.0;
const SUBHEADING: f64 = 24.0;

pub(super) struct Document<'a> {
    /// Where content may go on each page.
    pub(super) body: Frame,
    /// How far down the last page is filled.
    pub(super) y: f64,
    /// What a page says at its top when it continues the one before.
    pub(super) section: String,
    /// The numbers of the sheets that are being laid out, which each page's footer names.
    pub(super) sheets: Vec<usize>,
    numbering: &'a Numbering,
    done: Vec<Page>,
    page: Page,
}

impl<'a> Document<'a> {
    pub(super) fn new(paper: Paper, numbering: &'a Numbering) -> Self {
        let [width, height] = paper.size();
        let body = Frame::new(0.0, 0.0, width, height - FOOTER).grown(-MARGIN);
        let (section, sheets, done, page) = Default::default();
        Self { body, y: body.y0, section, sheets, numbering, done, page }
    }

    pub(super) fn add(&mut self, shapes: Vec<Shape>) {
        self.page.groups.push((None, shapes));
    }

    pub(super) fn add_clipped(&mut self, clip: Frame, shapes: Vec<Shape>) {
        self.page.groups.push((Some(clip), shapes));
    }

    pub(super) fn bookmark(&mut self, name: &str) {
        self.page.bookmarks.push((font::one_line(name), self.y - 8.0));
        name.clone_into(&mut self.section);
        self.page.sheets.extend(&self.sheets);
    }

    fn turn_page(&mut self) {
        self.done.push(std::mem::take(&mut self.page));
        self.y = self.body.y0;
    }

    /// Goes on to the next page unless `height` is left on this one.
    pub(super) fn need(&mut self, height: f64) {
        if self.y + height > self.body.y1 {
            self.turn_page();
            self.page.sheets.extend(&self.sheets);
            let continued = format!("{}, continued", self.section);
            self.paragraph(&continued, 10.0, Weight::Bold, PALETTE.ink, 1);
            self.y += 4.0;
        }
    }

    /// Whether a section would fit on a page of its own.
    pub(super) fn fits_one_page(&self, lay_out: impl Fn(&mut Self)) -> bool {
        let (section, sheets, done, page) = Default::default();
        let mut trial = Self { y: self.body.y0, section, sheets, done, page, ..*self };
        lay_out(&mut trial);
        trial.done.is_empty()
    }

    /// Lays out a section below what is there if all of it fits, and otherwise from the top of a new page.
    pub(super) fn keep_together(&mut self, gap: f64, lay_out: impl Fn(&mut Self)) {
        if !self.page.groups.is_empty() {
            let (page, count) = (self.page.clone(), self.done.len());
            self.y += gap;
            lay_out(self);
            if self.done.len() == count && self.y <= self.body.y1 {
                return;
            }
            self.done.truncate(count);
            self.page = page;
            self.turn_page();
        }
        lay_out(self);
    }

    pub(super) fn paragraph(&mut self, text: &str, size: f64, weight: Weight, colour: Colour, most_lines: usize) {
        let lines = font::wrap(&font::one_line(text), weight, self.body.width() / size, most_lines);
        let line_height = size * LEADING * 1.08;
        self.need(line_height * lines.len() as f64);
        for line in lines {
            let text = Text::new(&line, [self.body.x0, self.y + line_height / 2.0], size, weight, colour);
            self.add(vec![Shape::Text(text)]);
            self.y += line_height;
        }
    }

    /// The job's `name` under the kind of document, or that kind alone.
    pub(super) fn masthead(&mut self, genre: &str, name: &str) {
        let is_named = !name.trim().is_empty();
        if is_named {
            self.paragraph(&genre.to_uppercase(), 8.0, Weight::Bold, PALETTE.faint_ink, 1);
        }
        self.paragraph(if is_named { name } else { genre }, 20.0, Weight::Bold, PALETTE.ink, 8);
    }

    pub(super) fn note(&mut self, text: &str) {
        self.y += 4.0;
        self.paragraph(text, NOTE_TEXT, Weight::Regular, PALETTE.faint_ink, 8);
    }

    /// A heading, on the same page as the first `followed_by` of what it heads.
    pub(super) fn subheading(&mut self, title: &str, colour: Colour, followed_by: f64) {
        self.need(SUBHEADING + followed_by);
        self.add(vec![Shape::Text(Text::new(title, [self.body.x0, self.y + 15.0], 9.5, Weight::Bold, colour))]);
        self.y += SUBHEADING;
    }

    /// A table across the page, unless it is empty.
    pub(super) fn table(&mut self, title: &str, colour: Colour, table: &Table) {
        self.flow(title, colour, table, 1);
    }

    /// A table across the page if all of it fits on this one, and otherwise in blocks.
    pub(super) fn last_table(&mut self, title: &str, table: &Table) {
        let grid = table.grid(self.body.width(), TABLE_TEXT);
        let height = SUBHEADING + grid.heading_height() + (0..table.len()).map(|row| grid.row_height(row)).sum::<f64>();
        if table.has_words() && self.y + height <= self.body.y1 {
            self.table(title, PALETTE.ink, table)
        } else {
            self.narrow_table(title, table)
        }
    }

    /// A table in as many blocks side by side as it has room for, to be read down each in turn.
    pub(super) fn narrow_table(&mut self, title: &str, table: &Table) {
        let fitting = ((self.body.width() + GUTTER) / (table.least_width() * LEAST_TABLE_TEXT + GUTTER)) as usize;
        let most = if table.has_words() { table.len().div_ceil(4).min(3) } else { 8 };
        self.flow(title, PALETTE.ink, table, fitting.min(most).max(1));
    }

    fn flow(&mut self, title: &str, colour: Colour, table: &Table, blocks: usize) {
        if table.len() == 0 {
            return;
        }
        let width = (self.body.width() + GUTTER) / blocks as f64 - GUTTER;
        let grid = table.grid(width, TABLE_TEXT);
        let heights: Vec<f64> = (0..table.len()).map(|row| grid.row_height(row)).collect();
        self.subheading(
            title,
            colour,
            grid.heading_height() + heights.iter().take(3.min(table.len().div_ceil(blocks))).sum::<f64>(),
        );
        let mut next = 0;
        while next < table.len() {
            self.need(grid.heading_height() + heights[next]);
            let mut bottom = self.y;
            let share = (table.len() - next).div_ceil(blocks);
            for block in 0..blocks {
                let count = self.rows_fitting(&grid, &heights[next..table.len().min(next + share)]);
                if count > 0 {
                    let (shapes, end) =
                        grid.draw(next..next + count, [self.body.x0 + block as f64 * (width + GUTTER), self.y]);
                    self.add(shapes);
                    (next, bottom) = (next + count, bottom.max(end));
                }
            }
            self.y = if next < table.len() { self.body.y1 } else { bottom };
        }
    }

    fn rows_fitting(&self, grid: &Grid<'_>, heights: &[f64]) -> usize {
        let mut room = self.body.y1 - self.y - grid.heading_height() + 1e-6;
        let fits = |height: &&f64| {
            room -= **height;
            room >= 0.0
        };
        heights.iter().take_while(fits).count()
    }

    /// The pages. Each has a footer with the job's `title`, the `facts`, its sheets and its number.
    pub(super) fn finish(mut self, title: &str, facts: &str) -> Vec<Page> {
        self.turn_page();
        let (body, count) = (self.body, self.done.len());
        let fitted = |text: &str, room| font::shorten(&font::one_line(text), Weight::Regular, room);
        let room = body.width() / NOTE_TEXT;
        for (index, page) in self.done.iter_mut().enumerate() {
            let mut right = format!("Page {} of {count}", index + 1);
            if !page.sheets.is_empty() {
                right = format!("{} · {right}", fitted(&self.numbering.title_of(&page.sheets), room / 3.0));
            }
            let facts = fitted(facts, room / 3.0);
            let taken = font::width(&right, Weight::Regular) + font::width(&facts, Weight::Regular);
            let left = format!("{} · {facts}", fitted(title, room - taken - 3.0));
            let text = |text: &str, x| {
                Text::new(text, [x, body.y1 + FOOTER + 3.0], NOTE_TEXT, Weight::Regular, PALETTE.faint_ink)
            };
            let shapes = vec![
                Shape::line([body.x0, body.y1 + 8.0], [body.x1, body.y1 + 8.0], 0.4, PALETTE.hatch),
                Shape::Text(text(&left, body.x0)),
                Shape::Text(text(&right, body.x1).aligned(Align::End)),
            ];
            page.groups.push((None, shapes));
        }
        self.done
    }
}
