//! The table of parts.

use super::{Asked, Column, ColumnKind, Row, read_quantity, read_switch, set, size_text, switch_text};
use crate::geometry::{Length, Rounding};
use crate::gui::grid::tags::has_materials;
use crate::gui::kit::field::read_size;
use crate::gui::kit::icons::Icon;
use crate::model::{BAR_WIDTH, Job, Part, Place, Tags, Task, Turn, Unit, limits};
use crate::notation::{self, Style};

/// In the order of [`Turn::ALL`].
const TURNS: [&str; 4] = ["no", "180°", "90°", "any"];

fn size_width(job: &Job) -> f32 {
    if job.unit == Unit::Inch { 72.0 } else { 52.0 }
}

/// An outline's size is only read, so it need not be exact.
fn part_size_text(part: &Part, size: Length, style: Style) -> String {
    if part.outline.is_some() { notation::brief_length(size, style) } else { size_text(size, style) }
}

/// Along a contour, every rule is of use. Between straight cuts, a part may turn or not.
fn turn_column(job: &Job) -> Column<Part> {
    if job.follows_contours() {
        let about = "The steps in which it may turn: no, 180°, 90° or any";
        return Column::<Part>::new("turn", "Turn", 40.0, ColumnKind::Choice(&TURNS)).about(about).spelled(
            |part, _| TURNS[Turn::ALL.iter().position(|&turn| turn == part.turn).unwrap_or(0)].to_owned(),
            |part, text, _| set(&mut part.turn, read_turn(text)),
        );
    }
    let turn = Column::<Part>::new("turn", "Turn", 32.0, ColumnKind::Switch(|part| part.turn.allows(90.0)));
    turn.about("Whether it may lie across the grain")
        .spelled(|part, _| switch_text(part.turn.allows(90.0)), |part, text, _| set(&mut part.turn, read_turn(text)))
}

fn tag_column(name: &str) -> Column<Part> {
    let (shown, typed) = (name.to_owned(), name.to_owned());
    let column = Column::<Part>::new(
        "tags",
        name,
        (8.0 + 6.5 * name.chars().count() as f32).clamp(40.0, 96.0),
        ColumnKind::Text,
    )
    .about("A tag, which goes on plans and labels");
    column.spelled(
        move |part, _| part.tags.get(&shown).unwrap_or_default().to_owned(),
        move |part, text, _| {
            if text.is_empty() {
                part.tags.remove(&typed)
            } else {
                part.tags.set(&typed, text)
            }
            Ok(())
        },
    )
}

fn read_turn(text: &str) -> Result<Turn, String> {
    let listed = TURNS.iter().position(|word| word.trim_end_matches('°') == text.trim_end_matches('°'));
    match listed.map(|index| Turn::ALL[index]).or(text.parse().ok()) {
        Some(turn) => Ok(turn),
        None => read_switch(text).map(|may| if may { Turn::Quarter } else { Turn::None }),
    }
}

impl Row for Part {
    const TITLE: &str = "Parts";
    const ONE: &str = "a part";
    const PLURAL: &str = "parts";
    const NOUN: &str = "part";
    const MOST: usize = limits::PART_KINDS;

    fn all(job: &Job) -> &[Self] {
        &job.parts
    }

    fn all_mut(job: &mut Job) -> &mut Vec<Self> {
        &mut job.parts
    }

    fn place(row: usize) -> Place {
        Place::Part(row)
    }

    fn blank(job: &Job) -> Self {
        let material = job.parts.last().map(|part| &part.material).or(job.stock.first().map(|stock| &stock.material));
        let width = if job.is_bars() { BAR_WIDTH } else { Length::ZERO };
        Self { material: material.cloned().unwrap_or_default(), ..Self::rectangle(Length::ZERO, width) }
    }

