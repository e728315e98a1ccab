//! Several objectives at once, all minimised. Nothing here knows of cutting.

mod evolution;
mod fittest;
mod ibea;
pub(crate) mod indicators;
mod non_dominated;
mod nsga2;
mod spea2;

pub(crate) use evolution::{Evolution, Problem, Random, Scheme, Scores};
pub(crate) use fittest::Fittest;
pub(crate) use ibea::Ibea;
pub(crate) use non_dominated::NonDominated;
pub(crate) use nsga2::Nsga2;
pub(crate) use spea2::Spea2;

/// Whether `a` is nowhere worse than `b`.
pub(crate) fn covers(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Whether `a` is nowhere worse than `b`, and somewhere better.
pub(crate) fn dominates(a: &Scores, b: &Scores) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & ((a[0] < b[0]) | (a[1] < b[1]) | (a[2] < b[2]))
}
