//! Quotes, against sums worked out beside them.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::notation::convert_job;

/// Sides for North and shelves for South, on three sheets at 40.
fn priced() -> (Job, Plan) {
    let (mut job, plan) = samples::bookcase();
    job.parts[0].tags.set("Customer", "North");
    job.parts[1].tags.set("Customer", "=South");
    job.stock[0].cost = Some(40.0);
    (job.rates.cut_seconds, job.rates.hourly, job.rates.currency) = (Some(100.0), Some(60.0), Some("$".into()));
    job.quote.band_prices.insert("Oak".into(), 2.0);
    (job.quote.band_overhang, job.quote.markup_percent) = (Some(Length::whole(20)), Some(25.0));
    (job, plan)
}

#[test]
fn a_quote_has_sheets_banding_labour_markup_and_shares() {
    let front = front(priced());
    // The sides have 144 of every 224 parts in area.
    let expected = [
        "Material,\"Birch, 1000 × 500 mm\",3,sheet,40,120.00,$,,,,",
        "Banding,\"Oak, with 20 mm of overhang an edge\",1.5,m,2,3.00,$,,,,",
        "Labour,Cutting,0.25,h,60,15.00,$,,,,",
        "Markup,25 % of $138.00,,,,34.50,$,,,,",
        "Total,,,,,172.50,$,,,,",
        "Share by Customer,North,3,part,,109.55,$,77.14,3.00,7.50,21.91",
        "Share by Customer,'=South,3,part,,62.95,$,42.86,0.00,7.50,12.59",
    ];
    assert_eq!(rows(&front, Kind::QuoteTable)[1..], expected);
    let prose = paper::prose(&pdf::quote_pages(&subject(&front, &Options::usual(&front.job))));
    for expected in ["3 sheets|$40.00|$120.00", "Total|$172.50", "North|3|$77.14|$3.00|$7.50|$21.91|$109.55"] {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
}

#[test]
fn a_missing_price_is_told_and_never_passes_for_nothing() {
    let (job, plan) = samples::bookcase();
    let expected = [
        "No price is given for material: Birch, 1000 × 500 mm.",
        "No price is given for banding: Oak.",
        "Labour is not charged, since the job's rates hold no times.",
    ];
    assert_eq!(Quote::new(&job, &plan).gaps, expected);
}

#[test]
fn banding_costs_the_same_in_any_unit() {
    let (job, plan) = priced();
    for unit in [Unit::Inch, Unit::Metre, Unit::None] {
        assert_eq!(Quote::new(&convert_job(&job, unit), &plan).lines[1].cents, 300, "{unit}");
    }
}

#[test]
fn shares_add_up_to_the_cent() {
    for seed in 0..60 {
        let ((mut job, plan), random) = (samples::random(seed), &mut SmallRng::seed_from_u64(seed));
        job.parts
            .iter_mut()
            .for_each(|part| part.tags.set("Order no.", ["", "A", "B", "C"][random.random_range(0..4)]));
        job.stock.iter_mut().for_each(|stock| stock.cost = Some(random.random_range(1.0..90.0)));
        (job.rates.setup_minutes, job.rates.hourly, job.rates.offcut_percent) = (Some(7.0), Some(53.0), Some(35.0));
        (job.quote.band_price, job.quote.markup_percent) = (Some(0.87), Some(17.5));
        let quote = Quote::new(&job, &plan);
        assert_eq!(quote.tag.as_deref(), Some("Order no."));
        assert_eq!(quote.shares.iter().map(|share| share.total()).sum::<i128>(), quote.total(), "{seed}");
        assert!(quote.gaps.is_empty() && quote.shares.iter().all(|share| share.total() > 0), "{seed}");
    }
}
