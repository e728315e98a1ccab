//! One way to cut a job. The methods that take a job expect a plan that `verify` has passed for it.

use serde::{Deserialize, Serialize, Serializer};

use super::{Job, Measure, Task, Values};
use crate::geometry::{Area, Axis, Length, Rect};

/// One way to cut a job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Plan {
    pub(crate) values: Values,
    /// The layouts to cut.
    pub patterns: Vec<Pattern>,
    /// Parts that fit no stock, or for which the stock ran out. Always empty in `fill`.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub unplaced: Vec<Unplaced>,
    /// Whether it is proven that no plan of the job dominates this one.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "std::ops::Not::not")]
    pub proven: bool,
}

/// The layout of one sheet, strip or run of roll.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pattern {
    /// Which of the job's stock it is cut from, counting from 0.
    pub stock: usize,
    /// How many times it is cut.
    pub repeat: u32,
    /// The length used of a strip or roll.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<Length>,
    /// Where the parts lie. Empty on rolls.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub placements: Vec<Placement>,
    /// The straight cuts; for a guillotine, in cutting order. Trim cuts are not listed.
    #[serde(default, deserialize_with = "null_as_default")]
    pub cuts: Vec<Cut>,
    /// The lanes of a roll pattern.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub lanes: Vec<Lane>,
}

/// Where one part lies.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Placement {
    /// Which of the job's parts it is, counting from 0.
    pub part: usize,
    /// The left edge of its bounding box, after turning.
    pub x: Length,
    /// The lower edge of its bounding box, after turning.
    pub y: Length,
    /// Degrees anticlockwise.
    #[serde(serialize_with = "whole_if_possible")]
    pub angle: f64,
    /// Whether it lies face down: x becomes −x before the turn.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
}

/// A straight cut. It removes the band from `at` to `at` + kerf on `axis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cut {
    /// The axis on which `at` is measured. The blade runs along the other.
    pub axis: Axis,
    /// The lower side of the blade.
    pub at: Length,
    /// Where it starts, on the other axis.
    pub from: Length,
    /// Where it ends.
    pub to: Length,
}

/// Pieces of one part, end to end along a roll.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Lane {
    /// Which of the job's parts it yields, counting from 0.
    pub part: usize,
    /// Its lower edge.
    pub y: Length,
    /// How many pieces it yields.
    pub pieces: u64,
}

/// Parts of one kind that a plan leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Unplaced {
    /// Which of the job's parts, counting from 0.
    pub part: usize,
    /// How many are missing.
    pub quantity: u32,
}

impl Plan {
    /// The plan that cuts `patterns`, with its measures and whatever it leaves unplaced.
    pub(crate) fn new(job: &Job, patterns: Vec<Pattern>) -> Self {
        let mut plan = Self { values: Values::new(), patterns, unplaced: Vec::new(), proven: false };
        if job.task != Task::Fill {
            let missing =
                job.parts.iter().zip(plan.made(job)).map(|(part, made)| u64::from(part.wanted()).saturating_sub(made));
            let missing = missing.enumerate().filter(|&(_, quantity)| quantity > 0);
            plan.unplaced = missing.map(|(part, quantity)| Unplaced { part, quantity: quantity as u32 }).collect();
        }
        plan.values = plan.measure(job);
        plan
    }

    /// This plan, with the placement work that a heuristic spent on it.
    pub(crate) fn with_effort(mut self, effort: u64) -> Self {
        self.values.insert(Measure::Effort, effort as f64);
        self
    }

    /// The plan's figure for `measure`, if that applies to its job.
    pub fn value(&self, measure: Measure) -> Option<f64> {
        self.values.get(&measure).copied()
    }

    /// Its figures for `objectives`, in their order.
    pub(crate) fn point(&self, objectives: &[Measure]) -> Vec<f64> {
        objectives.iter().map(|&measure| self.value(measure).unwrap_or(f64::INFINITY)).collect()
    }

    /// How many of each of the job's parts it yields, surplus included.
    pub(crate) fn made(&self, job: &Job) -> Vec<u64> {
        let mut made = vec![0_u64; job.parts.len()];
        for pattern in &self.patterns {
            let placed = pattern.placements.iter().map(|placement| (placement.part, 1));
            for (part, count) in placed.chain(pattern.lanes.iter().map(|lane| (lane.part, lane.pieces))) {
                made[part] = made[part].saturating_add(count.saturating_mul(u64::from(pattern.repeat)));
            }
        }
        made
    }

    /// The area of the parts that are both wanted and made.
    pub(crate) fn placed_area(&self, job: &Job) -> Area {
        job.parts
            .iter()
            .zip(self.made(job))
            .filter(|(part, _)| !part.is_scrap)
            .map(|(part, made)| part.area().times(made.min(part.wanted().into())))
            .sum()
    }
}

impl Pattern {
    /// One sheet of `stock` with nothing on it yet.
    pub(crate) fn on(stock: usize) -> Self {
        Self { stock, repeat: 1, length: None, placements: Vec::new(), cuts: Vec::new(), lanes: Vec::new() }
    }

    /// The whole sheet, the box around a remnant, or the used length of the strip or roll.
    pub(crate) fn stock_area(&self, job: &Job) -> Rect {
        let stock = &job.stock[self.stock];
        let length = if job.task.has_open_length() { self.length } else { stock.length };
        Rect::new(Length::ZERO, Length::ZERO, length.unwrap_or_default(), stock.width)
    }

    /// What the trim leaves of it.
    pub(crate) fn usable_area(&self, job: &Job) -> Rect {
        job.usable_area(&job.stock[self.stock], self.stock_area(job).length())
    }

    /// How many times its cuts are made, given that sheets are stacked.
    pub(crate) fn passes(&self, job: &Job) -> u32 {
        self.repeat.div_ceil(job.machine.stack)
    }
}

impl Placement {
    /// A rectangle with its corner at `x`, `y`: along the grain, or `turned` across it.
    pub(crate) fn square(part: usize, x: Length, y: Length, turned: bool) -> Self {
        Self { part, x, y, angle: if turned { 90.0 } else { 0.0 }, mirrored: false }
    }
}

impl Cut {
    /// The cut at `at` on `axis` that crosses `piece` from edge to edge.
    pub(crate) fn across(piece: &Rect, axis: Axis, at: Length) -> Self {
        Self { axis, at, from: piece.low(axis.other()), to: piece.high(axis.other()) }
    }

    /// What a blade `kerf` wide removes.
    pub(crate) fn kerf_area(&self, kerf: Length) -> Rect {
        Rect::default().spanning(self.axis, self.at, self.at + kerf).spanning(self.axis.other(), self.from, self.to)
    }
}

fn null_as_default<'de, D: serde::Deserializer<'de>, T: Default + Deserialize<'de>>(from: D) -> Result<T, D::Error> {
    Ok(Option::deserialize(from)?.unwrap_or_default())
}

fn whole_if_possible<S: Serializer>(angle: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if angle.fract() == 0.0 { serializer.serialize_i64(*angle as i64) } else { serializer.serialize_f64(*angle) }
}
