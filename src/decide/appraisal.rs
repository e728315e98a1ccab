//! A front as it looks at one set of rates and limits.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::{Figure, Limits, Name, Rated};
use crate::model::{Front, Job, Measure, Plan, Rates, Tariff, Task};

/// How much more material than the leanest a plan may take, and be suggested when there is no total cost to go by.
const MOST_MATERIAL: f64 = 1.05;

/// Plans are known here by their places in the front.
#[derive(Clone, Debug)]
pub(crate) struct Appraisal {
    pub(crate) front: Front,
    pub(crate) rates: Rates,
    /// Whether they give other money or minutes than those of the front's job.
    pub(crate) is_repriced: bool,
    /// Those of the user's limits that are on one of the `figures`.
    pub(crate) limits: Limits,
    pub(crate) plans: Vec<Rated>,
    /// On sheets, the plans that buy the same stock, in the order of the first of each.
    pub(crate) purchases: Vec<Vec<usize>>,
    /// All that is worth telling of a plan: its objectives, the other measures, and then time and money.
    pub(crate) figures: Vec<Figure>,
    /// The plans that stand out among those within the limits, or among all if none is.
    pub(crate) names: Vec<(Name, usize)>,
    /// The plan to begin with: the cheapest in all where the rates can tell, and otherwise a balance.
    pub(crate) suggested: usize,
}

impl Appraisal {
    /// Expects a front with plans. What an `earlier` appraisal has worked out for the same plans is not done again.
    pub(crate) fn new(front: &Front, rates: &Rates, limits: &Limits, earlier: Option<&Self>) -> Self {
        let earlier = earlier.filter(|earlier| earlier.rates == *rates).into_iter().flat_map(|earlier| &earlier.plans);
        let known: HashMap<_, _> = earlier.map(|rated| (Arc::as_ptr(&rated.plan), rated)).collect();
        let rate = |plan| {
            known.get(&Arc::as_ptr(plan)).map_or_else(|| Rated::new(&front.job, rates, plan), |&rated| rated.clone())
        };
        let plans: Vec<Rated> = front.plans.iter().map(rate).collect();
        let figures = figures(front, rates, &plans[0]);
        let is_repriced = Tariff::at(&front.job, rates) != Tariff::new(&front.job);
        let (mut front, rates, limits) = (front.clone(), rates.clone(), limits.on(&figures));
        front.bounds.retain(|measure, _| !(is_repriced && measure.is_rated()));
        let purchases = purchases(&front.job, &plans);
        let names = Vec::new();
        let mut appraisal = Self { front, rates, is_repriced, limits, plans, purchases, figures, names, suggested: 0 };
        appraisal.name_plans();
        appraisal
    }

    fn name_plans(&mut self) {
        let places = self.candidates();
        self.suggested = match self.price() {
            Some(price) => self.least_of(&places, price),
            None => self.nearest_of(&self.lean_among(&places), &places, None),
        };
        if self.plans.len() == 1 {
            return;
        }
        let mut names = Vec::new();
        let time = Some(Figure::TIME).filter(|&time| self.has(time) && !self.objectives().any(|each| each == time));
        for figure in self.objectives().chain(self.price()).chain(time) {
            // To be the least in something, a plan must have something to be less than.
            if self.range(figure).is_some_and(|(least, most)| least < most) {
                names.push((Name::Least(figure), self.least_of(&places, figure)));
            }
        }
        names.extend((places.len() > 2 && self.price().is_none()).then_some((Name::Balanced, self.suggested)));
        self.names = names;
    }

    /// Those of `places` that take little more material than the leanest, or in a fill yield little less.
    fn lean_among(&self, places: &[usize]) -> Vec<usize> {
        let material = |place: usize| {
            let value = |measure| self.plans[place].plan.value(measure).unwrap_or(0.0);
            if self.front.job.task == Task::Fill {
                1.0 / (1.0 - value(Measure::Waste))
            } else {
                value(Measure::Material)
            }
        };
        let least = places.iter().map(|&place| material(place)).fold(f64::INFINITY, f64::min);
        places.iter().copied().filter(|&place| material(place) <= MOST_MATERIAL * least).collect()
    }

    /// `value` of `figure` with its unit or currency.
    pub(crate) fn text(&self, figure: Figure, value: f64) -> String {
        figure.text_at(value, &*self.front.job, &self.rates)
    }

    /// What `figure` is called in this job.
    pub(crate) fn title(&self, figure: Figure) -> String {
        self.front.job.worded(figure.title())
    }

    /// Whether the rates have changed since the search in a way that it would have minded.
    pub(crate) fn is_outdated(&self) -> bool {
        self.is_repriced && self.front.objectives.iter().any(|measure| measure.is_rated())
    }

