//! The words and figures that stand beside a drawing, the same in the window and in every export.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{Length, Rect};
use crate::model::{Band, Job, Lane, Measure, Outline, Part, Pattern, Plan, Task, Trims, Unit};
use crate::notation::{self, Style};

/// How one order fares in a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    /// Which of the job's parts it is.
    pub(crate) part: usize,
    pub(crate) demand: u64,
    pub(crate) production: u64,
}

impl Order {
    pub(crate) fn surplus(&self) -> u64 {
        self.production.saturating_sub(self.demand)
    }

    pub(crate) fn missing(&self) -> u64 {
        self.demand.saturating_sub(self.production)
    }
}

/// Every part that is wanted, in the job's order.
pub(crate) fn orders(job: &Job, plan: &Plan) -> Vec<Order> {
    let order = |(part, production): (usize, u64)| Order { part, demand: job.parts[part].wanted().into(), production };
    plan.made(job).into_iter().enumerate().map(order).filter(|order| order.demand > 0).collect()
}

/// For each kind of edge band, the number of edges and their length, as cut, on the parts that `plan` makes.
pub(crate) fn banding_totals<'a>(job: &'a Job, plan: &Plan) -> BTreeMap<&'a Band, (u64, Length)> {
    let mut totals = BTreeMap::<_, (u64, Length)>::new();
    for (part, made) in job.parts.iter().zip(plan.made(job)) {
        let count = made.min(part.wanted().into());
        for (band, edge) in banded_edges(part).filter(|_| count > 0) {
            let (edges, length) = totals.entry(band).or_default();
            (*edges, *length) = (*edges + count, [*length, edge * count as i64].into_iter().sum());
        }
    }
    totals
}

/// Each band of `part`, with the length of its edge.
pub(crate) fn banded_edges(part: &Part) -> impl Iterator<Item = (&Band, Length)> {
    let edges = part.banding.sides().into_iter().zip([part.length, part.width, part.length, part.width]);
    edges.filter_map(|(band, edge)| Some((band?, edge)))
}

/// What some patterns take of one stock.
#[derive(Default)]
pub(crate) struct Pull {
    pub(crate) sheets: u64,
    /// Of the strip or the roll, or of the sheets end to end.
    pub(crate) length: Length,
    /// The numbers of the patterns.
    pub(crate) patterns: Vec<usize>,
}

impl Pull {
    /// In what the stock is priced by: sheets, or units of length.
    pub(crate) fn amount(&self, job: &Job) -> f64 {
        if job.task.has_open_length() { self.length.to_f64() } else { self.sheets as f64 }
    }
}

/// By the stock's place in the job. `patterns` stand with their numbers.
pub(crate) fn to_pull<'a>(job: &Job, patterns: impl Iterator<Item = (usize, &'a Pattern)>) -> BTreeMap<usize, Pull> {
    let mut pulls = BTreeMap::<usize, Pull>::new();
    for (number, pattern) in patterns {
        let pull = pulls.entry(pattern.stock).or_default();
        pull.sheets += u64::from(pattern.repeat);
        pull.length = [pull.length, pattern.stock_area(job).length() * pattern.repeat.into()].into_iter().sum();
        pull.patterns.push(number);
    }
    pulls
}

/// The band's name, or failing that its thickness.
pub(crate) fn band_label(band: &Band, unit: Unit) -> String {
    match band.name.as_str() {
        "" if band.thickness == Length::ZERO => "Band".to_owned(),
        "" => format!("{} band", notation::length_with_unit(band.thickness, unit)),
        name => name.to_owned(),
    }
}

/// Which bands go on how many of a part's edges along its length (L) and its width (W), such as `2L 1W Oak`.
pub(crate) fn banding(job: &Job, part: usize) -> String {
    let mut edges = BTreeMap::<&Band, [u8; 2]>::new();
    for (side, band) in job.parts[part].banding.sides().into_iter().enumerate() {
        band.into_iter().for_each(|band| edges.entry(band).or_default()[side % 2] += 1);
    }
    let words = edges.into_iter().map(|(band, counts)| {
        let counts = counts.into_iter().zip(['L', 'W']).filter(|(count, _)| *count > 0);
        counts.map(|(count, side)| format!("{count}{side} ")).collect::<String>() + &band_label(band, job.unit)
    });
    words.collect::<Vec<_>>().join(", ")
}

/// From the roll's lower edge up, as lanes are numbered.
pub(crate) fn lanes_in_order(pattern: &Pattern) -> Vec<Lane> {
    let mut lanes = pattern.lanes.clone();
    lanes.sort_by_key(|lane| lane.y);
    lanes
}

