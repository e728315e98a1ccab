//! Whether a part fits a piece of stock at all, and why a plan leaves it out.

use super::clearance::Row;
use super::{Block, Job, Part, Plan, Stock, Task, Trims, Turn};
use crate::geometry::{Axis, Bounds, Length, Rect, Vector, ring};

/// The rules that can keep a part off a stock. Each binds on top of those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Size,
    Trims,
    Defects,
    RipFence,
    Stages,
    Knives,
}

fn takes(room: &Rect, part: &Part, angle: f64) -> bool {
    let (along, across) = part.extent(angle);
    along <= room.length() && across <= room.width()
}

impl Job {
    /// Whether one `part`, with the rest of its group, can be cut from `stock`.
    ///
    /// On a remnant, and for an outline or a slanted part among defects, only a search can tell. There the answer is yes
    /// unless the part's box or area rules it out.
    pub(crate) fn fits(&self, part: &Part, stock: &Stock) -> bool {
        part.material == stock.material && self.broken_rule(part, self.block_of(part).as_ref(), stock).is_none()
    }

    /// [`Self::fits`], with no for an answer where only a search can tell.
    pub(crate) fn surely_fits(&self, part: &Part, stock: &Stock) -> bool {
        let is_plain = || self.defects_of(stock).is_empty() || self.is_grouped(part);
        let box_fits = || self.rows_of(part, None).any(|row| row.has_place(&self.room(stock), &stock.defects, None));
        stock.outline.is_none() && self.fits(part, stock) && (is_plain() || box_fits())
    }

    /// Whether there is any stock at hand that `part` fits.
    pub(crate) fn fits_some_stock(&self, part: &Part) -> bool {
        self.stock.iter().any(|stock| self.is_at_hand(stock) && self.fits(part, stock))
    }

    pub(crate) fn is_at_hand(&self, stock: &Stock) -> bool {
        self.task.has_open_length() || stock.quantity != Some(0)
    }

    /// The first rule that keeps `part`, in its `block` if it has one, off `stock`.
    fn broken_rule(&self, part: &Part, block: Option<&Block<'_>>, stock: &Stock) -> Option<Rule> {
        let (room, defects) = (self.room(stock), self.defects_of(stock));
        let is_within = |room: &Rect| match block {
            Some(block) => block.length <= room.length() && block.width <= room.width(),
            None => {
                takes(room, part, 0.0)
                    || (self.may_turn(part) && takes(room, part, 90.0))
                    || self.slant_within(part, room).is_some()
            }
        };
        if !is_within(&room) {
            let whole = Rect::new(Length::ZERO, Length::ZERO, self.greatest_length(stock), stock.width);
            return Some(if is_within(&whole) { Rule::Trims } else { Rule::Size });
        } else if let Some(outline) = &stock.outline {
            return (part.area() > outline.area()).then_some(Rule::Size);
        }
        if self.is_bars() && block.is_some_and(|block| !self.machine.takes_on_bar(block.rows.len(), block.rows.len())) {
            return Some(Rule::Knives);
        }
        let is_square = block.is_some() || (part.outline.is_none() && !self.may_slant(part));
        if !is_square || (defects.is_empty() && block.is_none()) {
            return None;
        }
        let has_place = |reach| self.rows_of(part, block).any(|row| row.has_place(&room, defects, reach));
        if !has_place(None) {
            Some(Rule::Defects)
        } else if !self.is_sawn() {
            None
        } else if self.machine.max_rip.is_some() && !has_place(self.machine.max_rip) {
            Some(Rule::RipFence)
        } else {
            block.filter(|block| self.needs_second_stage(block, &room)).map(|_| Rule::Stages)
        }
    }

    /// The ways in which `part`, or its `block`, may lie square to the stock.
    fn rows_of(&self, part: &Part, block: Option<&Block<'_>>) -> impl Iterator<Item = Row> {
        let alone = |length, width| Row(vec![Rect::new(Length::ZERO, Length::ZERO, length, width)]);
        let upright = block.map_or_else(|| alone(part.length, part.width), |block| Row(block.rects.clone()));
        [upright].into_iter().chain(self.may_turn(part).then(|| alone(part.width, part.length)))
    }

    /// Whether a saw of one stage must cut along `block` first, and so can never part its members.
    fn needs_second_stage(&self, block: &Block<'_>, room: &Rect) -> bool {
        let across = block.axis.other();
        // The first cut is free where a part spans the sheet, as the longest does on a strip of its own.
        let spans = |rect: &Rect| {
            rect.high(across) == room.high(across) - room.low(across) || (across == Axis::X && self.task == Task::Strip)
        };
        self.machine.max_stages == Some(1)
            && self.machine.first_cut.axis() == Some(across)
            && block.rows.len() > 1
            && !block.rects.iter().any(spans)
    }

