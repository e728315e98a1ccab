//! Shared cuts, and what is left of a nested sheet.

use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::{Point, Vector};
use crate::model::{Outline, Part, Pattern, Placement};
use crate::verify::verify;

/// Plates of 400 × 200 with a hole, a kerf of 2 apart, with their corners at `places`.
fn plates(places: &[(i32, i32)]) -> (Job, Plan) {
    let (n, mut job) = (Length::whole, Job::new(Task::Sheets));
    (job.machine.cutter, job.machine.kerf, job.machine.shared_cuts) = (Cutter::Contour, n(2), true);
    job.stock.push(Stock::sheet(n(2000), n(1000)));
    let ring =
        |[x0, y0, x1, y1]: [i32; 4]| [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point { x: n(x), y: n(y) });
    let outline = Outline::new(ring([0, 0, 400, 200]).to_vec(), vec![ring([50, 50, 60, 60]).to_vec()]);
    job.parts.push(Part { quantity: places.len() as u32, ..Part::outlined(outline) });
    let placements = places.iter().map(|&(x, y)| Placement::square(0, n(x), n(y), false)).collect();
    let plan = Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }]);
    verify(&job, &plan).unwrap();
    (job, plan)
}

fn length(job: &Job, plan: &Plan) -> f64 {
    tool_paths(job, &plan.patterns[0]).iter().flat_map(|path| &path.spans).map(|span| span.reach()).sum()
}

#[test]
fn a_shared_edge_is_cut_once_after_every_hole() {
    let (mut job, plan) = plates(&[(0, 0), (402, 50)]);
    let paths = tool_paths(&job, &plan.patterns[0]);
    let roles: Vec<_> = paths.iter().map(|path| (path.role, crate::drawing::is_closed(&path.spans))).collect();
    assert_eq!(roles, [(Role::Hole, true), (Role::Hole, true), (Role::Outline, true), (Role::Outline, false)]);
    assert_eq!(length(&job, &plan), 2.0 * 1240.0 - 150.0);
    job.machine.shared_cuts = false;
    assert_eq!(length(&job, &plan), 2.0 * 1240.0);
}

#[test]
fn the_file_is_as_long_as_the_contour_that_was_priced() {
    for seed in 0..30 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let mut places: Vec<_> = (0..16).map(|cell| (cell % 4 * 402, cell / 4 * 202)).collect();
        places.shuffle(random);
        let (job, plan) = plates(&places[..random.random_range(2..=16)]);
        assert!((length(&job, &plan) - plan.totals(&job, &job.rates).contour).abs() < 1e-6, "{seed}");
    }
}

#[test]
fn what_is_left_of_a_nest_is_shown_apart_from_scrap_and_reads_back_as_its_shape() {
    use crate::formats::import::{self, DrawingOptions, Opened};
    let front = front(plates(&[(0, 0), (402, 0), (804, 0), (1206, 0), (0, 202)]));
    let prose = paper::prose(&paper::plan_pages(&front));
    for expected in ["Shape within 2000 × 1000|1|1", "|Remnant|within 2000 × 1000|", "% kept, "] {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("left.dxf");
    write(&front, 0, Kind::Remnants, &Options::usual(&front.job), &path).unwrap();
    let Ok(Opened::Drawing(drawing)) = import::open(&path) else { panic!("it is no drawing") };
    let [part] = &drawing.read(&DrawingOptions::default()).unwrap().parts[..] else { panic!("one shape is left") };
    let free = 2_000_000.0 - 5.0 * 400.0 * 200.0;
    assert!((0.97 * free..free).contains(&part.area().to_f64()));
}

#[test]
fn the_head_travels_no_further_between_outlines_than_by_nearest_neighbours() {
    for seed in 0..20 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let mut places: Vec<_> =
            (0..16).map(|cell| (cell % 4 * 450 + random.random_range(0..40), cell / 4 * 230)).collect();
        places.shuffle(random);
        let (job, plan) = plates(&places[..random.random_range(3..=16)]);
        let outlines = tool_paths(&job, &plan.patterns[0]).into_iter().filter(|path| path.role == Role::Outline);
        let mut left: Vec<Vector> = outlines.map(|path| path.spans[0].from).collect();
        let own = left[0].length() + left.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum::<f64>();
        let (mut head, mut nearest) = (Vector::default(), 0.0);
        while !left.is_empty() {
            left.sort_by(|a, b| (*b - head).length().total_cmp(&(*a - head).length()));
            let next = left.pop().unwrap();
            (nearest, head) = (nearest + (next - head).length(), next);
        }
        assert!(own <= nearest + 1e-6, "{seed}: {own} against {nearest}");
    }
}
