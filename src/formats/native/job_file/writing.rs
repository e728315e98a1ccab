//! From a job to its file. Whatever has its usual value is left out.

use super::{
    BandRecord, BandingRecord, CurvesRecord, DefectRecord, GroupRecord, JobFile, MachineRecord, Number, PartRecord,
    Ring, StockRecord, TrimsRecord,
};
use crate::formats::native::{ContentError, Limited, Supplied, VERSION};
use crate::geometry::{Length, Point};
use crate::model::{BAR_WIDTH, Defect, FirstCut, Group, Job, Outline, Part, Rates, Stock, Tags, Trims, Turn};

impl JobFile {
    /// The file for `job`, unless that would be refused when it is opened.
    pub(in crate::formats::native) fn readable(job: &Job) -> Result<Self, ContentError> {
        match job.bad_values().first() {
            Some(fault) => Err(fault.clone().into()),
            None => Self::from(job).into_job(Supplied::default()).map(|_| Self::from(job)),
        }
    }
}

impl From<Length> for Number {
    fn from(length: Length) -> Self {
        Self(length.to_f64())
    }
}

impl From<u32> for Number {
    fn from(count: u32) -> Self {
        Self(count.into())
    }
}

/// `value`, unless leaving it out says the same.
fn unless<T: PartialEq>(usual: T, value: T) -> Option<T> {
    (value != usual).then_some(value)
}

fn text(text: &str) -> Option<String> {
    unless("", text).map(str::to_owned)
}

/// `rows`, unless there are none.
fn rows<'a, T, R: From<&'a T>, const MOST: usize>(rows: &'a [T]) -> Option<Limited<R, MOST>> {
    (!rows.is_empty()).then(|| Limited(rows.iter().map(R::from).collect()))
}

fn trims(trims: &Trims) -> Option<TrimsRecord> {
    let [left, right, bottom, top] = trims.edges().map(|trim| trim.map(Number::from));
    unless(TrimsRecord::default(), TrimsRecord { left, right, bottom, top })
}

/// The fields `outline` and `holes`.
fn polygon(outline: Option<&Outline>) -> (Option<Ring>, Option<Vec<Ring>>) {
    let ring = |ring: &Vec<Point>| ring.iter().map(|point| (point.x.into(), point.y.into())).collect::<Ring>();
    let holes = outline.and_then(|outline| unless(Vec::new(), outline.holes.iter().map(ring).collect()));
    (outline.map(|outline| ring(&outline.boundary)), holes)
}

impl From<&Group> for GroupRecord {
    fn from(group: &Group) -> Self {
        Self { name: text(&group.name), along: Some(group.along) }
    }
}

impl From<&Defect> for DefectRecord {
    fn from(defect: &Defect) -> Self {
        let [x, y, length, width] = [defect.x, defect.y, defect.length, defect.width].map(|each| Some(each.into()));
        Self { x, y, length, width }
    }
}

impl From<&Job> for JobFile {
    fn from(job: &Job) -> Self {
        let machine = &job.machine;
        let given = |width: Option<Number>| width.filter(|&width| !job.is_bars() || width != BAR_WIDTH.into());
        let stock = job.stock.iter().map(StockRecord::from).map(|row| StockRecord { width: given(row.width), ..row });
        let parts = job.parts.iter().map(PartRecord::from).map(|row| PartRecord { width: given(row.width), ..row });
        Self {
            version: Some(VERSION.into()),
            name: text(&job.name),
            unit: Some(job.unit),
            task: Some(job.task),
            machine: Some(MachineRecord {
                cutter: Some(machine.cutter),
                kerf: Some(machine.kerf.into()),
                trim: Some(machine.trim.into()),
                trims: trims(&machine.trims),
                first_cut: unless(FirstCut::Any, machine.first_cut),
                max_rip: machine.max_rip.map(Number::from),
                shared_cuts: unless(false, machine.shared_cuts),
                max_stages: machine.max_stages.map(Number::from),
                stack: unless(1, machine.stack).map(Number::from),
                max_lanes: machine.max_lanes.map(Number::from),
                max_lane_kinds: machine.max_lane_kinds.map(Number::from),
            }),
            stock: Some(Limited(stock.collect())),
            parts: Some(Limited(parts.collect())),
            groups: rows(&job.groups),
            objectives: unless(Vec::new(), job.objectives.clone()),
            rates: unless(Rates::default(), job.rates.clone()),
            quote: unless(Default::default(), job.quote.clone()),
            display: unless(Default::default(), job.display.clone()),
        }
    }
}

impl From<&Stock> for StockRecord {
    fn from(stock: &Stock) -> Self {
        let (outline, holes) = polygon(stock.outline.as_ref());
        Self {
            name: text(&stock.name),
            material: text(&stock.material),
            length: stock.length.filter(|_| outline.is_none()).map(Number::from),
            width: outline.is_none().then(|| stock.width.into()),
            outline,
            holes,
            quantity: stock.quantity.map(Number::from),
            cost: stock.cost.map(Number),
            use_first: unless(false, stock.use_first),
            leftover: unless(false, stock.is_leftover),
            trims: trims(&stock.trims),
            defects: rows(&stock.defects),
        }
    }
}

impl From<&Part> for PartRecord {
    fn from(part: &Part) -> Self {
        let (outline, holes) = polygon(part.outline.as_ref());
        let [bottom, right, top, left] = part.banding.sides().map(|side| {
            side.map(|band| BandRecord {
                name: text(&band.name),
                thickness: unless(Length::ZERO, band.thickness).map(Number::from),
            })
        });
        Self {
            name: text(&part.name),
            material: text(&part.material),
            length: outline.is_none().then(|| part.length.into()),
            width: outline.is_none().then(|| part.width.into()),
            outline,
            holes,
            curves: part.outline.as_ref().and_then(CurvesRecord::of),
            quantity: Some(part.quantity.into()),
            turn: unless(Turn::default(), part.turn),
            enabled: unless(true, part.enabled),
            banding: unless(BandingRecord::default(), BandingRecord { bottom, top, left, right }),
            mirror: unless(false, part.mirror),
            marks: unless(Vec::new(), part.marks.iter().map(Into::into).collect()),
            scrap: unless(false, part.is_scrap),
            group: text(&part.group),
            tags: unless(Tags::default(), part.tags.clone()),
        }
    }
}
