//! What the name of a layer says of its lines, in the words of the common programs and of several languages.

use super::pen::Purpose;
use crate::model::Operation::{Bend, Cut, Drill, Engrave, Pocket, Score};

/// The first row with a word of the name decides. A word that ends in `*` stands for all that begin so.
const WORDS: [(Purpose, &str); 7] = [
    (
        Purpose::Ignore,
        "annotation* dim dims dimension* defpoints construction center centers centre centres centerline* centreline* \
         centermark* axis axes tangent tangents extent extents guide guides guideline* hidden note notes reference \
         titleblock title viewport* altrep unconsumed ignore nocut bemaß* bemass* mittellinie* hilfslinie* schriftfeld \
         cotation* cotas cotes maatvoering wymiar* размер* осев* оси",
    ),
    (
        Purpose::Work(Bend),
        "bend bends bending bendline* fold folds folding crease* biege* pli plis pliage plegado piega pieghe buig* gięci* гиб*",
    ),
    (
        Purpose::Work(Pocket),
        "pocket pockets pocketing recess* rebate* rabbet* dado* groove* counterbore* tasche taschen poche* cajeado tasca карман*",
    ),
    (
        Purpose::Work(Drill),
        "drill drills drilling* countersink* bohren perçage* percage* taladr* foratura boren сверл*",
    ),
    (
        Purpose::Work(Engrave),
        "engrav* etch etched etching raster vcarve carve carving lettering text texts logo gravur* gravier* grabado \
         grabar incisione graveren gravação grawer* beschriftung гравир*",
    ),
    (
        Purpose::Work(Score),
        "score scores scored scoring scribe* mark marks marking* kiss ritzen markier* marquage marcado marcatura маркир*",
    ),
    (
        Purpose::Work(Cut),
        "cut cuts cutting cutout* cutline* through thru outer inner outside inside interior exterior outline* profile* \
         contour* perimeter hole holes slot slots slit slits hinge hinges flex schnitt* schneiden kontur* bohrung* \
         découpe decoupe coupe corte taglio snijden cięci* рез резка контур* отверст*",
    ),
];
/// These rule out a cut wherever they stand in a name. Any other word may be part of a part's name, as in "Pocket door".
const NEVER_CUT: &str =
    "annotation* bend bends centerline* construction defpoints dim dims dimension dimensions engrave engraving etch";
/// Words that add nothing to a name.
const FILLERS: &str = "line lines li layer path paths vector laser up down top bottom front back deep depth mm cm in inch \
                       z d t iv ocl part sheetmetal arc tool roll sketches block and only red blue green black";
const HOLES: &str = "inner inside interior hole holes slot slots cutout* bohrung* отверст*";
const FRAMES: &str = "frame border sheet stock page paper bed material format rahmen cadre marco рамка";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Meaning {
    pub(super) purpose: Purpose,
    /// Whether the name can hardly be a part's.
    pub(super) is_sure: bool,
    /// Whether it says nothing else. A "pocket" may still be a coat's.
    pub(super) is_plain: bool,
}

fn is_in(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known.strip_suffix('*').map_or(known == word, |stem| word.starts_with(stem)))
}

