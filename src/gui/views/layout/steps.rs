//! What the machine does to a pattern, step by step: the same cuts in the same order as in the exports.

use crate::drawing::{self, Frame, Scene, tables};
use crate::formats::export::{self, Guide, Role, SawStep};
use crate::geometry::curve::Span;
use crate::geometry::{Axis, Length, Vector};
use crate::model::{Job, Operation, Pattern, Task};
use crate::notation;

pub(super) struct Step {
    /// Where the tool runs, in the scene.
    pub(super) path: Path,
    /// The piece that is on the saw, where cuts run from edge to edge.
    pub(super) piece: Option<Frame>,
    /// Such as "Cut 3 of 17".
    pub(super) title: String,
    pub(super) detail: String,
    /// Its line in the cut list of a saw: its number, a turn, the kind of cut, a new fence, and what comes of it.
    pub(super) cells: Vec<String>,
}

pub(super) enum Path {
    Straight([Vector; 2]),
    Contour(Vec<Span>),
}

pub(super) fn steps(job: &Job, pattern: &Pattern, scene: &Scene) -> Vec<Step> {
    if job.task == Task::Rolls {
        knives(job, pattern, scene.size()[0])
    } else if job.lists_cuts() {
        let stretch = drawing::stretch(job);
        export::saw_steps(job, pattern).iter().map(|step| cut(job, pattern, step, stretch)).collect()
    } else {
        contours(job, pattern)
    }
}

/// The middle of the blade whose lower side is `at`.
fn middle(job: &Job, at: Length) -> f64 {
    at.to_f64() + job.machine.kerf.to_f64() / 2.0
}

fn cut(job: &Job, pattern: &Pattern, step: &SawStep, stretch: f64) -> Step {
    let (cut, at) = (step.cut, middle(job, step.cut.at));
    let ends = [cut.from, cut.to].map(Length::to_f64);
    let ends = ends.map(|end| if cut.axis == Axis::X { Vector::new(at, end * stretch) } else { Vector::new(end, at) });
    let (direction, edge) = if cut.axis == Axis::X { ("cross cut", "left") } else { ("rip", "lower") };
    let length = |length| notation::brief_length_with_unit(length, job);
    let action = match step.guide {
        Guide::Fence { distance, is_new: true } => format!("set the fence to {} and {direction}", length(distance)),
        Guide::Fence { is_new: false, .. } => format!("{direction} with the same fence"),
        Guide::Trim { amount, edge } => format!("trim {} off the {edge}", length(amount)),
        Guide::Position => format!("{direction} {} from the {edge} edge", length(cut.at)),
    };
    let mut detail = format!("{}{}", if step.is_turn { "turn, " } else { "" }, job.worded(&action));
    let parts: Vec<String> = step.frees.iter().map(|&part| tables::numbered_part(job, part)).collect();
    if !parts.is_empty() {
        detail += &format!(", which frees {}", parts.join(" and "));
    }
    let cells = vec![
        step.number.map(|number| number.to_string()).unwrap_or_default(),
        if step.is_turn { "↻" } else { "" }.to_owned(),
        if job.is_bars() && step.number.is_some() { "Cut" } else { step.action() }.to_owned(),
        step.setting().map(|fence| notation::brief_length(fence, job)).unwrap_or_default(),
        step.trimmed(job).into_iter().chain(parts).collect::<Vec<_>>().join(", "),
    ];
    Step {
        path: Path::Straight(ends),
        piece: step.piece.map(|piece| Frame::from(piece).stretched(stretch)),
        title: step.number.map_or("Trim".to_owned(), |number| format!("Cut {number} of {}", pattern.cuts.len())),
        detail,
        cells,
    }
}

fn contours(job: &Job, pattern: &Pattern) -> Vec<Step> {
    let paths = export::tool_paths(job, pattern);
    let count = paths.len();
    let step = |(index, path): (usize, export::ToolPath)| {
        let what = match path.role {
            Role::Mark(index) => match job.parts[path.part].marks[index].operation {
                Operation::Cut => "a slit in",
                Operation::Score => "a score on",
                Operation::Bend => "a bend line on",
                Operation::Engrave => "engraving on",
                Operation::Pocket => "a pocket in",
                Operation::Drill => "a drilling in",
            },
            Role::Hole => "a hole in",
            Role::Outline => "the outline of",
        };
        Step {
            title: format!("Contour {} of {count}", index + 1),
            detail: format!("{what} {}", tables::numbered_part(job, path.part)),
            path: Path::Contour(path.spans),
            piece: None,
            cells: Vec::new(),
        }
    };
    paths.into_iter().enumerate().map(step).collect()
}

/// A roll is slit by all its knives at once, so its steps are those of setting them.
fn knives(job: &Job, pattern: &Pattern, drawn_length: f64) -> Vec<Step> {
    let knives = tables::knives(job, pattern);
    let step = |(index, &at): (usize, &Length)| Step {
        path: Path::Straight([0.0, drawn_length].map(|x| Vector::new(x, middle(job, at)))),
        piece: None,
        title: format!("Knife {} of {}", index + 1, knives.len()),
        detail: format!("{} from the lower edge", notation::length_with_unit(at, job)),
        cells: Vec::new(),
    };
    knives.iter().enumerate().map(step).collect()
}
