//! Materials: one name from a material and a thickness, and one spelling for each across a job.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::report::quote;
use super::vocabulary as words;
use crate::geometry::{Length, Rounding};
use crate::model::{Job, Stock, Unit, limits};
use crate::notation::{self, Gauged, Written, convert_units, material_key};

/// A thickness as it stands in a material's name: `18 mm` or `3/4"`. `bare_unit` is the unit of the list's sizes.
pub(super) fn thickness_label(written: Written, bare_unit: Unit) -> Option<String> {
    // Lists in centimetres, metres or inches often give the thickness in millimetres, without saying so.
    let unit = written.unit.or(match bare_unit {
        Unit::Millimetre => Some(Unit::Millimetre),
        Unit::Inch if written.number < 3.0 => Some(Unit::Inch),
        _ => None,
    });
    let shown = if unit == Some(Unit::Inch) { Unit::Inch } else { unit.map_or(Unit::None, |_| Unit::Millimetre) };
    let number = convert_units(written.number, unit.unwrap_or(Unit::None), shown);
    // What a drawing program adds to a round figure far behind the point is noise.
    let (steps, noise) = if shown == Unit::Inch { (64.0, 2e-4) } else { (10.0, 2e-3) };
    let round = (number * steps).round() / steps;
    let thickness =
        Length::rounded(if (number - round).abs() < noise && round > 0.0 { round } else { number }, Rounding::Nearest)?;
    Some(if thickness == Length::ZERO { String::new() } else { notation::length_with_unit(thickness, shown) })
}

/// A material's name with its thickness, unless it ends in that already.
pub(super) fn with_thickness(material: &str, thickness: &str) -> String {
    if material_key(material).ends_with(&material_key(thickness)) {
        material.to_owned()
    } else {
        format!("{material} {thickness}").trim_start().to_owned()
    }
}

/// What OpenCutList writes where a part has no material.
pub(super) fn is_no_material(text: &str) -> bool {
    words::is_dash(text)
        || words::is_in(
            "withoutmaterial ohnematerial sansmatiere sinmaterial semmaterial senzamateriale zondermateriaal bezmaterialu безматериала",
            &words::key(text),
        )
}

/// After lists have joined a job, makes its parts and stock agree on their materials, and says what that changed.
///
/// Names that differ only in case, spacing or "mm", or by noise in a thickness, become one. If only the parts or only the stock name materials, the
/// other side takes them where that leaves no doubt.
pub(crate) fn match_materials(job: &mut Job) -> Vec<String> {
    let (mut spellings, mut changes) = (HashMap::new(), BTreeSet::new());
    let of_stock = job.stock.iter_mut().map(|stock| &mut stock.material);
    for material in of_stock.chain(job.parts.iter_mut().map(|part| &mut part.material)) {
        let first: &String = spellings.entry(material_key(material)).or_insert_with(|| material.clone());
        if first != material {
            changes.insert(taken_to_be(material, first));
            material.clone_from(first);
        }
    }
    changes.extend(match_thicknesses(job));
    let mut notes: Vec<String> = changes.into_iter().collect();
    let of_parts: BTreeSet<String> = job.parts.iter().map(|part| part.material.clone()).collect();
    let of_stock: BTreeSet<String> = job.stock.iter().map(|stock| stock.material.clone()).collect();
    let is_unnamed = |materials: &BTreeSet<String>| materials.len() == 1 && materials.contains("");
    if is_unnamed(&of_parts) && !is_unnamed(&of_stock) && of_stock.len() == 1 {
        notes.push(format!("the parts name no material, so they are cut from {}", quote(&job.stock[0].material)));
        for part in &mut job.parts {
            part.material.clone_from(&job.stock[0].material);
        }
    } else if is_unnamed(&of_stock) && !is_unnamed(&of_parts) && !of_parts.is_empty() {
        // A limited number of sheets cannot be there once for each material.
        let is_unlimited = job.stock.iter().all(|stock| stock.quantity.is_none());
        if of_parts.len() == 1 || (is_unlimited && of_parts.len() * job.stock.len() <= limits::STOCK_KINDS) {
            notes.push("the stock names no material, so it stands for each material of the parts".to_owned());
            let copies = |material: &String| {
                job.stock.iter().map(|stock| Stock { material: material.clone(), ..stock.clone() }).collect::<Vec<_>>()
            };
            job.stock = of_parts.iter().flat_map(copies).collect();
        }
    }
    notes
}

/// Makes one material of those whose thicknesses differ by noise alone, as 17.99 and 18 do. The stock's name is kept,
/// or else the one with the roundest figure.
fn match_thicknesses(job: &mut Job) -> Vec<String> {
    let of_stock = job.stock.iter().map(|stock| (false, &stock.material));
    let names: BTreeSet<_> = of_stock.chain(job.parts.iter().map(|part| (true, &part.material))).collect();
    let mut ranked: Vec<_> =
        names.into_iter().filter_map(|(is_part, name)| Some((is_part, name, Gauged::of(name, job.unit)?))).collect();
    ranked.sort_by_key(|(is_part, _, gauged)| (*is_part, gauged.digits));
    let (mut kept, mut changes) = (HashMap::<Vec<String>, BTreeMap<i64, &String>>::new(), HashMap::new());
    for (_, name, gauged) in ranked {
        let (thickness, noise) = (gauged.micrometres, gauged.noise());
        let others = kept.entry(gauged.key).or_default();
        match others.range(noise).min_by_key(|(other, _)| (*other - thickness).abs()) {
            Some((_, &other)) => changes.extend((other != name).then(|| (name.clone(), other.clone()))),
            None => _ = others.insert(thickness, name),
        }
    }
    let of_stock = job.stock.iter_mut().map(|stock| &mut stock.material);
    for material in of_stock.chain(job.parts.iter_mut().map(|part| &mut part.material)) {
        changes.get(material).into_iter().for_each(|new| material.clone_from(new));
    }
    changes.iter().map(|(old, new)| taken_to_be(old, new)).collect()
}

fn taken_to_be(old: &str, new: &str) -> String {
    format!("the material {} was taken to be {}", quote(old), quote(new))
}

/// The material of all the job's stock, if that is one. Parts from a drawing name none, and take it.
pub(crate) fn sole_material(job: &Job) -> String {
    let first = job.stock.first().filter(|first| job.stock.iter().all(|stock| stock.material == first.material));
    first.map(|stock| stock.material.clone()).unwrap_or_default()
}
