//! The parts of one or more drawings, their quantities and materials, and the sheet that they are cut from.

use std::collections::BTreeSet;

use super::{Joining, has_sizes};
use crate::drawing::Figure;
use crate::formats::import::{
    self, Assignment, Drawing, DrawingOptions, Found, List, Options, Order, Purpose, Rule, Scale, UnitDoubt,
};
use crate::geometry::curve::chords;
use crate::geometry::{Length, Vector};
use crate::model::{Cutter, Job, Operation, Part, Stock, Task, Unit};
use crate::notation;

/// Common sheets from the smallest up, and then a gap and a trim that suit most lasers.
const METRIC: ([[f64; 2]; 3], [f64; 2]) = ([[1000.0, 600.0], [2000.0, 1000.0], [3000.0, 1500.0]], [3.0, 5.0]);
const IMPERIAL: ([[f64; 2]; 3], [f64; 2]) = ([[48.0, 24.0], [96.0, 48.0], [120.0, 60.0]], [0.125, 0.25]);
/// Marks are shown to within this share of their part's size.
const MARK_DETAIL: f64 = 1e-3;

pub(crate) struct DrawingImport {
    /// One at least.
    pub(crate) files: Vec<DrawingFile>,
    /// The file whose drawing is in view.
    pub(crate) shown: usize,
    pub(crate) options: DrawingOptions,
    pub(crate) joining: Joining,
    /// Whether the shapes are stock, and not parts.
    pub(crate) are_remnants: bool,
    /// The list that says how many of each file are wanted, and what is amiss with it.
    pub(crate) list: Option<List>,
    pub(crate) list_faults: Vec<String>,
    /// Files that came with the others, but could not be opened.
    pub(crate) unopened: Vec<String>,
    /// The tables of operations of all the files, as one.
    pub(crate) table: Vec<Assignment>,
    pub(crate) rows: Vec<Row>,
    /// How many times the drawings are wanted, as last asked for.
    pub(crate) sets: u32,
    /// The job that the parts will join, without any of its own.
    pub(crate) setting: Job,
    /// Whether that job had no stock, so that its sheet and its machine are the user's to confirm.
    pub(crate) asks_for_sheet: bool,
    /// Whether the user has changed them.
    pub(crate) is_sheet_typed: bool,
}

pub(crate) struct DrawingFile {
    pub(crate) drawing: Drawing,
    /// The rules that are kept beside it.
    kept: Vec<Rule>,
    /// Its own unit, where that differs from the one for all.
    pub(crate) scale: Option<Scale>,
    pub(crate) drops_frame: bool,
    /// What it comes to under `read_with`. That is empty if there is a `problem`.
    pub(crate) found: Found,
    pub(crate) problem: Option<String>,
    pub(crate) doubt: Option<UnitDoubt>,
    read_with: Option<DrawingOptions>,
    /// One for each part that was found.
    pub(crate) pictures: Vec<Picture>,
}

pub(crate) struct Picture {
    pub(crate) figure: Figure,
    pub(crate) marks: Vec<(Operation, Vec<Vector>)>,
}

/// One kind of part, as it will join the job.
pub(crate) struct Row {
    pub(crate) file: usize,
    /// Which of that file's parts it is.
    pub(crate) kind: usize,
    pub(crate) part: Part,
    /// How many one set has.
    per_set: u32,
}

impl Picture {
    fn of(part: &Part) -> Self {
        let detail = MARK_DETAIL * part.length.max(part.width).to_f64();
        let paths = part.marks.iter().flat_map(|mark| mark.paths.iter().map(|path| (mark.operation, path)));
        let marks = paths.map(|(operation, path)| {
            (operation, chords(path, detail).into_iter().chain(path.last().map(|span| span.to)).collect())
        });
        Self { figure: Figure::new(part), marks: marks.collect() }
    }
}

impl DrawingFile {
    /// `common` with what is its own.
    pub(crate) fn options(&self, common: &DrawingOptions) -> DrawingOptions {
        DrawingOptions {
            remembered: [&common.remembered[..], &self.kept].concat(),
            scale: self.scale.or(common.scale),
            drops_frame: self.drops_frame,
            ..common.clone()
        }
    }

    fn read(&mut self, common: &DrawingOptions) {
        let options = self.options(common);
        if self.read_with.as_ref() != Some(&options) {
            let reading = self.drawing.read(&options);
            self.problem = reading.as_ref().err().map(ToString::to_string);
            self.found = reading.unwrap_or_default();
            self.pictures = self.found.parts.iter().map(Picture::of).collect();
            self.read_with = Some(options);
        }
    }
}

