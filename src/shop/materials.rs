//! The materials that the shop buys, and how a job's parts find their stock among them.

use std::collections::{BTreeMap, BTreeSet};

use super::Shop;
use crate::geometry::{Length, Rounding};
use crate::model::{Band, Job, Part, QuoteTerms, Stock, Task, Turn, Unit, limits};
use crate::notation::{convert_job, convert_units, is_same_material, material_key};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    pub(crate) name: String,
    /// Of its sizes and its band.
    pub(crate) unit: Unit,
    /// The sheets, rolls or bars that it comes in, with their prices. They name no material and no quantity, and a bar
    /// has a width of zero.
    pub(crate) sizes: Vec<Stock>,
    /// Whether its parts must lie along the grain.
    pub(crate) has_grain: bool,
    /// What a banded edge gets when its list names no band.
    pub(crate) band: Option<Band>,
    /// For a metre of it, or in inches for a foot.
    pub(crate) band_price: Option<f64>,
}

impl Material {
    pub(crate) fn new(name: &str, unit: Unit) -> Self {
        Self { name: name.to_owned(), unit, sizes: Vec::new(), has_grain: false, band: None, band_price: None }
    }

    /// All that `job` tells of the material `name`.
    fn of(job: &Job, name: &str) -> Self {
        let is_bought = |stock: &&Stock| stock.material == name && !stock.use_first && stock.outline.is_none();
        let size = |stock: &Stock| {
            let length = stock.length.filter(|_| !job.task.has_open_length());
            let width = if job.is_bars() { Length::ZERO } else { stock.width };
            Stock { material: String::new(), length, width, quantity: None, defects: Vec::new(), ..stock.clone() }
        };
        let parts = || job.parts.iter().filter(|part| part.material == name);
        let mut bands = parts().flat_map(|part| part.banding.sides()).flatten();
        let band = bands.find(|band| !band.name.is_empty()).cloned();
        Self {
            sizes: job.stock.iter().filter(is_bought).map(size).collect(),
            has_grain: !job.is_bars() && parts().next().is_some() && parts().all(|part| !part.turn.allows(90.0)),
            band_price: band.as_ref().and_then(|band| job.quote.band_prices.get(&band.name)).copied(),
            band,
            ..Self::new(name, job.unit)
        }
    }

    /// Its sizes that suit `job`, as stock of the material that the job calls `name`.
    fn stock_for(&self, job: &Job, name: &str) -> Vec<Stock> {
        let suits = |size: &&Stock| {
            size.length.is_none() == job.task.has_open_length() && (size.width == Length::ZERO) == job.is_bars()
        };
        let most = if matches!(job.task, Task::Strip | Task::Fill) { 1 } else { usize::MAX };
        let sizes = self.sizes.iter().filter(suits).take(most);
        let stock = sizes.map(|size| Stock { material: name.to_owned(), ..size.clone() }).collect();
        convert_job(&Job { unit: self.unit, stock, ..Job::new(job.task) }, job.unit).stock
    }

    pub(crate) fn band_in(&self, unit: Unit) -> Option<Band> {
        let band = self.band.clone()?;
        let thickness = Length::rounded(convert_units(band.thickness.to_f64(), self.unit, unit), Rounding::Nearest)?;
        Some(Band { thickness, ..band })
    }

    /// Holds `part` to the grain, and gives its unnamed bands a name. Says whether it could turn before.
    fn apply_to(&self, part: &mut Part, unit: Unit) -> bool {
        let bands = bands_of(part);
        for (band, own) in bands.filter(|band| band.name.is_empty()).zip(self.band_in(unit).into_iter().cycle()) {
            *band =
                Band { thickness: if band.thickness == Length::ZERO { own.thickness } else { band.thickness }, ..own };
        }
        let is_held = self.has_grain && part.turn.allows(90.0);
        if is_held {
            part.turn = Turn::Half;
        }
        is_held
    }
}

fn bands_of(part: &mut Part) -> impl Iterator<Item = &mut Band> {
    let banding = &mut part.banding;
    [&mut banding.bottom, &mut banding.top, &mut banding.left, &mut banding.right].into_iter().flatten()
}

impl Shop {
    /// Names that differ only in case, spacing or "mm", or by noise in their thickness, are one material.
    pub(crate) fn material(&self, name: &str) -> Option<&Material> {
        let key = material_key(name);
        let near = || self.materials.iter().find(|material| is_same_material(&material.name, name, material.unit));
        self.materials.iter().find(|material| material_key(&material.name) == key).or_else(near)
    }

    /// Changes the material `name`, which is added in `unit` if the shop has none such.
    pub(crate) fn change_material(&mut self, name: &str, unit: Unit, change: impl FnOnce(&mut Material)) {
        let key = material_key(name);
        let place = self.materials.iter().position(|material| material_key(&material.name) == key);
        let mut material = place.map_or_else(|| Material::new(name, unit), |place| self.materials.remove(place));
        change(&mut material);
        self.materials.push(material);
        self.materials.sort_by_cached_key(|material| material.name.to_lowercase());
    }

    /// The materials of `job` that have a name and a size to buy, as the shop would keep them.
    pub(crate) fn materials_of(job: &Job) -> Vec<Material> {
        let names: BTreeSet<&str> = job.stock.iter().map(|stock| stock.material.as_str()).collect();
        let materials = names.into_iter().filter(|name| !name.trim().is_empty()).map(|name| Material::of(job, name));
        materials.filter(|material| !material.sizes.is_empty()).collect()
    }

