mod cuts;
mod moves;
mod walks;

use super::draft::Changed;
use super::{Draft, Editor, Refusal, Spot, derive_cuts};
use crate::geometry::{Length, Point};
use crate::model::{Job, Outline, Part, Pattern, Placement, Plan, Stock, Task};
use crate::verify::verify;

fn point(x: i32, y: i32) -> Point {
    Point { x: Length::whole(x), y: Length::whole(y) }
}

fn outline(rings: &[&[(i32, i32)]]) -> Outline {
    let mut rings = rings.iter().map(|ring| ring.iter().map(|&(x, y)| point(x, y)).collect());
    Outline::new(rings.next().unwrap(), rings.collect())
}

/// A job and its plan, which each move replaces.
struct Bench {
    job: Job,
    plan: Plan,
    fixed: Vec<u32>,
}

/// Sheets of 100 × 60 with a kerf of 2, and a part named A, B, … for each `[x, y, length, width]` on each sheet.
fn laid_out(sheets: &[&[[i32; 4]]]) -> (Job, Vec<Pattern>) {
    let mut job = Job::new(Task::Sheets);
    job.stock.push(Stock::sheet(Length::whole(100), Length::whole(60)));
    job.machine.kerf = Length::whole(2);
    let mut patterns = vec![Pattern::on(0); sheets.len()];
    for (pattern, parts) in patterns.iter_mut().zip(sheets) {
        for [x, y, length, width] in parts.iter().map(|part| part.map(Length::whole)) {
            pattern.placements.push(Placement::square(job.parts.len(), x, y, false));
            let name = char::from(b'A' + (job.parts.len() % 26) as u8).to_string();
            job.parts.push(Part { name, ..Part::rectangle(length, width) });
        }
    }
    (job, patterns)
}

fn spot(pattern: usize, placement: usize) -> Spot {
    Spot { pattern, placement }
}

impl Bench {
    fn new(sheets: &[&[[i32; 4]]]) -> Self {
        Self::with(sheets, |_, _| {})
    }

    fn with(sheets: &[&[[i32; 4]]], change: impl FnOnce(&mut Job, &mut [Pattern])) -> Self {
        let (mut job, mut patterns) = laid_out(sheets);
        change(&mut job, &mut patterns);
        patterns.iter_mut().for_each(|pattern| pattern.cuts = derive_cuts(&job, pattern).unwrap());
        let plan = Plan::new(&job, patterns);
        assert_eq!(verify(&job, &plan), Ok(()));
        Self { fixed: vec![0; plan.patterns.len()], job, plan }
    }

    fn editor(&self) -> Editor<'_> {
        Editor { job: &self.job, plan: &self.plan, fixed: &self.fixed }
    }

    /// Makes a move, and returns where its part lands.
    fn make(&mut self, draft: impl FnOnce(Editor<'_>) -> Result<Draft, Refusal>) -> Result<Option<Spot>, Refusal> {
        let Some(Changed { plan, landing, .. }) = draft(self.editor())?.finish(&self.job, &self.plan)? else {
            return Ok(None);
        };
        assert_eq!(verify(&self.job, &plan), Ok(()));
        let fixed = |pattern: &Pattern| {
            let same = self
                .plan
                .patterns
                .iter()
                .position(|old| old.placements == pattern.placements && old.stock == pattern.stock);
            same.map_or(0, |index| self.fixed[index])
        };
        (self.fixed, self.plan) = (plan.patterns.iter().map(fixed).collect(), plan);
        Ok(landing)
    }

    fn refusal(&mut self, draft: impl FnOnce(Editor<'_>) -> Result<Draft, Refusal>) -> String {
        self.make(draft).unwrap_err().to_string()
    }

    /// The pattern and the corner of the first piece of `part`.
    fn place_of(&self, part: usize) -> (usize, Point) {
        let mut placed = self
            .plan
            .patterns
            .iter()
            .enumerate()
            .flat_map(|(index, pattern)| pattern.placements.iter().map(move |placed| (index, placed)));
        placed
            .find(|(_, placed)| placed.part == part)
            .map(|(index, placed)| (index, Point { x: placed.x, y: placed.y }))
            .unwrap()
    }
}
