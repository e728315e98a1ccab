//! Drawings on the command line, where a faulty outline refuses its file unless a flag lets it be skipped.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::note;
use super::values::margin;
use crate::cli::outcome::Failure;
use crate::drawing::tables::counted;
use crate::formats::FileError;
use crate::formats::import::{
    self, Assignment, Drawing, DrawingOptions, Folder, Found, List, Opened, Options, Order, Purpose, Reason, Rule,
    Scale,
};
use crate::model::{Job, Part, Stock, Turn, Unit, limits};
use crate::notation;

const MOST_LINES_SHOWN: usize = 20;

/// Flags that settle how SVG and DXF files are read.
#[derive(clap::Args)]
#[command(next_help_heading = "Drawings")]
pub(super) struct DrawingFlags {
    /// What the numbers in a drawing are: mm, cm, m, in, or pixels to the inch such as 72dpi [default: as it says]
    #[arg(long, value_name = "UNIT")]
    drawing_unit: Option<Scale>,
    /// How far a polygon may lie from its curves, and ends from each other [default: 0.1mm, or 0.004in]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// The widest gap in an outline that is closed [default: under 1mm, and 3mm for holding tabs]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    widest_gap: Option<String>,
    /// What lines are for, as in blue=score,Notes=ignore,Recess=pocket:6mm [default: guessed, and told]
    ///
    /// Before the = stands a layer, a colour, or one of solid, dashed, dash-dot, filled, hatched, text and points; join
    /// several with +. After it stands cut, score, bend, engrave, pocket, drill or ignore, and perhaps a depth.
    #[arg(long, value_name = "RULES", value_delimiter = ',')]
    operations: Vec<Rule>,
    /// Keep --operations in a file beside the drawings, for every drawing in that folder
    #[arg(long, requires = "operations")]
    remember: bool,
    /// Read only these layers, and cut them whatever their names say
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    layers: Vec<String>,
    /// How many times each part of a drawing is wanted
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=limits::PARTS_ON_SHEETS as i64))]
    sets: u32,
    /// Take a rectangle around everything else for the sheet, and not for a part
    #[arg(long)]
    drop_frame: bool,
    /// Leave out open and self-crossing outlines, rather than close their gaps or refuse the drawing
    #[arg(long)]
    skip_faulty: bool,
    /// A drawing whose shapes are remnants to cut from; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(super) remnant: Vec<PathBuf>,
    /// The material of the remnants [default: that of all the parts]
    #[arg(long, value_name = "NAME", requires = "remnant")]
    remnant_material: Option<String>,
}

/// The drawings among the inputs.
#[derive(Default)]
pub(super) struct Drawings {
    files: Vec<Drawing>,
    /// That of the first folder.
    name: Option<String>,
    /// The lists that lie in the folders, of which some may be about the drawings.
    beside: Vec<(PathBuf, List)>,
    /// The lists that say how many of each drawing are wanted.
    orders: Vec<(PathBuf, List)>,
}

impl Drawings {
    pub(super) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// Whether a list may have given them materials.
    pub(super) fn has_list(&self) -> bool {
        !(self.beside.is_empty() && self.orders.is_empty())
    }

    pub(super) fn push(&mut self, drawing: Drawing) {
        self.files.push(drawing);
    }

    pub(super) fn push_folder(&mut self, folder: &Path) -> Result<(), Failure> {
        let Folder { drawings, lists, unopened } = Folder::open(folder)?;
        if let Some(error) = unopened.into_iter().next() {
            return Err(error.into());
        }
        self.files.extend(drawings);
        self.beside.extend(lists);
        let name = folder.canonicalize().ok().and_then(|whole| Some(whole.file_name()?.to_string_lossy().into_owned()));
        self.name = self.name.take().or(name);
        Ok(())
    }

    fn names(&self) -> Vec<&str> {
        self.files.iter().map(|drawing| &*drawing.name).collect()
    }

