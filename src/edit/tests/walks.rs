//! Random moves in random jobs.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{Bench, outline, point, spot};
use crate::edit::{Destination, Draft, Editor, Heading, Refusal, Source};
use crate::geometry::{Axis, Length};
use crate::model::{Along, Cutter, Defect, FirstCut, Group, Job, Part, Pattern, Plan, Stock, Task, Turn};

const SHAPES: [&[&[(i32, i32)]]; 3] = [
    &[&[(0, 0), (23, 0), (5, 17)]],
    &[&[(0, 0), (30, 0), (30, 8), (8, 8), (8, 25), (0, 25)]],
    &[&[(0, 0), (36, 0), (36, 36), (0, 36)], &[(4, 4), (32, 4), (32, 32), (4, 32)]],
];

fn random_job(random: &mut SmallRng) -> Job {
    let mut job = Job::new(*[Task::Sheets, Task::Sheets, Task::Strip, Task::Fill].choose(random).unwrap());
    let cutter = *Cutter::ALL.choose(random).unwrap();
    let mut whole = |range: std::ops::Range<i32>| Length::whole(random.random_range(range));
    (job.machine.cutter, job.machine.kerf, job.machine.trim) = (cutter, whole(0..3), whole(0..3));
    let mut stock = Stock::sheet(whole(80..120), whole(50..80));
    stock.trims.top = Some(whole(0..5));
    stock.defects.push(Defect::new(whole(0..70), whole(0..40), whole(1..10), whole(1..10)));
    job.parts = (0..6).map(|_| Part::rectangle(whole(5..40), whole(5..25))).collect();
    if cutter == Cutter::Guillotine {
        job.machine.max_stages = random.random_bool(0.5).then(|| random.random_range(2..4));
        job.machine.max_rip = random.random_bool(0.3).then(|| Length::whole(30));
        job.machine.first_cut = *FirstCut::ALL.choose(random).unwrap();
    } else if cutter == Cutter::Contour && random.random_bool(0.8) {
        job.parts.extend(SHAPES.map(|rings| Part { mirror: true, ..Part::outlined(outline(rings)) }));
        if job.task != Task::Strip && random.random() {
            let hole = [(60, 40), (70, 40), (65, 50)];
            stock = Stock::remnant(outline(&[&[(0, 0), (70, 5), (120, 40), (110, 80), (0, 70)], &hole]));
        }
    }
    job.stock.push(stock);
    for part in &mut job.parts[2..] {
        (part.quantity, part.turn) = (random.random_range(1..4), *Turn::ALL.choose(random).unwrap());
    }
    job.parts[..2].iter_mut().for_each(|part| (part.group, part.quantity) = ("Pair".into(), 2));
    job.groups.push(Group { name: "Pair".into(), along: *Along::ALL.choose(random).unwrap() });
    job
}

fn random_move(editor: Editor<'_>, kind: usize, random: &mut SmallRng) -> Result<Draft, Refusal> {
    let (job, patterns) = (editor.job, &editor.plan.patterns);
    let [at, other] = [0; 2].map(|_| {
        let pattern = random.random_range(0..patterns.len());
        spot(pattern, random.random_range(0..patterns[pattern].placements.len()))
    });
    let aside = editor.aside().choose(random).filter(|_| random.random()).map(|&(part, _)| Source::Aside(part));
    let (source, sheet) =
        (aside.unwrap_or(Source::Placed(at)), *editor.sheets().collect::<Vec<_>>().choose(random).unwrap());
    let heading = Heading { axis: *Axis::BOTH.choose(random).unwrap(), is_rising: random.random() };
    let own = editor.movable(Source::Placed(at));
    match kind {
        0 => {
            let held = editor.movable(source).at(point(random.random_range(-10..110), random.random_range(-10..70)));
            let over = Some(other).filter(|other| sheet == Destination::Of(other.pattern) && random.random());
            editor.let_go(source, &held, sheet, Length::whole(random.random_range(0..6)), over)
        }
        1 => editor.send(source, sheet),
        2 => editor.step(at, heading),
        3 => editor.nudge(at, heading, Length::whole(1)),
        4 => editor
            .turn(at, &own.flipped(job).ok().filter(|_| random.random()).map_or_else(|| own.turned(job, 15.0), Ok)?),
        5 => editor.swap(source, other),
        _ => editor.set_aside(at),
    }
}

#[test]
fn every_move_gives_a_sound_plan_or_a_reason_and_leaves_fixed_sheets_alone() {
    let (mut random, mut made) = (SmallRng::seed_from_u64(2), [0; 7]);
    for _ in 0..60 {
        let job = random_job(&mut random);
        assert_eq!(job.check(), Ok(()));
        let mut bench = Bench { plan: Plan::new(&job, Vec::new()), job, fixed: Vec::new() };
        for (part, _) in bench.editor().aside() {
            let outcome = bench.make(|editor| editor.send_to_any(Source::Aside(part), editor.sheets()));
            assert!(matches!(outcome, Ok(Some(_)) | Err(Refusal::NoOtherSheet { .. })), "{outcome:?}");
        }
        for step in 0..42 {
            if step == 30 && bench.fixed.len() > 1 {
                bench.fixed[0] = 1;
            }
            let (kind, before) = (step % made.len(), bench.plan.clone());
            let fixed = bench.fixed.iter().position(|&count| count > 0).map(|index| &before.patterns[index]);
            match bench.make(|editor| random_move(editor, kind, &mut random)) {
                Err(refusal) => assert!(!matches!(refusal, Refusal::Fault(_)), "move {kind}: {refusal}"),
                Ok(_) => made[kind] += usize::from(bench.plan != before),
            }
            let stays = |old: &Pattern| {
                bench.plan.patterns.iter().any(|new| (&new.placements, &new.cuts) == (&old.placements, &old.cuts))
            };
            assert!(fixed.is_none_or(stays));
            let counts = before.made(&bench.job).into_iter().zip(bench.plan.made(&bench.job));
            let most = if (2..=4).contains(&kind) { 0 } else { 1 };
            assert!(counts.into_iter().all(|(old, new)| old.abs_diff(new) <= most), "move {kind}");
        }
    }
    assert!(made.iter().all(|&count| count > 60), "{made:?}");
}
