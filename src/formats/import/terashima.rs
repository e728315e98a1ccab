//! The text format of Terashima-Marín's instances: the number of pieces, the sheet's size, and then for each piece the
//! number of its corners and their coordinates.

use super::encoding::numbered_lines;
use super::report::quote;
use super::{Benchmark, ReadError};
use crate::geometry::{Length, Point};
use crate::model::{Cutter, Job, Outline, Part, Stock, Task, Unit, limits};

/// Each line that is not blank, with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered_lines(text).filter(|(_, line)| !line.trim().is_empty())
}

/// Whether the text opens with lines of one number, of two, and of enough for a polygon.
pub(super) fn is_instance(text: &str) -> bool {
    let numbers =
        |line: &str| line.split_whitespace().try_fold(0, |count, word| word.parse::<f64>().ok().map(|_| count + 1));
    let counts: Vec<Option<usize>> = lines(text).take(3).map(|(_, line)| numbers(line)).collect();
    matches!(counts[..], [Some(1), Some(2), Some(7..)])
}

pub(super) fn read(name: &str, text: &str) -> Result<Benchmark, ReadError> {
    let mut job = Job { name: name.to_owned(), unit: Unit::None, ..Job::new(Task::Sheets) };
    job.machine.cutter = Cutter::Contour;
    let mut announced = Length::ZERO;
    for (index, (number, line)) in lines(text).enumerate() {
        let read = |word: &str| {
            let length = word.parse().ok().filter(|units: &f64| units.abs() <= limits::SIZE.to_f64());
            length
                .and_then(Length::from_f64)
                .ok_or_else(|| ReadError::Invalid(format!("line {number}: {} is no usable number", quote(word))))
        };
        match (index, &line.split_whitespace().map(read).collect::<Result<Vec<_>, _>>()?[..]) {
            (0, &[count]) => announced = count,
            (1, &[length, width]) => job.stock.push(Stock::sheet(length, width)),
            (_, [count, coordinates @ ..]) if count.to_f64() * 2.0 == coordinates.len() as f64 => {
                let corners = coordinates.chunks_exact(2).map(|pair| Point { x: pair[0], y: pair[1] });
                job.parts.push(Part::outlined(Outline::new(corners.collect(), Vec::new())));
            }
            _ => {
                return Err(ReadError::Invalid(format!(
                    "line {number}: give the number of corners, and then an x and a y for each"
                )));
            }
        }
        if job.parts.len() > limits::PART_KINDS {
            return Err(ReadError::too_large("there are more than", limits::PART_KINDS, "pieces"));
        }
    }
    if announced.to_f64() != job.parts.len() as f64 {
        return Err(ReadError::Invalid(format!(
            "the first line announces {announced} pieces, but {} follow",
            job.parts.len()
        )));
    }
    Benchmark::whole(job, Vec::new())
}
