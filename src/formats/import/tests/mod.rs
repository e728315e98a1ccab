//! Lists as people save them, and files that nobody should.

mod bars;
mod content;
mod fuzz;
mod headings;
mod languages;
mod nesting_sets;
mod rows;
mod rules;
mod spellings;
mod tags;
mod tools;
mod workbooks;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use super::*;
use crate::model::Part;

const CLEAN: &str = "Name,Length,Width,Quantity\nGable,1810,398,2\nÉtagère,761.5,380,1200\n";
const CLEAN_PARTS: [&str; 2] = ["2 Gable 1810x398", "1200 Étagère 761.5x380"];

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/lists").join(name)
}

fn recognise(bytes: impl AsRef<[u8]>) -> Result<Opened, ReadError> {
    super::content::recognise(bytes.as_ref().to_vec(), "list", false, Supplied::default())
}

fn list(bytes: impl AsRef<[u8]>) -> List {
    match recognise(bytes) {
        Ok(Opened::List(list)) => list,
        other => panic!("no list: {other:?}"),
    }
}

fn settled_with(bytes: impl AsRef<[u8]>, options: &Options) -> Reading {
    let reading = list(&bytes).read(options);
    assert!(
        reading.is_settled(),
        "{}\n{:?} {:?}",
        String::from_utf8_lossy(bytes.as_ref()),
        reading.questions,
        reading.problems
    );
    reading
}

fn settled(bytes: impl AsRef<[u8]>) -> Reading {
    settled_with(bytes, &Options::default())
}

/// Each part as `2 Gable 1810x398`.
fn brief(parts: &[Part]) -> Vec<String> {
    parts.iter().map(|part| format!("{} {} {}x{}", part.quantity, part.name, part.length, part.width)).collect()
}

/// The text of the list's one question, and the parts that each answer to it gives.
fn answers(bytes: impl AsRef<[u8]>) -> (String, Vec<Vec<String>>) {
    let questions = list(&bytes).read(&Options::default()).questions;
    let [question] = &questions[..] else { panic!("not one question: {questions:#?}") };
    let outcome = |(_, answer): &(String, Answer)| {
        let mut options = Options::default();
        options.answer(answer);
        brief(&settled_with(&bytes, &options).parts)
    };
    (question.text.clone(), question.answers.iter().map(outcome).collect())
}

/// Why the file is refused, whether on opening or on reading.
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    match recognise(bytes) {
        Err(problem) => problem.to_string(),
        Ok(Opened::List(list)) => {
            let reading = list.read(&Options::default());
            reading.problems.first().unwrap_or_else(|| panic!("not refused: {reading:#?}")).text.clone()
        }
        Ok(other) => panic!("not refused: {other:?}"),
    }
}

#[track_caller]
fn assert_says(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "'{word}' is not in: {text}");
    }
}

fn zipped(entries: &[(impl AsRef<str>, impl AsRef<[u8]>)], method: zip::CompressionMethod) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name.as_ref(), zip::write::SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}
