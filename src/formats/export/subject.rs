//! What goes into one file, and the words about it that several formats share.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::{ExportError, Kind, Options};
use crate::decide::{Estimate, Figure};
use crate::drawing::{Numbering, Offcuts, Scene, font, tables};
use crate::model::{Front, Job, Measure, Outline, Pattern, Plan, Task};
use crate::notation;

/// The wanted sheets of one plan of a front, or those of one of its patterns.
#[derive(Clone)]
pub(super) struct Subject<'a> {
    pub(super) front: &'a Front,
    pub(super) job: &'a Job,
    /// The wanted sheets, measured as a plan of their own.
    pub(super) plan: Arc<Plan>,
    pub(super) whole_plan: &'a Plan,
    pub(super) options: &'a Options,
    pub(super) numbering: Arc<Numbering>,
    pub(super) date: String,
    /// Whether it stands for all the wanted sheets, rather than for one pattern in a file of its own.
    pub(super) is_whole: bool,
    plan_number: usize,
    /// For each pattern of `plan`, its number in the whole plan. They are in the order of their first sheets.
    numbers: Arc<[usize]>,
    patterns: Range<usize>,
    takes_all: bool,
}

impl<'a> Subject<'a> {
    pub(super) fn new(front: &'a Front, index: usize, kind: Kind, options: &'a Options) -> Result<Self, ExportError> {
        let no_plan = ExportError::NoSuchPlan { number: index + 1, plans: front.plans.len() };
        let whole_plan = front.plans.get(index).ok_or(no_plan)?;
        let numbering = options.numbering.clone().filter(|numbering| numbering.fits(whole_plan));
        let subject = Self {
            front,
            job: &front.job,
            plan: Arc::clone(whole_plan),
            whole_plan,
            options,
            numbering: Arc::new(numbering.unwrap_or_else(|| Numbering::in_order(whole_plan))),
            date: options.date.clone().unwrap_or_else(|| chrono::Local::now().date_naive().to_string()),
            is_whole: true,
            plan_number: index + 1,
            numbers: (1..=whole_plan.patterns.len()).collect(),
            patterns: 0..whole_plan.patterns.len(),
            takes_all: !kind.can_separate(),
        };
        subject.narrowed()
    }

    /// With the wanted sheets alone, in the order of their numbers.
    fn narrowed(mut self) -> Result<Self, ExportError> {
        let wanted = self.numbers.iter().map(|&number| (self.sheets(number), number));
        let mut wanted: Vec<_> = wanted.filter(|(sheets, _)| !sheets.is_empty()).collect();
        wanted.sort_unstable();
        if wanted.is_empty() {
            let last = self.numbering.last();
            return Err(match &self.options.sheets {
                Some(sheets) if *sheets.start() > last => {
                    ExportError::NoSuchSheets { wanted: self.options.sheets_text(), last }
                }
                _ => ExportError::AllCut,
            });
        }
        let patterns = wanted.iter().map(|(sheets, number)| Pattern {
            repeat: sheets.len() as u32,
            ..self.whole_plan.patterns[number - 1].clone()
        });
        let patterns: Vec<Pattern> = patterns.collect();
        if patterns != self.whole_plan.patterns {
            let unplaced = self.whole_plan.unplaced.clone();
            self.plan = Arc::new(Plan { unplaced, ..Plan::new(self.job, patterns) });
        }
        (self.numbers, self.patterns) = (wanted.iter().map(|entry| entry.1).collect(), 0..wanted.len());
        Ok(self)
    }

    pub(super) fn only(&self, pattern: usize) -> Self {
        Self { is_whole: false, patterns: pattern..pattern + 1, ..self.clone() }
    }

    /// Each with its number in the whole plan, from 1. Its repeat counts the wanted sheets.
    pub(super) fn patterns(&self) -> impl Iterator<Item = (usize, &Pattern)> {
        self.patterns.clone().map(|index| (self.numbers[index], &self.plan.patterns[index]))
    }

    /// The numbers of the wanted sheets of the pattern with this `number`.
    pub(super) fn sheets(&self, number: usize) -> Vec<usize> {
        let is_wanted = |sheet: &usize| {
            let is_done = self.options.only_remaining && self.numbering.is_cut(*sheet);
            self.takes_all || (!is_done && self.options.sheets.as_ref().is_none_or(|sheets| sheets.contains(sheet)))
        };
        self.numbering.sheets(number - 1).iter().copied().filter(is_wanted).collect()
    }