    /// The figure that counts the sheets to buy, on sheets.
    pub(crate) fn sheets(&self) -> Option<Figure> {
        let counts = [Figure::ToBuy, Measure::Sheets.into()];
        counts.into_iter().find(|&figure| self.has(figure) && self.front.job.task.is_sheets_or_bars())
    }

    pub(crate) fn objectives(&self) -> impl Iterator<Item = Figure> + '_ {
        self.front.objectives.iter().map(|&measure| measure.into())
    }

    pub(crate) fn has(&self, figure: Figure) -> bool {
        self.figures.contains(&figure)
    }

    /// The figure that decides which plan is the cheapest, once the rates give one.
    pub(crate) fn price(&self) -> Option<Figure> {
        [Figure::UnitCost, Figure::Total].into_iter().find(|&figure| self.has(figure))
    }

    /// The figures that a choice turns on: the sheets to buy, once there is a time its money and that time, then the
    /// price, and the other objectives.
    pub(crate) fn leading(&self) -> Vec<Figure> {
        let is_timed = self.has(Figure::TIME);
        let money = [Figure::NET_COST, Measure::Cost.into()].into_iter().find(|&money| is_timed && self.has(money));
        let stock = money.or(is_timed.then(|| self.leanness().into()));
        let timed = stock.into_iter().chain(is_timed.then_some(Figure::TIME)).chain(self.price());
        without_repeats(self.sheets().into_iter().chain(timed).chain(self.objectives()))
    }

    /// The leading figures, and then the others.
    pub(crate) fn in_order(&self) -> Vec<Figure> {
        without_repeats(self.leading().into_iter().chain(self.figures.iter().copied()))
    }

    /// The least and the greatest value of `figure` in the front.
    pub(crate) fn range(&self, figure: Figure) -> Option<(f64, f64)> {
        let values = self.plans.iter().filter_map(|rated| rated.value(figure));
        values.map(|value| (value, value)).reduce(|(least, most), (value, _)| (least.min(value), most.max(value)))
    }

    pub(crate) fn allowed(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.plans.len()).filter(|&place| self.allows(place))
    }

    /// The plans within the limits, or all if none is.
    fn candidates(&self) -> Vec<usize> {
        let allowed: Vec<usize> = self.allowed().collect();
        if allowed.is_empty() { (0..self.plans.len()).collect() } else { allowed }
    }

    /// The plan that is `steps` along from `place` or as far as there are any, passing over those outside the limits.
    pub(crate) fn step_from(&self, place: usize, steps: isize) -> usize {
        let mut stops = self.candidates();
        stops.retain(|&stop| if steps < 0 { stop < place } else { stop > place });
        stops.sort_by_key(|stop| stop.abs_diff(place));
        stops.into_iter().take(steps.unsigned_abs()).next_back().unwrap_or(place)
    }

    pub(crate) fn allows(&self, place: usize) -> bool {
        self.limits.allow(&self.plans[place])
    }

    /// Which of the [`purchases`](Self::purchases) the plan at `place` makes.
    pub(crate) fn purchase_of(&self, place: usize) -> Option<usize> {
        self.purchases.iter().position(|places| places.contains(&place))
    }

    pub(crate) fn place_of(&self, plan: &Arc<Plan>) -> Option<usize> {
        self.plans.iter().position(|rated| Arc::ptr_eq(&rated.plan, plan))
    }

    /// Any plan of the same job, whether the front holds it or not.
    pub(crate) fn rate(&self, plan: &Arc<Plan>) -> Rated {
        self.place_of(plan).map_or_else(|| Rated::new(&self.front.job, &self.rates, plan), |at| self.plans[at].clone())
    }

    pub(crate) fn names_of(&self, place: usize) -> impl Iterator<Item = Name> + '_ {
        self.names.iter().filter(move |(_, named)| *named == place).map(|(name, _)| *name)
    }

    pub(crate) fn cheapest(&self) -> Option<usize> {
        self.names.iter().find(|(name, _)| name.is_cheapest()).map(|(_, place)| *place)
    }

    /// The measure of how much stock a plan takes: an objective, if one is about that.
    pub(crate) fn leanness(&self) -> Measure {
        let usual = if self.front.job.task == Task::Fill { Measure::Waste } else { Measure::Material };
        self.front.objectives.iter().copied().find(|measure| measure.is_about_stock()).unwrap_or(usual)
    }

    /// The plan that takes the least stock, whatever the limits.
    pub(crate) fn leanest(&self) -> usize {
        self.least_of(&(0..self.plans.len()).collect::<Vec<_>>(), self.leanness().into())
    }

    /// The plan of the front that is most like `plan`.
    pub(crate) fn nearest(&self, plan: &Plan) -> usize {
        let all: Vec<usize> = (0..self.plans.len()).collect();
        self.nearest_of(&all, &all, Some(plan))
    }

    /// The most of each objective that a search should aim at, if there are limits. A search knows nothing of other
    /// figures, so limits on those stand for the part of the front that meets them, or comes nearest to.
    pub(crate) fn aim(&self) -> Vec<(Measure, f64)> {
        let indirect = || self.limits.iter().filter(|(figure, _)| !self.objectives().any(|each| each == *figure));
        let mut places: Vec<usize> = self.allowed().collect();
        if places.is_empty() {
            let all: Vec<usize> = (0..self.plans.len()).collect();
            places = indirect().map(|(figure, _)| self.least_of(&all, figure)).collect();
        }
        let most = |measure: Measure| {
            let values = places.iter().filter_map(|&place| self.plans[place].value(measure.into()));
            let implied = values.reduce(f64::max).filter(|_| indirect().next().is_some());
            Some((measure, self.limits.get(measure.into()).or(implied)?))
        };
        self.front.objectives.iter().copied().filter_map(most).collect()
    }

    /// Among equals the first, which is the best on the first objective.
    fn least_of(&self, places: &[usize], figure: Figure) -> usize {
        let value = |place: usize| self.plans[place].value(figure).unwrap_or(f64::INFINITY);
        places.iter().copied().min_by(|&a, &b| value(a).total_cmp(&value(b))).unwrap_or(0)
    }

    /// The one of `places` that is nearest to `target`, with each objective scaled to its range over the `field`. With
    /// no target, the one nearest to the field's best of every objective.
    fn nearest_of(&self, places: &[usize], field: &[usize], target: Option<&Plan>) -> usize {
        let mut distances = vec![0.0; places.len()];
        for &measure in &self.front.objectives {
            let value = |&place: &usize| self.plans[place].plan.value(measure).unwrap_or(0.0);
            let values = || field.iter().map(value);
            let (least, most) = (values().fold(f64::INFINITY, f64::min), values().fold(0.0, f64::max));
            let aim = target.and_then(|plan| plan.value(measure)).unwrap_or(least);
            for (distance, value) in distances.iter_mut().zip(places.iter().map(value)).filter(|_| most > least) {
                *distance += ((value - aim) / (most - least)).powi(2);
            }
        }
        places.iter().zip(distances).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(&place, _)| place)
    }
}