impl DrawingImport {
    /// `remembered` is what the user has said of the lines in earlier drawings.
    pub(crate) fn new(drawings: Vec<Drawing>, remembered: Vec<Rule>, open_job: Option<&Job>) -> Self {
        let joins = open_job.is_some_and(|job| job.parts.is_empty() || job.machine.cutter == Cutter::Contour);
        let mut import = Self {
            files: Vec::new(),
            shown: 0,
            options: DrawingOptions { remembered, ..DrawingOptions::default() },
            joining: if joins { Joining::Add } else { Joining::NewJob },
            are_remnants: false,
            list: None,
            list_faults: Vec::new(),
            unopened: Vec::new(),
            table: Vec::new(),
            rows: Vec::new(),
            sets: 1,
            setting: Job::new(Task::Sheets),
            asks_for_sheet: true,
            is_sheet_typed: false,
        };
        import.add(drawings, open_job);
        import
    }

    /// The same files, to join `open_job`.
    pub(super) fn renewed(&self, open_job: Option<&Job>) -> Self {
        let drawings = self.files.iter().map(|file| file.drawing.clone()).collect();
        let mut import = Self::new(drawings, self.options.remembered.clone(), open_job);
        (import.list, import.unopened) = (self.list.clone(), self.unopened.clone());
        import.read_again(open_job);
        import
    }

    pub(crate) fn add(&mut self, drawings: Vec<Drawing>, open_job: Option<&Job>) {
        for drawing in drawings {
            let kept = import::kept_rules(&drawing.path);
            self.unopened.extend(kept.as_ref().err().map(ToString::to_string));
            let (scale, drops_frame, found, problem, doubt, read_with, pictures) = Default::default();
            let kept = kept.unwrap_or_default();
            self.files.push(DrawingFile {
                drawing,
                kept,
                scale,
                drops_frame,
                found,
                problem,
                doubt,
                read_with,
                pictures,
            });
        }
        // Files that are opened together arrive in any order.
        self.files.sort_by(|a, b| a.drawing.name.cmp(&b.drawing.name));
        self.rows.clear();
        self.read_again(open_job);
    }

    fn names(&self) -> Vec<&str> {
        self.files.iter().map(|file| &*file.drawing.name).collect()
    }

    /// Whether `list` is about these drawings, and has been taken for their quantities.
    pub(crate) fn takes(&mut self, list: &List, open_job: Option<&Job>) -> bool {
        let is_taken = self.list.is_none() && Order::is_for(list, &self.names());
        if is_taken {
            self.list = Some(list.clone());
            self.rows.clear();
            self.read_again(open_job);
        }
        is_taken
    }

    /// That of the file, or of the folder if there are several.
    pub(crate) fn name(&self) -> String {
        let first = &self.files[0].drawing;
        let folder = first.path.parent().and_then(|folder| folder.file_name()).filter(|_| self.files.len() > 1);
        folder.map_or_else(|| first.name.clone(), |folder| folder.to_string_lossy().into_owned())
    }

    pub(crate) fn read_again(&mut self, open_job: Option<&Job>) {
        let joined = self.joining.of(open_job);
        self.options.job_unit = joined.filter(|job| has_sizes(job)).map(|job| job.unit);
        let units = BTreeSet::from_iter(self.files.iter().map(|file| file.drawing.unit(&file.options(&self.options))));
        let unit = units.first().copied().filter(|_| units.len() == 1).unwrap_or_default();
        if unit != self.setting.unit {
            (self.options.tolerance, self.options.widest_gap) = (None, None);
        }
        let options = DrawingOptions { job_unit: Some(unit), ..self.options.clone() };
        self.files.iter_mut().for_each(|file| file.read(&options));
        self.merge_tables();
        self.list_rows(unit);
        let typed = (self.asks_for_sheet && self.is_sheet_typed).then(|| notation::convert_job(&self.setting, unit));
        let blank = Job { name: self.name(), ..Job::new(Task::Sheets) };
        self.setting = notation::convert_job(&Job { parts: Vec::new(), ..joined.cloned().unwrap_or(blank) }, unit);
        self.asks_for_sheet = self.setting.stock.is_empty() && !self.are_remnants;
        match typed.filter(|_| self.asks_for_sheet) {
            Some(typed) => (self.setting.stock, self.setting.machine) = (typed.stock, typed.machine),
            None if self.asks_for_sheet => self.propose_sheet(),
            None => {}
        }
        if self.asks_for_sheet || self.rows.iter().any(|row| row.part.outline.is_some() || !row.part.marks.is_empty()) {
            self.setting.machine.cutter = Cutter::Contour;
        }
        let stock = if self.are_remnants { &[][..] } else { &self.setting.stock };
        self.files
            .iter_mut()
            .for_each(|file| file.doubt = file.drawing.doubt(&file.options(&options), &file.found.parts, stock));
    }

    fn merge_tables(&mut self) {
        self.table.clear();
        for file in &self.files {
            let known = self.table.len();
            for row in &file.found.table {
                match self.table[..known].iter_mut().find(|own| own.pen == row.pen && own.purpose == row.purpose) {
                    Some(own) => own.count += row.count,
                    None => self.table.push(row.clone()),
                }
            }
        }
    }

