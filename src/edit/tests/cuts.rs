//! The cuts that are derived from placements.

use std::collections::HashMap;

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::{Bench, laid_out};
use crate::edit::{Refusal, derive_cuts};
use crate::examples::EXAMPLES;
use crate::geometry::{Axis, Length, Rect};
use crate::model::{FirstCut, Job, Measure, Pattern, Plan, Task};
use crate::run::{Settings, solve};
use crate::verify::verify;

/// Tries every cut at a whole number, as the contract words the rules.
struct BruteForce<'a> {
    job: &'a Job,
    parts: Vec<Rect>,
    known: HashMap<(Rect, Option<Axis>, u32), bool>,
}

impl BruteForce<'_> {
    fn frees(&mut self, piece: Rect, made_on: Option<Axis>, stage: u32) -> bool {
        let held: Vec<Rect> = self.parts.iter().copied().filter(|part| piece.contains(part)).collect();
        if held.is_empty() || held == [piece] {
            return true;
        } else if let Some(&known) = self.known.get(&(piece, made_on, stage)) {
            return known;
        }
        let (machine, whole) = (&self.job.machine, |length: Length| length.to_f64() as i32);
        let spans =
            |axis| held.iter().any(|part| (part.low(axis), part.high(axis)) == (piece.low(axis), piece.high(axis)));
        let first = machine.first_cut.axis().filter(|&axis| made_on.is_none() && !spans(axis));
        let found = Axis::BOTH.into_iter().filter(|&axis| first.is_none_or(|first| first == axis)).any(|axis| {
            let (low, high, stage) = (piece.low(axis), piece.high(axis), stage + u32::from(made_on != Some(axis)));
            machine.max_stages.is_none_or(|most| stage <= most || (stage == most + 1 && held.len() == 1))
                && (whole(low - machine.kerf) + 1..whole(high)).map(Length::whole).any(|at| {
                    held.iter().all(|part| part.high(axis) <= at || at + machine.kerf <= part.low(axis))
                        && (axis == Axis::X || machine.max_rip.is_none_or(|reach| at - low <= reach))
                        && self.frees(piece.spanning(axis, low, at), Some(axis), stage)
                        && self.frees(piece.spanning(axis, at + machine.kerf, high), Some(axis), stage)
                })
        });
        self.known.insert((piece, made_on, stage), found);
        found
    }
}

fn scattered(random: &mut SmallRng) -> (Job, Pattern) {
    let kerf = random.random_range(0..3);
    let mut parts: Vec<[i32; 4]> = Vec::new();
    for _ in 0..random.random_range(1..30) {
        let [length, width] = [0; 2].map(|_| if random.random_ratio(1, 20) { 9 } else { random.random_range(1..6) });
        let [x, y] = [length, width].map(|side| random.random_range(0..=9 - side));
        let is_clear = |&[a, b, c, d]: &[i32; 4]| {
            x >= a + c + kerf || a >= x + length + kerf || y >= b + d + kerf || b >= y + width + kerf
        };
        if parts.iter().all(is_clear) {
            parts.push([x, y, length, width]);
        }
    }
    let (mut job, mut patterns) = laid_out(&[&parts]);
    (job.stock[0].length, job.stock[0].width) = (Some(Length::whole(9)), Length::whole(9));
    job.machine.kerf = Length::whole(kerf);
    job.machine.max_stages = random.random_bool(0.6).then(|| random.random_range(1..5));
    job.machine.max_rip = random.random_bool(0.5).then(|| Length::whole(random.random_range(2..8)));
    job.machine.first_cut = FirstCut::ALL[random.random_range(0..3)];
    if random.random_ratio(1, 4) {
        job.task = Task::Strip;
        patterns[0].length = parts.iter().map(|part| Length::whole(part[0] + part[2])).max();
    }
    (job, patterns.remove(0))
}

#[test]
fn cuts_are_found_exactly_when_trying_every_cut_finds_some() {
    let (mut random, mut outcomes) = (SmallRng::seed_from_u64(1), HashMap::new());
    for _ in 0..2500 {
        let (job, pattern) = scattered(&mut random);
        let parts = pattern.placements.iter().map(|placed| placed.rect(&job)).collect();
        let exist = BruteForce { job: &job, parts, known: HashMap::new() }.frees(pattern.usable_area(&job), None, 0);
        let derived = derive_cuts(&job, &pattern);
        assert_eq!(derived.is_ok(), exist, "{derived:?} for {:?} and {pattern:?}", job.machine);
        *outcomes.entry(derived.as_ref().err().map(std::mem::discriminant)).or_insert(0) += 1;
        if let Ok(cuts) = derived {
            assert_eq!(verify(&job, &Plan::new(&job, vec![Pattern { cuts, ..pattern }])), Ok(()));
        }
    }
    // Cuts, and each of the five reasons for none.
    assert!(outcomes.len() == 6 && outcomes.values().all(|&count| count >= 10), "{outcomes:?}");
}