    /// Whether `list` is about the drawings, and has been taken for their order.
    pub(super) fn takes(&mut self, path: &Path, list: &List) -> bool {
        let is_order = !self.is_empty() && Order::is_for(list, &self.names());
        self.orders.extend(is_order.then(|| (path.to_owned(), list.clone())));
        is_order
    }

    /// The unit that they would give a job, if they agree on one.
    pub(super) fn unit(&self, flags: &DrawingFlags) -> Option<Unit> {
        let options = DrawingOptions { scale: flags.drawing_unit, ..DrawingOptions::default() };
        let units: BTreeSet<Unit> = self.files.iter().map(|drawing| drawing.unit(&options)).collect();
        units.first().copied().filter(|_| units.len() == 1)
    }

    /// A list that was named on the command line comes before those in a folder.
    fn order(&self, unit: Unit) -> Result<Option<Order>, Failure> {
        let names = self.names();
        let beside = self.beside.iter().filter(|(_, list)| self.orders.is_empty() && Order::is_for(list, &names));
        let lists = Vec::from_iter(self.orders.iter().chain(beside));
        if let ([first, second, ..], true) = (&lists[..], self.orders.is_empty()) {
            let [first, second] = [first, second].map(|list| list.0.display());
            return Err(Failure::bad_input(format!(
                "both {first} and {second} list the drawings: name one after the folder"
            )));
        }
        let mut whole: Option<Order> = None;
        for (path, list) in lists {
            let reading = list.read(&Options { is_for_drawings: true, job_unit: Some(unit), ..Options::default() });
            let order = Order::new(&reading, &names);
            let missing = order.missing.iter().map(|file| format!("there is no drawing {file:?}"));
            let faults = Vec::from_iter(reading.doubts().map(str::to_owned).chain(missing));
            if !faults.is_empty() {
                return Err(FileError::invalid(path, shortened(faults).join("\n  ")).into());
            }
            let taken = "gives the quantities and materials of the drawings".to_owned();
            reading.notes.iter().chain([&taken]).for_each(|text| note(&format!("{}: {text}", path.display())));
            match &mut whole {
                Some(whole) => whole.rows.iter_mut().zip(order.rows).for_each(|(rows, more)| rows.extend(more)),
                None => whole = Some(order),
            }
        }
        Ok(whole)
    }

    /// Adds their parts to `job`, which takes their name if it has none. `sizes` is the stock that it will get besides.
    pub(super) fn add_to(
        &self,
        job: &mut Job,
        flags: &DrawingFlags,
        turn: Option<Turn>,
        sizes: &[Stock],
    ) -> Result<(), Failure> {
        self.check_flags(flags)?;
        // With remnants to come, the stock is not yet known.
        let stock = if flags.remnant.is_empty() { [&job.stock, sizes].concat() } else { Vec::new() };
        let order = self.order(job.unit)?;
        let material = import::sole_material(job);
        for (index, drawing) in self.files.iter().enumerate() {
            let (path, rows) = (&drawing.path, order.as_ref().map(|order| &order.rows[index]));
            if rows.is_some_and(Vec::is_empty) {
                note(&format!("{}: left out, since the list does not name it", path.display()));
                continue;
            }
            let is_named = |&layer: &usize| flags.layers.iter().any(|name| is_same(&drawing.layers()[layer], name));
            let options = DrawingOptions {
                turn: turn.unwrap_or_default(),
                layers: (!flags.layers.is_empty()).then(|| (0..drawing.layers().len()).filter(is_named).collect()),
                drops_frame: flags.drop_frame,
                ..flags.options(path, job.unit)?
            };
            let mut parts = read(drawing, &options, flags, &stock, "part")?;
            if let Some(rows) = rows {
                let ordered =
                    |row| parts.iter().map(|part| Order::applied(part, row, parts.len() == 1)).collect::<Vec<_>>();
                parts = rows.iter().flat_map(ordered).collect();
            }
            job.parts.extend(parts.into_iter().map(|part| Part {
                quantity: part.quantity.saturating_mul(flags.sets),
                material: if part.material.is_empty() { material.clone() } else { part.material.clone() },
                ..part
            }));
            if job.name.is_empty() {
                job.name.clone_from(self.name.as_ref().unwrap_or(&drawing.name));
            }
        }
        let files = BTreeSet::from_iter(
            self.files.iter().filter(|_| flags.remember).map(|drawing| import::rules_file(&drawing.path)),
        );
        // A bare depth is in this job's unit, which a later job may not share.
        let with_unit = |rule: &Rule| {
            let depth = margin("--operations", rule.depth.as_deref(), job.unit).ok().flatten();
            rule.clone().with_depth(depth, job.unit)
        };
        for file in files {
            import::keep_rules(&file, &Vec::from_iter(flags.operations.iter().map(with_unit)))?;
            note(&format!("the operations are kept in {}", file.display()));
        }
        Ok(())
    }

