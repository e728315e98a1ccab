//! Sound plans to draw and export in tests, laid out here so that no change to a solver changes them.

use std::f64::consts::TAU;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::geometry::curve::{Affine, Span};
use crate::geometry::{Axis, Length, Rect, Vector};
use crate::model::{Band, Cut, Cutter, Job, Lane, Outline, Part, Pattern, Placement, Plan, Stock, Task, Turn, Unit};
use crate::verify::verify;

const NAMES: [&str; 10] = [
    "",
    "Side",
    "Tür links",
    "Полка",
    "Πόρτα",
    "木板 \u{202e}\u{7}\0\r\nnext",
    "=1+1",
    "<b>&amp; \"q\" ]]> %%d ^J \\U+0041",
    "Left-hand gable end of the tall larder unit, with a service void and an allowance for scribing, flat 12b",
    "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
];

/// Three 1000 × 500 sheets with a trim of 10 and a kerf of 4. A side, banded at the bottom, stands turned at the
/// left; a shelf lies beside it, under a leftover of 400 × 276, and one of 272 × 480 ends the sheet.
pub(crate) fn bookcase() -> (Job, Plan) {
    let n = Length::whole;
    let mut job = Job::new(Task::Sheets);
    (job.name, job.machine.kerf, job.machine.trim) = ("Bookcase".into(), n(4), n(10));
    job.stock.push(Stock { name: "Birch".into(), ..Stock::sheet(n(1000), n(500)) });
    let part =
        |name: &str, length, width| Part { name: name.into(), quantity: 3, ..Part::rectangle(n(length), n(width)) };
    job.parts = vec![part("Side", 480, 300), part("Shelf", 400, 200)];
    job.parts[0].banding.bottom = Some(Band { name: "Oak".into(), thickness: n(2) });
    let placements = vec![Placement::square(0, n(10), n(10), true), Placement::square(1, n(314), n(10), false)];
    let cuts = [(Axis::X, 310, 10, 490), (Axis::X, 714, 10, 490), (Axis::Y, 210, 314, 714)];
    let cuts = cuts.map(|(axis, at, from, to)| Cut { axis, at: n(at), from: n(from), to: n(to) }).to_vec();
    sound(job, vec![Pattern { repeat: 3, placements, cuts, ..Pattern::on(0) }])
}

/// A roll 1000 wide with a trim of 10 and a kerf of 2, run for 50.198 m: two lanes of trays and one of lids.
pub(crate) fn cartons() -> (Job, Plan) {
    let n = Length::whole;
    let mut job = Job::new(Task::Rolls);
    (job.machine.kerf, job.machine.trim) = (n(2), n(10));
    job.stock.push(Stock::roll(n(1000)));
    let part = |name: &str, length, width, quantity| Part {
        name: name.into(),
        quantity,
        ..Part::rectangle(n(length), n(width))
    };
    job.parts = vec![part("Tray", 500, 300, 200), part("Lid", 700, 350, 65)];
    let lanes = [(1, 614, 71), (0, 10, 100), (0, 312, 100)].map(|(part, y, pieces)| Lane { part, y: n(y), pieces });
    sound(job, vec![Pattern { length: Some(n(50_198)), lanes: lanes.to_vec(), ..Pattern::on(0) }])
}

/// A 300 × 200 sheet for a contour cutter. A round flange of 160 has a bore of 100, in which lies a banded tab of
/// 60 × 30 at 30°. Beside them stands a leaf of two Bézier curves, turned by 90°.
pub(crate) fn flanges() -> (Job, Plan) {
    let (n, at) = (Length::whole, Vector::new);
    let mut job = Job::new(Task::Sheets);
    (job.machine.cutter, job.machine.kerf) = (Cutter::Contour, n(2));
    job.stock.push(Stock::sheet(n(300), n(200)));
    let circle = |radius| Span::ellipse(&Affine { shift: at(80.0, 80.0), ..Affine::scaling(radius, radius) }, 0.0, TAU);
    let leaf = vec![
        Span::cubic(at(0.0, 30.0), at(30.0, -10.0), at(90.0, -10.0), at(150.0, 30.0)),
        Span::cubic(at(150.0, 30.0), at(90.0, 30.0), at(40.0, 100.0), at(0.0, 30.0)),
    ];
    let part = |name: &str, rings: &[Vec<Span>]| Part {
        name: name.into(),
        ..Part::outlined(Outline::covering(rings, 0.1).unwrap())
    };
    let mut tab = Part { name: "Tab".into(), turn: Turn::Any, ..Part::rectangle(n(60), n(30)) };
    tab.banding.bottom = Some(Band::default());
    job.parts = vec![part("Flange", &[circle(80.0), circle(50.0)]), tab, part("Leaf", &[leaf])];
    let placements = [(0, 10, 10, 0.0), (1, 57, 62, 30.0), (2, 190, 20, 90.0)];
    let placements =
        placements.map(|(part, x, y, angle)| Placement { part, x: n(x), y: n(y), angle, mirrored: false }).to_vec();
    sound(job, vec![Pattern { placements, ..Pattern::on(0) }])
}

