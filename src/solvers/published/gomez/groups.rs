//! The second half of Djang and Finch's heuristic: the search for a group of pieces that nearly fills a sheet.
//!
//! The allowed waste starts at nothing and rises in steps. At each step smaller groups come first, and within a group
//! larger pieces. Every trial is remembered, and a piece that fails is not tried again after further pieces.

use super::heuristic::Placing;
use super::material::Spot;
use super::placer::{Late, Placer};
use super::sheet::Sheet;

/// Steps of allowed waste in the area of a sheet.
const STEPS: f64 = 20.0;
/// The trials of one search after which it settles for single pieces, since groups are countless in a large job.
const MOST_TRIALS: u32 = 5_000;

/// A piece that could come next in a group.
pub(super) struct Choice {
    kind: usize,
    area: f64,
    copies: u32,
    /// Known once it has been tried. A choice that fails is removed.
    spot: Option<Spot>,
    /// The sheet with this piece on it, and what could follow.
    sequel: Option<Box<(Sheet, Vec<Choice>)>>,
}

impl Choice {
    pub(super) fn new(kind: usize, area: f64, copies: u32) -> Self {
        Self { kind, area, copies, spot: None, sequel: None }
    }
}

pub(super) struct GroupSearch<'p, 'a> {
    placer: &'p mut Placer<'a>,
    placing: Placing,
    trials: u32,
}

impl<'p, 'a> GroupSearch<'p, 'a> {
    pub(super) fn new(placer: &'p mut Placer<'a>, placing: Placing) -> Self {
        Self { placer, placing, trials: 0 }
    }

    /// Up to `most` of the `choices`, which are largest first, as they go on `sheet`. Empty if none fits.
    pub(super) fn run(mut self, sheet: &Sheet, mut choices: Vec<Choice>, most: usize) -> Result<Vec<Spot>, Late> {
        for step in 0..=STEPS as u32 {
            let wanted = sheet.free() - sheet.area() * f64::from(step) / STEPS - sheet.noise();
            for size in 1..=most {
                if let Some(group) = self.find(sheet, &mut choices, size, wanted)? {
                    return Ok(group);
                }
            }
        }
        Ok(Vec::new())
    }

    /// The first group of `size` pieces that fits and has at least the `wanted` area.
    fn find(
        &mut self,
        sheet: &Sheet,
        choices: &mut Vec<Choice>,
        size: usize,
        wanted: f64,
    ) -> Result<Option<Vec<Spot>>, Late> {
        if size > 1 && could_fill(choices, size, wanted) {
            // A piece that fails here need not be tried behind each of the others.
            let mut index = 0;
            while index < choices.len() && self.trials < MOST_TRIALS {
                index += usize::from(self.try_choice(sheet, choices, index)?.is_some());
            }
        }
        let mut index = 0;
        while could_fill(&choices[index..], size, wanted) && (size == 1 || self.trials < MOST_TRIALS) {
            let Some(spot) = self.try_choice(sheet, choices, index)? else { continue };
            if size == 1 {
                return Ok(Some(vec![spot]));
            }
            let mut sequel =
                choices[index].sequel.take().unwrap_or_else(|| self.sequel(sheet, spot, &choices[index..]));
            if let Some(mut group) = self.find(&sequel.0, &mut sequel.1, size - 1, wanted - choices[index].area)? {
                group.insert(0, spot);
                return Ok(Some(group));
            }
            choices[index].sequel = Some(sequel);
            index += 1;
        }
        Ok(None)
    }

    /// Where the choice at `index` goes. If nowhere, it is removed.
    fn try_choice(&mut self, sheet: &Sheet, choices: &mut Vec<Choice>, index: usize) -> Result<Option<Spot>, Late> {
        let choice = &mut choices[index];
        if choice.spot.is_none() {
            self.trials += 1;
            choice.spot = self.placer.place(sheet, choice.kind, self.placing)?;
        }
        Ok(choice.spot.or_else(|| choices.remove(index).spot))
    }

    /// What is left when the first of `choices` has gone to `spot`.
    fn sequel(&self, sheet: &Sheet, spot: Spot, choices: &[Choice]) -> Box<(Sheet, Vec<Choice>)> {
        let mut sheet = sheet.clone();
        sheet.put(self.placer.material, spot);
        let left = |each: &Choice| Choice::new(each.kind, each.area, each.copies - u32::from(each.kind == spot.kind));
        let rest = choices.iter().map(left).filter(|each| each.copies > 0 && sheet.has_area_for(each.area)).collect();
        Box::new((sheet, rest))
    }
}

/// Whether there are `size` pieces, and the largest of them have the `wanted` area.
fn could_fill(choices: &[Choice], size: usize, wanted: f64) -> bool {
    let areas = choices.iter().flat_map(|choice| std::iter::repeat_n(choice.area, choice.copies as usize)).take(size);
    let (count, area) = areas.fold((0, 0.0), |(count, sum), area| (count + 1, sum + area));
    count == size && area >= wanted
}
