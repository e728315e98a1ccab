//! The sum of the materials' fronts: every undominated choice of one plan for each.

use std::collections::HashSet;
use std::sync::Arc;

use super::archive::{Archive, most_plans};
use super::objectives::{Figures, Objectives};
use super::pool::{Entry, Pool};
use super::search::Search;
use super::target::Target;
use crate::model::{Pattern, Plan};

/// A choice for the materials so far: its figures, its place among the choices before, and the last material's plan.
type Sum<'a> = (Figures, usize, &'a Entry<[Pattern]>);

#[derive(Default)]
pub(super) struct Combiner {
    /// Those that were offered last, with their figures in all.
    choices: Vec<(Figures, Vec<Entry<[Pattern]>>)>,
}

impl Combiner {
    /// Offers the choices that are new, and says whether none was dropped for lack of room.
    pub(super) fn offer<L>(&mut self, search: &mut Search<'_>, pools: &[Arc<Pool<L>>]) -> bool {
        let (job, objectives) = (search.job(), search.objectives);
        let (most, mut is_whole) = (most_plans(job, 0, 0), true);
        let target = self.target(search);
        let mut stages: Vec<Vec<Sum<'_>>> = Vec::new();
        // A material may have no plan at all, if the places that its parts seem to have are not there.
        for pool in pools.iter().filter(|pool| pool.plans.iter().len() > 0) {
            let before = stages.last().map_or(vec![Figures::default()], |sums| sums.iter().map(|sum| sum.0).collect());
            let front = undominated(&objectives, &before, &pool.plans);
            is_whole &= front.len() < most;
            let is_in_focus = |(_, _, plan): &Sum<'_>| pool.target.as_ref().is_some_and(|own| own.holds(&plan.0));
            let is_last = Arc::ptr_eq(pool, &pools[pools.len() - 1]);
            stages.push(thinned(&objectives, front, most * 4 / 3, |sum| match &target {
                Some(target) if is_last => target.holds(&sum.0),
                _ => is_in_focus(sum),
            }));
        }
        let choice = |(mut place, sum): (usize, &Sum<'_>)| {
            let earlier = |sums: &Vec<Sum<'_>>| {
                let (_, before, plan) = sums[place];
                place = before;
                plan.clone()
            };
            let mut plans: Vec<Entry<[Pattern]>> = stages.iter().rev().map(earlier).collect();
            plans.reverse();
            (sum.0, plans)
        };
        let choices = stages.last().into_iter().flatten().enumerate().map(choice).collect();
        // The old choices keep their plans alive meanwhile, so no address stands for two.
        let key = |plans: &[Entry<[Pattern]>]| plans.iter().map(|plan| plan.1.as_ptr()).collect::<Vec<_>>();
        let old = std::mem::replace(&mut self.choices, choices);
        let offered: HashSet<_> = old.iter().map(|(_, plans)| key(plans)).collect();
        for (_, plans) in self.choices.iter().filter(|(_, plans)| !offered.contains(&key(plans))) {
            search.offer(Plan::new(job, plans.iter().flat_map(|plan| plan.1.iter().cloned()).collect()));
        }
        is_whole
    }

    fn target(&self, search: &Search<'_>) -> Option<Target> {
        Some(Target::whole(search.focus()?, &search.objectives, &self.choices.first()?.0))
    }

    /// Gives each material its share of the focus, beside the others' plans in the `nth` choice that lies inside.
    pub(super) fn share_focus<L>(&self, search: &Search<'_>, pools: &mut [Arc<Pool<L>>], nth: usize) {
        let Some(whole) = self.target(search) else {
            let focused = pools.iter_mut().filter(|pool| pool.target.is_some());
            return focused.for_each(|pool| Arc::make_mut(pool).target = None);
        };
        let inside = whole.nearest(self.choices.iter(), |choice| choice.0);
        let (all, plans) = inside[nth % inside.len()];
        for (pool, (own, _)) in pools.iter_mut().filter(|pool| pool.plans.iter().len() > 0).zip(plans) {
            Arc::make_mut(pool).target = Some(whole.share(own, all));
        }
    }
}

/// The best sums of one of `before` and one of `plans`, by their first objective.
fn undominated<'a>(objectives: &Objectives, before: &[Figures], plans: &'a Archive<Entry<[Pattern]>>) -> Vec<Sum<'a>> {
    let pairs =
        before.iter().enumerate().flat_map(|(place, figures)| plans.iter().map(move |plan| (place, figures, plan)));
    let point = |figures: &Figures| objectives.iter().map(|measure| objectives.value(figures, measure)).collect();
    let mut sums: Vec<(Vec<f64>, usize, _)> =
        pairs.map(|(place, sum, plan)| (point(&(*sum + plan.0)), place, plan)).collect();
    // In this order, no sum is dominated by a later one.
    sums.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let mut front = Archive::new(usize::MAX);
    for (_, place, plan) in sums {
        let figures = before[place] + plan.0;
        front.offer(objectives.score(&figures), || (figures, place, plan));
    }
    front.iter().copied().collect()
}

/// About the `most` of a sorted front, as many again of those in focus, and the best on each objective.
fn thinned<'a>(
    objectives: &Objectives,
    front: Vec<Sum<'a>>,
    most: usize,
    is_in_focus: impl Fn(&Sum<'a>) -> bool,
) -> Vec<Sum<'a>> {
    let best = |measure| {
        let value = |&index: &usize| objectives.value(&front[index].0, measure);
        (0..front.len()).min_by(|a, b| value(a).total_cmp(&value(b)))
    };
    let spread = |places: Vec<usize>| {
        let stride = places.len().div_ceil(most).max(1);
        places.into_iter().step_by(stride)
    };
    let focused = spread((0..front.len()).filter(|&index| is_in_focus(&front[index])).collect());
    let mut kept: Vec<usize> =
        spread((0..front.len()).collect()).chain(focused).chain(objectives.iter().filter_map(best)).collect();
    kept.sort_unstable();
    kept.dedup();
    kept.into_iter().map(|index| front[index]).collect()
}
