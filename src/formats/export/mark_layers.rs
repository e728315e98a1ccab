//! The layers and colours under which marks go to a machine.
//!
//! CAM programs pick the operation by layer, and laser programs by colour. So a mark keeps the layer and the colour of
//! its drawing, unless that would have it worked like something else: like an outline, or like another kind of mark.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::geometry::Length;
use crate::model::{Colour, Job, Mark, Operation, Unit};

/// What is cut through.
pub(super) const CUT: Colour = Colour([0xff, 0, 0]);
/// That of LightBurn's first tool layer, which is never sent to the laser. Blue would be scored.
pub(super) const STOCK: Colour = Colour([0xf3, 0x69, 0x26]);
const OWN_LAYERS: [&str; 11] =
    ["0", "DEFPOINTS", "STOCK", "TRIM", "PARTS", "HOLES", "OFFCUTS", "CUTS", "BANDING", "LABELS", "DEFECTS"];
/// The longest name of a layer, in release 12 of DXF and otherwise.
const LONGEST_NAME: [usize; 2] = [31, 60];

/// What a machine does along a mark.
type Work = (Operation, Option<Length>);
type Key<'a> = (&'static str, Option<Length>, &'a str, Option<Colour>);

pub(super) struct MarkLayer {
    pub(super) name: String,
    /// In a file for a laser.
    pub(super) colour: Colour,
}

pub(super) struct MarkLayers<'a>(BTreeMap<Key<'a>, MarkLayer>);

impl<'a> MarkLayers<'a> {
    /// For the whole job, so that all its files agree. With `is_r12`, names are those that release 12 of DXF allows.
    pub(super) fn new(job: &'a Job, is_r12: bool) -> Self {
        let marks = job.parts.iter().filter(|part| part.enabled).flat_map(|part| &part.marks);
        let kinds: BTreeMap<Key<'a>, &Mark> = marks.map(|mark| (key(mark), mark)).collect();
        let (mut uses, mut names, mut colours) = (HashMap::<_, HashSet<_>>::new(), HashMap::new(), HashMap::new());
        for mark in kinds.values() {
            uses.entry(mark.layer.to_uppercase()).or_default().insert((mark.operation.word(), mark.depth));
            if let Some(colour) = own_colour(mark) {
                colours.entry(colour).or_insert(work(mark));
            }
        }
        let layers = kinds.into_iter().map(|(key, mark)| {
            let name = name(mark, job.unit, uses[&mark.layer.to_uppercase()].len() > 1);
            let mut candidates = (1..).map(|count| allowed(&name, count, is_r12));
            let is_free = |name: &String| {
                let name = name.to_uppercase();
                !OWN_LAYERS.contains(&name.as_str()) && *names.entry(name).or_insert(work(mark)) == work(mark)
            };
            let name = candidates.find(is_free).unwrap_or_default();
            let mut candidates = own_colour(mark).into_iter().chain(usual_colours(mark.operation));
            let colour = match mark.operation {
                Operation::Cut => None,
                _ => candidates.find(|&colour| *colours.entry(colour).or_insert(work(mark)) == work(mark)),
            };
            (key, MarkLayer { name, colour: colour.unwrap_or(CUT) })
        });
        Self(layers.collect())
    }

    /// Expects a mark of one of the job's parts that are switched on.
    pub(super) fn of(&self, mark: &'a Mark) -> &MarkLayer {
        &self.0[&key(mark)]
    }
}

fn key(mark: &Mark) -> Key<'_> {
    (mark.operation.word(), mark.depth, &mark.layer, mark.colour)
}

fn work(mark: &Mark) -> Work {
    (mark.operation, mark.depth)
}

/// Laser programs round a colour to the nearest of their own, so any red would be cut through.
fn own_colour(mark: &Mark) -> Option<Colour> {
    let is_near = |Colour(own): Colour, Colour(other): Colour| (0..3).all(|at| own[at].abs_diff(other[at]) < 48);
    mark.colour.filter(|&colour| mark.operation != Operation::Cut && !is_near(colour, CUT) && !is_near(colour, STOCK))
}

/// The customary one first, and then as many others as are asked for, none of them red.
fn usual_colours(operation: Operation) -> impl Iterator<Item = Colour> {
    let customary = match operation {
        Operation::Cut | Operation::Engrave => [0, 0, 0],
        Operation::Score => [0, 0, 0xff],
        Operation::Bend => [0, 0xe0, 0],
        Operation::Pocket => [0x80, 0x80, 0x80],
        Operation::Drill => [0xff, 0, 0xff],
    };
    let distinct = [[0, 0xe0, 0xe0], [0, 0, 0xa0], [0, 0xa0, 0], [0xa0, 0, 0xa0], [0, 0xa0, 0xff], [0xd0, 0xd0, 0]];
    let rest =
        (0..=u16::MAX).map(|count| count.wrapping_mul(40_503).to_be_bytes()).map(|[green, blue]| [64, green, blue]);
    [customary].into_iter().chain(distinct).chain(rest).map(Colour)
}

/// Its layer, with its operation in front and its depth behind where the layer alone does not tell them.
fn name(mark: &Mark, unit: Unit, is_shared: bool) -> String {
    let operation =
        if mark.operation == Operation::Cut { "SLITS".into() } else { mark.operation.word().to_uppercase() };
    let (layer, mut name) = (mark.layer.trim(), operation.clone());
    let is_own = layer.is_empty() || OWN_LAYERS.iter().any(|own| own.eq_ignore_ascii_case(layer));
    if !is_own {
        let is_telling = !is_shared || layer.to_uppercase().contains(&operation);
        name = if is_telling { layer.to_owned() } else { format!("{operation}_{layer}") };
    }
    if let Some(depth) = mark.depth.map(|depth| depth.to_string()) {
        let mut digits = depth.split('.').filter(|digits| *digits != "0");
        if !digits.all(|digits| name.contains(digits)) {
            name += &format!("_{depth}{}", if unit == Unit::None { String::new() } else { unit.word().to_uppercase() });
        }
    }
    name
}

/// `name` as DXF allows it, and with its `count` if that is not the first. A long one loses its middle.
fn allowed(name: &str, count: usize, is_r12: bool) -> String {
    let letter = |letter: char| match letter {
        _ if is_r12 && (letter.is_ascii_alphanumeric() || "$-".contains(letter)) => letter.to_ascii_uppercase(),
        _ if !is_r12 && (letter.is_alphanumeric() || " $-_.()+&".contains(letter)) => letter,
        _ => '_',
    };
    let name = if count > 1 { format!("{name}-{count}") } else { name.to_owned() };
    let (mut letters, longest) = (Vec::from_iter(name.chars().map(letter)), LONGEST_NAME[usize::from(!is_r12)]);
    if letters.len() > longest {
        letters.drain(longest / 2..letters.len() - (longest - longest / 2));
    }
    letters.into_iter().collect()
}
