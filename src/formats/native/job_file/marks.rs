//! A part's marks in a job file. A path lists its corners as `curves` do, and then its end.

use super::curves::{self, Path};
use super::{MarkRecord, Number, Refusal, length};
use crate::geometry::{Length, Rounding};
use crate::model::Mark;

impl From<&Mark> for MarkRecord {
    fn from(mark: &Mark) -> Self {
        let path = |spans: &Vec<_>| -> Path {
            spans.iter().map(curves::corner).chain(spans.last().map(curves::end)).collect()
        };
        Self {
            operation: Some(mark.operation),
            layer: Some(mark.layer.clone()).filter(|layer| !layer.is_empty()),
            colour: mark.colour.map(|colour| colour.to_string()),
            depth: mark.depth.map(Number::from),
            filled: mark.filled.then_some(true),
            paths: Some(mark.paths.iter().map(path).collect()),
        }
    }
}

impl MarkRecord {
    pub(super) fn read(self) -> Result<Mark, Refusal> {
        let refusal = |problem: &str| ("marks", problem.to_owned());
        let operation =
            self.operation.ok_or_else(|| refusal("need an operation: cut, score, bend, engrave, pocket or drill"))?;
        let filled = self.filled.unwrap_or(false);
        let path = |corners: &Path| {
            let mut spans = curves::read_path(corners).map_err(|problem| refusal(&problem))?;
            // That reads a ring, whose last side leads back to the start.
            spans.pop();
            match (spans.first(), spans.last()) {
                (Some(first), Some(last)) if !filled || first.from == last.to => Ok(spans),
                (Some(_), _) => Err(refusal("that are filled need paths that end where they start")),
                _ => Err(refusal("need two corners or more in each path")),
            }
        };
        let paths = self.paths.filter(|paths| !paths.is_empty()).ok_or_else(|| refusal("need paths"))?;
        let colour = |text: String| text.parse().map_err(|error| refusal(&format!("have {text:?}, which {error}")));
        let depth = length("marks", self.depth, Rounding::Nearest)?;
        if depth.is_some_and(|depth| depth <= Length::ZERO) {
            return Err(refusal("need a depth above zero, or none"));
        }
        Ok(Mark {
            layer: self.layer.unwrap_or_default(),
            colour: self.colour.map(colour).transpose()?,
            depth,
            filled,
            ..Mark::along(operation, paths.iter().map(path).collect::<Result<_, _>>()?)
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::native::{Syntax, job_text, parse_job};
    use crate::geometry::{Length, Vector};
    use crate::model::{Colour, Job, Unit};
    use crate::notation;

    fn with(marks: &str) -> Result<Job, String> {
        parse_job(&format!("(task: sheets, parts: [(length: 254, width: 127, marks: [{marks}])])"))
            .map_err(|error| error.to_string())
    }

    #[test]
    fn marks_outlast_a_file_and_a_change_of_unit() {
        let job = with(
            r#"(operation: cut, paths: [[[10, 0], [10, 50.8]], [[20, 9, 21, 12, 25, 12], [26, 9]]]),
            (operation: pocket, layer: "Cup", colour: "blue", depth: 12.7, filled: true, paths: [[[60, 40, 1], [90, 40, 1], [60, 40]]])"#,
        )
        .unwrap();
        let inches = notation::convert_job(&job, Unit::Inch);
        let [slits, cup] = &inches.parts[0].marks[..] else { panic!("two marks were given") };
        assert_eq!((cup.depth, cup.colour), (Length::from_f64(0.5), Some(Colour([0, 0, 255]))));
        assert_eq!((slits.paths[0].len(), slits.paths[0][0].to), (1, Vector::new(0.393700787, 2.0)));
        for (job, syntax) in [(job, Syntax::Ron), (inches, Syntax::Json)] {
            assert_eq!(parse_job(&job_text(&job, syntax).unwrap()).unwrap(), job);
        }
    }

    #[test]
    fn a_faulty_mark_is_refused_with_its_part() {
        let strays = |end: u32| {
            let job = with(&format!("(operation: score, paths: [[[0, 9], [{end}, 9]]])")).unwrap();
            job.faults().iter().any(|fault| fault.to_string().contains("marks reach beyond"))
        };
        assert_eq!([strays(254), strays(300)], [false, true]);
        for (mark, words) in [
            ("(paths: [[[0, 0], [1, 1]]])", "need an operation"),
            ("(operation: score)", "need paths"),
            ("(operation: score, paths: [[[0, 0]]])", "two corners"),
            ("(operation: pocket, filled: true, paths: [[[0, 0], [1, 1]]])", "end where they start"),
            ("(operation: score, colour: \"bleu\", paths: [[[0, 0], [1, 1]]])", "\"bleu\", which is no colour"),
            ("(operation: pocket, depth: -1, paths: [[[0, 0], [1, 1]]])", "depth above zero"),
        ] {
            let problem = with(mark).unwrap_err();
            assert!(problem.contains("part 1") && problem.contains(words), "{problem}");
        }
    }
}
