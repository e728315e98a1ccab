//! What a plan takes in time and money, at the shop's rates.

use crate::model::{Job, Measure, Plan, Rates, Tariff, Task};

/// One of the [`Rates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rate {
    MaterialPrice,
    OffcutPercent,
    CutSeconds,
    SheetSeconds,
    SetupMinutes,
    Speed,
    Hourly,
}

impl Rate {
    pub(crate) const TIMES: [Self; 4] = [Self::SetupMinutes, Self::SheetSeconds, Self::CutSeconds, Self::Speed];

    /// Whether it means anything for `job`. One that does not is kept, and passed over.
    pub(crate) fn applies(self, job: &Job) -> bool {
        match self {
            Self::MaterialPrice => job.stock.is_empty() || job.stock.iter().any(|stock| stock.cost.is_none()),
            Self::OffcutPercent => job.task == Task::Sheets,
            Self::CutSeconds => job.task != Task::Rolls,
            Self::SheetSeconds => !job.task.has_open_length(),
            Self::SetupMinutes | Self::Speed | Self::Hourly => true,
        }
    }

    pub(crate) fn field(self, rates: &mut Rates) -> &mut Option<f64> {
        match self {
            Self::MaterialPrice => &mut rates.material_price,
            Self::OffcutPercent => &mut rates.offcut_percent,
            Self::CutSeconds => &mut rates.cut_seconds,
            Self::SheetSeconds => &mut rates.sheet_seconds,
            Self::SetupMinutes => &mut rates.setup_minutes,
            Self::Speed => &mut rates.speed,
            Self::Hourly => &mut rates.hourly,
        }
    }

    /// Its value, if it is given and applies.
    pub(crate) fn of(self, job: &Job, rates: &Rates) -> Option<f64> {
        self.field(&mut rates.clone()).filter(|_| self.applies(job))
    }
}

/// Whether material has a price. Without one, the quickest plan would pass for the cheapest.
pub(crate) fn has_prices(job: &Job, rates: &Rates) -> bool {
    job.has_measure(Measure::Cost) || rates.material_price.is_some()
}

/// A plan's time and money.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    /// Known once any time is given.
    pub(crate) minutes: Option<f64>,
    /// The price of the stock that is used.
    pub(crate) stock: f64,
    /// What its largest leftovers are still worth.
    pub(crate) offcuts: f64,
    /// The price of its time.
    pub(crate) work: f64,
    /// Known once material has a price, and the rates add something to the stock's own prices.
    pub(crate) total: Option<f64>,
    /// In a fill, the total for a square metre of parts: plans that yield different amounts compare only by that.
    pub(crate) unit_cost: Option<f64>,
}

impl Estimate {
    pub(crate) fn new(job: &Job, rates: &Rates, plan: &Plan) -> Self {
        let (tariff, totals) = (Tariff::at(job, rates), plan.totals(job, rates));
        let rate = |rate: Rate| rate.of(job, rates);
        let minutes = rates.has_times().then(|| tariff.value(&totals, Measure::Minutes));
        let work = minutes.zip(rate(Rate::Hourly)).map(|(minutes, hourly)| minutes / 60.0 * hourly);
        let says_more = work.or(rate(Rate::OffcutPercent)).or(rate(Rate::MaterialPrice)).is_some();
        let (stock, offcuts, work) = (totals.price, totals.worth, work.unwrap_or(0.0));
        let total = (says_more && has_prices(job, rates)).then_some(stock - offcuts + work);
        let yielded = totals.part_area / Rates::yardstick(job.unit).0.powi(2);
        let unit_cost = total.filter(|_| job.task == Task::Fill).map(|total| total / yielded);
        Self { minutes, stock, offcuts, work, total, unit_cost }
    }
}
