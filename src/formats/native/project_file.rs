//! The schema of a project file: a job with its progress, its last front, and the plans that are kept beside that.
//!
//! Nothing in it is trusted: every index is checked, and every plan and sheet is verified.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Display;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::front_file::FrontFile;
use super::job_file::JobFile;
use super::syntax::check_version;
use super::{Supplied, VERSION};
use crate::decide::{Figure, Limits};
use crate::geometry::Length;
use crate::model::{Job, Measure, Pattern, Plan, limits};
use crate::project::{Id, Ids, JobPlan, Layout, Origin, Project, Revision, Saved, SavedRun, Sheet};
use crate::run::is_same_cutting;
use crate::verify::{verify, verify_pattern};

/// What is wrong with a project or a shop, and where in its file.
#[derive(Debug, thiserror::Error)]
#[error("{place}{}{problem}", if place.is_empty() { "" } else { ": " })]
pub(crate) struct Flaw {
    place: String,
    problem: String,
}

/// Turns any error into the flaw at `place`.
pub(super) fn at<E: Display>(place: impl Display) -> impl FnOnce(E) -> Flaw {
    move |problem| Flaw { place: place.to_string(), problem: problem.to_string() }
}

pub(super) fn require(holds: bool, place: impl Display, problem: &str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(at(place)(problem)) }
}

/// A key is written in hexadecimal, since other programs lose digits of so large a number.
pub(super) fn key_text(key: u64) -> String {
    format!("{key:016x}")
}

