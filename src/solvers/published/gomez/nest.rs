//! A material that is partly placed: its open sheets, the pieces that are left, and the state that rules look at.
//!
//! It changes only by events, so that a step which was worked out once can be played again.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::material::{MaterialProblem, Spot};
use super::rules::State;
use super::sheet::Sheet;
use crate::geometry::Vector;

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// A new sheet from this stock.
    Open(usize),
    /// A piece on the sheet at this index.
    Put(usize, Spot),
    /// A piece of this kind stays out, since the stock has run out.
    GiveUp(usize),
}

pub(super) struct Nest<'a> {
    pub(super) material: &'a MaterialProblem,
    pub(super) sheets: Vec<Sheet>,
    /// The pieces left of each kind.
    pub(super) left: Vec<u32>,
    pub(super) events: Vec<Event>,
    /// The sheets left of each stock.
    unopened: Vec<u32>,
    /// The pieces left in each class of rectangularity and of size, and then in all.
    census: [u32; 8],
    pieces: u32,
    history: DefaultHasher,
}

impl<'a> Nest<'a> {
    pub(super) fn new(material: &'a MaterialProblem) -> Self {
        let mut census = [0; 8];
        for kind in &material.kinds {
            [kind.classes[0], kind.classes[1], 7].into_iter().for_each(|class| census[class] += kind.count);
        }
        Self {
            material,
            sheets: Vec::new(),
            left: material.kinds.iter().map(|kind| kind.count).collect(),
            events: Vec::new(),
            unopened: material.stocks.iter().map(|stock| stock.quantity).collect(),
            census,
            pieces: census[7],
            history: DefaultHasher::new(),
        }
    }

    pub(super) fn pieces_left(&self) -> u32 {
        self.census[7]
    }

    pub(super) fn state(&self) -> State {
        let whole = |feature| if feature == 7 { self.pieces } else { self.pieces_left() };
        std::array::from_fn(|feature| f64::from(self.census[feature]) / f64::from(whole(feature)))
    }

    /// The same for two nests of a material that had the same events, whichever heuristics caused them.
    pub(super) fn fingerprint(&self) -> u64 {
        self.history.finish()
    }

    pub(super) fn apply(&mut self, event: Event) {
        self.events.push(event);
        let kind = match event {
            Event::Open(stock) => {
                (0_u8, stock).hash(&mut self.history);
                self.unopened[stock] -= 1;
                return self.sheets.push(Sheet::new(self.material, stock));
            }
            Event::Put(sheet, spot) => {
                (1_u8, sheet, spot.kind, spot.turn, spot.at.x as i64, spot.at.y as i64).hash(&mut self.history);
                self.sheets[sheet].put(self.material, spot);
                spot.kind
            }
            Event::GiveUp(kind) => {
                (2_u8, kind).hash(&mut self.history);
                kind
            }
        };
        self.left[kind] -= 1;
        let [rectangularity, size] = self.material.kinds[kind].classes;
        [rectangularity, size, 7].into_iter().for_each(|class| self.census[class] -= 1);
    }

    /// The stock from which a new sheet for `kind` would come.
    pub(super) fn stock_for(&self, kind: usize) -> Option<usize> {
        let mut stocks = self.material.stocks.iter().zip(&self.unopened);
        stocks.position(|(stock, &unopened)| unopened > 0 && self.material.kinds[kind].fits(stock.room))
    }

    /// Whether a piece of `kind` is worth a trial on `sheet`. It is not while an offcut that would take it lies unused.
    pub(super) fn admits(&self, sheet: &Sheet, kind: usize) -> bool {
        let is_offcut = |stock: usize| self.material.stocks[stock].use_first;
        sheet.has_area_for(self.material.kinds[kind].area)
            && (!is_offcut(0) || is_offcut(sheet.stock) || !self.stock_for(kind).is_some_and(is_offcut))
    }

    /// Lays the boxes of the pieces that are left in rows on new sheets. It takes no time, for when there is none.
    pub(super) fn finish_in_rows(&mut self) {
        let (material, hurried) = (self.material, self.sheets.len());
        let mut next = Vector::default();
        for &kind in &material.decreasing {
            while self.left[kind] > 0 {
                let spot_on = |sheet: &Sheet, at: Vector| {
                    let turn = material.kinds[kind].shapes.iter().position(|shape| shape.fits(sheet.room - at))?;
                    Some(Spot { kind, turn, at })
                };
                let newest = self.sheets[hurried..].last().filter(|sheet| self.admits(sheet, kind));
                let in_rows = newest.and_then(|sheet| {
                    spot_on(sheet, next).or_else(|| spot_on(sheet, Vector::new(0.0, sheet.reach.y + material.gap)))
                });
                let on_new_sheet = || {
                    self.apply(Event::Open(self.stock_for(kind)?));
                    spot_on(self.sheets.last()?, Vector::default())
                };
                match in_rows.or_else(on_new_sheet) {
                    Some(spot) => {
                        next = Vector::new(material.bounds(&spot).high.x + material.gap, spot.at.y);
                        self.apply(Event::Put(self.sheets.len() - 1, spot));
                    }
                    None => self.apply(Event::GiveUp(kind)),
                }
            }
        }
    }
}
