//! The columns of parts and of stock: how each cell is written as text, and read from it.

mod parts;
mod stock;

use super::tags::Asked;
use crate::geometry::Length;
use crate::gui::kit::field::read_count;
use crate::gui::kit::icons::Icon;
use crate::model::{Job, Part, Place, Tags, Unit, limits};
use crate::notation::{self, Style};

pub(crate) trait Row: Clone + Send + 'static {
    const TITLE: &str;
    /// What follows "Add".
    const ONE: &str;
    const PLURAL: &str;
    /// What stands before a row's number.
    const NOUN: &str;
    const MOST: usize;

    fn all(job: &Job) -> &[Self];
    fn all_mut(job: &mut Job) -> &mut Vec<Self>;
    fn place(row: usize) -> Place;
    /// A new row, whose sizes are still to be typed.
    fn blank(job: &Job) -> Self;
    fn columns(job: &Job, asked: &Asked) -> Vec<Column<Self>>;
    fn is_on(&self) -> bool;
    /// Why `field` cannot be typed, if it follows from something else.
    fn lock(&self, _field: &str) -> Option<&'static str> {
        None
    }
    /// The icon and the name of the one tool that is this table's own, where the job has a use for it.
    fn tool(job: &Job) -> Option<(Icon, &'static str)>;
    /// The name of the group that it is in. The order of a group's rows has a meaning, so a sort keeps it.
    fn group(&self) -> Option<&str> {
        None
    }
    /// Whether its rows can have [tags](Self::tags).
    const HAS_TAGS: bool = false;
    fn tags(&self) -> Option<&Tags> {
        None
    }
    fn tags_mut(&mut self) -> Option<&mut Tags> {
        None
    }
    /// What is amiss with a row, though the job can be run.
    fn warning(job: &Job, row: usize) -> Option<String>;
}

pub(crate) struct Column<R> {
    pub(super) title: String,
    /// The field as faults name it.
    pub(super) field: &'static str,
    pub(super) about: &'static str,
    /// What an empty cell means.
    pub(super) hint: &'static str,
    pub(super) width: f32,
    pub(super) kind: ColumnKind<R>,
    pub(super) text: Box<Text<R>>,
    pub(super) read: Box<Read<R>>,
}

type Text<R> = dyn Fn(&R, Style) -> String;
type Read<R> = dyn Fn(&mut R, &str, Unit) -> Result<(), String>;

pub(super) enum ColumnKind<R> {
    Text,
    /// Sorted by this value.
    Number(fn(&R) -> f64),
    Switch(fn(&R) -> bool),
    /// One of a few words, through which a click steps.
    Choice(&'static [&'static str]),
    /// A picture of the row's part.
    Shape(fn(&R) -> &Part),
    /// Whether the bottom, right, top and left edges are banded.
    Bands(fn(&R) -> [bool; 4]),
}

impl<R> Column<R> {
    fn new(field: &'static str, title: &str, width: f32, kind: ColumnKind<R>) -> Self {
        let (text, read): (Box<Text<R>>, Box<Read<R>>) = (Box::new(|_, _| String::new()), Box::new(|_, _, _| Ok(())));
        Self { title: title.to_owned(), field, about: "", hint: "", width, kind, text, read }
    }

    /// What it is called where there is no room for a heading to tell.
    pub(super) fn name(&self) -> String {
        if self.field == "tags" { self.title.clone() } else { self.field.replace('_', " ") }
    }

    fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    fn hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    fn spelled(
        self,
        text: impl Fn(&R, Style) -> String + 'static,
        read: impl Fn(&mut R, &str, Unit) -> Result<(), String> + 'static,
    ) -> Self {
        Self { text: Box::new(text), read: Box::new(read), ..self }
    }
}

fn set<T>(field: &mut T, value: Result<T, String>) -> Result<(), String> {
    value.map(|value| *field = value)
}

/// A size that is still to be typed is empty.
fn size_text(size: Length, style: Style) -> String {
    if size == Length::ZERO { String::new() } else { notation::length(size, style) }
}

pub(super) fn switch_text(is_on: bool) -> String {
    if is_on { "yes" } else { "no" }.to_owned()
}

fn read_switch(text: &str) -> Result<bool, String> {
    match text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" => Ok(true),
        "no" | "n" | "false" | "0" | "" => Ok(false),
        _ => Err(format!("“{text}” is neither yes nor no")),
    }
}

fn read_quantity(text: &str) -> Result<u32, String> {
    read_count(text, 0..=limits::PIECES_IN_ORDER.into()).map(|count| count as u32)
}
