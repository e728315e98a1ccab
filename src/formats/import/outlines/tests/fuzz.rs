//! Whatever a drawing holds, it is read or refused, and what is read is sound and can be saved.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats::native::{Syntax, job_text};
use crate::geometry::Bounds;
use crate::model::{Job, Task};

/// `CUTFRONT_FUZZ` multiplies the rounds, for a longer search.
fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("CUTFRONT_FUZZ").ok().and_then(|times| times.parse().ok()).unwrap_or(1)
}

/// How many parts it has.
fn check(text: &str) -> usize {
    let Ok(found) = open(text).and_then(|drawing| drawing.read(&DrawingOptions::default())) else { return 0 };
    for part in &found.parts {
        let corners = part.marks.iter().flat_map(|mark| &mark.paths).flat_map(|path| curve::chords(path, 0.01));
        assert!(part.bounds(0.0).holds(&Bounds::around(corners), 0.5), "a mark has left its part: {text}");
        assert!(!part.marks.iter().any(|mark| mark.leaves(&part.bounds(0.0))), "{text}");
    }
    let job = Job { parts: found.parts, ..Job::new(Task::Sheets) };
    assert!(job_text(&job, Syntax::Ron).is_ok(), "{:?}: {text}", job_text(&job, Syntax::Ron).err());
    job.parts.len()
}

#[test]
fn mangled_files() {
    let svg = page(
        r##"<style> .a , g > [ x ] { stroke : blue !important ; stroke-dasharray : 2 1 } </style>
        <path d="M 0 0 H 40 A 5 5 0 0 1 40 10 C 30 10 10 10 10 25 S 0 30 0 20 Z M 3 3 h 2 q 2 1 0 2 t -2 0 Z M 20 0 V 5 "/>
        <g id="Pocket 2mm" transform="rotate( 10 1 1 ) scale( 1 2 )"> <circle class="a" cx=" 9 " r=" 4 "/> </g>
        <text x=" 2 " y=" 9 " font-size=" 4 " fill="black"> Ä <tspan x=" 2 " dy=" 5 "> 8 </tspan> </text>"##,
    );
    let brackets = format!("0\nSECTION\n2\nBLOCKS{}", shapes::BRACKETS.split("BLOCKS").nth(1).unwrap());
    let marked = "0 HATCH 8 Etch 92 1 72 1 10 4 20 9 11 16 21 9 72 3 10 10 20 9 11 6 21 0 40 1 50 0 51 180 73 1 92 2 10 1 20 1 42 1 10 3 20 1 \
                  0 MTEXT 8 Etch 10 5 20 5 40 3 71 5 1 A\\PB 0 LINE 62 33 6 DASHED 10 9 20 0 30 0 11 9 21 30 31 0 0 ARC 10 9 20 9 40 3 50 0 51 90 210 0 230 1";
    let garment = format!(
        "0 BLOCK 2 A {} 0 LINE 8 6 10 0 20 0 11 9 21 0 0 LINE 8 7 10 1 20 1 11 5 21 2 0 POINT 8 4 10 0 20 5 30 2 50 0 0 TEXT 1 Piece~Name:A 0 ENDBLK",
        plate("1", 40, 30)
    );
    let samples = [svg, entities(&(plate("0", 40, 30) + marked)), file(&[("BLOCKS", &garment)]), brackets]
        .map(|text| text.replace('\r', ""));
    let numbers = ["0", "1", "-1", "1e-9", "40", "10", "-25.5", "3000", "1e308"];
    let mut read = 0;
    for seed in rounds(400) {
        let (random, text) =
            (&mut SmallRng::seed_from_u64(seed), &samples[if seed % 20 == 0 { 3 } else { seed as usize % 3 }]);
        let gap = if text.starts_with('<') { " " } else { "\n" };
        let mut words: Vec<&str> = text.split(gap).collect();
        for _ in 0..6 {
            let at = random.random_range(0..words.len() / 2) * 2 + usize::from(gap == "\n" || random.random_bool(0.5));
            if words[at].trim().parse::<f64>().is_ok() {
                words[at] = numbers.choose(random).unwrap();
            } else if random.random_bool(0.1) {
                words[at] = words.choose(random).copied().unwrap();
            }
        }
        read += check(&words.join(gap));
    }
    assert!(read > 200, "{read}");
}

/// On a coarse grid, lines often touch, cross and run along each other.
#[test]
fn scribbles() {
    let styles = [
        "",
        "",
        "",
        r#"stroke="blue""#,
        r#"stroke="none" fill="black""#,
        r#"class="pocket""#,
        r#"stroke="none" fill="grey" fill-rule="evenodd""#,
    ];
    let mut read = 0;
    for seed in rounds(300) {
        let random = &mut SmallRng::seed_from_u64(seed);
        let noise = *[0.0, 0.0, 0.003, 0.08, 0.6].choose(random).unwrap();
        let mut body = String::from(if seed % 2 == 0 { r#"<rect x="10" y="10" width="50" height="50"/>"# } else { "" });
        for _ in 0..random.random_range(1..6) {
            let mut points = Vec::from_iter(
                (0..20).map(|_| f64::from(random.random_range(0..8)) * 10.0 + noise * random.random_range(-1.0..1.0)),
            );
            let mut point = || format!("{} {} ", points.pop().unwrap_or(0.0), points.pop().unwrap_or(0.0));
            let mut data = format!("M{}", point());
            for _ in 0..random.random_range(1..5) {
                data += &match random.random_range(0..8) {
                    0 => format!("A20 20 0 0 1 {}", point()),
                    1 => format!("Q{}{}", point(), point()),
                    2 => "h10v10h-10".to_owned(),
                    _ => format!("L{}", point()),
                };
            }
            body += &format!(
                r#"<path d="{data}{}" {}/>"#,
                ["", "Z"].choose(random).unwrap(),
                styles.choose(random).unwrap()
            );
        }
        read += check(&page(&body));
    }
    assert!(read > 200, "{read}");
}