/// In small letters. A capital within a word starts another.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for letter in name.chars() {
        spaced.extend((before.is_lowercase() && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        before = letter;
    }
    let spaced =
        ["do not cut", "don t cut", "no cut", "not cut"].iter().fold(spaced, |all, no| all.replace(no, "nocut"));
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub(super) fn meaning(name: &str) -> Option<Meaning> {
    let words = words(name);
    let has = |list: &str| words.iter().any(|word| is_in(list, word));
    let is_known = |word: &String| is_in(FILLERS, word) || WORDS.iter().any(|(_, list)| is_in(list, word));
    let purpose = match WORDS.iter().find(|(_, list)| has(list)) {
        // Inventor's stamped features and the axes of its rolls, and OpenCutList's paths.
        _ if has("iv") && has("feature") && !has("center") => Purpose::Work(Engrave),
        None if has("iv") && has("roll") => Purpose::Work(Bend),
        None if has("ocl") && has("path") => Purpose::Work(Score),
        Some(&(purpose, _)) => purpose,
        None if has("z depth deep") && depth(name).is_some() => Purpose::Work(Pocket),
        None => return None,
    };
    // Letters and logos are cut out as often as they are engraved.
    let is_plain = words.iter().all(is_known) && !has("text texts logo lettering title center centre");
    let is_sure = has(NEVER_CUT) || has("iv ocl") || is_plain && matches!(purpose, Purpose::CUT | Purpose::Ignore);
    Some(Meaning { purpose, is_sure, is_plain })
}

pub(super) fn names_holes(name: &str) -> bool {
    words(name).iter().any(|word| is_in(HOLES, word))
}

pub(super) fn names_frame(name: &str) -> bool {
    words(name).iter().any(|word| is_in(FRAMES, word))
}

/// Whether it only says that text is there, and not what is to be done with it.
pub(super) fn names_text(name: &str) -> bool {
    words(name).iter().all(|word| is_in("text texts beschriftung mark marks", word) || is_in(FILLERS, word))
}

/// A depth above zero, as in `POCKET_6MM`, `depth 0.25in` or `12_000Z`, and the millimetres in its unit if it names one.
pub(super) fn depth(name: &str) -> Option<(f64, Option<f64>)> {
    let name = name.to_lowercase();
    let is_numeral = |each: char| each.is_ascii_digit() || matches!(each, '.' | ',' | '_');
    let (mut rest, mut with_unit) = (name.as_str(), None);
    while let Some(start) = rest.find(|each: char| each.is_ascii_digit()) {
        let end = rest[start..].find(|each| !is_numeral(each)).map_or(rest.len(), |length| start + length);
        let (before, digits, after) =
            (&rest[..start], rest[start..end].trim_end_matches(['.', ',', '_']), &rest[end..]);
        let (lead, tail) = (words(before).pop().unwrap_or_default(), words(after));
        let suffix = tail.first().map_or("", String::as_str);
        let unit = match suffix {
            "mm" => Some(1.0),
            "cm" => Some(10.0),
            "in" | "inch" => Some(25.4),
            _ => after.starts_with('"').then_some(25.4),
        };
        let point = if before.ends_with('.') && !digits.contains('.') { "0." } else { "" };
        let number = format!("{point}{}", digits.replace([',', '_'], ".")).parse().ok().filter(|number| *number > 0.0);
        // A number after the Z is the depth, and this one is not.
        let is_before_z = suffix == "z"
            && !after.trim_start_matches(['z', '-', ' ', '=']).starts_with(|each: char| each.is_ascii_digit());
        let is_named =
            is_in("z depth deep tiefe", &lead) || is_before_z || tail.iter().take(2).any(|word| word == "deep");
        // Half of a fraction is no depth.
        let number = number.filter(|_| !before.ends_with('/') && !after.starts_with('/'));
        if is_named && let Some(number) = number {
            return Some((number, unit));
        }
        with_unit = with_unit.or(number.zip(unit));
        rest = after;
    }
    // Beside a drill or a cutter, a size is that of the tool.
    let is_tool = words(&name).iter().any(|word| is_in(WORDS[3].1, word) || is_in("bit tool endmill dia ø", word));
    with_unit.filter(|_| !is_tool).map(|(number, unit)| (number, Some(unit)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_real_programs_say_what_their_lines_are_for() {
        for (name, expected) in [
            ("IV_OUTER_PROFILE", "cut!"),
            ("IV_INTERIOR_PROFILES", "cut!"),
            ("IV_BEND_DOWN", "bend!"),
            ("IV_ROLL_TANGENT", "ignore!"),
            ("IV_ARC_CENTERS", "ignore!"),
            ("IV_FEATURE_PROFILES", "engrave!"),
            ("BEND_EXTENT", "ignore!"),
            ("SHEETMETAL_BEND_LINES_UP", "bend!"),
            ("OCL_PART___18_000Z_OUTER", "cut!"),
            ("OCL_PART____6_000Z", "pocket!"),
            ("ScoreLines", "score?"),
            ("Do not cut", "ignore!"),
            ("Gravur", "engrave?"),
            ("Гравировка", "engrave?"),
            ("Pocket door", "pocket?"),
            ("Plywood 6mm", ""),
            ("Layer 1", ""),
            ("Sketch", ""),
        ] {
            let said =
                meaning(name).map(|each| format!("{}{}", each.purpose.word(), if each.is_sure { '!' } else { '?' }));
            assert_eq!(said.unwrap_or_default(), expected, "{name}");
        }
    }

    #[test]
    fn a_depth_is_read_from_a_name_and_a_tools_size_is_not() {
        for (name, expected) in [
            ("POCKET_6MM", Some((6.0, Some(1.0)))),
            ("Pocket 2 depth 0.25in", Some((0.25, Some(25.4)))),
            ("pocket .5\"", Some((0.5, Some(25.4)))),
            ("OCL_PART___12_500Z", Some((12.5, None))),
            ("Tasche Z-4,5", Some((4.5, None))),
            ("Drill 5mm 12mm deep", Some((12.0, Some(1.0)))),
            ("DRILL_D8_Z12", Some((12.0, None))),
            ("T1_Z-4.5", Some((4.5, None))),
            ("DRILL_5MM", None),
            ("Pocket 1/4in", None),
            ("Pocket 2", None),
            ("OCL_PART____0_000Z", None),
        ] {
            assert_eq!(depth(name), expected, "{name}");
        }
    }
}
