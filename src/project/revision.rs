//! The job that a run is given once sheets are cut or locked, and the patterns with which its plans begin.
//!
//! It is the project's job with rows added at the end: pieces that were cut in vain, stock that is cut but no longer
//! listed, and the leftovers of the cut sheets. So a plan of it is an ordinary plan, whose figures are those of the
//! whole project. A sheet that was cut under other rules of the machine cannot be part of such a plan. It is
//! omitted, and what it has yielded and used is taken off the quantities.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::credit::Credit;
use super::sheet::{NOT_NEEDED, SPOILED, has_same_sheets, pieces, renumbered};
use super::{Id, Layout, Origin, Project, Sheet, has_sheets, named};
use crate::model::{Job, Part, Pattern, Stock, Task, limits};
use crate::run::{can_lock, is_same_cutting};
use crate::verify::verify_pattern;

/// The most leftovers that a run is offered, the largest first.
const MOST_LEFTOVERS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Revision {
    pub(crate) job: Arc<Job>,
    /// For each row of its parts. Scrap has the identity of the part that it was meant to be.
    pub(crate) parts: Vec<Id>,
    /// For each row of its stock.
    pub(crate) stock: Vec<Origin>,
    /// The patterns with which its plans begin.
    pub(crate) kept: Vec<Pattern>,
    /// The numbers of their sheets, in order.
    pub(crate) numbers: Vec<usize>,
    /// The cut sheets that its plans do not hold.
    pub(crate) omitted: Vec<usize>,
    /// What it was made from. There is none if it was out of date when it was saved.
    pub(crate) source: Option<Arc<Project>>,
}

impl Revision {
    /// The revision of a project whose job is sound, and the locked sheets that no longer suit it.
    pub(crate) fn new(project: &Arc<Project>) -> (Self, Vec<usize>) {
        let mut draft = Draft::new(project);
        let mut order: Vec<(usize, &Sheet)> = project.sheets.iter().map(|(&number, sheet)| (number, sheet)).collect();
        order.sort_by_cached_key(|&(number, sheet)| (!sheet.is_cut, project.ancestors(sheet).count(), number));
        let released = order.into_iter().filter(|&(number, sheet)| !draft.add(number, sheet)).map(|(number, _)| number);
        let released = released.collect();
        draft.offer_leftovers();
        (draft.finish(project), released)
    }

    /// Whether its plans are still plans for `project`. Ticking its sheets off changes nothing in that.
    pub(crate) fn is_current(&self, project: &Project) -> bool {
        fn losses(project: &Project) -> impl Iterator<Item = impl PartialEq> {
            let sheets = project.cut_sheets().filter(|(_, sheet)| !sheet.spoiled.is_empty() || !sheet.gone.is_empty());
            sheets.map(|(number, sheet)| (number, &sheet.spoiled, &sheet.gone))
        }
        let is_cut = |number| project.sheets.get(number).is_some_and(|sheet| sheet.is_cut);
        self.source.as_ref().is_some_and(|source| {
            let (was, is) = (&source.job, &project.job);
            is_same_cutting(was, is)
                && was.objectives_or_default() == is.objectives_or_default()
                && losses(source).eq(losses(project))
                && self.omitted.iter().all(is_cut)
        })
    }

    /// What the user should know of it, given the sheets that were `released` from their locks.
    pub(crate) fn notes(&self, released: &[usize]) -> Vec<String> {
        let about = |numbers: &[usize], news: &str| {
            (!numbers.is_empty()).then(|| format!("{}: {news}", named(&self.job, numbers)))
        };
        let unlocked = about(released, "unlocked, as the parts, the stock or the machine have changed");
        let omitted =
            about(&self.omitted, "cut with the machine set otherwise, and so left out of these plans and figures");
        unlocked.into_iter().chain(omitted).collect()
    }

    pub(super) fn layout(&self, pattern: &Pattern) -> Arc<Layout> {
        Arc::new(Layout::new(&self.job, pattern, &self.parts, self.stock[pattern.stock]))
    }

    pub(super) fn holds(&self, pattern: &Pattern, layout: &Layout) -> bool {
        layout.is_in(&self.job, pattern, &self.parts, self.stock[pattern.stock])
    }
}

struct Draft<'a> {
    project: &'a Project,
    credit: Credit<'a>,
    job: Job,
    parts: Vec<Id>,
    stock: Vec<Origin>,
    /// The sheets that are taken from each row of stock.
    used: HashMap<usize, u32>,
    kept: Vec<(Pattern, Vec<usize>)>,
    omitted: Vec<usize>,
}

