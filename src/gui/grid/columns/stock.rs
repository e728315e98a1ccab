//! The table of stock.

use super::{Asked, Column, ColumnKind, Row, read_quantity, read_switch, set, size_text, switch_text};
use crate::geometry::{Length, Rounding};
use crate::gui::kit::field::{optional, read_number, read_size, text_of};
use crate::gui::kit::icons::Icon;
use crate::model::{BAR_WIDTH, Job, Place, Stock, Task, limits};

impl Row for Stock {
    const TITLE: &str = "Stock";
    const ONE: &str = "stock";
    const PLURAL: &str = "stock";
    const NOUN: &str = "stock";
    const MOST: usize = limits::STOCK_KINDS;

    fn all(job: &Job) -> &[Self] {
        &job.stock
    }

    fn all_mut(job: &mut Job) -> &mut Vec<Self> {
        &mut job.stock
    }

    fn place(row: usize) -> Place {
        Place::Stock(row)
    }

    /// Of the first material that has no stock yet.
    fn blank(job: &Job) -> Self {
        let mut wanted = job.parts.iter().map(|part| &part.material);
        let lacking = wanted.find(|material| job.stock.iter().all(|stock| stock.material != **material));
        let material = lacking.or(job.stock.last().map(|stock| &stock.material));
        let width = if job.is_bars() { BAR_WIDTH } else { Length::ZERO };
        Self { material: material.cloned().unwrap_or_default(), ..Self::roll(width) }
    }

    fn columns(job: &Job, _: &Asked) -> Vec<Column<Self>> {
        let new = Column::<Self>::new;
        let name = new("name", "Name", 84.0, ColumnKind::Text)
            .spelled(|stock, _| stock.name.clone(), |stock, text, _| set(&mut stock.name, Ok(text.into())));
        let length =
            new("length", "Length", 52.0, ColumnKind::Number(|stock| stock.length.unwrap_or_default().to_f64()))
                .about(if job.is_bars() { "The length of one bar" } else { "A sheet's size along the grain" })
                .spelled(
                    |stock, unit| size_text(stock.length.unwrap_or_default(), unit),
                    |stock, text, unit| {
                        set(&mut stock.length, optional(text, |text| read_size(text, unit, Rounding::Up)))
                    },
                );
        let width = new("width", "Width", 52.0, ColumnKind::Number(|stock| stock.width.to_f64())).spelled(
            |stock, unit| size_text(stock.width, unit),
            |stock, text, unit| set(&mut stock.width, read_size(text, unit, Rounding::Up)),
        );
        let quantity =
            new("quantity", "Qty", 40.0, ColumnKind::Number(|stock| stock.quantity.map_or(f64::INFINITY, f64::from)))
                .about("How many there are. Leave it empty for as many as are needed")
                .hint("any")
                .spelled(
                    |stock, _| text_of(stock.quantity),
                    |stock, text, _| set(&mut stock.quantity, optional(text, read_quantity)),
                );
        let material = new("material", "Material", 60.0, ColumnKind::Text)
            .about("Only parts of the same material go on it")
            .spelled(|stock, _| stock.material.clone(), |stock, text, _| set(&mut stock.material, Ok(text.into())));
        let cost = new("cost", "Price", 48.0, ColumnKind::Number(|stock| stock.cost.unwrap_or(0.0)))
            .about(if job.task.has_open_length() {
                "The price of one unit of length"
            } else if job.is_bars() {
                "The price of one bar"
            } else {
                "The price of one sheet"
            })
            .spelled(
                |stock, _| text_of(stock.cost),
                |stock, text, _| set(&mut stock.cost, optional(text, |text| read_number(text, 0.0..=limits::COST))),
            );
        let use_first = new("use_first", "First", 38.0, ColumnKind::Switch(|stock| stock.use_first))
            .about("Marks an offcut, to be used before other stock")
            .spelled(
                |stock, _| switch_text(stock.use_first),
                |stock, text, _| set(&mut stock.use_first, read_switch(text)),
            );
        match job.task {
            Task::Sheets => vec![name, length, width, quantity, material, cost, use_first],
            Task::Bars => vec![name, length, quantity, material, cost, use_first],
            Task::Fill => vec![name, length, width, material, cost],
            Task::Strip | Task::Rolls => vec![name, width, material, cost],
        }
    }

    fn tool(job: &Job) -> Option<(Icon, &'static str)> {
        Some((Icon::Defect, if job.task == Task::Rolls { "Trims of this stock" } else { "Trims and defects" }))
    }

    fn lock(&self, field: &str) -> Option<&'static str> {
        (self.outline.is_some() && matches!(field, "length" | "width"))
            .then_some("this remnant's size comes from its outline")
    }

    fn is_on(&self) -> bool {
        self.quantity != Some(0)
    }

    fn warning(_: &Job, _: usize) -> Option<String> {
        None
    }
}