    /// Keeps the [materials of](Self::materials_of) `job`. A size that the shop has already takes the job's price, and
    /// what the job does not tell stays as it is.
    pub(crate) fn keep_materials(&mut self, job: &Job) {
        for name in Self::materials_of(job).into_iter().map(|material| material.name) {
            self.change_material(&name, job.unit, |kept| {
                let new = Material::of(&convert_job(job, kept.unit), &name);
                for size in new.sizes {
                    let is_near = |a: Length, b: Length| (a - b).ticks().abs() <= a.ticks() / 100_000;
                    let sides = |stock: &Stock| [stock.length.unwrap_or_default(), stock.width];
                    let is_it = |own: &&mut Stock| sides(own).into_iter().zip(sides(&size)).all(|(a, b)| is_near(a, b));
                    match kept.sizes.iter_mut().find(is_it) {
                        Some(own) => own.cost = size.cost.or(own.cost),
                        None => kept.sizes.push(size),
                    }
                }
                kept.has_grain |= new.has_grain;
                kept.band_price =
                    new.band_price.or(kept.band_price.filter(|_| new.band.is_none() || new.band == kept.band));
                kept.band = new.band.or(kept.band.take());
            });
        }
    }

    /// Serves the parts at `rows`, which have just been given their materials. They get its grain and its band, and a
    /// material that is new to the job gets its stock. Returns what the user should know of that.
    pub(crate) fn supply(&self, job: &mut Job, rows: &BTreeSet<usize>) -> Vec<String> {
        let mut by_material = BTreeMap::<String, (Vec<usize>, bool)>::new();
        for (row, part) in
            job.parts.iter().enumerate().filter(|(_, part)| job.unit != Unit::None && !part.material.is_empty())
        {
            let (own, is_known) = by_material.entry(part.material.clone()).or_default();
            if rows.contains(&row) { own.push(row) } else { *is_known = true }
        }
        let mut notes = Vec::new();
        for (name, (rows, is_known)) in by_material {
            let held = self.apply_material(job, &name, &rows);
            if !is_known {
                notes.extend(self.add_stock(job, &name).into_iter().chain(held));
            }
        }
        notes
    }

    /// Frees a `part` from the grain and the band of the `material` that it no longer has.
    pub(crate) fn take_off(&self, material: &str, part: &mut Part) {
        let Some(old) = self.material(material) else { return };
        if old.has_grain && part.turn == Turn::Half {
            part.turn = Turn::default();
        }
        let is_its = |band: &&mut Band| old.band.as_ref().is_some_and(|own| own.name == band.name);
        bands_of(part).filter(is_its).for_each(|band| *band = Band::default());
    }

    /// Gives the parts at `rows` the grain and the band of the material `name`. Says if that stops any from turning.
    fn apply_material(&self, job: &mut Job, name: &str, rows: &[usize]) -> Option<String> {
        let material = self.material(name)?;
        let own =
            QuoteTerms { band_price: material.band_price, ..QuoteTerms::default() }.converted(material.unit, job.unit);
        if let Some((band, price)) = material.band.as_ref().zip(own.band_price).filter(|_| !rows.is_empty()) {
            job.quote.band_prices.entry(band.name.clone()).or_insert(price);
        }
        let held = rows.iter().filter(|&&row| material.apply_to(&mut job.parts[row], job.unit)).count();
        (held > 0).then(|| format!("\"{name}\" has a grain, so its parts are not turned"))
    }

    /// Gives `job` what it lacks of the material `name`: its sizes if it has none, and its offcuts on the rack.
    fn add_stock(&self, job: &mut Job, name: &str) -> Option<String> {
        let has_own =
            job.stock.iter().any(|stock| job.task == Task::Fill || stock.material == name && !stock.use_first);
        let sizes = self.material(name).filter(|_| !has_own).map(|material| material.stock_for(job, name));
        let (sizes, offcuts) = (sizes.unwrap_or_default(), self.offcuts_for(job, name));
        let what = match (sizes.len(), offcuts.len()) {
            (0, 0) => return None,
            (sizes, offcuts) if job.stock.len() + sizes + offcuts > limits::STOCK_KINDS => return None,
            (_, 0) => "its stock".to_owned(),
            (0, 1) => "1 offcut".to_owned(),
            (0, count) => format!("{count} offcuts"),
            (_, 1) => "its stock and 1 offcut".to_owned(),
            (_, count) => format!("its stock and {count} offcuts"),
        };
        job.stock.extend(sizes.into_iter().chain(offcuts));
        Some(if name.is_empty() {
            format!("the job has {what} from the shop")
        } else {
            format!("\"{name}\" has {what} from the shop")
        })
    }

    /// Gives `job` what it lacks of the material `name`, or else of each that its parts name. Parts that had no stock
    /// until now get the grain and the band too.
    pub(crate) fn restock(&self, job: &mut Job, name: Option<&str>) -> Vec<String> {
        let of_parts: BTreeSet<String> = job.parts.iter().map(|part| part.material.clone()).collect();
        let names = match name {
            // As the job spells it.
            Some(name) => {
                [of_parts.into_iter().find(|own| material_key(own) == material_key(name)).unwrap_or(name.to_owned())]
                    .into()
            }
            None => of_parts,
        };
        let mut notes = Vec::new();
        for name in names {
            let had_stock = job.stock.iter().any(|stock| stock.material == name);
            let rows: Vec<usize> =
                (0..job.parts.len()).filter(|&row| !had_stock && job.parts[row].material == name).collect();
            let held = self.apply_material(job, &name, &rows);
            notes.extend(self.add_stock(job, &name).into_iter().chain(held));
        }
        notes
    }
}