    fn check_flags(&self, flags: &DrawingFlags) -> Result<(), Failure> {
        let layers = || self.files.iter().flat_map(|drawing| drawing.layers());
        let known = || Vec::from_iter(layers().take(40).map(|layer| format!("{layer:?}"))).join(", ");
        let is_idle = |rule: &&Rule| !self.files.iter().any(|drawing| drawing.has_use_for(rule));
        if let Some(name) = flags.layers.iter().find(|name| !layers().any(|layer| is_same(layer, name))) {
            let known = known();
            return Err(Failure::bad_input(format!(
                "--layers: no drawing has a layer {name:?}; the layers are [{known}]"
            )));
        } else if let Some(rule) = flags.operations.iter().find(is_idle).filter(|_| flags.remnant.is_empty()) {
            let pens = self.files.iter().flat_map(|drawing| drawing.selectors()).take(40);
            let known = Vec::from_iter(pens).join(", ");
            return Err(Failure::bad_input(format!(
                "--operations {rule}: no drawing has such lines; there are [{known}]"
            )));
        }
        Ok(())
    }
}

impl DrawingFlags {
    /// What holds for parts and for remnants alike.
    fn options(&self, path: &Path, unit: Unit) -> Result<DrawingOptions, Failure> {
        for rule in &self.operations {
            margin(&format!("--operations {rule}"), rule.depth.as_deref(), unit)?;
        }
        Ok(DrawingOptions {
            job_unit: Some(unit),
            scale: self.drawing_unit,
            tolerance: margin("--tolerance", self.tolerance.as_deref(), unit)?,
            widest_gap: margin("--widest-gap", self.widest_gap.as_deref(), unit)?,
            leaves_gaps_open: self.skip_faulty,
            rules: self.operations.clone(),
            remembered: import::kept_rules(path)?,
            ..DrawingOptions::default()
        })
    }

    /// Adds the shapes of each `--remnant` to the stock of `job`.
    pub(super) fn add_remnants(&self, job: &mut Job) -> Result<(), Failure> {
        let materials =
            BTreeSet::from_iter(job.parts.iter().filter(|part| part.wanted() > 0).map(|part| &part.material));
        let material = match (&self.remnant_material, materials.first()) {
            (Some(name), _) => materials.iter().find(|known| is_same(known, name)).map_or(name, |known| known).clone(),
            _ if materials.len() > 1 && !self.remnant.is_empty() => {
                return Err(Failure::bad_input("the parts are of several materials: give --remnant-material"));
            }
            (None, only) => only.map_or_else(String::new, |&only| only.clone()),
        };
        for path in &self.remnant {
            let options = DrawingOptions { turn: Turn::None, ..self.options(path, job.unit)? };
            let shapes = read(&open(path)?, &options, self, &[], "remnant")?;
            job.stock.extend(shapes.iter().map(|shape| Stock { material: material.clone(), ..import::remnant(shape) }));
        }
        Ok(())
    }
}

