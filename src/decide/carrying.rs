//! Finds a pattern's parts and stock again after its job was edited, so that a lock outlives a new order or a sort.

use std::collections::BTreeMap;

use crate::model::{Job, Part, Pattern, Stock};

/// The row of `rows` that is the one that stood at `index`: best one with its name, and then one in its place.
fn find<T>(rows: &[T], index: usize, is_alike: impl Fn(&T) -> bool, has_name: impl Fn(&T) -> bool) -> Option<usize> {
    let alike = rows.iter().enumerate().filter(|&(at, row)| (at == index || has_name(row)) && is_alike(row));
    alike.min_by_key(|&(at, row)| (!has_name(row), at != index)).map(|(at, _)| at)
}

/// Where the part at `index` of the `old` job is in the `new` one, whatever its quantity.
pub(crate) fn find_part(old: &Job, index: usize, new: &Job) -> Option<usize> {
    let was = old.parts.get(index)?;
    let is_alike = |part: &Part| {
        (part.length, part.width, &part.material, &part.outline) == (was.length, was.width, &was.material, &was.outline)
    };
    find(&new.parts, index, is_alike, |part| part.name == was.name)
}

/// A pattern of the `old` job as one of the `new`, unless its stock, one of its parts or the way to cut has changed.
pub(crate) fn carry_pattern(old: &Job, pattern: &Pattern, new: &Job) -> Option<Pattern> {
    let way = |job: &Job| (job.unit, job.task, job.machine.cutter, job.machine.kerf);
    let was = &old.stock[pattern.stock];
    let is_alike = |stock: &Stock| {
        (stock.length, stock.width, &stock.material) == (was.length, was.width, &was.material)
            && (new.trims_of(stock), &stock.defects, &stock.outline) == (old.trims_of(was), &was.defects, &was.outline)
    };
    let stock = find(&new.stock, pattern.stock, is_alike, |stock| stock.name == was.name);
    let mut pattern = Pattern { stock: stock.filter(|_| way(old) == way(new))?, ..pattern.clone() };
    let mut found = BTreeMap::new();
    let placed = pattern.placements.iter_mut().map(|placement| &mut placement.part);
    for part in placed.chain(pattern.lanes.iter_mut().map(|lane| &mut lane.part)) {
        *part = (*found.entry(*part).or_insert_with(|| find_part(old, *part, new)))?;
    }
    Some(pattern)
}

/// Whether two patterns of one job put the same parts in the same places, however often each is cut.
pub(crate) fn is_same_layout(a: &Pattern, b: &Pattern) -> bool {
    (a.stock, a.length, &a.placements, &a.lanes) == (b.stock, b.length, &b.placements, &b.lanes)
}