impl<'a> Draft<'a> {
    fn new(project: &'a Project) -> Self {
        let stock = project.ids.stock.iter().map(|&stock| Origin { stock, leftover: None }).collect();
        let (job, parts, credit) = (Job::clone(&project.job), project.ids.parts.clone(), Credit::new(project));
        Self { project, credit, job, parts, stock, used: HashMap::new(), kept: Vec::new(), omitted: Vec::new() }
    }

    /// Says whether the sheet stays in the project, as a cut one always does.
    fn add(&mut self, number: usize, sheet: &Sheet) -> bool {
        let (layout, sizes) = (&sheet.layout, (self.job.parts.len(), self.job.stock.len()));
        let credited = self.credit.take(sheet);
        let material =
            credited.iter().flatten().next().map_or(&layout.stock().material, |&row| &self.job.parts[row].material);
        let material = material.clone();
        let stock = self.stock_row(layout, &material);
        let rows = pieces(&layout.pattern).zip(&credited).enumerate().map(|(index, ((part, _), row))| {
            row.unwrap_or_else(|| self.scrap_row(layout, part, &material, sheet.spoiled.contains(&index)))
        });
        let pattern = renumbered(&layout.pattern, stock, rows.collect::<Vec<_>>());
        let place = self.kept.iter().rposition(|(kept, _)| *kept == pattern);
        let is_sound = (layout.job.unit, layout.job.task) == (self.job.unit, self.job.task)
            && (place.is_some() || verify_pattern(&self.job, &pattern).is_ok());
        if is_sound && (sheet.is_cut || self.can_lock(sheet, stock, &credited)) {
            self.keep(number, pattern, place);
            return true;
        }
        self.job.parts.truncate(sizes.0);
        self.job.stock.truncate(sizes.1);
        self.parts.truncate(sizes.0);
        self.stock.truncate(sizes.1);
        if sheet.is_cut {
            credited.into_iter().flatten().for_each(|row| self.job.parts[row].quantity -= 1);
            if let Some(Stock { quantity: Some(quantity), .. }) = self.job.stock.get_mut(stock) {
                *quantity = quantity.saturating_sub(1).max(self.used.get(&stock).copied().unwrap_or(0));
            }
            self.omitted.push(number);
        } else {
            self.credit.give_back(credited.into_iter());
        }
        sheet.is_cut
    }

    /// Whether all of a locked sheet is still wanted, and its stock still there.
    fn can_lock(&self, sheet: &Sheet, stock: usize, credited: &[Option<usize>]) -> bool {
        let (job, used) = (&self.job, self.used.get(&stock).copied().unwrap_or(0));
        let is_at_hand = match sheet.layout.origin.leftover {
            Some(leftover) => used == 0 && self.project.is_there(leftover),
            None if stock >= self.project.job.stock.len() => false,
            None => !has_sheets(job) || job.stock[stock].quantity.is_none_or(|quantity| used < quantity),
        };
        // A strip holds all the parts of its material.
        let is_left = |(part, &left): (&Part, &u64)| left > 0 && job.fits(part, &job.stock[stock]);
        let is_whole = job.task != Task::Strip || !job.parts.iter().zip(&self.credit.outstanding).any(is_left);
        can_lock(job) && is_at_hand && is_whole && credited.iter().all(Option::is_some)
    }

    fn keep(&mut self, number: usize, pattern: Pattern, place: Option<usize>) {
        for (row, _) in pieces(&pattern).filter(|&(row, _)| row >= self.project.job.parts.len()) {
            self.job.parts[row].quantity += 1;
        }
        let used = self.used.entry(pattern.stock).or_default();
        *used += 1;
        let quantity = &mut self.job.stock[pattern.stock].quantity;
        *quantity = quantity.map(|quantity| quantity.max(*used));
        match place {
            Some(place) => self.kept[place].1.push(number),
            None => self.kept.push((pattern, vec![number])),
        }
    }

    /// The row that the layout lies on. One is added if the job has none such, with no sheets to spare.
    fn stock_row(&mut self, layout: &Layout, material: &str) -> usize {
        let is_it = |(stock, origin): (&Stock, &Origin)| {
            *origin == layout.origin && stock.material == material && has_same_sheets(stock, layout.stock())
        };
        self.job.stock.iter().zip(&self.stock).position(is_it).unwrap_or_else(|| {
            let stock = Stock { material: material.to_owned(), quantity: Some(0), ..layout.stock().clone() };
            self.add_stock(stock, layout.origin)
        })
    }