    fn columns(job: &Job, asked: &Asked) -> Vec<Column<Self>> {
        let new = Column::<Self>::new;
        let mut columns = vec![
            new("enabled", "", 22.0, ColumnKind::Switch(|part| part.enabled))
                .about("A part that is switched off stays in the job, and out of the plans")
                .spelled(
                    |part, _| switch_text(part.enabled),
                    |part, text, _| set(&mut part.enabled, read_switch(text)),
                ),
            new("name", "Name", 72.0, ColumnKind::Text)
                .spelled(|part, _| part.name.clone(), |part, text, _| set(&mut part.name, Ok(text.into()))),
            new("length", "Length", size_width(job), ColumnKind::Number(|part| part.length.to_f64()))
                .about("The size that is cut, along the grain. Fractions and other units can be typed")
                .spelled(
                    |part, style| part_size_text(part, part.length, style),
                    |part, text, unit| set(&mut part.length, read_size(text, unit, Rounding::Down)),
                ),
            new("width", "Width", size_width(job), ColumnKind::Number(|part| part.width.to_f64()))
                .about("The size that is cut, across the grain")
                .spelled(
                    |part, style| part_size_text(part, part.width, style),
                    |part, text, unit| set(&mut part.width, read_size(text, unit, Rounding::Down)),
                ),
            new("quantity", "Qty", 36.0, ColumnKind::Number(|part| part.quantity.into()))
                .about("How many are wanted")
                .spelled(
                    |part, _| part.quantity.to_string(),
                    |part, text, _| set(&mut part.quantity, read_quantity(text)),
                ),
        ];
        let material = new("material", "Material", 60.0, ColumnKind::Text)
            .about("A part goes only on stock of the same material")
            .spelled(|part, _| part.material.clone(), |part, text, _| set(&mut part.material, Ok(text.into())));
        columns.extend((asked.material || has_materials(job)).then_some(material));
        columns.extend(asked.tag_names(job).into_iter().map(tag_column));
        if job.parts.iter().any(|part| part.outline.is_some()) {
            columns.insert(1, new("shape", "", 32.0, ColumnKind::Shape(|part| part)));
        }
        columns.extend((job.task != Task::Rolls).then(|| turn_column(job)));
        let has_straight_edges = job.parts.iter().all(|part| part.outline.is_none());
        if job.task != Task::Rolls && (has_straight_edges || job.parts.iter().any(|part| !part.banding.is_empty())) {
            let sides = ColumnKind::Bands(|part: &Self| part.banding.sides().map(|band| band.is_some()));
            columns.push(new("banding", "Band", 38.0, sides).about("The edges that get edge banding"));
        }
        if job.is_bars() {
            columns.retain(|column| !matches!(column.field, "width" | "turn" | "banding"));
        }
        columns
    }

    const HAS_TAGS: bool = true;

    fn tags(&self) -> Option<&Tags> {
        Some(&self.tags)
    }

    fn tags_mut(&mut self) -> Option<&mut Tags> {
        Some(&mut self.tags)
    }

    fn tool(job: &Job) -> Option<(Icon, &'static str)> {
        let has_rectangles = job.parts.is_empty() || job.parts.iter().any(|part| part.outline.is_none());
        (job.task != Task::Rolls && has_rectangles).then_some((Icon::Group, "Group for running grain"))
    }

    fn group(&self) -> Option<&str> {
        Some(self.group.as_str()).filter(|name| !name.is_empty())
    }

    fn is_on(&self) -> bool {
        self.wanted() > 0
    }

    fn lock(&self, field: &str) -> Option<&'static str> {
        (self.outline.is_some() && matches!(field, "length" | "width"))
            .then_some("this part's size comes from its outline")
    }

    fn warning(job: &Job, row: usize) -> Option<String> {
        let part = &job.parts[row];
        let has_stock = job
            .stock
            .iter()
            .any(|stock| if job.is_bars() { stock.length.is_some() } else { stock.width > Length::ZERO });
        let is_left_out = part.is_on() && has_stock && !job.fits_some_stock(part);
        is_left_out.then(|| format!("this part will be left out, because {}", job.why_unplaced(row)))
    }
}