#[test]
fn the_layouts_of_a_search_get_no_more_work_than_it_gave_them() {
    // A cut may be added to save a turn, so the three are weighed together, as the derivation weighs them.
    let weights = [(Measure::Cuts, 1.0), (Measure::Turns, 1.0), (Measure::Fences, 0.5)];
    let work = |plan: &Plan| weights.map(|(measure, weight)| plan.value(measure).unwrap() * weight).iter().sum::<f64>();
    let (mut theirs, mut ours) = (0.0, 0.0);
    for job in EXAMPLES.iter().map(|example| example.job()).filter(|job| job.is_sawn() && !job.is_bars()) {
        let settings = Settings { evaluations: Some(300), threads: Some(1), ..Settings::default() };
        let front = solve(&job, &settings).unwrap();
        let mut patterns = front.plans[0].patterns.clone();
        patterns.iter_mut().for_each(|pattern| pattern.cuts = derive_cuts(&job, pattern).unwrap());
        let derived = Plan::new(&job, patterns);
        assert_eq!(verify(&job, &derived), Ok(()));
        (theirs, ours) = (theirs + work(&front.plans[0]), ours + work(&derived));
    }
    assert!(0.0 < ours && ours <= theirs, "{ours} against {theirs}");
}

#[test]
fn equal_parts_are_trimmed_with_one_cut_and_the_leftover_stays_whole() {
    let bench = Bench::new(&[&[[0, 0, 30, 18], [0, 20, 30, 18], [0, 40, 30, 18]]]);
    let figure = |measure| bench.plan.value(measure).unwrap();
    assert_eq!([Measure::Cuts, Measure::Turns, Measure::Fences].map(figure), [4.0, 1.0, 2.0]);
    assert_eq!(figure(Measure::Offcut), 68.0 * 60.0);
}

#[test]
fn a_sheet_of_a_thousand_parts_is_cut_in_rows() {
    let parts: Vec<[i32; 4]> = (0..1000).map(|index| [index % 40 * 5, index / 40 * 5, 3, 3]).collect();
    let bench = Bench::with(&[&parts], |job, _| {
        (job.stock[0].length, job.stock[0].width) = (Some(Length::whole(400)), Length::whole(123));
    });
    assert_eq!([Measure::Cuts, Measure::Offcut].map(|each| bench.plan.value(each).unwrap()), [1000.0, 200.0 * 123.0]);
}

#[test]
fn a_refusal_names_the_rule_and_the_parts() {
    let refusal = |parts: &[[i32; 4]], change: fn(&mut Job)| -> Refusal {
        let (mut job, patterns) = laid_out(&[parts]);
        change(&mut job);
        derive_cuts(&job, &patterns[0]).unwrap_err()
    };
    let pinwheel = [[0, 0, 38, 18], [40, 0, 20, 38], [22, 40, 38, 20], [0, 20, 20, 40], [70, 0, 30, 60]];
    let stuck = refusal(&pinwheel, |_| {});
    assert_eq!(stuck.to_string(), "no cut from edge to edge would separate A, B, C and D");
    assert_eq!(stuck.piece(), Some(Rect::new(Length::ZERO, Length::ZERO, Length::whole(60), Length::whole(60))));
    let nested = [[0, 0, 30, 60], [32, 0, 68, 30], [32, 32, 30, 28], [64, 32, 36, 28]];
    let words = refusal(&nested, |job| job.machine.max_stages = Some(2)).to_string();
    assert_eq!(words, "freeing C and D would take 3 stages of cuts, and the saw is limited to 2");
    let staggered = [[0, 0, 30, 40], [40, 20, 30, 40]];
    assert_eq!(refusal(&staggered, |job| job.machine.first_cut = FirstCut::Rip), Refusal::RipFirst);
    let words = refusal(&staggered, |job| job.machine.max_rip = Some(Length::whole(35))).to_string();
    assert_eq!(words, "freeing A would take a rip wider than the fence reaches, which is 35 mm");
    let words = refusal(&[[0, 0, 30, 30], [31, 0, 30, 30]], |_| {}).to_string();
    assert_eq!(words, "B would lie on A, or leave no room for the cut between them");
}
