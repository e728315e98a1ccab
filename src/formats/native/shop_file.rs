//! The schema of a shop file. It is RON, and meant to be read and edited by people too.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::job_file::JobFile;
use super::project_file::{Flaw, at, key_text, read_key, require};
use super::syntax::check_version;
use super::{Supplied, VERSION};
use crate::geometry::{Length, Point};
use crate::model::{Band, Job, Outline, Stock, Task, Trims, Unit, limits};
use crate::shop::{Finished, Material, Offcut, Shop};

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Shop", expecting = "the fields of a shop")]
pub(super) struct ShopFile {
    version: Option<u32>,
    machines: Vec<JobFile>,
    materials: Vec<MaterialRecord>,
    rack: Vec<OffcutRecord>,
    last_offcut: u32,
    finished: Vec<FinishedRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Material", expecting = "the fields of a material")]
struct MaterialRecord {
    name: String,
    #[serde(default)]
    unit: Unit,
    #[serde(default)]
    sizes: Vec<SizeRecord>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    grain: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    band: Option<BandRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Size", expecting = "the fields of a size")]
struct SizeRecord {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<Length>,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<Length>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
    /// Left, right, bottom and top.
    #[serde(skip_serializing_if = "Option::is_none")]
    trims: Option<[Option<Length>; 4]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Band", expecting = "the name, thickness and price of a band")]
struct BandRecord {
    name: String,
    #[serde(default)]
    thickness: Length,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Offcut", expecting = "the fields of an offcut")]
struct OffcutRecord {
    number: u32,
    #[serde(default)]
    material: String,
    #[serde(default)]
    unit: Unit,
    length: Length,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<Length>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    outline: Vec<(Length, Length)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    holes: Vec<Vec<(Length, Length)>>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    from: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Finished", expecting = "the fields of a finished job")]
struct FinishedRecord {
    project: String,
    name: String,
    taken: Vec<OffcutRecord>,
    added: Vec<u32>,
}

impl ShopFile {
    /// The file for `shop`, unless that would be refused when it is opened.
    pub(super) fn readable(shop: &Shop) -> Result<Self, Flaw> {
        Self::of(shop)?.into_shop().and_then(|_| Self::of(shop))
    }

    fn of(shop: &Shop) -> Result<Self, Flaw> {
        let machine = |machine: &Job| JobFile::readable(machine).map_err(at(format!("machine \"{}\"", machine.name)));
        let finished = shop.finished.iter().map(|finished| FinishedRecord {
            project: key_text(finished.key),
            name: finished.name.clone(),
            taken: finished.taken.iter().map(OffcutRecord::of).collect(),
            added: finished.added.clone(),
        });
        Ok(Self {
            version: Some(VERSION),
            machines: shop.machines.iter().map(machine).collect::<Result<_, _>>()?,
            materials: shop.materials.iter().map(MaterialRecord::of).collect(),
            rack: shop.rack.iter().map(OffcutRecord::of).collect(),
            last_offcut: shop.last_offcut,
            finished: finished.collect(),
        })
    }