fn is_same(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

fn open(path: &Path) -> Result<Drawing, FileError> {
    match import::open(path)? {
        Opened::Drawing(drawing) => Ok(drawing),
        _ => Err(FileError::invalid(path, "this is no SVG or DXF drawing")),
    }
}

fn shortened(mut lines: Vec<String>) -> Vec<String> {
    let more = lines.len().saturating_sub(MOST_LINES_SHOWN);
    lines.truncate(MOST_LINES_SHOWN);
    lines.extend((more > 0).then(|| format!("and {more} more")));
    lines
}

/// The table of operations, unless all is simply cut.
fn operations(table: &[Assignment], unit: Unit) -> Option<String> {
    let mut rows = Vec::from_iter(table);
    rows.sort_by_key(|row| row.purpose == Purpose::CUT);
    let spell = |row: &&Assignment| format!("{:<8}{}", row.purpose.word(), row.words(unit));
    let lines = shortened(rows.iter().map(spell).collect()).join("\n  ");
    let is_plain = table.iter().all(|row| row.purpose == Purpose::CUT && row.reason != Reason::Remembered);
    (!is_plain).then(|| format!("its lines are taken as follows; --operations changes that\n  {lines}"))
}

/// Its shapes, each a `noun`. `stock` is what they are to be cut from.
fn read(
    drawing: &Drawing,
    options: &DrawingOptions,
    flags: &DrawingFlags,
    stock: &[Stock],
    noun: &str,
) -> Result<Vec<Part>, FileError> {
    let path = &drawing.path;
    let (say, unit) = (|text: &str| note(&format!("{}: {text}", path.display())), drawing.unit(options));
    if let Some((_, assumed)) = drawing.assumption(options).filter(|_| options.scale.is_none()) {
        say(&format!("{assumed}; --drawing-unit sets another"));
    }
    let Found { parts, table, skipped, doubts, notes, is_frame_likely, .. } =
        drawing.read(options).map_err(|error| {
            let advice = if error.is_out_of_scale() { " (--drawing-unit, --tolerance)" } else { "" };
            FileError::invalid(path, format!("{error}{advice}"))
        })?;
    if let Some(doubt) = drawing.doubt(options, &parts, stock) {
        let likely = doubt.likely.map_or_else(
            || "--drawing-unit sets another".to_owned(),
            |scale| format!("give --drawing-unit {scale} if that is its unit"),
        );
        if doubt.is_grave {
            return Err(FileError::invalid(
                path,
                format!("{}: {likely}, or the stated unit to confirm it", doubt.text),
            ));
        }
        say(&format!("{}; {likely}", doubt.text));
    }
    operations(&table, unit).iter().chain(&notes).chain(doubts.iter().map(|doubt| &doubt.0)).for_each(|text| say(text));
    if is_frame_likely {
        say("one rectangle lies around everything else, and is read as a part; give --drop-frame if it is the sheet");
    }
    let faults = shortened(skipped.into_iter().map(|fault| fault.text).collect());
    let advice =
        "Mend the drawing, say what its lines are for with --operations or --layers, or give a --widest-gap to close";
    if parts.is_empty() {
        let lines = ["it has no closed outline to cut".to_owned()].into_iter().chain(faults).chain([advice.to_owned()]);
        return Err(FileError::invalid(path, Vec::from_iter(lines).join("\n  ")));
    } else if !faults.is_empty() && !flags.skip_faulty {
        return Err(FileError::invalid(
            path,
            format!("{}\n  {advice}; --skip-faulty goes on without", faults.join("\n  ")),
        ));
    }
    faults.iter().for_each(|fault| say(&format!("skipped: {fault}")));
    let pieces = counted(parts.iter().map(|part| u64::from(part.quantity)).sum(), noun);
    let tolerance = notation::length_with_unit(drawing.tolerance(options), unit);
    let is_curved = parts.iter().filter_map(|part| part.outline.as_ref()).any(|outline| outline.curves().is_some());
    let curves = if is_curved { format!(", with curves to within {tolerance}") } else { String::new() };
    say(&format!("read {pieces} of {}{curves}", counted(parts.len() as u64, "kind")));
    Ok(parts)
}
