//! Gets more onto one sheet: adds spare parts where there is room, or trades some of its parts for a little more area.

use rand::RngExt;

use super::Nester;
use crate::geometry::Vector;
use crate::model::limits;
use crate::solvers::kernel::Outcome;
use crate::solvers::nest::board::Patience;
use crate::solvers::nest::layout::Sheet;
use crate::solvers::nest::problem::Position;

/// Kinds that may find no place one after another before ever more of them are passed over.
const MISSES_BEFORE_SKIPPING: usize = 8;
const PROPOSALS: usize = 24;
/// How many parts a trade takes, and gives, is drawn from these.
const TAKEN: [usize; 3] = [1, 1, 2];
const GIVEN: [usize; 7] = [0, 1, 1, 1, 2, 2, 3];

/// How much a trade may ask for, as a share of the sheet. It grows with success.
pub(super) struct TradeSize(f64);

impl Default for TradeSize {
    fn default() -> Self {
        Self(0.05)
    }
}

/// The kinds that go onto a sheet, and the places in it of the parts that come off.
pub(super) struct Trade {
    pub(super) taken: Vec<usize>,
    pub(super) given: Vec<usize>,
}

impl Nester<'_, '_, '_> {
    /// `sheet`, with as many of the `spare` parts as find room, which are taken from there. `order` lists kinds, each
    /// with the most to be added at that point.
    pub(super) fn top_up(&mut self, sheet: &Sheet, spare: &mut [u32], order: &[(usize, u32)]) -> Outcome<Sheet> {
        let (problem, stock) = (self.problem, &self.problem.stocks[sheet.stock]);
        let mut free = stock.room.area * (1.0 + 1e-12) - sheet.area;
        let most = |kind: usize| f64::from(spare[kind]).min(free / problem.kinds[kind].area) as usize;
        let capacity =
            (0..spare.len()).map(most).sum::<usize>().min(limits::PARTS_IN_PATTERN as usize - sheet.positions.len());
        let length =
            problem.ample_length(sheet.stock, sheet.reach + self.worker.best_strip().map_or(0.0, |it| it.reach));
        self.board.reset([(sheet.stock, length)], sheet.positions.len() + capacity + 1);
        self.board.add_all(0, &sheet.positions);
        let (mut frontier, mut misses, mut added, mut next) = (sheet.reach, 0, 0, 0);
        while let Some(&(kind, most)) = order.get(next) {
            next += 1;
            for _ in 0..most.min(spare[kind]) {
                if problem.kinds[kind].area > free || !problem.kinds[kind].may_fit(sheet.stock) || added == capacity {
                    break;
                } else if self.board.insert(kind, &mut frontier, self.worker)? {
                    (spare[kind], free, misses, added) =
                        (spare[kind] - 1, free - problem.kinds[kind].area, 0, added + 1);
                } else {
                    misses += 1;
                    next += misses / MISSES_BEFORE_SKIPPING;
                    break;
                }
            }
        }
        Ok(Sheet::new(problem, sheet.stock, self.board.positions(0)))
    }

    /// A trade that gains a little area for `sheet`. `spare` lists kinds, each as often as it may be taken.
    pub(super) fn propose(&mut self, sheet: &Sheet, spare: &[usize], trade_size: &TradeSize) -> Option<Trade> {
        let (problem, random) = (self.problem, &mut *self.worker.random);
        let usable = problem.stocks[sheet.stock].room.area;
        let mut least: Option<(f64, Trade)> = None;
        for _ in 0..PROPOSALS {
            let mut draw = |counts: &[usize], among: usize| {
                let count = counts[random.random_range(0..counts.len())];
                rand::seq::index::sample(random, among, count.min(among)).into_vec()
            };
            let taken: Vec<usize> = draw(&TAKEN, spare.len()).into_iter().map(|at| spare[at]).collect();
            let given = draw(&GIVEN, sheet.positions.len());
            let kinds_given = || given.iter().map(|&at| problem.forms[sheet.positions[at].form].kind);
            let area = |kind: usize| problem.kinds[kind].area;
            let gain = (taken.iter().copied().map(area).sum::<f64>() - kinds_given().map(area).sum::<f64>()) / usable;
            let is_sound = taken.iter().all(|&kind| problem.kinds[kind].may_fit(sheet.stock))
                && !kinds_given().any(|kind| taken.contains(&kind))
                && (1e-12..=1.0 + 1e-12 - sheet.area / usable).contains(&gain);
            if is_sound && gain <= trade_size.0 {
                return Some(Trade { taken, given });
            } else if is_sound && least.as_ref().is_none_or(|least| gain < least.0) {
                least = Some((gain, Trade { taken, given }));
            }
        }
        least.map(|(_, trade)| trade)
    }

    /// The parts of `sheet` without those at the places `given`, and with the kinds `taken` where those were.
    pub(super) fn traded(&mut self, sheet: &Sheet, taken: &[usize], given: &[usize]) -> Vec<Position> {
        let (problem, random) = (self.problem, &mut *self.worker.random);
        let room = problem.stocks[sheet.stock].room.size;
        let kept =
            sheet.positions.iter().enumerate().filter(|(at, _)| !given.contains(at)).map(|(_, position)| *position);
        let added = taken.iter().enumerate().map(|(number, &kind)| {
            let form = random.random_range(problem.kinds[kind].forms.clone());
            let centre = match given.get(number).or(given.first()).map(|&at| sheet.positions[at]) {
                Some(gone) => gone.at + problem.forms[gone.form].size * 0.5,
                None => Vector::new(room.x * random.random::<f64>(), room.y * random.random::<f64>()),
            };
            Position { form, at: centre - problem.forms[form].size * 0.5 }
        });
        kept.chain(added).collect()
    }

    /// Tries to separate the parts on these sheets, each given by its stock and the length that it may use. Parts may
    /// change sheets.
    pub(super) fn resolve(&mut self, sheets: &[(usize, f64, &[Position])]) -> Outcome<Option<Vec<Sheet>>> {
        let problem = self.problem;
        // Mostly little patience, and now and then much.
        let passes = 15.0 / self.worker.random.random_range(0.1..1.0);
        let is_clear = self.board.load(sheets)
            && self.board.separate(Patience { passes: passes as u32, strikes: 2 }, self.worker)? == 0.0;
        let sheet = |(bin, &(stock, ..)): (usize, &(usize, f64, &[Position]))| {
            Sheet::new(problem, stock, self.board.positions(bin))
        };
        Ok(is_clear.then(|| sheets.iter().enumerate().map(sheet).collect()))
    }

    /// One attempt at a fuller `sheet`, with the `spare` parts, which are kept up to date. None if it fails.
    pub(super) fn enrich(
        &mut self,
        sheet: &Sheet,
        spare: &mut [u32],
        trade_size: &mut TradeSize,
    ) -> Outcome<Option<Sheet>> {
        let listed =
            spare.iter().enumerate().flat_map(|(kind, &count)| std::iter::repeat_n(kind, count.min(2) as usize));
        let Some(Trade { taken, given }) = self.propose(sheet, &listed.collect::<Vec<_>>(), trade_size) else {
            return Ok(None);
        };
        let positions = self.traded(sheet, &taken, &given);
        let fuller = self.resolve(&[(sheet.stock, f64::INFINITY, &positions)])?.and_then(|mut sheets| sheets.pop());
        trade_size.learn(fuller.is_some());
        if fuller.is_some() {
            taken.iter().for_each(|&kind| spare[kind] -= 1);
            given.iter().for_each(|&at| spare[self.problem.forms[sheet.positions[at].form].kind] += 1);
        }
        Ok(fuller)
    }
}

impl TradeSize {
    pub(super) fn learn(&mut self, has_succeeded: bool) {
        self.0 = (self.0 * if has_succeeded { 1.3 } else { 0.9 }).clamp(0.02, 0.3);
    }
}
