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

/// One of the things that a shop holds.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Machine(Box<Job>),
    Material(Material),
    Offcut(Offcut),
}

impl Item {
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Machine(machine) => machine.name.clone(),
            Self::Material(material) => material.name.clone(),
            Self::Offcut(offcut) => offcut.name(),
        }
    }
}

impl Shop {
    pub(crate) fn remove(&mut self, item: &Item) {
        match item {
            Item::Machine(machine) => self.machines.retain(|own| own.name != machine.name),
            Item::Material(material) => self.materials.retain(|own| own.name != material.name),
            Item::Offcut(offcut) => self.rack.retain(|own| own.number != offcut.number),
        }
    }

    /// Brings back what was removed. An offcut keeps its number.
    pub(crate) fn restore(&mut self, item: Item) {
        self.remove(&item);
        match item {
            Item::Machine(machine) => self.machines.push(*machine),
            Item::Material(material) => {
                self.change_material(&material.name.clone(), material.unit, |new| *new = material)
            }
            Item::Offcut(offcut) => {
                self.rack.insert(self.rack.partition_point(|own| own.number < offcut.number), offcut)
            }
        }
    }
}
