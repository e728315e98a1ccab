//! A bar on screen and paper. It is one unit wide, and is drawn as thick as its labels need; its length is to scale.

use crate::model::Job;

/// How many times as long as it is thick the longest bar of a job is drawn.
const SLENDERNESS: f64 = 18.0;

/// The factor by which the patterns of `job` are drawn wider than they are: 1, but for bars.
pub(crate) fn stretch(job: &Job) -> f64 {
    let longest = job.stock.iter().filter(|_| job.is_bars()).filter_map(|stock| stock.length).max();
    longest.map_or(1.0, |longest| longest.to_f64() / SLENDERNESS)
}
