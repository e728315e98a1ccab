//! What to charge for a plan, and each customer's or order's share of it.
//!
//! Each line is rounded to a cent once. Totals and shares are sums of whole cents, so they add up exactly as printed.

use std::collections::{BTreeMap, HashMap};

use crate::decide::Estimate;
use crate::drawing::tables;
use crate::model::{Band, Job, Plan, Rates, Tariff};
use crate::notation;

/// Words in the names of the tags that a quote is shared by unless the user says otherwise, the likeliest first.
const USUAL_TAGS: [&str; 14] = [
    "customer",
    "client",
    "kunde",
    "klant",
    "klient",
    "клиент",
    "заказ",
    "order",
    "auftrag",
    "commande",
    "pedido",
    "ordine",
    "project",
    "job",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Material,
    Banding,
    Labour,
    Markup,
}

pub(super) struct Line {
    pub(super) section: Section,
    pub(super) item: String,
    /// How much, and of what unit.
    pub(super) quantity: Option<(f64, &'static str)>,
    /// For one of that unit.
    pub(super) price: Option<f64>,
    pub(super) cents: i128,
}

pub(super) struct Share {
    /// The tag's text. Empty for the parts that have none.
    pub(super) name: String,
    pub(super) parts: u64,
    /// By [`Section`].
    pub(super) cents: [i128; 4],
}

pub(crate) struct Quote {
    pub(super) lines: Vec<Line>,
    /// The name of the tag that it is shared by.
    pub(crate) tag: Option<String>,
    /// In the order of their first parts. Without a tag there is one.
    pub(super) shares: Vec<Share>,
    /// What it lacks a price for, a sentence each.
    pub(crate) gaps: Vec<String>,
}

impl Section {
    pub(super) const ALL: [Self; 4] = [Self::Material, Self::Banding, Self::Labour, Self::Markup];

    pub(super) fn title(self) -> &'static str {
        ["Material", "Banding", "Labour", "Markup"][self as usize]
    }
}

impl Share {
    pub(super) fn total(&self) -> i128 {
        self.cents.iter().sum()
    }
}

/// One kind of part that is made and wanted.
struct Supplied {
    part: usize,
    count: u64,
    share: usize,
}

impl Quote {
    pub(crate) fn new(job: &Job, plan: &Plan) -> Self {
        let mut quote = Self { lines: Vec::new(), tag: sharing_tag(job), shares: Vec::new(), gaps: Vec::new() };
        let (supplied, estimate) = (quote.sort_parts(job, plan), Estimate::new(job, &job.rates, plan));
        quote.add_stock(job, plan, &supplied);
        if estimate.offcuts > 0.0 {
            let weights = quote.weights_of(|share| share.cents[Section::Material as usize] as f64);
            quote.add(
                Line::sum(Section::Material, "Less the worth of the offcuts".to_owned(), -estimate.offcuts),
                &weights,
            );
        }
        quote.add_bands(job, &supplied);
        match estimate.minutes {
            Some(minutes) => {
                let line = Line::priced(Section::Labour, "Cutting".to_owned(), (minutes / 60.0, "h"), job.rates.hourly);
                quote.add(line, &quote.weights_of(|share| share.parts as f64));
            }
            None => quote.gaps.push("Labour is not charged, since the job's rates hold no times.".to_owned()),
        }
        if let Some(percent) = job.quote.markup_percent.filter(|percent| *percent > 0.0) {
            let markup = money(quote.total()) * percent / 100.0;
            let line =
                Line::sum(Section::Markup, format!("{percent} % of {}", job.rates.money(money(quote.total()))), markup);
            quote.add(line, &quote.weights_of(|share| share.total() as f64));
        }
        quote
    }

    pub(super) fn total(&self) -> i128 {
        self.lines.iter().map(|line| line.cents).sum()
    }

    /// Such as `$412.80`.
    pub(crate) fn total_text(&self, job: &Job) -> String {
        job.rates.money(money(self.total()))
    }

    /// Makes the shares, with no money in them yet.
    fn sort_parts(&mut self, job: &Job, plan: &Plan) -> Vec<Supplied> {
        let (mut places, mut supplied) = (HashMap::new(), Vec::new());
        for order in tables::orders(job, plan).into_iter().filter(|order| order.production > 0) {
            let (part, count) = (&job.parts[order.part], order.production.min(order.demand));
            if part.is_scrap {
                continue;
            }
            let name = self.tag.as_ref().and_then(|tag| part.tags.get(tag)).unwrap_or_default();
            let share = *places.entry(name).or_insert_with(|| {
                self.shares.push(Share { name: name.to_owned(), parts: 0, cents: [0; 4] });
                self.shares.len() - 1
            });
            self.shares[share].parts += count;
            supplied.push(Supplied { part: order.part, count, share });
        }
        supplied
    }

