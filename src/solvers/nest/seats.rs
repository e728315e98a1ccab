//! Where each part can lie on an empty remnant, or among defects. Only a search can tell, and `use_first` depends on it.

use rand::SeedableRng;

use super::board::Board;
use super::layout::{Layout, Sheet, spare_parts, spare_stock};
use super::problem::{Fit, Problem};
use crate::pareto::Random;
use crate::solvers::Deadline;

/// The tries for one kind on one stock, within which they share a budget.
const TRIES: std::ops::RangeInclusive<usize> = 48..=2000;
const BUDGET: usize = 400_000;

/// Looks for a seat for every kind on every stock with obstacles, and says whether it got through before the deadline.
pub(super) fn find(problem: &mut Problem, deadline: &Deadline) -> bool {
    let stocks = Vec::from_iter((0..problem.stocks.len()).filter(|&it| !problem.stocks[it].room.obstacles.is_empty()));
    if stocks.is_empty() {
        return true;
    }
    let tries = (BUDGET / (stocks.len() * problem.kinds.len())).clamp(*TRIES.start(), *TRIES.end());
    let (mut board, mut random, mut found) = (Board::new(problem), Random::seed_from_u64(0), Vec::new());
    for &stock in &stocks {
        board.reset([(stock, problem.ample_length(stock, 0.0))], 1);
        let kinds = (0..problem.kinds.len()).take_while(|_| !deadline.has_passed());
        let seat =
            |kind: usize| problem.kinds[kind].may_fit(stock).then(|| board.free_place(kind, tries, &mut random))?;
        found.push(Vec::from_iter(kinds.map(seat)));
    }
    for (stock, seats) in stocks.into_iter().zip(found) {
        let seated = problem.kinds.iter_mut().zip(&seats).filter(|(_, seat)| seat.is_some());
        seated.for_each(|(kind, _)| kind.fits[stock] = Fit::Yes);
        problem.stocks[stock].room.seats = seats;
    }
    // A part with no known place at all keeps every chance that it has.
    for kind in problem.kinds.iter_mut().filter(|kind| kind.fits.contains(&Fit::Yes)) {
        kind.fits.iter_mut().filter(|fit| **fit == Fit::Perhaps).for_each(|fit| *fit = Fit::No);
    }
    !deadline.has_passed()
}

/// `layout` with one part on each sheet that it passes over: a part that it leaves out, or on an offcut one from new
/// stock. That wastes much, but it is sound and takes no search.
pub(super) fn take_up(problem: &Problem, layout: &Layout) -> Layout {
    let mut sheets = layout.sheets.clone();
    let (mut parts, mut left) = (spare_parts(problem, &sheets), spare_stock(problem, &sheets));
    for (stock, left) in left.iter_mut().enumerate() {
        for (kind, count) in parts.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            if let Some(seat) = problem.seat(kind, stock) {
                let repeat = (*count).min(*left);
                (*count, *left) = (*count - repeat, *left - repeat);
                sheets.push(Sheet::new(problem, stock, vec![seat]).repeated(repeat));
            }
        }
    }
    for (stock, left) in left.iter_mut().enumerate().filter(|(stock, _)| problem.stocks[*stock].use_first) {
        let mut next = 0;
        while let Some(sheet) = sheets.get_mut(next).filter(|_| *left > 0) {
            next += 1;
            let seated = sheet.kinds(problem).enumerate().find_map(|(at, kind)| Some((at, problem.seat(kind, stock)?)));
            if let Some((at, seat)) = seated.filter(|_| sheet.repeat > 0 && !problem.stocks[sheet.stock].use_first) {
                let (repeat, mut rest) = (sheet.repeat.min(*left), sheet.positions.to_vec());
                rest.remove(at);
                (sheet.repeat, *left) = (sheet.repeat - repeat, *left - repeat);
                let new = [Sheet::new(problem, sheet.stock, rest), Sheet::new(problem, stock, vec![seat])];
                sheets.extend(new.map(|sheet| sheet.repeated(repeat)));
            }
        }
    }
    Layout::new(problem, sheets)
}
