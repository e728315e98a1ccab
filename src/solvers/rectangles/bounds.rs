//! Figures that no layout of all the parts can go below.

use super::problem::{PartKind, Problem, Size, StockKind, X, Y, area, exact_area, fits};
use crate::model::{Cutter, Task, Totals};
use crate::solvers::kernel::{Figures, least_stock};

/// The bounds of one material. For a fill, `missing` is the part area that cannot be placed.
pub(super) fn of(problem: &Problem) -> Figures {
    let (part_area, first) = (problem.material.part_area, &problem.stocks[0]);
    let (mut missing, mut setups) = (0.0, 1.0);
    let totals = match problem.task {
        Task::Strip => problem.stock_totals(0, 1, strip_length(problem, first.room)),
        Task::Fill => {
            missing = (part_area - problem.leftover_area(first.room)).max(0.0);
            problem.stock_totals(0, 1, 0)
        }
        Task::Sheets | Task::Rolls | Task::Bars => {
            let rooms = || problem.stocks.iter().map(|stock| stock.room);
            let hull = [X, Y].map(|axis| rooms().map(|room| room[axis]).max().unwrap_or(1));
            let needed = (sheets_needed(problem, hull) as f64, total(problem, |kind| exact_area(kind.size)) as f64);
            let totals = least_stock((&problem.tariff, &problem.material), &problem.stocks, needed, |&room| area(room));
            // The offcut is no larger than the largest sheet less the smallest part.
            let usable = rooms().map(|room| problem.leftover_area(room)).fold(0.0, f64::max);
            let smallest = problem.kinds.iter().map(|kind| kind.area).fold(f64::INFINITY, f64::min);
            setups = patterns_needed(problem, hull);
            let loads = (totals.sheets / f64::from(problem.stack)).ceil().max(setups);
            Totals { offcut: (totals.area - part_area).min(usable - smallest), loads, ..totals }
        }
    };
    Figures { missing, totals: Totals { setups, cuts: cuts_needed(problem), ..totals } }
}

fn total(problem: &Problem, of: impl Fn(&PartKind) -> i128) -> i128 {
    problem.kinds.iter().map(|kind| of(kind) * i128::from(kind.quantity)).sum()
}

/// The least of `of` over the poses of `kind` that fit `frame`.
fn least_pose(kind: &PartKind, frame: Size, of: impl Fn(Size) -> i128) -> i128 {
    kind.poses().filter(|&pose| fits(pose, frame)).map(of).min().unwrap_or(0)
}

/// Rescales the sides of parts so that those which fit side by side in `whole` still do, while a side that leaves
/// less than `least` counts as the whole, and one below `least` as nothing (Fekete and Schepers 2004).
fn rescaled(side: i64, whole: i64, least: i64) -> i128 {
    i128::from(if side > whole - least {
        whole
    } else if side < least {
        0
    } else {
        side
    })
}

/// A spread of the sides of parts that are at most half of `whole`, as values of `least` for [`rescaled`].
fn thresholds(problem: &Problem, whole: i64) -> Vec<i64> {
    let sides = problem.kinds.iter().flat_map(|kind| kind.size).map(|side| side.min(whole - side + 1));
    let mut sides: Vec<i64> = sides.filter(|side| (1..=(whole + 1) / 2).contains(side)).collect();
    sides.sort_unstable();
    sides.dedup();
    let most = (200_000 / problem.kinds.len()).isqrt().clamp(1, 40);
    let spread = sides.iter().rev().step_by(sides.len().div_ceil(most).max(1));
    spread.copied().chain([0]).collect()
}

/// The widest that a row of parts within `extent` can be.
fn within_pitch(problem: &Problem, extent: i64) -> i64 {
    extent / problem.pitch * problem.pitch
}

fn strip_length(problem: &Problem, frame: Size) -> i64 {
    let width = within_pitch(problem, frame[Y]);
    let by_area = thresholds(problem, width).into_iter().map(|least| {
        let area = total(problem, |kind| {
            least_pose(kind, frame, |pose| i128::from(pose[X]) * rescaled(pose[Y], width, least))
        });
        (area as u128).div_ceil(width as u128 * problem.pitch as u128) as i64 * problem.pitch
    });
    let longest = problem.kinds.iter().map(|kind| least_pose(kind, frame, |pose| pose[X].into()) as i64);
    by_area.chain(longest).max().unwrap_or(0)
}

fn sheets_needed(problem: &Problem, frame: Size) -> u128 {
    let whole = frame.map(|extent| within_pitch(problem, extent));
    let [along, across] = [X, Y].map(|axis| thresholds(problem, whole[axis]));
    let pairs = along.iter().flat_map(|&x| across.iter().map(move |&y| [x, y]));
    let sheets = |least: Size| {
        let area = |pose: Size| rescaled(pose[X], whole[X], least[X]) * rescaled(pose[Y], whole[Y], least[Y]);
        (total(problem, |kind| least_pose(kind, frame, area)) as u128).div_ceil(exact_area(whole) as u128)
    };
    pairs.map(sheets).max().unwrap_or(1)
}

/// Every kind is in some pattern, and a pattern holds no more than a sheet.
fn patterns_needed(problem: &Problem, frame: Size) -> f64 {
    let one_of_each: i128 = problem.kinds.iter().map(|kind| exact_area(kind.size)).sum();
    let is_large = |kind: &&PartKind| {
        kind.poses().all(|pose| !fits(pose, frame) || (2 * pose[X] > frame[X] && 2 * pose[Y] > frame[Y]))
    };
    ((one_of_each as u128).div_ceil(exact_area(frame) as u128) as usize)
        .max(problem.kinds.iter().filter(is_large).count()) as f64
}

fn cuts_needed(problem: &Problem) -> f64 {
    let parts = problem.part_count as f64;
    let is_a_sheet = |kind: &&PartKind| problem.stocks.iter().any(|stock| kind.poses().any(|pose| pose == stock.room));
    let smaller = || problem.kinds.iter().filter(|kind| !is_a_sheet(kind));
    match (problem.cutter, problem.task) {
        (Cutter::Contour, _) => 0.0,
        (_, Task::Fill) => f64::from(smaller().count() == problem.kinds.len()),
        // Each cut makes one more piece.
        (Cutter::Guillotine, Task::Strip) => parts,
        // Every part has its own far corner, where a cut along x meets one along y or the edge.
        (_, Task::Strip) => (2.0 * parts.sqrt()).ceil() - 1.0,
        (cutter, _) => {
            let count: f64 = smaller().map(|kind| f64::from(kind.quantity)).sum();
            let smallest = smaller().map(|kind| exact_area(kind.size)).min().unwrap_or(1);
            let most_on_a_sheet =
                problem.stocks.iter().map(|stock| exact_area(stock.room) / smallest).max().unwrap_or(1);
            // A sheet of n parts takes n − 1 cuts and at least one, or n if its parts cannot cover it.
            let can_be_covered = |stock: &StockKind| stock.room.iter().all(|extent| extent % problem.pitch == 0);
            let cuts = match cutter {
                Cutter::Guillotine if problem.stocks.iter().any(can_be_covered) => count / 2.0,
                Cutter::Guillotine => count,
                _ => count / most_on_a_sheet.max(1) as f64,
            };
            (cuts / f64::from(problem.stack)).ceil()
        }
    }
}
