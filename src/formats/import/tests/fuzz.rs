//! A seeded mutation fuzzer for every reader.
//!
//! Nothing may panic, and whatever is taken must be a job that can be saved and opened again. For a long run:
//! `CUTFRONT_FUZZ_SEEDS=0..1000000 cargo test --lib fuzz`.

use std::io::Read;
use std::{env, fs, panic};

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats::native::{Syntax, job_text, parse_job};
use crate::model::{Task, Unit};

const USUAL_SEEDS: &str = "0..3000";

/// Pieces that mean something to one reader or another, with `¦` between them.
const PIECES: &str = ",¦;¦\t¦\n¦\r¦\"¦'¦ ¦  ¦(¦)¦[¦]¦{¦}¦<¦>¦/¦&¦x¦-¦.¦:¦\0¦é¦ß¦½¦İ¦\u{FEFF}¦\u{301}¦0¦1¦-1¦1e308¦1e-9¦NaN¦inf¦\
    4294967295¦9223372036854775807¦1.200¦1,200¦0.0000001¦10000000¦ mm¦ m¦ ft¦3/4¦null¦true¦None¦Length¦Width¦Height¦Size¦L¦C¦\
    A¦Qty¦Total¦Stock¦Price¦Banding¦L1¦Grain¦v¦sep=¦2W-2L¦\nWidth\n¦\nName,Length,Width\n¦XFD1048576¦\
    #¦# ¦#N/A¦'#¦\u{2028}¦Sheet¦Part¦Type¦Tag: ¦Customer¦Group¦Trim¦Defects¦@¦ at ¦File¦Длина¦ hidden=\"1\" ¦ s=\"1\" ";

fn mutate(bytes: &mut Vec<u8>, other: &[u8], random: &mut SmallRng) {
    let pieces: Vec<&str> = PIECES.split('¦').collect();
    for _ in 0..1 << random.random_range(0..4) {
        let start = random.random_range(0..=bytes.len());
        let span = start..bytes.len().min(start + (random.random_range(0..64) >> random.random_range(0..6)));
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'.';
        let word_start = start - bytes[..start].iter().rev().take_while(|byte| is_in_word(byte)).count();
        let word = word_start..start + bytes[start..].iter().take_while(|byte| is_in_word(byte)).count();
        let piece = pieces.choose(random).unwrap().as_bytes().to_vec();
        let (range, new) = match random.random_range(0..10) {
            0 => (span, Vec::new()),
            1 => (start..start, bytes[span].repeat(random.random_range(1..20))),
            2 => (span, vec![random.random()]),
            3 => (span, other.iter().copied().skip(random.random_range(0..other.len())).take(60).collect()),
            4 => (start..start, piece),
            _ => (word, piece),
        };
        bytes.splice(range, new);
    }
}

/// Changes an entry within a workbook, since a change to the archive itself seldom gets past its checksums.
fn mutate_entry(workbook: &[u8], other: &[u8], random: &mut SmallRng) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let names: Vec<String> = archive.file_names().map(|name| name.unwrap().into_owned()).collect();
    let target = *["content", "sheet1", "sheet1", "sheet2", "workbook", "styles", "shared"].choose(random).unwrap();
    let mut entry = |name: String| {
        let mut bytes = Vec::new();
        archive.by_name(&name).unwrap().read_to_end(&mut bytes).unwrap();
        if name.contains(target) || name == "content.xml" {
            mutate(&mut bytes, other, random);
        }
        (name, bytes)
    };
    zipped(&names.into_iter().map(&mut entry).collect::<Vec<_>>(), zip::CompressionMethod::Stored)
}

/// The job in `bytes`, with any questions answered at random.
fn job_in(bytes: &[u8], random: &mut SmallRng) -> Option<Job> {
    let task = *Task::ALL.choose(random).unwrap();
    let list = match recognise(bytes).ok()? {
        Opened::Drawing(_) => return None,
        Opened::Job(job) => return Some(job),
        Opened::Front(front) => return Some(Job::clone(&front.job)),
        Opened::Benchmark(benchmark) => return Some(benchmark.job(task, None).0),
        Opened::List(list) => list,
    };
    let mut options = Options::default();
    if random.random() {
        (options.task, options.job_unit) = (Some(task), Unit::ALL.choose(random).copied());
        options.holds = *[None, Some(Holds::Parts), Some(Holds::Stock)].choose(random).unwrap();
        options.sizes = *[None, Some(Sizes::Finished)].choose(random).unwrap();
        options.skips_hidden_rows = random.random();
        options.choose_role(0, random.random_range(0..20), *Role::ALL.choose(random).unwrap());
    }
    let for_drawings = list.read(&Options { is_for_drawings: true, ..options.clone() });
    assert_eq!(for_drawings.files.len(), for_drawings.parts.len());
    // Each answer settles something, so questions come to an end.
    for _ in 0..100 {
        let reading = list.read(&options);
        assert_eq!(reading.roles.len(), list.tables[reading.table].headings.len());
        if let Some(question) = reading.questions.first() {
            options.answer(&question.answers.choose(random).unwrap().1);
            continue;
        }
        let is_settled = reading.is_settled();
        let task = match task {
            _ if reading.is_of_bars => Task::Bars,
            Task::Bars => Task::Sheets,
            task => task,
        };
        let mut job = Job { unit: reading.unit, ..Job::new(task) };
        if reading.parts.len() < 100 && random.random() {
            reading.clone().add_to(&mut job, None);
        }
        reading.add_to(&mut job, Some("again"));
        match_materials(&mut job);
        return is_settled.then_some(job);
    }
    panic!("the questions go round in a circle");
}

#[test]
fn no_mutation_of_a_file_breaks_a_reader() {
    let folders = [fixture(""), fixture("../versions")];
    let mut paths: Vec<PathBuf> =
        folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some());
    paths.sort();
    let samples: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    let seeds = env::var("CUTFRONT_FUZZ_SEEDS").unwrap_or_else(|_| USUAL_SEEDS.to_owned());
    let (first, end): (u64, u64) =
        seeds.split_once("..").map(|(first, end)| (first.parse().unwrap(), end.parse().unwrap())).unwrap();
    let rounds = end - first;
    let (mut taken, mut failures) = (0, Vec::new());
    for seed in first..end {
        let mut random = SmallRng::seed_from_u64(seed);
        let (mut bytes, other) = (samples.choose(&mut random).unwrap().clone(), samples.choose(&mut random).unwrap());
        if bytes.starts_with(b"PK") && random.random_ratio(9, 10) {
            bytes = mutate_entry(&bytes, other, &mut random);
        } else {
            mutate(&mut bytes, other, &mut random);
        }
        let round = panic::AssertUnwindSafe(|| {
            let Some(job) = job_in(&bytes, &mut random) else { return };
            taken += 1;
            job.faults();
            let syntax = if seed % 2 == 0 { Syntax::Ron } else { Syntax::Json };
            assert_eq!(job_text(&job, syntax).and_then(|text| parse_job(&text)), Ok(job));
        });
        if panic::catch_unwind(round).is_err() && failures.len() < 10 {
            failures.push(format!("seed {seed}: {:.600}", String::from_utf8_lossy(&bytes)));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
    assert!(taken >= rounds / 10, "only {taken} of {rounds} mutations got past the readers' first checks");
}
