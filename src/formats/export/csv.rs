//! Tables for spreadsheets and programs: commas, decimal points, exact lengths, and the unit in the heading.

use super::quote::{Quote, Section, brief, money};
use super::steps::{Guide, saw_steps};
use super::{ExportError, Subject};
use crate::drawing::{Numbering, font, tables};
use crate::geometry::Axis;
use crate::model::{Band, Job, Measure, Pattern, Stock, Task, Trims, Unit};
use crate::notation;

macro_rules! cells {
    ($($cell:expr),+ $(,)?) => { vec![$($cell.to_string()),+] };
}

/// Users' text, with an apostrophe in front where a spreadsheet would take it for a formula, or a list's reader for
/// a row that is switched off.
fn text(text: &str) -> String {
    let shown: String =
        text.chars().map(|each| if font::is_unprintable(each) { font::STAND_IN } else { each }).collect();
    if shown
        .trim_start_matches(|each: char| each.is_whitespace() || each == '\'')
        .starts_with(['=', '+', '-', '@', '#'])
    {
        format!("'{shown}")
    } else {
        shown
    }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn yes_or_no(is_so: bool) -> &'static str {
    if is_so { "yes" } else { "no" }
}

/// `listed` are separated by commas, and have `()` where the unit goes.
fn headings(job: &Job, listed: &str) -> Vec<String> {
    let listed = match job.unit {
        Unit::None => listed.replace(" ()", "").replace(" (²)", ""),
        unit if job.is_bars() => listed.replace("(²)", "()").replace("()", &format!("({unit})")),
        unit => listed.replace("()", &format!("({unit})")).replace("(²)", &format!("({unit}²)")),
    };
    listed.split(',').map(|heading| job.worded(heading)).collect()
}

/// The columns that say nothing of a bar.
const ACROSS: &str = "Width,Stock width,Y,Angle,Band bottom,Band right,Band top,Band left,Stage,Direction,Axis,From,To,Turn,\
                      Trim bottom,Trim top,Group along";

fn file(job: &Job, headings: Vec<String>, rows: impl IntoIterator<Item = Vec<String>>) -> Result<Vec<u8>, ExportError> {
    let is_across = |heading: &String| ACROSS.split(',').any(|name| heading.split(" (").next() == Some(name));
    let is_kept: Vec<bool> = headings.iter().map(|heading| !(job.is_bars() && is_across(heading))).collect();
    let kept = |row: Vec<String>| row.into_iter().zip(&is_kept).filter_map(|(cell, is_kept)| is_kept.then_some(cell));
    let mut writer = ::csv::WriterBuilder::new().terminator(::csv::Terminator::CRLF).from_writer(Vec::new());
    [headings].into_iter().chain(rows).try_for_each(|row| writer.write_record(kept(row)))?;
    let bytes = writer.into_inner().map_err(|error| ::csv::Error::from(error.into_error()))?;
    // Without a byte-order mark Excel reads UTF-8 as a local code page; with one, simple programs misread a heading.
    Ok(if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() })
}

/// The columns about a part that stand only where the job uses them: its grain group, and its tags.
struct Extras<'a> {
    job: &'a Job,
    has_groups: bool,
    tags: Vec<&'a str>,
}

impl<'a> Extras<'a> {
    fn new(job: &'a Job) -> Self {
        Self { job, has_groups: job.parts.iter().any(|part| job.is_grouped(part)), tags: tables::tag_names(job) }
    }

    fn after(&self, listed: &str) -> Vec<String> {
        let groups = if self.has_groups { ",Grain group,Group along" } else { "" };
        let mut all = headings(self.job, &format!("{listed}{groups}"));
        all.extend(self.tags.iter().map(|name| text(&format!("Tag: {name}"))));
        all
    }

    fn cells(&self, index: usize) -> Vec<String> {
        let part = &self.job.parts[index];
        let along = optional((!part.group.is_empty()).then(|| self.job.group_along(&part.group)));
        let mut cells = if self.has_groups { vec![text(&part.group), along] } else { Vec::new() };
        cells.extend(self.tags.iter().map(|name| text(part.tags.get(name).unwrap_or_default())));
        cells
    }
}

