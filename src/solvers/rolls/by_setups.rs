//! The cheapest runs that a walker knows for each number of setups: the curve of cost by which it judges its drafts.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::problem::Run;

/// Costs this close, as a share, differ by rounding alone.
const SAME_COST: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(super) struct Incumbent {
    pub(super) cost: f64,
    pub(super) runs: Arc<[Run]>,
    /// Whether the pool has yet to be offered it.
    pub(super) is_new: bool,
}

/// Each incumbent has more setups and a lower cost than the one before. It is never empty once a search is under way.
#[derive(Clone, Debug, Default)]
pub(super) struct BestBySetups {
    pub(super) incumbents: Vec<Incumbent>,
}

impl BestBySetups {
    /// Keeps `runs`, and says so, if they cost less than any known with as few setups.
    pub(super) fn offer(&mut self, runs: &[Run], cost: f64) -> bool {
        let is_better = self.wants(runs.len(), cost);
        if is_better {
            self.insert(Incumbent { cost, runs: runs.into(), is_new: true });
        }
        is_better
    }

    /// As [`Self::offer`], for runs that the pool has already.
    pub(super) fn adopt(&mut self, runs: Arc<[Run]>) -> bool {
        let cost = runs.iter().map(Run::cost).sum();
        let is_better = self.wants(runs.len(), cost);
        if is_better {
            self.insert(Incumbent { cost, runs, is_new: false });
        }
        is_better
    }

    /// Keeps both ends, and between them the first incumbent in each `stride` of setups.
    pub(super) fn thin(&mut self, stride: usize) {
        let top = self.incumbents.pop();
        self.incumbents.dedup_by_key(|incumbent| incumbent.runs.len() / stride);
        self.incumbents.extend(top);
    }

    /// The best incumbent with no more than `setups`, or else the first.
    pub(super) fn at_most(&self, setups: usize) -> &Incumbent {
        &self.incumbents[self.count_up_to(setups).saturating_sub(1)]
    }

    /// The height, from 0 to 1, that lies a `share` of the way through the incumbents for a `span` of setups.
    pub(super) fn height_within(&self, span: &RangeInclusive<usize>, share: f64) -> f64 {
        let [first, last] = [span.start(), span.end()].map(|&setups| self.count_up_to(setups).max(1) as f64);
        (first - 1.0 + share * (last - first + 1.0)) / self.incumbents.len() as f64
    }

    /// The cost to beat with this many `setups`: on a line between the incumbents to either side, and endless below them.
    pub(super) fn par(&self, setups: usize) -> f64 {
        let count = self.count_up_to(setups);
        let Some(below) = self.incumbents[..count].last() else { return f64::INFINITY };
        let Some(above) = self.incumbents.get(count) else { return below.cost };
        let share = (setups - below.runs.len()) as f64 / (above.runs.len() - below.runs.len()) as f64;
        below.cost + share * (above.cost - below.cost)
    }

    /// What one more setup saves, on average, within `span` of this many.
    pub(super) fn slope(&self, setups: usize, span: usize) -> f64 {
        let fewer = self.at_most(setups.saturating_sub(span));
        (fewer.cost - self.par(setups + span)) / (setups + span - fewer.runs.len()) as f64
    }

    fn count_up_to(&self, setups: usize) -> usize {
        self.incumbents.partition_point(|incumbent| incumbent.runs.len() <= setups)
    }

    fn wants(&self, setups: usize, cost: f64) -> bool {
        self.incumbents[..self.count_up_to(setups)]
            .last()
            .is_none_or(|incumbent| cost < incumbent.cost * (1.0 - SAME_COST))
    }

    fn insert(&mut self, incumbent: Incumbent) {
        let first = self.count_up_to(incumbent.runs.len() - 1);
        let beaten = self.incumbents[first..].partition_point(|other| other.cost >= incumbent.cost * (1.0 - SAME_COST));
        self.incumbents.splice(first..first + beaten, [incumbent]);
    }
}
