//! The number of each sheet of a plan. A sheet that is cut or locked has its own, wherever it stands in the plan, and
//! the others take the free numbers in order.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::{Layout, Project, Revision, named};
use crate::drawing::Numbering;
use crate::model::{Plan, limits};

/// A plan, with the project's sheets found in it.
#[derive(Debug)]
pub(crate) struct PlanSheets {
    pub(crate) project: Arc<Project>,
    pub(crate) revision: Arc<Revision>,
    pub(crate) plan: Arc<Plan>,
    /// For each pattern, the number of each of its sheets, ascending.
    pub(crate) numbers: Vec<Vec<usize>>,
    /// The cut sheets that the plan should hold and does not: it is not the one that is being cut.
    pub(crate) missing: Vec<usize>,
    /// The project's sheets that it holds.
    held: BTreeSet<usize>,
}

impl PlanSheets {
    pub(crate) fn new(project: &Arc<Project>, revision: &Arc<Revision>, plan: &Arc<Plan>) -> Self {
        let mut verdicts = HashMap::new();
        let mut holds = |pattern: usize, layout: &Arc<Layout>| {
            let key = (pattern, Arc::as_ptr(layout));
            *verdicts.entry(key).or_insert_with(|| revision.holds(&plan.patterns[pattern], layout))
        };
        // Each sheet of the plan, with the number that it had when the plan was found.
        let reserved: BTreeSet<usize> = revision.numbers.iter().chain(&revision.omitted).copied().collect();
        let first_numbers = revision.numbers.iter().copied().chain((1..).filter(|number| !reserved.contains(number)));
        let patterns = plan.patterns.iter().enumerate();
        let patterns = patterns.flat_map(|(index, pattern)| std::iter::repeat_n(index, pattern.repeat as usize));
        let (mut numbers, mut held) = (vec![Vec::new(); plan.patterns.len()], BTreeSet::new());
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (pattern, number) in patterns.zip(first_numbers).take(limits::PARTS_ON_SHEETS as usize) {
            if project.sheets.get(&number).is_some_and(|sheet| holds(pattern, &sheet.layout)) && held.insert(number) {
                numbers[pattern].push(number);
            } else {
                open.push((pattern, number));
            }
        }
        // A plan that was changed by hand, or another of the front, may hold a sheet in another place.
        let mut elsewhere: Vec<_> = project.sheets.iter().filter(|(number, _)| !held.contains(*number)).collect();
        elsewhere.retain(|(number, _)| !revision.omitted.contains(number));
        elsewhere.sort_by_key(|(_, sheet)| !sheet.is_cut);
        let mut missing = Vec::new();
        for (&number, sheet) in elsewhere {
            let has_room = |&index: &usize| numbers[index].len() < plan.patterns[index].repeat as usize;
            match (0..numbers.len()).filter(has_room).find(|&pattern| holds(pattern, &sheet.layout)) {
                Some(pattern) => {
                    open.remove(open.partition_point(|&(open, _)| open < pattern));
                    numbers[pattern].push(number);
                    held.insert(number);
                }
                None if sheet.is_cut => missing.push(number),
                None => {}
            }
        }
        let mut taken: BTreeSet<usize> = project.cut_sheets().map(|(number, _)| number).collect();
        taken.extend(&held);
        let count = taken.len() + open.len();
        let (own, displaced): (Vec<_>, Vec<_>) =
            open.into_iter().partition(|&(_, number)| number <= count && taken.insert(number));
        let free = (1..).filter(|number| !taken.contains(number));
        for (pattern, number) in own.into_iter().chain(displaced.into_iter().map(|(pattern, _)| pattern).zip(free)) {
            numbers[pattern].push(number);
        }
        numbers.iter_mut().for_each(|numbers| numbers.sort_unstable());
        let (project, revision, plan) = (Arc::clone(project), Arc::clone(revision), Arc::clone(plan));
        Self { project, revision, plan, numbers, missing, held }
    }

    /// Whether it is still true of these.
    pub(crate) fn is_for(&self, project: &Arc<Project>, revision: &Arc<Revision>, plan: &Arc<Plan>) -> bool {
        Arc::ptr_eq(&self.project, project) && Arc::ptr_eq(&self.revision, revision) && Arc::ptr_eq(&self.plan, plan)
    }

    /// The numbers, as exports take them.
    pub(crate) fn numbering(&self) -> Numbering {
        Numbering::new(self.numbers.clone(), self.held.iter().copied().filter(|&number| self.is_cut(number)).collect())
    }

    /// Why this is not the plan to cut from, if it is not.
    pub(crate) fn caution(&self) -> Option<String> {
        let missing = named(&self.revision.job, &self.missing);
        match self.revision.is_current(&self.project) {
            false => Some("This plan is out of date: the job has changed since it was found.".to_owned()),
            true => (!self.missing.is_empty()).then(|| format!("This plan lacks {missing}, cut already.")),
        }
    }

    pub(crate) fn is_cut(&self, number: usize) -> bool {
        self.held.contains(&number) && self.project.sheets[&number].is_cut
    }

    pub(crate) fn is_locked(&self, number: usize) -> bool {
        self.held.contains(&number) && !self.project.sheets[&number].is_cut
    }

    /// How many sheets of a pattern are cut.
    pub(crate) fn cut(&self, pattern: usize) -> usize {
        self.numbers[pattern].iter().filter(|&&number| self.is_cut(number)).count()
    }

    /// How many sheets of a pattern are locked, and not cut.
    pub(crate) fn locked(&self, pattern: usize) -> usize {
        self.numbers[pattern].iter().filter(|&&number| self.is_locked(number)).count()
    }

    /// The sheets still to be cut that `old`, a plan of an earlier run, does not have under the same numbers.
    pub(crate) fn changed_since(&self, old: &Self) -> Vec<usize> {
        let patterns = old.numbers.iter().enumerate();
        let was: HashMap<usize, usize> =
            patterns.flat_map(|(index, own)| own.iter().map(move |&number| (number, index))).collect();
        let (mut changed, mut verdicts) = (Vec::new(), HashMap::new());
        for (index, numbers) in self.numbers.iter().enumerate() {
            let mut is_same = |before: usize| {
                let holds = || {
                    self.revision.holds(&self.plan.patterns[index], &old.revision.layout(&old.plan.patterns[before]))
                };
                *verdicts.entry((index, before)).or_insert_with(holds)
            };
            changed.extend(
                numbers.iter().filter(|&&number| {
                    !self.is_cut(number) && !was.get(&number).is_some_and(|&before| is_same(before))
                }),
            );
        }
        changed
    }

    /// The numbers of the sheets that are still to be cut.
    pub(crate) fn remaining(&self) -> impl Iterator<Item = usize> + '_ {
        self.numbers.iter().flatten().copied().filter(|&number| !self.is_cut(number))
    }
}