    /// Whether its stock is counted in sheets, rather than by length.
    pub(super) fn has_sheets(&self) -> bool {
        !self.job.task.has_open_length()
    }

    /// The heading of a column of [`Subject::whereabouts`].
    pub(super) fn whereabouts_heading(&self) -> &'static str {
        match self.job.task {
            Task::Bars => "Bar no.",
            _ if self.has_sheets() => "Sheet no.",
            _ => "Patterns",
        }
    }

    /// Such as `1–4, 7`: the sheets of the patterns with these numbers, or where there are no sheets, the numbers.
    pub(super) fn whereabouts(&self, patterns: impl IntoIterator<Item = usize>) -> String {
        let patterns = BTreeSet::from_iter(patterns).into_iter();
        Numbering::list(patterns.flat_map(|number| if self.has_sheets() { self.sheets(number) } else { vec![number] }))
    }

    /// A sentence that says which sheets it holds, unless it holds all.
    pub(super) fn selection(&self) -> Option<String> {
        let sheets: Vec<usize> = self.numbers.iter().flat_map(|&number| self.sheets(number)).collect();
        let all: usize = self.whole_plan.patterns.iter().map(|pattern| pattern.repeat as usize).sum();
        let what = if self.options.only_remaining { "what remains to be cut" } else { "a part of the plan" };
        (sheets.len() < all)
            .then(|| format!("Only {what}: {}.", self.job.worded(&self.numbering.title_of(&sheets)).to_lowercase()))
    }

    pub(super) fn scene(&self, pattern: &Pattern) -> Scene {
        Scene::new(self.job, pattern, self.options.least_offcut)
    }

    /// What the document is called on the shop floor.
    pub(super) fn genre(&self) -> &'static str {
        if self.job.task == Task::Rolls { "Run sheet" } else { "Cutting plan" }
    }

    pub(super) fn title(&self) -> String {
        font::one_line(if self.job.name.trim().is_empty() { self.genre() } else { &self.job.name })
    }

    /// Such as `Plan 2 of 5`.
    pub(super) fn which_plan(&self) -> String {
        format!("Plan {} of {}", self.plan_number, self.front.plans.len())
    }

    /// Such as `Pattern 2 of 7`.
    pub(super) fn which_pattern(&self, number: usize) -> String {
        format!("Pattern {number} of {}", self.whole_plan.patterns.len())
    }

    /// Such as `Sheets 3–5 of 11`, for the pattern with this `number`, if the stock is sheets.
    pub(super) fn which_sheets(&self, number: usize) -> Option<String> {
        self.has_sheets().then(|| self.job.worded(&self.numbering.title_of(&self.sheets(number))))
    }

    /// Such as `Pattern 2 of 7 · Sheets 3–5 of 11 · 3 sheets`.
    pub(super) fn heading(&self, number: usize, pattern: &Pattern) -> String {
        let amount = (pattern.repeat > 1 || !self.has_sheets()).then(|| tables::amount(self.job, pattern));
        let facts = [Some(self.which_pattern(number)), self.which_sheets(number), amount];
        facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    /// What a file for a machine says of a pattern, by name.
    pub(super) fn machine_facts(&self, pattern: &Pattern) -> Vec<(&'static str, String)> {
        let material = tables::material(self.job, pattern.stock);
        let thickness = notation::thickness_in(&material).unwrap_or_default().to_owned();
        let facts = [("Material", material), ("Thickness", thickness), ("Repeat", pattern.repeat.to_string())];
        facts.into_iter().filter(|(_, text)| !text.is_empty()).collect()
    }

    /// The figures that matter most to whoever cuts the plan, with their titles.
    pub(super) fn headlines(&self) -> Vec<(&'static str, String)> {
        use Measure::{Area, Cuts, Length, Minutes, Setups, Sheets, Waste};
        let (job, estimate) = (self.job, Estimate::new(self.job, &self.job.rates, &self.plan));
        let figure = |measure| {
            let title = match measure {
                Sheets if job.is_bars() => "Bars",
                Area if job.is_bars() => "Length",
                _ => Figure::Measure(measure).title(),
            };
            Some((title, Figure::Measure(measure).text(self.plan.value(measure)?, job)))
        };
        let net_cost = (estimate.stock > 0.0).then(|| {
            let title = notation::title(if estimate.offcuts > 0.0 { Measure::NetCost } else { Measure::Cost });
            (title, job.rates.money(estimate.stock - estimate.offcuts))
        });
        let total = estimate.total.filter(|_| estimate.work > 0.0);
        let total = total.map(|total| (Figure::Total.title(), job.rates.money(total)));
        // Money says what the area would.
        let area = figure(Area).filter(|_| net_cost.is_none());
        let counts = [Sheets, Length, Setups, Cuts].map(figure);
        counts.into_iter().chain([area, figure(Waste), net_cost, figure(Minutes), total]).flatten().collect()
    }

    /// What stands behind the money and the minutes, such as `Stock $124.00 · Offcuts −$9.10 · 31 turns`.
    pub(super) fn work(&self) -> Option<String> {
        let (rates, estimate) = (&self.job.rates, Estimate::new(self.job, &self.job.rates, &self.plan));
        let sums = [("Stock", estimate.stock), ("Worth of the offcuts", -estimate.offcuts), ("Labour", estimate.work)];
        let sums = sums.into_iter().filter(|sum| sum.1 != 0.0 && estimate.offcuts + estimate.work > 0.0);
        let counts = [(Measure::Turns, "turn"), (Measure::Fences, "fence setting")].into_iter();
        let counts = counts.filter_map(|(measure, noun)| {
            Some(tables::counted(self.plan.value(measure)? as u64, &self.job.worded(noun)))
        });
        let facts: Vec<_> = sums.map(|(title, sum)| format!("{title} {}", rates.money(sum))).chain(counts).collect();
        (!facts.is_empty()).then(|| facts.join(" · "))
    }

    pub(super) fn offcuts(&self) -> Vec<Offcuts> {
        self.options.least_offcut.listed(self.job, self.patterns())
    }

    /// The shapes that are kept of nested sheets, in place of their rectangular ends, each with its pattern's number.
    pub(super) fn shaped_offcuts(&self) -> Vec<(usize, &Pattern, Outline)> {
        let shapes = self.patterns().flat_map(|(number, pattern)| {
            pattern.remnants(self.job, self.options.least_offcut).into_iter().map(move |shape| (number, pattern, shape))
        });
        shapes.collect()
    }

    pub(super) fn least_offcut(&self) -> String {
        notation::size(self.options.least_offcut.length, self.options.least_offcut.width, self.job)
    }

    /// A sentence about the parts that the plan leaves out, if there are any.
    pub(super) fn shortfall(&self) -> Option<String> {
        let missing: u64 = self.plan.unplaced.iter().map(|entry| u64::from(entry.quantity)).sum();
        let names = self.plan.unplaced.iter().map(|entry| self.job.describe_part(entry.part));
        (missing > 0)
            .then(|| format!("This plan leaves out {}: {}.", tables::counted(missing, "part"), first_few(names)))
    }

    /// A sentence about the characters of the job that `is_lacking`, if there are any.
    pub(super) fn stand_ins(&self, is_lacking: impl Fn(char) -> bool) -> Option<String> {
        let job = self.job;
        let (mut characters, mut places) = (BTreeSet::new(), Vec::new());
        let mut look = |texts: &mut dyn Iterator<Item = &str>, place: String| {
            let lacking: Vec<char> = texts.flat_map(|text| text.nfc()).filter(|each| is_lacking(*each)).collect();
            places.extend((!lacking.is_empty()).then_some(place));
            characters.extend(lacking);
        };
        look(
            &mut [job.name.as_str(), job.rates.currency.as_deref().unwrap_or_default()].into_iter(),
            "the job's name".to_owned(),
        );
        for (index, stock) in job.stock.iter().enumerate() {
            look(&mut [&*stock.name, &stock.material].into_iter(), format!("stock {}", index + 1));
        }
        for (index, part) in job.parts.iter().enumerate().filter(|(_, part)| part.enabled) {
            let bands = part.banding.sides().into_iter().flatten().map(|band| &*band.name);
            let tags = part.tags.iter().flat_map(<[&str; 2]>::from);
            look(
                &mut [&*part.name, &part.material, &part.group].into_iter().chain(bands).chain(tags),
                format!("part {}", index + 1),
            );
        }
        let codes = first_few(characters.iter().map(|each| format!("U+{:04X}", u32::from(*each))));
        let places = first_few(places.into_iter());
        (!characters.is_empty())
            .then(|| format!("{} stands for characters that cannot be shown ({codes}), in {places}.", font::STAND_IN))
    }
}

/// Such as `a, b, c, d and 3 more`.
fn first_few(mut items: impl ExactSizeIterator<Item = String>) -> String {
    let shown = items.by_ref().take(4).collect::<Vec<_>>().join(", ");
    if items.len() == 0 { shown } else { format!("{shown} and {} more", items.len()) }
}
