//! Adds a finished plan up. Sums are exact and become floating-point numbers last, so that the order of the patterns
//! cannot change the last digit.

use std::collections::BTreeMap;

use super::{Job, Measure, Part, Pattern, Plan, Rates, SharedCut, Tariff, Totals, Values};
use crate::geometry::{Area, Length, Rect, ring};

impl Plan {
    /// Works out every measure that applies to `job`.
    pub(crate) fn measure(&self, job: &Job) -> Values {
        let (tariff, totals) = (Tariff::new(job), self.totals(job, &job.rates));
        let applying = Measure::ALL.iter().filter(|&&measure| job.has_measure(measure));
        applying.map(|&measure| (measure, tariff.value(&totals, measure))).collect()
    }

    /// This plan with the figures that it has in `job`, whose rates may have changed.
    pub(crate) fn repriced(&self, job: &Job) -> Self {
        let mut values = self.measure(job);
        values.extend(self.values.get_key_value(&Measure::Effort));
        Self { values, ..self.clone() }
    }

    /// Its sums, with prices and worth at `rates`.
    pub(crate) fn totals(&self, job: &Job, rates: &Rates) -> Totals {
        Totals { part_area: self.placed_area(job).to_f64(), ..Totals::of(job, &Tariff::at(job, rates), &self.patterns) }
    }
}

impl Totals {
    /// The sums of `patterns`, but for `part_area`. The work does not grow with the job's other rows.
    pub(crate) fn of(job: &Job, tariff: &Tariff, patterns: &[Pattern]) -> Self {
        let mut totals = Self { setups: patterns.len() as f64, ..Self::default() };
        let mut reuse = job.reuse(patterns.iter());
        let (mut cut_ticks, mut leftovers) = (0_i128, Vec::new());
        for pattern in patterns {
            let (passes, replay) = (pattern.passes(job), job.is_sawn().then(|| pattern.replay(job).ok()).flatten());
            totals.loads += f64::from(passes);
            totals.cuts += f64::from(passes) * pattern.cuts.len() as f64;
            let once: i128 = pattern.cuts.iter().map(|cut| i128::from((cut.to - cut.from).ticks())).sum();
            cut_ticks += once * i128::from(passes);
            if let Some(replay) = &replay {
                totals.turns += f64::from(passes) * replay.turns() as f64;
                totals.fences += f64::from(passes) * replay.fences() as f64;
            }
            if job.task.is_sheets_or_bars() {
                let spare = |rect| (pattern, rect, reuse.spare(job, pattern, &rect));
                leftovers
                    .extend(pattern.leftovers_after(job, replay).into_iter().map(spare).filter(|spare| spare.2 > 0));
            }
        }
        let new: Vec<&Pattern> = patterns.iter().filter(|pattern| reuse.is_new(pattern)).collect();
        totals += Self::of_stock(job, tariff, &new);
        totals.cut_length = cut_ticks as f64 / Length::TICKS as f64;
        (totals.offcut, totals.worth) = offcut_and_worth(job, tariff, &leftovers);
        if job.follows_contours() { totals + Self::of_contours(job, patterns) } else { totals }
    }

    fn of_stock(job: &Job, tariff: &Tariff, patterns: &[&Pattern]) -> Self {
        let mut used = BTreeMap::<usize, Vec<&Pattern>>::new();
        patterns.iter().for_each(|pattern| used.entry(pattern.stock).or_default().push(pattern));
        let length = |pattern: &Pattern| pattern.stock_area(job).length();
        let run = |pattern: &Pattern| length(pattern) * i64::from(pattern.repeat);
        let of_stock = |(stock, patterns): (usize, Vec<&Pattern>)| {
            let amount = match job.task.has_open_length() {
                true => patterns.into_iter().map(run).sum::<Length>().to_f64(),
                false => patterns.iter().map(|pattern| f64::from(pattern.repeat)).sum(),
            };
            tariff.unit_of(&job.stock[stock]) * amount
        };
        let area = |pattern: &Pattern| job.stock[pattern.stock].area(length(pattern)).times(pattern.repeat.into());
        let runs = patterns.iter().copied().filter(|_| job.task.has_open_length()).map(run);
        Totals {
            area: patterns.iter().copied().map(area).sum::<Area>().to_f64(),
            length: runs.sum::<Length>().to_f64(),
            ..used.into_iter().map(of_stock).sum()
        }
    }

    fn of_contours(job: &Job, patterns: &[Pattern]) -> Self {
        let (mut counts, mut shared_ticks) = (BTreeMap::<usize, f64>::new(), 0_i128);
        for pattern in patterns {
            let passes = f64::from(pattern.passes(job));
            pattern.placements.iter().for_each(|placement| *counts.entry(placement.part).or_default() += passes);
            let ticks = |cut: &SharedCut| (cut.length() * Length::TICKS as f64).round() as i128;
            shared_ticks += pattern.shared_cuts(job).iter().map(ticks).sum::<i128>() * passes as i128;
        }
        let apart: Self = counts.into_iter().map(|(part, count)| job.parts[part].contour_work() * count).sum();
        Self { contour: apart.contour - shared_ticks as f64 / Length::TICKS as f64, ..apart }
    }
}

impl Part {
    /// The pierces and the contour that cutting one out takes.
    pub(crate) fn contour_work(&self) -> Totals {
        let rings = self.rings();
        let sides = rings.iter().flat_map(|corners| ring::sides(corners));
        let contour = sides.map(|(from, to)| (to - from).length()).sum();
        Totals { pierces: rings.len() as f64, contour, ..Totals::default() }
    }
}

/// The area of each material's largest leftover, and the worth of all the leftovers that count.
fn offcut_and_worth(job: &Job, tariff: &Tariff, leftovers: &[(&Pattern, Rect, u32)]) -> (f64, f64) {
    let (mut largest, mut worths) = (BTreeMap::new(), Vec::new());
    for (pattern, rect, count) in leftovers {
        let stock = &job.stock[pattern.stock];
        let offcut = (rect.area(), tariff.worth(tariff.area_price(stock), rect.length(), rect.width()));
        let kept = largest.entry(&stock.material).or_insert(offcut);
        if offcut > *kept {
            *kept = offcut;
        }
        worths.push(offcut.1 * f64::from(*count));
    }
    if !tariff.counts_every_leftover() {
        worths = largest.values().map(|(_, worth)| *worth).collect();
    }
    worths.sort_by(f64::total_cmp);
    (largest.values().map(|(area, _)| *area).sum::<Area>().to_f64(), worths.iter().fold(0.0, |sum, worth| sum + worth))
}