/// Any task but bars, any cutter and unit, with parts from tiny to large and awkward names.
pub(crate) fn random(seed: u64) -> (Job, Plan) {
    let random = &mut SmallRng::seed_from_u64(seed);
    let mut job = Job::new([Task::Strip, Task::Fill, Task::Sheets, Task::Rolls][seed as usize % 4]);
    job.unit = *Unit::ALL.choose(random).unwrap();
    job.name = name(random);
    if job.task != Task::Rolls {
        job.machine.cutter = *Cutter::ALL.choose(random).unwrap();
    }
    let step = Length::from_ticks(*[1_000, 62_500, 333_333, 1_000_000].choose(random).unwrap());
    (job.machine.kerf, job.machine.trim) = (step * random.random_range(0..4), step * random.random_range(0..12));
    let count = if job.task == Task::Fill { 1 } else { random.random_range(1..4) };
    let patterns = (0..count).map(|_| add_pattern(&mut job, step, random)).collect();
    sound(job, patterns)
}

fn name(random: &mut SmallRng) -> String {
    (*NAMES.choose(random).unwrap()).to_owned()
}

/// A stock of its own, with one column of equal parts after another; on a roll, one lane after another.
fn add_pattern(job: &mut Job, step: Length, random: &mut SmallRng) -> Pattern {
    let (kerf, trim, material) = (job.machine.kerf, job.machine.trim, format!("{} {}", name(random), job.stock.len()));
    let mut pattern = Pattern::on(job.stock.len());
    pattern.repeat = if job.task == Task::Sheets { random.random_range(1..4) } else { 1 };
    let (mut x, mut y) = (if job.task.has_open_length() { Length::ZERO } else { trim }, trim);
    let mut ceiling = trim + step * 1300;
    for _ in 0..random.random_range(1..7) {
        let [along, across] = [(); 2].map(|()| step * *[6, 25, 140, 410].choose(random).unwrap());
        let angle = if job.task == Task::Rolls { 0 } else { 90 * random.random_range(0..4) };
        let mut part = if angle % 180 == 0 { Part::rectangle(along, across) } else { Part::rectangle(across, along) };
        (part.name, part.material) = (name(random), material.clone());
        for side in [&mut part.banding.bottom, &mut part.banding.left] {
            *side = random.random_bool(0.3).then(|| Band { name: name(random), thickness: Length::ZERO });
        }
        let (index, count) = (job.parts.len(), random.random_range(1..4));
        if job.task == Task::Rolls {
            let pieces = count * random.random_range(1..200);
            pattern.lanes.push(Lane { part: index, y, pieces: pieces.into() });
            (x, ceiling) = (x.max((along + kerf) * pieces.into()), y + across);
            y = ceiling + kerf;
        } else {
            let column = Rect { x0: x, y0: trim, x1: x + along, y1: ceiling };
            pattern.cuts.push(Cut::across(&column, Axis::X, column.x1));
            for y in (0..count).map(|row| trim + (across + kerf) * row.into()) {
                pattern.placements.push(Placement { part: index, x, y, angle: angle.into(), mirrored: false });
                pattern.cuts.push(Cut::across(&column, Axis::Y, y + across));
            }
            x = column.x1 + kerf;
        }
        job.parts.push(Part { quantity: count * pattern.repeat, ..part });
    }
    let length = x + step * 500;
    let mut stock = Stock { name: name(random), material, ..Stock::sheet(length + trim, ceiling + trim) };
    if job.task.has_open_length() {
        (stock.length, pattern.length) = (None, Some(length));
        pattern.cuts.insert(0, Cut { axis: Axis::X, at: length, from: trim, to: ceiling });
    }
    if !job.lists_cuts() {
        pattern.cuts.clear();
    }
    job.stock.push(stock);
    pattern
}

fn sound(job: Job, patterns: Vec<Pattern>) -> (Job, Plan) {
    let plan = Plan::new(&job, patterns);
    verify(&job, &plan).unwrap();
    (job, plan)
}
