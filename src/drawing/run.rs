//! A roll pattern as a run of lanes. A long run is drawn with its middle left out; both ends keep their true scale.

use super::caption::Caption;
use super::placed::banded_sides;
use super::{Colouring, Frame, Placed, tables};
use crate::geometry::Axis;
use crate::model::{Job, Pattern, Placement};

/// The longest that a run is drawn, in widths of its roll.
const LONGEST: f64 = 3.0;
/// A run is shortened only if it is this many times too long.
const TOLERANCE: f64 = 1.3;
/// Where the break lies, as a share of what is drawn.
const BREAK: f64 = 0.84;
/// Cross cuts closer than this share of what is drawn would only blacken the lane.
const LEAST_PITCH: f64 = 0.004;

pub(super) struct Run {
    /// The length that is drawn.
    pub(super) drawn: f64,
    /// Where the middle is left out, if it is.
    pub(super) break_at: Option<f64>,
    pub(super) lanes: Vec<Placed>,
    /// One for each lane.
    pub(super) captions: Vec<Caption>,
    pub(super) cuts: Vec<(Frame, Axis)>,
}

impl Run {
    pub(super) fn new(job: &Job, pattern: &Pattern, colouring: &Colouring) -> Self {
        let (stock, kerf) = (Frame::from(pattern.stock_area(job)), job.machine.kerf);
        let (length, longest) = (stock.width(), LONGEST * stock.height());
        let drawn = if length > TOLERANCE * longest { longest } else { length };
        let (left_out, break_at) = (length - drawn, if drawn < length { BREAK * drawn } else { drawn });
        let (mut lanes, mut captions, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
        for lane in &pattern.lanes {
            let part = &job.parts[lane.part];
            let (y0, y1) = (lane.y.to_f64(), (lane.y + part.width).to_f64());
            let (pitch, kerf) = ((part.length + kerf).to_f64(), kerf.to_f64());
            let end = pitch * lane.pieces as f64 - kerf;
            let frame = Frame { x0: 0.0, y0, x1: end.min(break_at).max(end - left_out), y1 };
            let size = format!("{} · {}", tables::part_size(job, lane.part), tables::counted(lane.pieces, "piece"));
            let banded = banded_sides(job, &Placement::square(lane.part, lane.y, lane.y, false));
            lanes.push(Placed {
                part: lane.part,
                hue: colouring.hue(lane.part),
                frame,
                banded,
                caption: captions.len(),
                shows_grain: false,
                posed: None,
            });
            captions.push(Caption::of_part(job, lane.part, size, false));
            if pitch < LEAST_PITCH * drawn {
                continue;
            }
            for (from, to, shift) in [(0.0, break_at, 0.0), (break_at + left_out, length, left_out)] {
                let pieces = ((from + kerf) / pitch) as u64 + 1..=lane.pieces;
                for x in pieces.map(|piece| pitch * piece as f64 - kerf).take_while(|x| *x < to) {
                    cuts.push((Frame { x0: x - shift, y0, x1: (x - shift + kerf).min(drawn), y1 }, Axis::X));
                }
            }
        }
        let slits = tables::knives(job, pattern).into_iter();
        cuts.extend(slits.map(|at| (Frame::new(0.0, at.to_f64(), drawn, kerf.to_f64()), Axis::Y)));
        Self { drawn, break_at: (drawn < length).then_some(break_at), lanes, captions, cuts }
    }
}
