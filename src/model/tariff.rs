//! The one place where a measure's value is worked out, for finished plans and for layouts inside a search alike.
//!
//! [`Totals`] holds what adds up, and a [`Tariff`] turns that into any measure.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

use super::{Job, LeastOffcut, Measure, Rates, Stock, Task};
use crate::geometry::Length;

/// Defines [`Totals`], with arithmetic field by field.
macro_rules! totals {
    ($($(#[$about:meta])* $field:ident,)+) => {
        /// The sums from which every measure follows, in the job's unit.
        ///
        /// They add up over materials. Within one they add up over patterns too, but for `offcut`, and for `worth`
        /// unless the tariff [counts every leftover](Tariff::counts_every_leftover): those are the largest leftover's.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub(crate) struct Totals {
            $($(#[$about])* pub(crate) $field: f64,)+
        }

        impl Add for Totals {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self { $($field: self.$field + other.$field,)+ }
            }
        }

        impl Sub for Totals {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self { $($field: self.$field - other.$field,)+ }
            }
        }

        impl Mul<f64> for Totals {
            type Output = Self;
            fn mul(self, times: f64) -> Self {
                Self { $($field: self.$field * times,)+ }
            }
        }
    };
}

totals! {
    /// Sheets used, repeats included.
    sheets,
    /// Length of strip or roll used.
    length,
    /// Area of all stock used.
    area,
    /// Area of each material's largest leftover, on `sheets`.
    offcut,
    /// Area of the parts that are both wanted and made.
    part_area,
    /// The stock's own prices.
    cost,
    /// The price of all stock used: `cost`, and the rest at the rates' material price.
    price,
    /// What the leftovers are still worth.
    worth,
    /// Listed cuts. Like all the work below, they count once for a stack of sheets.
    cuts,
    cut_length,
    turns,
    fences,
    /// Patterns.
    setups,
    /// Sheets or stacks that are put on the machine. On a strip or roll they take no time.
    loads,
    /// Outlines and holes that a contour cutter starts.
    pierces,
    /// Their length.
    contour,
}

impl AddAssign for Totals {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Totals {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), Add::add)
    }
}

/// A job's rates in its own unit. A rate that is absent, or means nothing for the task, is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tariff {
    task: Task,
    /// For a square unit of stock that has no price of its own.
    material_price: f64,
    /// The share of its price that a leftover keeps.
    pub(crate) offcut_share: f64,
    least_offcut: Option<LeastOffcut>,
    setup_seconds: f64,
    load_seconds: f64,
    cut_seconds: f64,
    turn_seconds: f64,
    fence_seconds: f64,
    /// For a unit of cut, of contour, or of roll.
    travel_seconds: f64,
}

impl Tariff {
    pub(crate) fn new(job: &Job) -> Self {
        Self::at(job, &job.rates)
    }

    /// The tariff of `job`, if it had these `rates`.
    pub(crate) fn at(job: &Job, rates: &Rates) -> Self {
        let (yardstick, given) = (Rates::yardstick(job.unit).0, |rate: Option<f64>| rate.unwrap_or(0.0));
        Self {
            task: job.task,
            material_price: given(rates.material_price) / if job.is_bars() { yardstick } else { yardstick * yardstick },
            offcut_share: given(rates.offcut_percent.filter(|_| job.task.is_sheets_or_bars())) / 100.0,
            least_offcut: rates.least_offcut,
            setup_seconds: 60.0 * given(rates.setup_minutes),
            load_seconds: given(rates.sheet_seconds.filter(|_| !job.task.has_open_length())),
            cut_seconds: given(rates.cut_seconds),
            turn_seconds: given(rates.turn_seconds),
            fence_seconds: given(rates.fence_seconds),
            travel_seconds: rates.speed.filter(|_| !job.is_bars()).map_or(0.0, |speed| 60.0 / (speed * yardstick)),
        }
    }

    /// The figure for `measure`. All but waste are linear in the totals. Effort is not among them, and is zero.
    pub(crate) fn value(&self, totals: &Totals, measure: Measure) -> f64 {
        match measure {
            Measure::Length => totals.length,
            Measure::Sheets => totals.sheets,
            Measure::Area => totals.area,
            Measure::Offcut => totals.offcut,
            Measure::Material => totals.area - totals.offcut,
            Measure::Cost => totals.cost,
            Measure::Waste if totals.area > 0.0 => (totals.area - totals.part_area) / totals.area,
            Measure::Waste => 1.0,
            Measure::Cuts => totals.cuts,
            Measure::CutLength => totals.cut_length,
            Measure::Setups => totals.setups,
            Measure::Effort => 0.0,
            Measure::NetCost => totals.price - totals.worth,
            Measure::Minutes => self.seconds(totals) / 60.0,
            Measure::Turns => totals.turns,
            Measure::Fences => totals.fences,
        }
    }

    /// Summed in seconds, which are mostly whole, so that plans of equal time come out equal.
    fn seconds(&self, totals: &Totals) -> f64 {
        let travel = if self.task == Task::Rolls { totals.length } else { totals.cut_length + totals.contour };
        self.setup_seconds * totals.setups
            + self.load_seconds * totals.loads
            + self.cut_seconds * (totals.cuts + totals.pierces)
            + self.turn_seconds * totals.turns
            + self.fence_seconds * totals.fences
            + self.travel_seconds * travel
    }

    /// The sheets, length, area, cost and price of one sheet of `stock`, or of one unit of its length.
    pub(crate) fn unit_of(&self, stock: &Stock) -> Totals {
        let is_open = self.task.has_open_length();
        let area = stock.area(stock.length.filter(|_| !is_open).unwrap_or(Length::whole(1))).to_f64();
        let (sheets, length) = if is_open { (0.0, 1.0) } else { (1.0, 0.0) };
        let (cost, price) = (stock.cost.unwrap_or(0.0), stock.cost.unwrap_or(self.material_price * area));
        Totals { sheets, length, area, cost, price, ..Totals::default() }
    }

    /// The price of one square unit of `stock`.
    pub(crate) fn area_price(&self, stock: &Stock) -> f64 {
        stock.cost.map_or(self.material_price, |cost| cost / self.unit_of(stock).area)
    }

    /// Whether every leftover has its [worth](Self::worth), on each sheet, or only the largest of each material, once.
    pub(crate) fn counts_every_leftover(&self) -> bool {
        self.least_offcut.is_some()
    }

    /// What a leftover of this size, free of defects, is worth on stock of this [price](Self::area_price).
    pub(crate) fn worth(&self, area_price: f64, length: Length, width: Length) -> f64 {
        let area = match self.least_offcut {
            Some(least) if !least.fits_in(length, width) => return 0.0,
            Some(least) => length.by(width) - least.length.by(least.width),
            None => length.by(width),
        };
        self.offcut_share * area_price * area.to_f64()
    }
}
