//! Several lists as one job. Each part still says which list it came from, and no two lists share a grain group.

use std::collections::{HashMap, HashSet};

use super::report::quote;
use super::values::unused_name;
use super::vocabulary as words;
use crate::model::{Group, Job, Part, Stock};

/// The tag that names a part's list.
const LIST: &str = "List";

/// Puts the parts of another job, which is in the same unit, below those of `job`. Says what that changed.
pub(crate) fn join_job(job: &mut Job, other: Job) -> Vec<String> {
    // Two jobs from one shop name the same stock, and that is not twice as many sheets.
    let new: Vec<Stock> = other.stock.into_iter().filter(|stock| !job.stock.contains(stock)).collect();
    job.stock.extend(new);
    join_parts((&mut job.parts, &mut job.groups), (other.parts, other.groups), Some([&job.name, &other.name]))
}

/// Puts the `new` parts and groups below the `old`, and says what that changed. With the `names` of both, each part
/// gets its list's as a tag.
pub(super) fn join_parts(
    (parts, groups): (&mut Vec<Part>, &mut Vec<Group>),
    (mut new_parts, mut new_groups): (Vec<Part>, Vec<Group>),
    names: Option<[&str; 2]>,
) -> Vec<String> {
    let mut notes = Vec::new();
    if new_parts.iter().any(|part| !part.group.is_empty()) {
        let old_names = parts.iter().map(|part| &part.group).chain(groups.iter().map(|group| &group.name));
        notes.extend(rename_groups(&old_names.collect(), &mut new_parts, &mut new_groups));
    }
    if let Some(names) = names.filter(|_| !parts.is_empty() && !new_parts.is_empty()) {
        spell_tags_alike(parts, &mut new_parts);
        notes.extend(tag_with_lists(parts, &mut new_parts, names));
    }
    parts.append(&mut new_parts);
    groups.append(&mut new_groups);
    notes
}

fn rename_groups(taken: &HashSet<&String>, parts: &mut [Part], groups: &mut [Group]) -> Vec<String> {
    let mut used: HashSet<String> = parts.iter().map(|part| part.group.clone()).collect();
    let (mut renamed, mut notes) = (HashMap::new(), Vec::new());
    let names = parts.iter_mut().map(|part| &mut part.group).chain(groups.iter_mut().map(|group| &mut group.name));
    for name in names.filter(|name| !name.is_empty() && taken.contains(&**name)) {
        let new: &String = renamed.entry(name.clone()).or_insert_with(|| {
            let new = unused_name(name, |new| used.contains(new) || taken.contains(&new.to_owned()));
            notes.push(format!("there is a grain group {} already, so this one is {}", quote(name), quote(&new)));
            used.insert(new.clone());
            new
        });
        name.clone_from(new);
    }
    notes
}

/// "CUSTOMER" in one list is "Customer" in another.
fn spell_tags_alike(old: &[Part], new: &mut [Part]) {
    let names = |parts: &[Part]| {
        let all: HashSet<&str> = parts.iter().flat_map(|part| part.tags.iter()).map(|(name, _)| name).collect();
        let mut all: Vec<String> = all.into_iter().map(str::to_owned).collect();
        all.sort();
        all
    };
    let known: HashMap<String, String> = names(old).into_iter().map(|name| (words::key(&name), name)).collect();
    let own = names(new);
    let (mut changes, mut taken) = (HashMap::new(), HashSet::<&String>::from_iter(&own));
    for name in &own {
        let spelling = known.get(&words::key(name)).filter(|&spelling| taken.insert(spelling));
        changes.extend(spelling.map(|spelling| (name.as_str(), spelling.as_str())));
    }
    for part in new.iter_mut().filter(|_| !changes.is_empty()) {
        part.tags = part.tags.iter().map(|(name, text)| (changes.get(name).copied().unwrap_or(name), text)).collect();
    }
}

fn tag_with_lists(old: &mut [Part], new: &mut [Part], [old_name, new_name]: [&str; 2]) -> Option<String> {
    if !old_name.is_empty() && old.iter().all(|part| part.tags.get(LIST).is_none()) {
        old.iter_mut().for_each(|part| part.tags.set(LIST, old_name));
    }
    let taken: HashSet<&str> = old.iter().filter_map(|part| part.tags.get(LIST)).collect();
    let name = unused_name(new_name, |name| taken.contains(name));
    let untagged = new.iter_mut().filter(|part| !name.is_empty() && part.tags.get(LIST).is_none());
    let count = untagged.map(|part| part.tags.set(LIST, &name)).count();
    (count > 0).then(|| format!("the tag {LIST} tells the parts of {} from the others", quote(&name)))
}