/// The rows of every pattern, each led by the pattern's number and repeat, its stock and its material. Unless the sheets
/// count up pattern by pattern, their numbers end the row.
fn by_pattern(
    subject: &Subject<'_>,
    own_headings: Vec<String>,
    rows: impl Fn(&Pattern) -> Vec<Vec<String>>,
) -> Result<Vec<u8>, ExportError> {
    let lists_sheets = subject.selection().is_some() || *subject.numbering != Numbering::in_order(subject.whole_plan);
    let rows = subject.patterns().flat_map(|(number, pattern)| {
        let (stock, area) = (&subject.job.stock[pattern.stock], pattern.stock_area(subject.job));
        let lead =
            cells![number, pattern.repeat, text(&stock.name), text(&stock.material), area.length(), area.width()];
        let sheets = Vec::from_iter(lists_sheets.then(|| Numbering::list(subject.sheets(number))));
        rows(pattern).into_iter().map(move |row| [lead.clone(), row, sheets.clone()].concat())
    });
    let lead = headings(subject.job, "Pattern,Repeat,Stock,Material,Stock length (),Stock width ()");
    file(
        subject.job,
        [lead, own_headings, Vec::from_iter(lists_sheets.then(|| subject.job.worded("Sheet numbers")))].concat(),
        rows,
    )
}

pub(super) fn placements(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let (job, extras) = (subject.job, Extras::new(subject.job));
    let row = |index: usize, own: Vec<String>| {
        let part = &job.parts[index];
        [cells![index + 1, text(&part.name), part.length, part.width], own, extras.cells(index)].concat()
    };
    if job.task == Task::Rolls {
        return by_pattern(subject, extras.after("Part,Name,Length (),Width (),Lane,Y (),Pieces"), |pattern| {
            let lanes = (1..).zip(tables::lanes_in_order(pattern));
            lanes.map(|(number, lane)| row(lane.part, cells![number, lane.y, lane.pieces])).collect()
        });
    }
    let band = |band: Option<&Band>| optional(band.map(|band| text(&tables::band_label(band, job.unit))));
    let may_mirror = job.parts.iter().any(|part| part.mirror);
    let listed = "Part,Name,Length (),Width (),X (),Y (),Angle,Band bottom,Band right,Band top,Band left";
    by_pattern(subject, extras.after(&format!("{listed}{}", if may_mirror { ",Face down" } else { "" })), |pattern| {
        let rows = pattern.placements.iter().map(|placed| {
            let mut own = cells![placed.x, placed.y, placed.angle];
            own.extend(job.parts[placed.part].banding.sides().map(band));
            own.extend(may_mirror.then(|| yes_or_no(placed.mirrored).to_owned()));
            row(placed.part, own)
        });
        rows.collect()
    })
}

pub(super) fn cuts(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let job = subject.job;
    if job.task == Task::Rolls {
        return by_pattern(subject, headings(job, "Knife,Y ()"), |pattern| {
            (1..).zip(tables::knives(job, pattern)).map(|(number, at)| cells![number, at]).collect()
        });
    }
    let listed = "Step,Stage,Direction,Axis,At (),From (),To (),Fence (),Set fence,Turn,Trim ()";
    by_pattern(subject, headings(job, listed), |pattern| {
        let rows = saw_steps(job, pattern).into_iter().filter_map(|step| {
            let (cut, stage, turn) = (step.cut, optional(step.stage), yes_or_no(step.is_turn));
            let axis = if cut.axis == Axis::X { "x" } else { "y" };
            let guide = match step.guide {
                Guide::Fence { distance, is_new } => cells![distance, yes_or_no(is_new), turn, ""],
                Guide::Trim { amount, .. } => cells!["", "no", turn, amount],
                Guide::Position => cells!["", "", "", ""],
            };
            let place = cells![step.number?, stage, step.direction().to_lowercase(), axis, cut.at, cut.from, cut.to];
            Some([place, guide].concat())
        });
        rows.collect()
    })
}

pub(super) fn orders(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let extras = Extras::new(subject.job);
    let rows = tables::orders(subject.job, &subject.plan).into_iter().map(|order| {
        let part = &subject.job.parts[order.part];
        let about = cells![order.part + 1, text(&part.name), text(&part.material), part.length, part.width];
        let counts = cells![order.demand, order.production, order.surplus(), order.missing()];
        [about, counts, extras.cells(order.part)].concat()
    });
    file(subject.job, extras.after("Part,Name,Material,Length (),Width (),Demand,Production,Surplus,Missing"), rows)
}

