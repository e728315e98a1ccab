//! Which file of the crate uses which, read from the paths in its text.

use std::collections::{BTreeMap, BTreeSet};

/// A module's path from the crate's root, or any other path as it is written.
pub(super) type Names = Vec<String>;

/// Re-exports that lead further than this lead in a circle.
const MOST_HOPS: usize = 20;

#[derive(Default)]
struct Module {
    paths: Vec<Names>,
    /// What its `use` lines bring in, by the name that each has there.
    imported: BTreeMap<String, Names>,
}

/// The modules that have a file.
#[derive(Default)]
pub(super) struct Crate(BTreeMap<Names, Module>);

impl Crate {
    pub(super) fn add(&mut self, name: Names, code: &str) {
        let (tokens, mut module, mut at) = (tokens(code), Module::default(), 0);
        while at < tokens.len() {
            let is_use = at > 0 && tokens[at - 1] == "use";
            if is_name(tokens[at]) && tokens.get(at + 1) == Some(&"::") {
                module.read_path(&tokens, &mut at, Vec::new(), is_use);
            } else {
                at += 1;
            }
        }
        self.0.insert(name, module);
    }

    /// The module that defines what `path` names in the module `from`, unless that is another crate's or a local name.
    fn resolve(&self, from: &[String], path: &[String], hops: usize) -> Option<Names> {
        let mut place = from.to_vec();
        for (at, name) in path.iter().enumerate() {
            let child = [&place[..], &path[at..=at]].concat();
            match name.as_str() {
                "crate" => place.clear(),
                "super" => drop(place.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => place = child,
                _ => {
                    let Some(source) = self.0.get(&place)?.imported.get(name).filter(|_| hops < MOST_HOPS) else {
                        return (at > 0).then_some(place);
                    };
                    return self.resolve(&place, &[source, &path[at + 1..]].concat(), hops + 1);
                }
            }
        }
        Some(place)
    }

    /// For each file or folder, those beside it that it uses.
    pub(super) fn uses(&self) -> BTreeMap<Names, BTreeSet<Names>> {
        let mut uses = BTreeMap::<Names, BTreeSet<Names>>::new();
        for (user, module) in &self.0 {
            for used in module.paths.iter().filter_map(|path| self.resolve(user, path, 0)) {
                // If their paths never part, one is the other's parent.
                if let Some(depth) = user.iter().zip(&used).position(|(a, b)| a != b) {
                    uses.entry(user[..=depth].to_vec()).or_default().insert(used[..=depth].to_vec());
                }
            }
        }
        uses
    }

    /// The shortest circle through each module that lies on one, as `folder: a → b → a`.
    pub(super) fn circles(&self) -> BTreeSet<String> {
        let uses = self.uses();
        let describe = |mut circle: Vec<&Names>| {
            let first = (0..circle.len()).min_by_key(|&at| circle[at]).unwrap();
            circle.rotate_left(first);
            let names: Vec<&str> = circle.iter().chain(&circle[..1]).map(|name| &*name[name.len() - 1]).collect();
            format!("{}: {}", circle[0][..circle[0].len() - 1].join("/"), names.join(" → "))
        };
        uses.keys().filter_map(|start| way_back(&uses, start)).map(describe).collect()
    }
}

fn way_back<'a>(uses: &'a BTreeMap<Names, BTreeSet<Names>>, start: &'a Names) -> Option<Vec<&'a Names>> {
    let (mut ways, mut seen, mut at) = (vec![vec![start]], BTreeSet::new(), 0);
    while let Some(way) = ways.get(at).cloned() {
        for next in uses.get(way[way.len() - 1]).into_iter().flatten() {
            if next == start {
                return Some(way);
            } else if seen.insert(next) {
                ways.push([&way[..], &[next]].concat());
            }
        }
        at += 1;
    }
    None
}

impl Module {
    /// Reads `a::b::{c, d::e as f}` from the token `at`, and moves `at` past it.
    fn read_path(&mut self, tokens: &[&str], at: &mut usize, mut path: Names, is_use: bool) {
        loop {
            let token = tokens[*at];
            *at += 1;
            if token == "{" {
                while tokens[*at] != "}" {
                    self.read_path(tokens, at, path.clone(), is_use);
                    *at += usize::from(tokens[*at] == ",");
                }
                return *at += 1;
            }
            path.extend((token != "self" || path.is_empty()).then(|| token.to_owned()));
            if tokens.get(*at) != Some(&"::") {
                break;
            }
            *at += 1;
        }
        if is_use {
            *at += if tokens[*at] == "as" { 2 } else { 0 };
            let name = if tokens[*at - 1] == "self" { &path[path.len() - 1] } else { tokens[*at - 1] };
            self.imported.insert(name.to_owned(), path.clone());
        }
        self.paths.push(path);
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|letter: char| letter.is_alphanumeric() || letter == '_')
}

/// Names, `::` and single marks.
fn tokens(code: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), code.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_') {
            Some(0) if rest.starts_with("::") => 2,
            Some(0) => first.len_utf8(),
            end => end.unwrap_or(rest.len()),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}