    /// A stock's price is shared by the area of the parts of its material, wherever the search has put them.
    fn add_stock(&mut self, job: &Job, plan: &Plan, supplied: &[Supplied]) {
        let (tariff, (yardstick, length_unit)) = (Tariff::new(job), Rates::yardstick(job.unit));
        let pulls = tables::to_pull(job, (1..).zip(&plan.patterns));
        for (index, pull) in pulls.into_iter().filter(|(index, _)| !job.stock[*index].is_leftover) {
            let stock = &job.stock[index];
            let (size, per, unit) = match stock.length.filter(|_| !job.task.has_open_length()) {
                Some(length) => (notation::size(length, stock.width, job), 1.0, job.stock_noun()),
                None => {
                    (format!("{} wide", notation::brief_length_with_unit(stock.width, job)), yardstick, length_unit)
                }
            };
            let price = stock.cost.or(job.rates.material_price).map(|_| tariff.unit_of(stock).price * per);
            let mut weights = vec![0.0; self.shares.len()];
            for each in supplied.iter().filter(|each| job.parts[each.part].material == stock.material) {
                weights[each.share] += job.parts[each.part].area().to_f64() * each.count as f64;
            }
            let item = format!("{}, {size}", tables::stock_label(job, index));
            self.add(Line::priced(Section::Material, item, (pull.amount(job) / per, unit), price), &weights);
        }
    }

    fn add_bands(&mut self, job: &Job, supplied: &[Supplied]) {
        let (terms, (yardstick, unit)) = (&job.quote, Rates::yardstick(job.unit));
        let (overhang, mut lengths) = (terms.band_overhang.unwrap_or_default(), BTreeMap::<&Band, Vec<f64>>::new());
        for each in supplied {
            for (band, edge) in tables::banded_edges(&job.parts[each.part]) {
                let by_share = lengths.entry(band).or_insert_with(|| vec![0.0; self.shares.len()]);
                by_share[each.share] += (edge + overhang).to_f64() * each.count as f64 / yardstick;
            }
        }
        let more = terms.band_overhang.filter(|overhang| overhang.ticks() > 0);
        let more = more.map(|more| format!(", with {} of overhang an edge", notation::length_with_unit(more, job)));
        for (band, by_share) in lengths {
            let price = terms.band_prices.get(&band.name).copied().or(terms.band_price);
            let item = tables::band_label(band, job.unit) + more.as_deref().unwrap_or_default();
            self.add(Line::priced(Section::Banding, item, (by_share.iter().sum(), unit), price), &by_share);
        }
    }

    fn weights_of(&self, weight: impl Fn(&Share) -> f64) -> Vec<f64> {
        self.shares.iter().map(weight).collect()
    }

    /// Rounding the running sum, and not each share, loses no cent.
    fn add(&mut self, line: Line, weights: &[f64]) {
        let (all, mut so_far, mut given): (f64, f64, i128) = (weights.iter().sum(), 0.0, 0);
        for (index, (share, weight)) in self.shares.iter_mut().zip(weights).enumerate() {
            so_far += weight;
            let is_last = index + 1 == weights.len() || so_far >= all;
            let due = if is_last { line.cents } else { (line.cents as f64 * so_far / all).round() as i128 };
            share.cents[line.section as usize] += due - given;
            given = due;
        }
        if line.quantity.is_some() && line.price.is_none() {
            self.gaps.push(format!("No price is given for {}: {}.", line.section.title().to_lowercase(), line.item));
        }
        self.lines.push(line);
    }
}

impl Line {
    fn sum(section: Section, item: String, sum: f64) -> Self {
        Self { section, item, quantity: None, price: None, cents: (sum * 100.0).round() as i128 }
    }

    fn priced(section: Section, item: String, quantity: (f64, &'static str), price: Option<f64>) -> Self {
        Self { quantity: Some(quantity), price, ..Self::sum(section, item, quantity.0 * price.unwrap_or(0.0)) }
    }
}

pub(super) fn money(cents: i128) -> f64 {
    cents as f64 / 100.0
}

/// To four decimals, which is enough to work an amount out again.
pub(super) fn brief(number: f64) -> f64 {
    (number * 1e4).round() / 1e4
}

/// The one that the job names, or else a customer's or an order's.
fn sharing_tag(job: &Job) -> Option<String> {
    let names = tables::tag_names(job);
    let chosen = names.iter().find(|name| Some(**name) == job.quote.share_by.as_deref());
    let usual = || USUAL_TAGS.iter().find_map(|word| names.iter().find(|name| name.to_lowercase().contains(word)));
    chosen.or_else(usual).map(|name| (*name).to_owned())
}
