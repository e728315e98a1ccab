//! The flags of `cutfront export` that override what a job says of its display and its quote.

use super::outcome::Failure;
use crate::drawing::tables;
use crate::geometry::Rounding;
use crate::model::Job;
use crate::notation;

#[derive(clap::Args)]
#[command(next_help_heading = "Display and quote, in place of what the job says")]
pub(super) struct Terms {
    /// Write inches with feet: 2' 10 1/2"
    #[arg(long)]
    feet: bool,
    /// Round inches to this fraction: 2, 4, 8, 16, 32 or 64
    #[arg(long, value_name = "N")]
    finest_fraction: Option<u32>,
    /// Give parts with the same text in this tag one colour
    #[arg(long, value_name = "TAG")]
    colour_by: Option<String>,
    /// What a quote adds to its costs
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    markup: Option<f64>,
    /// The price of a metre or foot of one band, or of any other; may be repeated
    #[arg(long, value_name = "[NAME=]PRICE", allow_negative_numbers = true)]
    band_price: Vec<String>,
    /// What each banded edge takes beyond its length
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    band_overhang: Option<String>,
    /// The tag by which a quote is shared [default: a customer's, or else an order's]
    #[arg(long, value_name = "TAG")]
    share_by: Option<String>,
    /// The sign or code beside sums of money, such as $ or CHF
    #[arg(long, value_name = "SIGN")]
    currency: Option<String>,
}

impl Terms {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        job.display.feet = self.feet.then_some(true).or(job.display.feet);
        job.display.finest_fraction = self.finest_fraction.or(job.display.finest_fraction);
        job.quote.markup_percent = self.markup.or(job.quote.markup_percent);
        job.rates.currency = self.currency.clone().or(job.rates.currency.take());
        if let Some(name) = &self.colour_by {
            job.display.colour_by = Some(known("--colour-by", "tag", name, tables::tag_names(job))?);
        }
        if let Some(name) = &self.share_by {
            job.quote.share_by = Some(known("--share-by", "tag", name, tables::tag_names(job))?);
        }
        if let Some(text) = &self.band_overhang {
            let overhang = notation::parse_length(text, job.unit, Rounding::Nearest);
            job.quote.band_overhang =
                Some(overhang.map_err(|problem| Failure::bad_input(format!("--band-overhang: {problem}")))?);
        }
        self.band_price.iter().try_for_each(|text| price_band(job, text))?;
        job.bad_values().first().map_or(Ok(()), |fault| Err(Failure::bad_input(fault.to_string())))
    }
}

fn price_band(job: &mut Job, text: &str) -> Result<(), Failure> {
    let (name, price) = text.rsplit_once('=').map_or((None, text), |(name, price)| (Some(name), price));
    let no_price = |_| Failure::bad_input(format!("--band-price {text}: give a price such as 0.8, or Oak=1.4"));
    let price = price.trim().parse().map_err(no_price)?;
    match name {
        Some(name) => {
            let name = known("--band-price", "band", name, tables::band_names(job))?;
            job.quote.band_prices.insert(name, price);
        }
        None => job.quote.band_price = Some(price),
    }
    Ok(())
}

/// The job's own spelling of `name`, which is one of `names` but perhaps for its case.
fn known(flag: &str, noun: &str, name: &str, names: Vec<&str>) -> Result<String, Failure> {
    let alike = || names.iter().find(|each| each.to_lowercase() == name.trim().to_lowercase());
    names.iter().find(|each| **each == name).or_else(alike).map(|each| (*each).to_owned()).ok_or_else(|| {
        let others = if names.is_empty() { "it has none".to_owned() } else { format!("it has {}", names.join(", ")) };
        Failure::bad_input(format!("{flag}: the job has no {noun} \"{name}\"; {others}"))
    })
}
