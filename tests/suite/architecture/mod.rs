//! Imports run one way, between the modules and inside each folder, and only some modules may draw or print.

mod imports;

use std::fs;
use std::path::{Path, PathBuf};

use self::imports::{Crate, Names};
use crate::program::in_repository;

fn source() -> PathBuf {
    in_repository("src")
}

/// The modules of `lib.rs`, each with the number of its group.
fn layers() -> Vec<(String, usize)> {
    let text = fs::read_to_string(source().join("lib.rs")).unwrap().replace('\r', "");
    let modules = |(layer, group): (usize, &str)| {
        let names = group.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
        names.map(|name| (name.to_owned(), layer)).collect::<Vec<_>>()
    };
    text.split("\n\n").enumerate().flat_map(modules).collect()
}

/// The lines of code at `path` and below it, each with its place. Tests may use any module, and are left out.
fn code(path: &Path) -> Vec<(String, String)> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return Vec::new();
    } else if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path.with_extension("rs")).unwrap();
    let lines = text.lines().zip(1..).take_while(|(line, _)| *line != "mod tests {");
    let lines = lines.filter(|(line, _)| !line.trim_start().starts_with("//"));
    lines.map(|(line, number)| (format!("{}:{number}", path.display()), line.to_owned())).collect()
}

#[test]
fn a_module_imports_only_from_the_groups_above_its_own() {
    let layers = layers();
    assert_eq!(layers.len() + ["lib.rs", "main.rs"].len(), fs::read_dir(source()).unwrap().count());
    let mut imports = 0;
    for (module, layer) in &layers {
        for (place, line) in code(&source().join(module)) {
            for rest in line.split("crate::").skip(1) {
                let name = rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
                let is_above = layers.iter().any(|(other, above)| other == name && above < layer);
                assert!(is_above || name == module, "{place}: {module} may not import `{name}`");
                imports += 1;
            }
        }
    }
    assert!(imports > 100, "{imports}");
}

/// Adds the module at `path`, and those below it.
fn add_modules(all: &mut Crate, name: &Names, path: &Path) {
    let own = if path.is_dir() { path.join("mod") } else { path.to_owned() };
    all.add(name.clone(), &code(&own).into_iter().map(|(_, line)| line + "\n").collect::<String>());
    for entry in fs::read_dir(path).into_iter().flatten() {
        let below = entry.unwrap().path();
        let stem = below.file_stem().unwrap().to_str().unwrap().to_owned();
        if stem != "mod" && stem != "tests" && (below.is_dir() || below.extension() == Some("rs".as_ref())) {
            add_modules(all, &[&name[..], &[stem]].concat(), &below);
        }
    }
}

/// Of two files or subfolders in one folder, at most one uses the other, directly or by way of others beside them.
///
/// A folder's `mod.rs` stands for the folder, and is no member of it: it may use its files, and they may use what it
/// defines. A name that it merely imports or re-exports counts for the file that defines it.
#[test]
fn no_imports_run_in_a_circle_inside_a_folder() {
    let mut all = Crate::default();
    for (module, _) in layers() {
        add_modules(&mut all, &vec![module.clone()], &source().join(module));
    }
    assert!(all.uses().len() > 100);
    let circles: Vec<String> = all.circles().into_iter().collect();
    assert!(circles.is_empty(), "\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_however_its_imports_are_written() {
    let circles = |last: &str| {
        let mut all = Crate::default();
        for (name, code) in [
            ("top", "pub use self::first::{One as Renamed, two}; use self::inner::deep::Deep; struct Own;"),
            ("top/first", "use super::{Own, second::{self, Three}};"),
            ("top/second", "use super::Deep;"),
            ("top/inner", ""),
            ("top/inner/deep", last),
        ] {
            all.add(name.split('/').map(str::to_owned).collect(), code);
        }
        Vec::from_iter(all.circles())
    };
    assert!(circles("use crate::top::Own; use std::first::One;").is_empty());
    for last in ["use super::super::Renamed;", "fn f() { crate::top::first::two() }", "use crate::top; top::two();"] {
        assert_eq!(circles(last), ["top: first → second → inner → first"], "{last}");
    }
}

#[test]
fn only_the_window_names_egui_and_only_the_command_line_prints() {
    for (module, _) in layers() {
        for (place, line) in code(&source().join(&module)) {
            let names = |words: &[&str]| words.iter().any(|word| line.contains(word));
            assert!(module == "gui" || !names(&["egui", "eframe"]), "{place}");
            assert!(module == "cli" || !names(&["stdout()", "stderr()", "println!"]), "{place}");
            assert!(!names(&["std::os::"]), "{place} is tied to one system");
        }
    }
}

/// `cargo install` leaves those out, and then refuses the manifest, though every other command takes it.
#[test]
fn no_feature_names_a_dependency_of_the_tests() {
    let manifest = include_str!("../../../Cargo.toml").replace('\r', "");
    let section = |name: &str| manifest.split("\n\n").find_map(|text| text.strip_prefix(name)).unwrap();
    let names: Vec<_> = section("[dev-dependencies]").lines().filter_map(|line| line.split_once(" = ")).collect();
    assert!(!names.is_empty());
    for (name, _) in names {
        let is_for_all = section("[dependencies]").contains(&format!("\n{name} = "));
        assert!(is_for_all || !section("[features]").contains(name), "{name}");
    }
}