    pub(super) fn into_shop(self) -> Result<Shop, Flaw> {
        check_version(self.version.unwrap_or(1).into()).map_err(at(""))?;
        let supplied = Supplied { task: Some(Task::Sheets), unit: None };
        let machine =
            |(index, record): (usize, JobFile)| record.into_job(supplied).map_err(at(format!("machine {}", index + 1)));
        let finished = |FinishedRecord { project, name, taken, added }| {
            let taken = taken.into_iter().map(OffcutRecord::read).collect::<Result<_, _>>()?;
            Ok(Finished { key: read_key(&project, format!("finished job \"{name}\""))?, name, taken, added })
        };
        let mut shop = Shop {
            machines: self.machines.into_iter().enumerate().map(machine).collect::<Result<_, _>>()?,
            materials: self.materials.into_iter().map(MaterialRecord::read).collect::<Result<_, _>>()?,
            rack: self.rack.into_iter().map(OffcutRecord::read).collect::<Result<_, _>>()?,
            last_offcut: self.last_offcut,
            finished: self.finished.into_iter().map(finished).collect::<Result<_, Flaw>>()?,
        };
        let mut numbers = HashSet::new();
        for offcut in shop.rack.iter().chain(shop.finished.iter().flat_map(|finished| &finished.taken)) {
            require(numbers.insert(offcut.number), format!("offcut {}", offcut.number), "its number is given twice")?;
            shop.last_offcut = shop.last_offcut.max(offcut.number);
        }
        Ok(shop)
    }
}

/// A bar has no width in the file, and one of zero in the shop.
fn written_width(width: Length) -> Option<Length> {
    (width > Length::ZERO).then_some(width)
}

/// Refuses what no row of a job's stock may hold.
fn check(stock: &Stock, is_bar: bool, place: &str) -> Result<(), Flaw> {
    let mut job = Job { stock: vec![stock.clone()], ..Job::new(Task::Sheets) };
    if is_bar {
        job.set_task(Task::Bars);
    }
    job.bad_values().first().map_or(Ok(()), |fault| Err(at(place)(format!("{} {}", fault.field, fault.problem))))
}

impl MaterialRecord {
    fn of(material: &Material) -> Self {
        let size = |size: &Stock| {
            let trims = Some(size.trims.edges()).filter(|_| !size.trims.is_empty());
            SizeRecord {
                name: size.name.clone(),
                length: size.length,
                width: written_width(size.width),
                cost: size.cost,
                trims,
            }
        };
        Self {
            name: material.name.clone(),
            unit: material.unit,
            sizes: material.sizes.iter().map(size).collect(),
            grain: material.has_grain,
            band: material.band.clone().map(|Band { name, thickness }| BandRecord {
                name,
                thickness,
                price: material.band_price,
            }),
        }
    }

    fn read(self) -> Result<Material, Flaw> {
        let place = format!("material \"{}\"", self.name);
        let size = |SizeRecord { name, length, width, cost, trims }| {
            let trims = Trims::from_edges(trims.unwrap_or_default());
            let stock = Stock { name, length, cost, trims, ..Stock::roll(width.unwrap_or_default()) };
            check(&stock, length.is_some() && width.is_none(), &place).map(|()| stock)
        };
        let sizes = self.sizes.into_iter().map(size).collect::<Result<_, _>>()?;
        let band_price = self.band.as_ref().and_then(|band| band.price);
        require(
            band_price.is_none_or(|price| (0.0..=limits::COST).contains(&price)),
            &place,
            "the price of its band is out of range",
        )?;
        let band = self.band.map(|BandRecord { name, thickness, .. }| Band { name, thickness });
        let is_sound = band.iter().all(|band| (Length::ZERO..=limits::SIZE).contains(&band.thickness));
        require(is_sound, &place, "the thickness of its band is out of range")?;
        Ok(Material { name: self.name, unit: self.unit, sizes, has_grain: self.grain, band, band_price })
    }
}

impl OffcutRecord {
    fn of(offcut: &Offcut) -> Self {
        let Offcut { number, material, unit, length, width, outline, from } = offcut.clone();
        let pairs = |ring: &Vec<Point>| ring.iter().map(|point| (point.x, point.y)).collect();
        let Outline { boundary, holes, .. } = outline.unwrap_or_default();
        let (outline, holes) = (pairs(&boundary), holes.iter().map(pairs).collect());
        Self { number, material, unit, length, width: written_width(width), outline, holes, from }
    }

    fn read(self) -> Result<Offcut, Flaw> {
        let Self { number, material, unit, length, width, outline, holes, from } = self;
        let points = |ring: &Vec<(Length, Length)>| ring.iter().map(|&(x, y)| Point { x, y }).collect();
        let outline = Some(Outline::new(points(&outline), holes.iter().map(points).collect()));
        let outline = outline.filter(|outline| *outline != Outline::default());
        let (is_bar, width) = (width.is_none() && outline.is_none(), width.unwrap_or_default());
        check(&Stock { outline: outline.clone(), ..Stock::sheet(length, width) }, is_bar, &format!("offcut {number}"))?;
        Ok(Offcut { number, material, unit, length, width, outline, from })
    }
}
