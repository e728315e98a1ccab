//! The shop's own things, which outlive jobs: machines, materials, and the rack of offcuts.
//!
//! A job takes copies of what it needs and never refers to the shop, so it stands alone wherever it is sent. Every
//! change finds its subject by name or number, so it can be made to whatever another window has written meanwhile.

mod machines;
mod materials;
mod rack;
#[cfg(test)]
mod tests;

pub(crate) use self::materials::Material;
pub(crate) use self::rack::{Finished, Finishing, Offcut, RackError};
use crate::model::Job;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shop {
    /// Each is a job with no rows: the machine's name, its rules and its rates. The one that was used last is first.
    pub(crate) machines: Vec<Job>,
    pub(crate) materials: Vec<Material>,
    pub(crate) rack: Vec<Offcut>,
    /// The highest number that an offcut has had. None is given twice, since it may be written on the piece.
    pub(crate) last_offcut: u32,
    pub(crate) finished: Vec<Finished>,
}
