//! The jobs of `instances/` that are built into the program.

use std::time::Duration;

use crate::formats::native;
use crate::model::Job;
use crate::solvers::Method;

pub(crate) struct Example {
    pub(crate) file: File,
    /// What it shows, in a line.
    pub(crate) about: &'static str,
    /// The published method that it is there to show, if any.
    method: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub(crate) struct File {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) text: &'static str,
}

macro_rules! instance {
    ($name:literal, $title:literal) => {
        File { name: $name, title: $title, text: include_str!(concat!("../instances/", $name)) }
    };
}

const fn example(file: File, about: &'static str) -> Example {
    Example { file, about, method: None }
}

const fn watched(file: File, method: &'static str) -> Example {
    Example { file, about: "", method: Some(method) }
}

pub(crate) static EXAMPLES: [Example; 13] = [
    example(instance!("kitchen-mm.ron", "Kitchen in millimetres"), "Two materials, banding, offcuts"),
    example(instance!("kitchen-inches.ron", "Kitchen in inches"), "Plywood with grain, in fractions"),
    example(instance!("batch-order.ron", "Hotel batch order"), "Cost against cuts and setups"),
    example(instance!("glass.ron", "Window glass"), "Three stages, two plate sizes"),
    example(instance!("brackets.ron", "Steel brackets"), "Outlines with holes, for a laser"),
    example(instance!("strip.ron", "Duct panels from a coil"), "Length against cuts on a strip"),
    example(instance!("shirts.ron", "Shirts from a bolt"), "Outlines on a strip, with grain"),
    example(instance!("fill.ron", "Signs from one sheet"), "The most that one sheet yields"),
    example(instance!("box-plant.ron", "A box plant's day"), "Board against setups, on rolls"),
    example(instance!("gates.ron", "Gates from steel tube"), "Bars against setups, with offcuts"),
    example(instance!("mellouli.ron", "Mellouli's four orders"), "Rolls, from the literature"),
    watched(instance!("strip.ron", "NSGA-II on a strip, slowly"), "nsga2"),
    watched(instance!("ratanapan-1.ron", "Ratanapan's pieces settle, slowly"), "obea"),
];

/// Every file of `instances/`, once.
pub(crate) fn files() -> impl Iterator<Item = File> {
    let others = [
        instance!("brackets.dxf", "The drawing of the steel brackets"),
        instance!("ratanapan-1.ron", "Ratanapan and Dagli's first set"),
        instance!("ratanapan-2.ron", "Ratanapan and Dagli's second set"),
    ];
    EXAMPLES.iter().filter(|example| example.method.is_none()).map(|example| example.file).chain(others)
}

impl Example {
    /// The method to run it with, and how long each generation is held so that it can be watched.
    pub(crate) fn method(&self) -> (Method, Duration) {
        let published = self.method.and_then(|name| name.parse().ok());
        published.map_or_else(Default::default, |method| (method, Duration::from_millis(20)))
    }

    pub(crate) fn job(&self) -> Job {
        native::parse_job(self.file.text).expect("a test reads every example")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_can_be_run_and_all_its_parts_fit() {
        for example in &EXAMPLES {
            let job = example.job();
            let method = example.method().0;
            assert_eq!((method.name(), method.refusal(&job)), (example.method.unwrap_or("auto"), None));
            assert_eq!(job.check(), Ok(()), "{}", example.file.title);
            assert!(job.parts.iter().all(|part| job.fits_some_stock(part)), "{}", example.file.title);
        }
    }

    #[test]
    fn every_instance_is_built_in() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/instances")).unwrap();
        let mut there: Vec<_> = folder.map(|entry| entry.unwrap().file_name()).collect();
        let mut built_in: Vec<_> = files().map(|file| file.name).collect();
        there.sort();
        built_in.sort_unstable();
        assert_eq!(there, built_in);
    }
}