pub(super) fn figures(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let front = subject.front;
    let others = Measure::ALL.iter().filter(|&measure| !front.objectives.contains(measure));
    let measures = front.objectives.iter().chain(others).copied();
    let measures: Vec<Measure> = measures.filter(|&measure| subject.plan.value(measure).is_some()).collect();
    let mut listed = "Plan".to_owned();
    for &measure in &measures {
        let unit = match measure {
            Measure::Length | Measure::CutLength => " ()",
            Measure::Area | Measure::Material | Measure::Offcut => " (²)",
            _ => "",
        };
        listed += &format!(",{}{unit}", notation::title(measure));
    }
    let rows = (1..).zip(&front.plans).map(|(number, plan)| {
        let figures = measures.iter().map(|&measure| optional(plan.value(measure))).collect();
        let unplaced: u64 = plan.unplaced.iter().map(|entry| u64::from(entry.quantity)).sum();
        [cells![number], figures, cells![unplaced, yes_or_no(plan.proven || front.proven)]].concat()
    });
    file(subject.job, headings(subject.job, &(listed + ",Unplaced,Proven")), rows)
}

/// The lines, their total, and then the shares, which alone fill the columns of the sections.
pub(super) fn quote(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let (job, quote) = (subject.job, Quote::new(subject.job, &subject.plan));
    let currency = text(job.rates.currency.as_deref().unwrap_or_default());
    let amount = |cents| format!("{:.2}", money(cents));
    let row = |own: Vec<String>, cents, sections: Option<[i128; 4]>| {
        [own, cells![amount(cents), currency], sections.map(|each| each.map(amount)).unwrap_or_default().to_vec()]
            .concat()
    };
    let lines = quote.lines.iter().map(|line| {
        let (count, unit) = line.quantity.map(|(count, unit)| (brief(count), unit)).unzip();
        let (count, unit, price) = (optional(count), optional(unit), optional(line.price.map(brief)));
        row(cells![line.section.title(), text(&line.item), count, unit, price], line.cents, None)
    });
    let total = row(cells!["Total", "", "", "", ""], quote.total(), None);
    let shares =
        quote.tag.iter().flat_map(|tag| quote.shares.iter().map(move |share| (tag, share))).map(|(tag, share)| {
            let own = cells![text(&format!("Share by {tag}")), text(&share.name), share.parts, "part", ""];
            row(own, share.total(), Some(share.cents))
        });
    let sections = Section::ALL.map(Section::title).join(",");
    let listed = format!("Section,Item,Quantity,Unit,Unit price,Amount,Currency,{sections}");
    file(job, headings(job, &listed), lines.chain([total]).chain(shares))
}

/// The rack after the job: the plan's leftovers, and the job's own offcuts that it did not use.
pub(super) fn offcuts(subject: &Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let job = subject.job;
    let mut rack: Vec<Stock> = subject.offcuts().iter().map(|offcuts| offcuts.as_stock(job)).collect();
    let is_old = |stock: &Stock| stock.use_first && !stock.is_leftover && stock.outline.is_none();
    rack.extend(job.stock.iter().enumerate().filter(|(_, stock)| is_old(stock)).filter_map(|(index, stock)| {
        let used: u32 =
            subject.plan.patterns.iter().filter(|pattern| pattern.stock == index).map(|pattern| pattern.repeat).sum();
        let left = stock.quantity?.checked_sub(used).filter(|left| *left > 0)?;
        Some(Stock { quantity: Some(left), length: Some(stock.length?), ..stock.clone() })
    }));
    let has_trims = rack.iter().any(|stock| !stock.trims.is_empty());
    let has_defects = rack.iter().any(|stock| !stock.defects.is_empty());
    let mut listed = "Name,Material,Length (),Width (),Quantity,Use first".to_owned();
    listed.extend(Trims::EDGES.iter().filter(|_| has_trims).map(|edge| format!(",Trim {edge} ()")));
    listed.extend(has_defects.then_some(",Defects ()"));
    let rows = rack.iter().map(|stock| {
        let (length, quantity) = (optional(stock.length), optional(stock.quantity));
        let mut row = cells![text(&stock.name), text(&stock.material), length, stock.width, quantity, "yes"];
        row.extend(stock.trims.edges().into_iter().filter(|_| has_trims).map(optional));
        let defects = stock.defects.iter().map(|each| match job.is_bars() {
            true => format!("{}@{}", each.length, each.x),
            false => format!("{}x{}@{}x{}", each.length, each.width, each.x, each.y),
        });
        row.extend(has_defects.then(|| defects.collect::<Vec<_>>().join("; ")));
        row
    });
    file(job, headings(job, &listed), rows)
}
