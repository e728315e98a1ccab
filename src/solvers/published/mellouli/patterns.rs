//! Every pattern of a job, by the paper's constraints (1) to (3).
//!
//! A pattern whose roll has room for another lane is left out, since that lane would cost nothing.

use crate::solvers::rolls::problem::{Lanes, OrderGroup, RollProblem, Run, add_lanes};

/// Partial patterns that may be visited for each full one that is allowed.
const VISITS_PER_PATTERN: usize = 200;

struct Listing<'a> {
    problem: &'a RollProblem,
    patterns: Vec<Run>,
    visits_left: usize,
}

/// The patterns, unless there are more than `most`.
pub(super) fn list(problem: &RollProblem, most: usize) -> Option<Vec<Run>> {
    let mut listing = Listing { problem, patterns: Vec::new(), visits_left: most * VISITS_PER_PATTERN };
    for material in &problem.materials {
        listing.extend(material, &mut Vec::new(), material.orders.len())?;
    }
    (listing.patterns.len() <= most).then_some(listing.patterns)
}

impl Listing<'_> {
    /// Lists `lanes`, and all that it becomes with lanes of the first `orders` of `material`.
    fn extend(&mut self, material: &OrderGroup, lanes: &mut Vec<Lanes>, orders: usize) -> Option<()> {
        let (problem, width) = (self.problem, self.problem.width_of(lanes));
        let mut is_full = !lanes.is_empty();
        for (index, &order) in problem.orders_within(material, material.most_room() - width).iter().enumerate() {
            self.visits_left = self.visits_left.checked_sub(1)?;
            add_lanes(lanes, order, 1);
            if problem.allows(lanes) {
                is_full &= width + problem.orders[order].width > material.rolls_for(width)[0].room;
                if index < orders {
                    self.extend(material, lanes, index + 1)?;
                }
            }
            add_lanes(lanes, order, -1);
        }
        if is_full {
            self.patterns.push(problem.run(&mut lanes.clone()));
        }
        Some(())
    }
}