/// The lower side of each slitting knife of a roll pattern, in order. Lanes that are one kerf apart share a knife.
pub(crate) fn knives(job: &Job, pattern: &Pattern) -> Vec<Length> {
    let roll_width = job.stock[pattern.stock].width;
    let mut knives = Vec::new();
    for lane in &pattern.lanes {
        let upper_edge = lane.y + job.parts[lane.part].width;
        knives.extend((lane.y > Length::ZERO).then(|| lane.y - job.machine.kerf));
        knives.extend((upper_edge < roll_width).then_some(upper_edge));
    }
    knives.sort_unstable();
    knives.dedup();
    knives
}

/// The width of a roll that is in no lane.
pub(crate) fn side_trim(job: &Job, pattern: &Pattern) -> Length {
    job.stock[pattern.stock].width - pattern.lanes.iter().map(|lane| job.parts[lane.part].width).sum()
}

/// A length to unroll, with its unit. From ten metres on it is in metres, to the millimetre. It is only ever rounded
/// up: a run that stops short loses a piece.
pub(crate) fn long_length(length: Length, style: impl Into<Style>) -> String {
    let style @ Style { unit, .. } = style.into();
    let millimetres = unit.millimetres().filter(|_| unit != Unit::Inch).map_or(0, |each| each as i128);
    match (i128::from(length.ticks()) * millimetres + i128::from(Length::TICKS - 1)) / i128::from(Length::TICKS) {
        whole @ 10_000.. => format!("{} m", whole as f64 / 1000.0),
        _ => notation::length_with_unit(notation::rounded_up(length, style), style),
    }
}

/// Such as `600 × 400`.
pub(crate) fn size(length: Length, width: Length, style: impl Into<Style>) -> String {
    notation::sides(length, width, style)
}

/// Such as `within 600 × 400`.
pub(crate) fn shape_size(job: &Job, shape: &Outline) -> String {
    let bounds = shape.bounds();
    format!("within {}", size(bounds.length(), bounds.width(), job))
}

pub(crate) fn part_size(job: &Job, part: usize) -> String {
    size(job.parts[part].length, job.parts[part].width, job)
}

/// Such as `#3 Side`, as on the drawing and on the part's label.
pub(crate) fn numbered_part(job: &Job, part: usize) -> String {
    format!("#{} {}", part + 1, job.parts[part].name).trim_end().to_owned()
}

/// Whether the part must lie with its length along the grain.
pub(crate) fn has_grain(job: &Job, part: usize) -> bool {
    !matches!(job.task, Task::Rolls | Task::Bars) && !job.may_turn(&job.parts[part])
}

/// Such as `↔`, or `↔ with Drawers` for a part of that group. Empty if its grain may run either way.
pub(crate) fn grain(job: &Job, index: usize) -> String {
    match &job.parts[index] {
        part if job.is_grouped(part) => format!("↔ with {}", part.group),
        _ if has_grain(job, index) => "↔".to_owned(),
        _ => String::new(),
    }
}

/// Such as `Customer: North · Cabinet: B1`.
pub(crate) fn tags(job: &Job, part: usize) -> String {
    let tags = job.parts[part].tags.iter().filter(|(_, text)| !text.is_empty());
    tags.map(|(name, text)| format!("{name}: {text}")).collect::<Vec<_>>().join(" · ")
}

/// The names of the tags of the parts that are wanted, as they first appear.
pub(crate) fn tag_names(job: &Job) -> Vec<&str> {
    let mut seen = BTreeSet::new();
    let names = job.parts.iter().filter(|part| part.enabled).flat_map(|part| part.tags.iter()).map(|(name, _)| name);
    names.filter(|name| seen.insert(*name)).collect()
}

/// The names of the bands of the parts that are wanted, in order.
pub(crate) fn band_names(job: &Job) -> Vec<&str> {
    let bands = job.parts.iter().filter(|part| part.enabled).flat_map(banded_edges);
    Vec::from_iter(BTreeSet::from_iter(bands.map(|(band, _)| band.name.as_str()).filter(|name| !name.is_empty())))
}

/// The defects, as far as they lie on the sheet or on the used length of the strip.
pub(crate) fn defects<'a>(job: &'a Job, pattern: &Pattern) -> impl Iterator<Item = Rect> + use<'a> {
    let stock = pattern.stock_area(job);
    let rects = job.defects_of(&job.stock[pattern.stock]).iter().map(|defect| defect.rect());
    let within = move |rect: Rect| Rect { x1: rect.x1.min(stock.x1), y1: rect.y1.min(stock.y1), ..rect };
    rects.map(within).filter(|rect| !rect.is_empty())
}

