//! Lists, drawings and other files on their way into a job.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::formats::FileError;
use crate::formats::import::{self, Drawing, DrawingOptions, Holds, List, Opened, Options, Purpose, Scale};
use crate::formats::native::{is_project_path, read_project};
use crate::model::{Cutter, Job, Part, Unit};
use crate::notation;

/// A file that has been opened, and what has been settled about reading it.
///
/// It takes every format that the program does: a list of parts or stock, a drawing, a job or a research instance.
#[derive(Clone, Debug)]
pub struct Import {
    path: PathBuf,
    content: Content,
    options: Options,
}

#[derive(Clone, Debug)]
enum Content {
    List(List),
    Drawing(Box<Drawing>),
    Job(Box<Job>),
}

/// Why nothing was added to a job.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ImportError {
    /// A list has two readings. Give one of its answers to [`Import::answer`], and try again.
    #[error("{}", .0.text)]
    Question(Question),
    /// A cell or an outline cannot be read, or the job would pass a limit.
    #[error(transparent)]
    File(#[from] FileError),
}

/// Something in a list that has more than one reading.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// What is in doubt, and where.
    pub text: String,
    /// One for each reading.
    pub answers: Vec<Answer>,
}

/// One way to settle a [`Question`]. It displays as words to show to a user.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer(String, import::Answer);

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}

impl Import {
    /// Opens a file, which is known by its content.
    ///
    /// # Errors
    /// If it cannot be read, or is in no known format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = path.as_ref();
        let opened = if is_project_path(path) {
            Opened::Job(Job::clone(&read_project(path)?.project.job))
        } else {
            import::open(path)?
        };
        let content = match opened {
            Opened::Job(job) => Content::Job(job.into()),
            Opened::List(list) => Content::List(list),
            Opened::Drawing(drawing) => Content::Drawing(drawing.into()),
            _ => Content::Job(import::open_job(path)?.into()),
        };
        Ok(Self { path: path.to_owned(), content, options: Options::default() })
    }

    /// Reads a list as one of stock, whatever its name and its headings say.
    #[must_use]
    pub fn of_stock(mut self) -> Self {
        self.options.holds = Some(Holds::Stock);
        self
    }

    /// Reads a list's bare numbers, or all the numbers of a drawing, in `unit`.
    #[must_use]
    pub fn in_unit(mut self, unit: Unit) -> Self {
        self.options.bare_unit = Some(unit);
        self
    }

    /// Settles a question that [`Import::add_to`] has raised.
    pub fn answer(&mut self, answer: &Answer) {
        self.options.answer(&answer.1);
    }

    /// Adds the file's parts and stock to `job`, in the job's unit, and returns notes on what was skipped or assumed.
    ///
    /// Names of materials that differ only in spelling become one. A drawing sets the cutter to [`Cutter::Contour`].
    ///
    /// # Errors
    /// If the file has two readings, or none. The job is then as it was.
    pub fn add_to(&self, job: &mut Job) -> Result<Vec<String>, ImportError> {
        let mut joined = job.clone();
        let mut notes = match &self.content {
            Content::List(list) => self.add_list(list, &mut joined)?,
            Content::Drawing(drawing) => self.add_drawing(drawing, &mut joined)?,
            Content::Job(other) => import::join_job(&mut joined, notation::convert_job(other, job.unit)),
        };
        notes.extend(import::match_materials(&mut joined));
        if let Some(fault) = joined.bad_values().first().filter(|_| job.bad_values().is_empty()) {
            return Err(FileError::invalid(&self.path, fault).into());
        }
        *job = joined;
        Ok(notes)
    }

    fn add_list(&self, list: &List, job: &mut Job) -> Result<Vec<String>, ImportError> {
        let options = Options { job_unit: Some(job.unit), task: Some(job.task), ..self.options.clone() };
        let mut reading = list.read(&options);
        if let Some(question) = reading.questions.drain(..).next() {
            let answers = question.answers.into_iter().map(|(label, answer)| Answer(label, answer)).collect();
            return Err(ImportError::Question(Question { text: question.text, answers }));
        } else if let Some(problem) = reading.problems.first() {
            return Err(FileError::invalid(&self.path, &problem.text).into());
        }
        let notes = std::mem::take(&mut reading.notes);
        Ok([notes, reading.add_to(job, Some(&list.name))].concat())
    }

    fn add_drawing(&self, drawing: &Drawing, job: &mut Job) -> Result<Vec<String>, FileError> {
        let scale = self.options.bare_unit.map(Scale::Unit);
        let options = DrawingOptions { job_unit: Some(job.unit), scale, ..DrawingOptions::default() };
        let found = drawing.read(&options).map_err(|problem| FileError::invalid(&self.path, problem))?;
        let doubt = drawing.doubt(&options, &found.parts, &job.stock);
        if let Some(doubt) = doubt.as_ref().filter(|doubt| doubt.is_grave) {
            return Err(FileError::invalid(&self.path, format!("{}: give the drawing's unit", doubt.text)));
        } else if let Some(fault) = found.skipped.first() {
            return Err(FileError::invalid(&self.path, &fault.text));
        } else if found.parts.is_empty() {
            return Err(FileError::invalid(&self.path, "it has no closed outline to cut"));
        }
        let material = import::sole_material(job);
        let of_stock =
            |part: Part| if part.material.is_empty() { Part { material: material.clone(), ..part } } else { part };
        job.parts.extend(found.parts.into_iter().map(of_stock));
        job.machine.cutter = Cutter::Contour;
        let assumed = drawing.assumption(&options).filter(|_| scale.is_none()).map(|(_, text)| text);
        let frame = found
            .is_frame_likely
            .then(|| "one rectangle lies around everything else, and is read as a part".to_owned());
        let doubts = found.doubts.into_iter().map(|(text, _)| text).chain(doubt.map(|doubt| doubt.text));
        let uncut = found.table.iter().filter(|row| row.purpose != Purpose::CUT);
        let uncut = uncut.map(|row| format!("{}: {}", row.purpose.word(), row.words(job.unit)));
        Ok(assumed.into_iter().chain(uncut).chain(found.notes).chain(doubts).chain(frame).collect())
    }
}