    fn add_stock(&mut self, stock: Stock, origin: Origin) -> usize {
        let is_leftover = origin.leftover.is_some_and(|leftover| !self.omitted.contains(&leftover.sheet));
        self.job.stock.push(Stock { is_leftover, ..stock });
        self.stock.push(origin);
        self.stock.len() - 1
    }

    /// The row for a piece of the layout's `part` that was cut in vain. A new one has no pieces yet.
    fn scrap_row(&mut self, layout: &Layout, part: usize, material: &str, is_spoiled: bool) -> usize {
        let (piece, id) = (layout.job.parts[part].clone(), layout.parts[part]);
        let name = format!("{}{}", piece.name, if is_spoiled { SPOILED } else { NOT_NEEDED });
        let (material, (group, banding)) = (material.to_owned(), Default::default());
        let scrap = Part { name, material, group, banding, quantity: 0, is_scrap: true, ..piece };
        let is_it =
            |&row: &usize| self.parts[row] == id && Part { quantity: 0, ..self.job.parts[row].clone() } == scrap;
        (self.project.job.parts.len()..self.parts.len()).find(is_it).unwrap_or_else(|| {
            self.job.parts.push(scrap);
            self.parts.push(id);
            self.parts.len() - 1
        })
    }

    /// Adds the leftovers of the cut sheets that hold a part which is still wanted.
    fn offer_leftovers(&mut self) {
        let taken: BTreeSet<_> = self.stock.iter().filter_map(|origin| origin.leftover).collect();
        let wanted = self.project.job.parts.iter().zip(&self.credit.outstanding).filter(|(_, left)| **left > 0);
        let wanted: Vec<&Part> = wanted.map(|(part, _)| part).collect();
        let mut spare = self.project.spare_leftovers();
        spare.retain(|(leftover, ..)| !taken.contains(leftover));
        spare.sort_by_key(|(.., rect)| Reverse(rect.area()));
        let most = limits::STOCK_KINDS.min(self.job.stock.len() + MOST_LEFTOVERS);
        for (leftover, layout, rect) in spare {
            let (name, material) =
                (format!("Leftover of {} {}", self.job.stock_noun(), leftover.sheet), self.project.material_of(layout));
            let stock = Stock { name, material: material.to_owned(), ..layout.leftover_as_stock(&rect) };
            if self.job.stock.len() < most && wanted.iter().any(|part| self.job.fits(part, &stock)) {
                self.add_stock(stock, Origin { leftover: Some(leftover), ..layout.origin });
            }
        }
    }

    fn finish(mut self, project: &Arc<Project>) -> Revision {
        // A cut sheet cannot be undone for the sake of an offcut that was to be used first.
        if project.has_cut_sheets() && !self.job.stock.iter().any(|stock| stock.is_leftover) {
            let on_sheets = self.kept.iter().filter(|(pattern, _)| !self.job.stock[pattern.stock].use_first);
            let rows: BTreeSet<usize> =
                on_sheets.flat_map(|(pattern, _)| pieces(pattern)).map(|(row, _)| row).collect();
            for index in 0..self.job.stock.len() {
                let (job, stock) = (&self.job, &self.job.stock[index]);
                let is_spare = stock.use_first && stock.quantity != Some(self.used.get(&index).copied().unwrap_or(0));
                self.job.stock[index].use_first &=
                    !(is_spare && rows.iter().any(|&row| job.fits(&job.parts[row], stock)));
            }
        }
        // The prices of the added stock must not change what is searched for.
        if self.job.objectives_or_default() != project.job.objectives_or_default() {
            self.job.objectives = project.job.objectives_or_default();
        }
        let job = if self.job == *project.job { Arc::clone(&project.job) } else { Arc::new(self.job) };
        let numbers = self.kept.iter().flat_map(|(_, numbers)| numbers).copied().collect();
        let kept = self.kept.into_iter().map(|(pattern, numbers)| Pattern { repeat: numbers.len() as u32, ..pattern });
        let (parts, stock, omitted, source) = (self.parts, self.stock, self.omitted, Some(Arc::clone(project)));
        Revision { job, parts, stock, kept: kept.collect(), numbers, omitted, source }
    }
}