    /// What was typed outlasts a change that finds the same parts.
    fn list_rows(&mut self, unit: Unit) {
        let options = Options { is_for_drawings: true, job_unit: Some(unit), ..Options::default() };
        let reading = self.list.as_ref().map(|list| list.read(&options));
        let order = reading.as_ref().map(|reading| Order::new(reading, &self.names()));
        let missing = order.iter().flat_map(|order| &order.missing).map(|name| format!("there is no drawing {name:?}"));
        self.list_faults =
            reading.iter().flat_map(|reading| reading.doubts()).map(str::to_owned).chain(missing).collect();
        let mut rows = Vec::new();
        for (file, parts) in self.files.iter().map(|file| &file.found.parts).enumerate() {
            for (kind, part) in parts.iter().enumerate() {
                let wanted = match order.as_ref().map(|order| &order.rows[file][..]) {
                    None => vec![part.clone()],
                    Some([]) => vec![Part { quantity: 0, ..part.clone() }],
                    Some(rows) => rows.iter().map(|row| Order::applied(part, row, parts.len() == 1)).collect(),
                };
                rows.extend(wanted.into_iter().map(|part| Row {
                    file,
                    kind,
                    per_set: part.wanted(),
                    part: Part { enabled: true, ..part },
                }));
            }
        }
        let old = std::mem::replace(&mut self.rows, rows);
        self.order_sets(self.sets);
        let census = |rows: &[Row]| Vec::from_iter(rows.iter().map(|row| (row.file, row.per_set)));
        if census(&old) == census(&self.rows) {
            for (row, old) in self.rows.iter_mut().zip(old) {
                (row.part.quantity, row.part.material) = (old.part.quantity, old.part.material);
            }
        }
    }

    pub(crate) fn order_sets(&mut self, sets: u32) {
        self.sets = sets;
        self.rows.iter_mut().for_each(|row| row.part.quantity = row.per_set.saturating_mul(sets));
    }

    /// Says what the lines of the table's row at `index` are for, from the next reading on.
    pub(crate) fn assign(&mut self, index: usize, purpose: Purpose, depth: Option<Length>) {
        Rule::of(&self.table[index].pen, purpose).with_depth(depth, self.setting.unit).add_to(&mut self.options.rules);
    }

    /// The smallest common sheet that takes every part.
    fn propose_sheet(&mut self) {
        let job = &mut self.setting;
        let ((sheets, [gap, trim]), own) =
            if job.unit == Unit::Inch { (IMPERIAL, Unit::Inch) } else { (METRIC, Unit::Millimetre) };
        let unit = job.unit;
        let length = |size: f64| Length::from_f64(notation::convert_units(size, own, unit)).unwrap_or_default();
        if job.machine.kerf == Length::ZERO {
            (job.machine.kerf, job.machine.trim) = (length(gap), length(trim));
        }
        let sheets = sheets.map(|[along, across]| Stock::sheet(length(along), length(across)));
        let fitting = sheets.iter().find(|sheet| self.rows.iter().all(|row| fits(job, &row.part, sheet)));
        job.stock.push(fitting.unwrap_or(&sheets[2]).clone());
    }

    /// Whether the part in the row at `index` fits any stock.
    pub(crate) fn fits(&self, index: usize) -> bool {
        self.are_remnants || self.setting.stock.iter().any(|stock| fits(&self.setting, &self.rows[index].part, stock))
    }

    pub(super) fn join(self, open_job: Option<&Job>) -> Job {
        let keeps_parts = self.joining == Joining::Add || self.are_remnants && self.joining == Joining::Replace;
        let (name, kept) = (self.name(), open_job.filter(|_| keeps_parts).map(|job| job.parts.clone()));
        let mut job = Job { parts: kept.unwrap_or_default(), ..self.setting };
        let usual = match job.parts.first().map(|part| &part.material) {
            Some(only) if self.are_remnants && job.parts.iter().all(|part| part.material == *only) => only.clone(),
            _ => import::sole_material(&job),
        };
        let mut wanted = Vec::from_iter(self.rows.into_iter().map(|row| row.part).filter(|part| part.quantity > 0));
        wanted.iter_mut().filter(|part| part.material.is_empty()).for_each(|part| part.material.clone_from(&usual));
        if self.are_remnants {
            job.stock.retain(|_| self.joining != Joining::Replace);
            job.stock.extend(wanted.iter().map(import::remnant));
            job.task = if job.task.has_open_length() { Task::Sheets } else { job.task };
        } else {
            job.parts.append(&mut wanted);
        }
        if self.asks_for_sheet
            && let Some(sheet) = job.stock.pop()
        {
            let materials = BTreeSet::from_iter(job.parts.iter().map(|part| part.material.clone()));
            job.stock.extend(materials.into_iter().map(|material| Stock { material, ..sheet.clone() }));
        }
        if job.name.is_empty() {
            job.name = name;
        }
        if job.task == Task::Rolls {
            job.task = Task::Strip;
        }
        if !job.objectives.iter().all(|&measure| job.has_measure(measure)) {
            job.objectives.clear();
        }
        job
    }
}

/// Whatever the material of either.
fn fits(job: &Job, part: &Part, stock: &Stock) -> bool {
    job.fits(part, &Stock { material: part.material.clone(), ..stock.clone() })
}