/// What the stock at `index` loses at its edges: `10`, or `left 15, bottom 10` if they differ.
pub(crate) fn trims(job: &Job, index: usize) -> String {
    let edges = Trims::EDGES.into_iter().zip(job.trims_of(&job.stock[index]));
    let edges: Vec<_> = edges.skip(job.trimmed_edges().start).take(job.trimmed_edges().len()).collect();
    if edges.iter().all(|edge| edge.1 == edges[0].1) {
        return notation::brief_length(edges[0].1, job);
    }
    let trimmed = edges.into_iter().filter(|(_, trim)| *trim > Length::ZERO);
    trimmed.map(|(edge, trim)| format!("{edge} {}", notation::brief_length(trim, job))).collect::<Vec<_>>().join(", ")
}

/// The edges of an offcut that need no trim: `all`, or such as `left, top`.
pub(crate) fn clean_edges(trims: &Trims) -> String {
    let edges = Trims::EDGES.into_iter().zip(trims.edges()).filter(|(_, trim)| *trim == Some(Length::ZERO));
    let edges: Vec<&str> = edges.map(|(edge, _)| edge).collect();
    if edges.len() == Trims::EDGES.len() { "all".to_owned() } else { edges.join(", ") }
}

/// Such as `Sizes in mm`, unless the job has no unit.
pub(crate) fn sizes_in(job: &Job) -> Option<String> {
    let name = if job.unit == Unit::Inch { "inches" } else { job.unit.word() };
    (job.unit != Unit::None).then(|| format!("Sizes in {name}"))
}

/// Such as `1 sheet` or `3 sheets`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The stock's name and material, as far as it has them, or else `Stock 2`.
pub(crate) fn stock_label(job: &Job, index: usize) -> String {
    match (job.stock[index].name.as_str(), job.stock[index].material.as_str()) {
        ("", "") => format!("Stock {}", index + 1),
        ("", material) => material.to_owned(),
        (name, material) if name.contains(material) => name.to_owned(),
        (name, material) => format!("{name} ({material})"),
    }
}

/// The stock's material, or failing that its name, which then mostly stands for one.
pub(crate) fn material(job: &Job, stock: usize) -> String {
    let stock = &job.stock[stock];
    if stock.material.is_empty() { stock.name.clone() } else { stock.material.clone() }
}

/// How often a pattern is cut, such as `3 sheets`; for a strip or roll, how much of it.
pub(crate) fn amount(job: &Job, pattern: &Pattern) -> String {
    let run = long_length(pattern.stock_area(job).length(), job);
    match pattern.repeat {
        repeat if !job.task.has_open_length() => counted(repeat.into(), job.stock_noun()),
        1 if job.unit == Unit::None => format!("length {run}"),
        1 => run,
        repeat => format!("{repeat} runs of {run}"),
    }
}

/// One line about a pattern: its stock, what it yields and what it wastes, of which `kept_area` is kept.
pub(crate) fn describe(job: &Job, pattern: &Pattern, kept_area: f64) -> String {
    let (stock, source) = (pattern.stock_area(job), &job.stock[pattern.stock]);
    let mut facts = vec![stock_label(job, pattern.stock)];
    facts.push(match job.task.has_open_length() {
        true => format!("{} wide", notation::brief_length(stock.width(), job)),
        false if source.outline.is_some() => format!("remnant within {}", size(stock.length(), stock.width(), job)),
        false => size(stock.length(), stock.width(), job),
    });
    facts.extend(
        Some(defects(job, pattern).count() as u64).filter(|count| *count > 0).map(|count| counted(count, "defect")),
    );
    if job.task == Task::Rolls {
        facts.push(counted(pattern.lanes.len() as u64, "lane"));
        facts.push(counted(pattern.lanes.iter().map(|lane| lane.pieces).fold(0, u64::saturating_add), "piece"));
        facts.push(format!("side trim {}", notation::brief_length(side_trim(job, pattern), job)));
    } else {
        facts.push(counted(pattern.placements.len() as u64, "part"));
        facts.extend(job.lists_cuts().then(|| counted(pattern.cuts.len() as u64, "cut")));
        let used: f64 = pattern.placements.iter().map(|placement| job.parts[placement.part].area().to_f64()).sum();
        let area = source.area(stock.length()).to_f64();
        let share = |part: f64| notation::figure(Measure::Waste, part / area, job.unit);
        let apart = (kept_area > 0.0)
            .then(|| format!(" ({} kept, {} scrap)", share(kept_area), share(area - used - kept_area)));
        facts.push(format!("{} waste{}", share(area - used), apart.unwrap_or_default()));
    }
    facts.join(" · ")
}