pub(super) fn read_key(text: &str, place: impl Display) -> Result<u64, Flaw> {
    u64::from_str_radix(text, 16).map_err(|_| at(place)("must be up to 16 hexadecimal digits"))
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the fields of a project")]
pub(super) struct ProjectFile<'a> {
    version: u32,
    project: String,
    job: JobFile,
    ids: Ids,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    layouts: Vec<LayoutRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sheets: Vec<SheetRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<RunRecord<'a>>,
    /// Plans are counted from 0 through the front, and on through these.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    beside: Vec<PlanRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    by_hand: Vec<usize>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pins: BTreeMap<char, usize>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    limits: BTreeMap<String, f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the fields of a layout")]
struct LayoutRecord {
    job: JobFile,
    parts: Vec<Id>,
    origin: Origin,
    pattern: Pattern,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the fields of a sheet")]
struct SheetRecord {
    number: usize,
    layout: usize,
    cut: bool,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    spoiled: BTreeSet<usize>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    gone: BTreeSet<[Length; 2]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the fields of a run")]
struct RunRecord<'a> {
    front: FrontFile<'a>,
    parts: Vec<Id>,
    stock: Vec<Origin>,
    numbers: Vec<usize>,
    omitted: Vec<usize>,
    current: bool,
    chosen: usize,
    picked: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a plan, and perhaps its job")]
struct PlanRecord {
    /// Absent where it is the front's.
    #[serde(skip_serializing_if = "Option::is_none")]
    job: Option<JobFile>,
    plan: Plan,
}

fn figure_word(figure: Figure) -> &'static str {
    match figure {
        Figure::Measure(measure) => measure.word(),
        Figure::UnitCost => "unit_cost",
        Figure::Total => "total_cost",
        Figure::ToBuy => "to_buy",
    }
}

impl<'a> ProjectFile<'a> {
    /// The file for `saved`, unless that would be refused when it is opened.
    pub(super) fn readable(saved: &'a Saved) -> Result<Self, Flaw> {
        let (project, front) = (&saved.project, saved.run.as_ref().map(|run| &run.front));
        let mut plans: Vec<Arc<Plan>> = front.map(|front| front.plans.clone()).unwrap_or_default();
        let mut beside = Vec::new();
        let mut place_of = |job: &Job, plan: &Arc<Plan>| {
            if let Some(place) = plans.iter().position(|known| Arc::ptr_eq(known, plan)) {
                return Ok(place);
            }
            let shared = front.map(|front| &*front.job).filter(|own| is_same_cutting(own, job));
            let record = shared.is_none().then(|| JobFile::readable(job)).transpose().map_err(at("a kept plan"))?;
            beside.push(PlanRecord { job: record, plan: plan.repriced(shared.unwrap_or(job)) });
            plans.push(Arc::clone(plan));
            Ok::<_, Flaw>(plans.len() - 1)
        };
        let by_hand = project.by_hand.iter().map(|held| place_of(&held.job, &held.plan)).collect::<Result<_, _>>()?;
        let pin = |(letter, pin): &(char, JobPlan)| Ok((*letter, place_of(&pin.job, &pin.plan)?));
        let pins = saved.pins.iter().map(pin).collect::<Result<_, Flaw>>()?;
        let run = saved.run.as_ref().map(|SavedRun { revision, front, chosen, is_picked }| {
            let Revision { parts, stock, numbers, omitted, .. } = Revision::clone(revision);
            let (current, chosen) = (revision.is_current(project), place_of(&front.job, chosen)?);
            let front = FrontFile::readable(front).map_err(at("front"))?;
            Ok::<_, Flaw>(RunRecord { front, parts, stock, numbers, omitted, current, chosen, picked: *is_picked })
        });
        let (run, (layouts, sheets)) = (run.transpose()?, sheet_records(project)?);
        let limits = saved.limits.iter().filter(|(_, most)| most.is_finite());
        Ok(Self {
            version: VERSION,
            project: key_text(project.key),
            job: JobFile::readable(&project.job).map_err(at(""))?,
            ids: project.ids.clone(),
            layouts,
            sheets,
            run,
            beside,
            by_hand,
            pins,
            limits: limits.map(|(figure, most)| (figure_word(figure).to_owned(), most)).collect(),
        })
    }

    pub(super) fn into_saved(self) -> Result<Saved, Flaw> {
        check_version(self.version.into()).map_err(at(""))?;
        let job = Arc::new(self.job.into_job(Supplied::default()).map_err(at("job"))?);
        let (key, ids) = (read_key(&self.project, "project")?, self.ids);
        let counts = (ids.parts.len(), ids.stock.len());
        require(counts == (job.parts.len(), job.stock.len()), "ids", "there must be one for each row of the job")?;
        let mut seen = HashSet::new();
        let are_unique = ids.parts.iter().chain(&ids.stock).all(|id| id.0 < ids.next && seen.insert(id));
        require(are_unique, "ids", "they must all differ, and be less than next")?;
        let sheets = read_sheets(self.layouts, self.sheets)?;

        let (front, run) = match self.run {
            Some(RunRecord { front, parts, stock, numbers, omitted, current, chosen, picked }) => {
                let front = front.into_front().map_err(at("run.front"))?;
                let revision = read_revision(&front.job, &front.plans[0], parts, stock, numbers, omitted)?;
                (Some(front), Some((revision, current, chosen, picked)))
            }
            None => (None, None),
        };
        let of_front = front.iter().flat_map(|front| front.plans.iter().map(move |plan| (&front.job, plan)));
        let mut plans: Vec<_> = of_front.map(|(job, plan)| JobPlan { job: job.clone(), plan: plan.clone() }).collect();
        for (index, record) in self.beside.into_iter().enumerate() {
            plans.push(record.read(front.as_ref().map(|front| &front.job), &format!("beside[{index}]"))?);
        }
        let plan_at = |index: usize, place: &str| {
            plans.get(index).cloned().ok_or_else(|| at(place)(format!("there is no plan {index}")))
        };
        let by_hand = self.by_hand.iter().map(|&index| plan_at(index, "by_hand")).collect::<Result<_, _>>()?;
        let pins = self.pins.iter().map(|(&letter, &index)| {
            require(('A'..='D').contains(&letter), "pins", "their letters are A to D")?;
            Ok((letter, plan_at(index, "pins")?))
        });
        let pins = pins.collect::<Result<_, Flaw>>()?;
        let project = Arc::new(Project { key, job, ids, sheets, by_hand });
        let run = front.zip(run).map(|(front, (revision, current, chosen, is_picked))| {
            let chosen = plan_at(chosen, "run.chosen")?;
            require(Arc::ptr_eq(&chosen.job, &front.job), "run.chosen", "it is a plan of another job")?;
            let revision = Arc::new(Revision { source: current.then(|| Arc::clone(&project)), ..revision });
            Ok::<_, Flaw>(SavedRun { revision, front, chosen: chosen.plan, is_picked })
        });
        Ok(Saved { run: run.transpose()?, project, pins, limits: read_limits(&self.limits)? })
    }
}

fn sheet_records(project: &Project) -> Result<(Vec<LayoutRecord>, Vec<SheetRecord>), Flaw> {
    let (mut layouts, mut sheets, mut places) = (Vec::new(), Vec::new(), HashMap::new());
    for (&number, Sheet { layout, is_cut, spoiled, gone }) in &project.sheets {
        let place = *places.entry(Arc::as_ptr(layout)).or_insert(layouts.len());
        if place == layouts.len() {
            let job = JobFile::readable(&layout.job).map_err(at(format!("sheet {number}")))?;
            let (parts, pattern) = (layout.parts.clone(), layout.pattern.clone());
            layouts.push(LayoutRecord { job, parts, origin: layout.origin, pattern });
        }
        sheets.push(SheetRecord { number, layout: place, cut: *is_cut, spoiled: spoiled.clone(), gone: gone.clone() });
    }
    Ok((layouts, sheets))
}

fn is_sheet_number(number: usize) -> bool {
    (1..=2 * limits::PARTS_ON_SHEETS as usize).contains(&number)
}

fn read_sheets(layouts: Vec<LayoutRecord>, records: Vec<SheetRecord>) -> Result<BTreeMap<usize, Sheet>, Flaw> {
    let layouts = layouts.into_iter().enumerate().map(|(index, LayoutRecord { job, parts, origin, pattern })| {
        let place = format!("layouts[{index}]");
        let job = job.into_job(Supplied::default()).map_err(at(&place))?;
        job.check().map_err(at(&place))?;
        require(job.stock.len() == 1 && pattern.repeat == 1, &place, "it must be one sheet of one stock")?;
        require(parts.len() == job.parts.len(), &place, "it needs an id for each part")?;
        verify_pattern(&job, &pattern).map_err(at(&place))?;
        Ok(Arc::new(Layout { job, pattern, origin, parts }))
    });
    let (layouts, mut sheets) = (layouts.collect::<Result<Vec<_>, Flaw>>()?, BTreeMap::new());
    for SheetRecord { number, layout, cut, spoiled, gone } in records {
        let place = format!("sheet {number}");
        let layout = layouts.get(layout).ok_or_else(|| at(&place)(format!("there is no layout {layout}")))?;
        let has_pieces = spoiled.iter().all(|&piece| cut && piece < layout.pattern.placements.len());
        require(has_pieces, &place, "spoiled names a piece that was not cut")?;
        let sheet = Sheet { layout: Arc::clone(layout), is_cut: cut, spoiled, gone };
        let is_new = is_sheet_number(number) && sheets.insert(number, sheet).is_none();
        require(is_new, &place, "its number is out of range, or stands twice")?;
    }
    Ok(sheets)
}

/// The kept patterns are not in the file, since every plan of the front begins with them.
fn read_revision(
    job: &Arc<Job>,
    plan: &Plan,
    parts: Vec<Id>,
    stock: Vec<Origin>,
    numbers: Vec<usize>,
    omitted: Vec<usize>,
) -> Result<Revision, Flaw> {
    let has_ids = (parts.len(), stock.len()) == (job.parts.len(), job.stock.len());
    require(has_ids, "run", "parts and stock need an entry for each row of the front's job")?;
    require(numbers.iter().all(|&number| is_sheet_number(number)), "run.numbers", "one is out of range")?;
    let mut sheets = 0;
    let kept = plan.patterns.iter().take_while(|pattern| {
        sheets += pattern.repeat as usize;
        sheets <= numbers.len()
    });
    Ok(Revision { job: Arc::clone(job), parts, stock, kept: kept.cloned().collect(), numbers, omitted, source: None })
}

impl PlanRecord {
    fn read(self, shared: Option<&Arc<Job>>, place: &str) -> Result<JobPlan, Flaw> {
        let own = self.job.map(|job| job.into_job(Supplied::default())).transpose().map_err(at(place))?;
        let job = own.map(Arc::new).or(shared.cloned()).ok_or_else(|| at(place)("job is missing"))?;
        verify(&job, &self.plan).map_err(at(place))?;
        Ok(JobPlan { plan: Arc::new(self.plan.repriced(&job)), job })
    }
}

fn read_limits(record: &BTreeMap<String, f64>) -> Result<Limits, Flaw> {
    let mut limits = Limits::default();
    for (word, &most) in record {
        let mut figures =
            Measure::ALL.iter().map(|&measure| measure.into()).chain([Figure::ToBuy, Figure::Total, Figure::UnitCost]);
        let figure = figures.find(|&figure| figure_word(figure) == word);
        limits.set(figure.ok_or_else(|| at("limits")(format!("\"{word}\" is no figure")))?, Some(most));
    }
    Ok(limits)
}