/// The objectives, then the other figures that say something about this task at these `rates`, as `first` shows.
fn figures(front: &Front, rates: &Rates, first: &Rated) -> Vec<Figure> {
    use Measure::{Cost, CutLength, Cuts, Fences, Length, Minutes, NetCost, Offcut, Setups, Sheets, Turns, Waste};
    let (job, estimate) = (&front.job, &first.estimate);
    let others: &[Measure] = match job.task {
        Task::Strip => &[Length, Cuts, Turns, Fences, Waste, Cost, CutLength, NetCost, Minutes],
        Task::Fill => &[Waste, Cuts, Turns, Fences, CutLength, Minutes],
        Task::Sheets => &[Sheets, Cuts, Turns, Fences, Setups, Waste, Cost, Offcut, NetCost, Minutes],
        Task::Bars => &[Sheets, Setups, Cuts, Fences, Waste, Cost, Offcut, NetCost, Minutes],
        Task::Rolls => &[Setups, Length, Waste, Cost, NetCost, Minutes],
    };
    let is_telling = |measure: &Measure| match measure {
        NetCost => estimate.net_cost.is_some() && rates.offcut_percent.or(rates.material_price).is_some(),
        Minutes => estimate.minutes.is_some(),
        Turns | Fences => job.is_sawn() && estimate.minutes.is_some(),
        _ => job.has_measure(*measure),
    };
    let measures = front.objectives.iter().copied().chain(others.iter().copied().filter(is_telling));
    let has_offcuts = job.task.is_sheets_or_bars() && !job.stock.iter().all(|stock| stock.is_bought());
    let priced = [Figure::Total, Figure::UnitCost].into_iter().filter(|&figure| first.value(figure).is_some());
    without_repeats(measures.map(Figure::from).chain(has_offcuts.then_some(Figure::ToBuy)).chain(priced))
}

fn without_repeats(figures: impl Iterator<Item = Figure>) -> Vec<Figure> {
    let mut seen = HashSet::new();
    figures.filter(|&figure| seen.insert(figure)).collect()
}

fn purchases(job: &Job, plans: &[Rated]) -> Vec<Vec<usize>> {
    let mut purchases: Vec<Vec<usize>> = Vec::new();
    for (place, rated) in plans.iter().enumerate().filter(|_| job.task.is_sheets_or_bars()) {
        match purchases.iter_mut().find(|places| plans[places[0]].purchase == rated.purchase) {
            Some(places) => places.push(place),
            None => purchases.push(vec![place]),
        }
    }
    purchases
}