    fn greatest_length(&self, stock: &Stock) -> Length {
        stock.length.filter(|_| !self.task.has_open_length()).unwrap_or(Length::MAX)
    }

    fn room(&self, stock: &Stock) -> Rect {
        self.usable_area(stock, self.greatest_length(stock))
    }

    fn may_slant(&self, part: &Part) -> bool {
        part.turn == Turn::Any && self.follows_contours() && !self.is_grouped(part)
    }

    /// The angle off the axes at which `part` fits `stock`, if it fits at no right angle and may lie so.
    pub(crate) fn slant(&self, part: &Part, stock: &Stock) -> Option<f64> {
        self.slant_within(part, &self.room(stock))
    }

    fn slant_within(&self, part: &Part, room: &Rect) -> Option<f64> {
        const STEPS: u32 = 720;
        if !self.may_slant(part) || takes(room, part, 0.0) || takes(room, part, 90.0) {
            return None;
        }
        let hull = ring::hull(part.corners());
        // A part is narrowest across a side of its hull.
        let flat = ring::sides(&hull)
            .take(STEPS as usize)
            .flat_map(|(from, to)| [360.0, 450.0].map(|axis| (axis - (to - from).degrees()) % 180.0));
        let excess = |angle: f64| {
            let heading = Vector::heading(angle);
            let size = Bounds::around(hull.iter().map(|corner| corner.turned(heading))).size();
            (size.x - room.length().to_f64()).max(size.y - room.width().to_f64())
        };
        let angles = flat.chain((0..STEPS).map(|step| 180.0 * f64::from(step) / f64::from(STEPS)));
        let best = angles.map(|angle| (excess(angle), angle)).min_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, angle)| angle).filter(|&angle| takes(room, part, angle))
    }

    /// The first wanted part that a method for rectangles cannot place: an outline, or one that must lie aslant.
    pub(crate) fn first_irregular_part(&self) -> Option<usize> {
        let must_slant = |part: &Part| {
            self.stock.iter().any(|stock| stock.material == part.material && self.slant(part, stock).is_some())
        };
        self.parts.iter().position(|part| part.wanted() > 0 && (part.outline.is_some() || must_slant(part)))
    }

    /// Why the part at `index` is left out of a plan, worded to follow its name.
    pub(crate) fn why_unplaced(&self, index: usize) -> String {
        let part = &self.parts[index];
        let block = self.block_of(part);
        let of_material = || self.stock.iter().filter(|stock| stock.material == part.material);
        let verdicts = of_material().map(|stock| (self.broken_rule(part, block.as_ref(), stock), stock));
        // The stock that it comes nearest to fitting says the most.
        let Some((rule, stock)) = verdicts.max_by_key(|&(rule, stock)| (rule.is_none(), rule, stock.outline.is_none()))
        else {
            return match part.material.as_str() {
                "" => "it has no material, and all the stock has one".to_owned(),
                material => format!("there is no stock of its material, \"{material}\""),
            };
        };
        let it = match &block {
            Some(Block { name, length, .. }) if self.is_bars() => format!("at {length} its group \"{name}\""),
            None if self.is_bars() => format!("at {} it", part.length),
            Some(Block { name, length, width, .. }) => format!("at {length} × {width} its group \"{name}\""),
            None => format!("at {} × {} it", part.length, part.width),
        };
        let turned = Part { turn: Turn::Quarter, group: String::new(), ..part.clone() };
        let fits_turned = || block.is_none() && of_material().any(|stock| self.fits(&turned, stock));
        match rule {
            None if !self.surely_fits(part, stock) && stock.outline.is_some() => {
                "no room was found for it on a remnant".to_owned()
            }
            None if !self.surely_fits(part, stock) => "no room was found for it between the defects".to_owned(),
            None => "the stock ran out".to_owned(),
            Some(Rule::Size) if fits_turned() => {
                format!("{it} fits the stock only across the grain, and its turn is {}", part.turn)
            }
            Some(Rule::Size) if self.is_bars() => format!("{it} is longer than any bar"),
            Some(Rule::Knives) => format!("{it} has more parts than max_lanes or max_lane_kinds allows on one bar"),
            Some(Rule::Size) => format!("{it} is larger than any stock"),
            Some(Rule::Trims) => format!("{it} fits no stock once {}", self.describe_trims(stock)),
            Some(Rule::Defects) => format!("{it} has no place on any stock that is clear of the defects"),
            Some(Rule::RipFence) => {
                let reach = self.machine.max_rip.unwrap_or_default();
                format!("{it} needs a rip beyond the reach of the fence, which max_rip gives as {reach}")
            }
            Some(Rule::Stages) => {
                format!("{it} needs two stages when first_cut is {}, and max_stages is 1", self.machine.first_cut)
            }
        }
    }

    /// What `stock` loses at its edges, worded to follow "once".
    fn describe_trims(&self, stock: &Stock) -> String {
        let trims = Trims::EDGES.into_iter().zip(self.trims_of(stock));
        let (edges, edge) = (self.trimmed_edges(), if self.is_bars() { "end" } else { "edge" });
        let trims: Vec<_> = trims.skip(edges.start).take(edges.len()).collect();
        if trims.iter().all(|(_, trim)| *trim == trims[0].1) {
            return format!("the trim of {} is taken off each {edge}", trims[0].1);
        }
        let taken = trims.iter().filter(|(_, trim)| *trim > Length::ZERO);
        let taken: Vec<String> = taken.map(|(edge, trim)| format!("{trim} at the {edge}")).collect();
        format!("the trim is taken off: {}", taken.join(", "))
    }

    /// Whether `plan` could take one more sheet or strip of the stock at `index`.
    pub(crate) fn has_more(&self, plan: &Plan, index: usize) -> bool {
        let used: u64 =
            plan.patterns.iter().filter(|each| each.stock == index).map(|each| u64::from(each.repeat)).sum();
        match self.task {
            Task::Fill | Task::Strip => used == 0,
            _ => self.stock[index].quantity.is_none_or(|quantity| used < quantity.into()),
        }
    }

    /// [`Self::why_unplaced`], unless there is stock for the part beside what `plan` takes: no search leaves that out.
    pub(crate) fn why_left_out(&self, plan: &Plan, index: usize) -> String {
        let has_room = |at: usize| self.task == Task::Strip || (self.task != Task::Rolls && self.has_more(plan, at));
        let mut stock = self.stock.iter().enumerate().filter(|&(at, _)| has_room(at));
        match stock.any(|(_, stock)| self.surely_fits(&self.parts[index], stock)) {
            true => "it was set aside".to_owned(),
            false => self.why_unplaced(index),
        }
    }

    /// One line for each kind of part that `plan` leaves out: which, how many and why.
    pub(crate) fn explain_unplaced(&self, plan: &Plan) -> Vec<String> {
        let line = |part: usize, quantity: u32| {
            let wanted = self.parts[part].wanted();
            format!(
                "{}: {quantity} of {wanted} not placed, because {}",
                self.describe_part(part),
                self.why_left_out(plan, part)
            )
        };
        plan.unplaced.iter().map(|entry| line(entry.part, entry.quantity)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Along, Defect, FirstCut, Group};

    fn n(units: i32) -> Length {
        Length::whole(units)
    }

    #[test]
    fn the_rule_that_keeps_a_part_out_is_named() {
        fn pair(job: &mut Job) {
            job.parts[0].group = "Pair".into();
            job.parts.push(job.parts[0].clone());
        }
        type Change = fn(&mut Job);
        let cases: [(Change, &str); 9] = [
            (|_| {}, "the stock ran out"),
            (|job| job.machine.max_rip = Some(n(10)), "the stock ran out"),
            (|job| job.stock[0].trims.top = Some(n(21)), "once the trim is taken off: 21 at the top"),
            (|job| job.stock[0].defects.push(Defect::new(n(39), n(29), n(22), n(1))), "clear of the defects"),
            (|job| job.stock[0].defects.push(Defect::new(n(40), n(29), n(21), n(1))), "the stock ran out"),
            (
                |job| {
                    job.machine.max_rip = Some(n(29));
                    job.stock[0].defects.push(Defect::new(n(0), n(49), n(100), n(1)));
                },
                "beyond the reach of the fence",
            ),
            (
                |job| {
                    pair(job);
                    job.groups.push(Group::new("Pair", Along::Width));
                },
                "at 40 × 60 its group \"Pair\" is larger than any stock",
            ),
            (
                |job| {
                    pair(job);
                    (job.machine.max_rip, job.parts[1].width) = (Some(n(20)), n(25));
                },
                "its group \"Pair\" needs a rip beyond the reach",
            ),
            (
                |job| {
                    pair(job);
                    (job.machine.max_stages, job.machine.first_cut) = (Some(1), FirstCut::Rip);
                },
                "needs two stages when first_cut is rip",
            ),
        ];
        for (change, words) in cases {
            let mut job = Job::new(Task::Sheets);
            job.stock.push(Stock::sheet(n(100), n(50)));
            job.parts.push(Part { turn: Turn::None, ..Part::rectangle(n(40), n(30)) });
            change(&mut job);
            assert!(job.why_unplaced(0).contains(words), "wanted '{words}', got '{}'", job.why_unplaced(0));
            assert_eq!(job.fits_some_stock(&job.parts[0]), words == "the stock ran out");
        }
    }
}
