//! What one heading says, before the others are taken into account.

use unicode_normalization::UnicodeNormalization;

use super::Role;
use super::vocabulary::{self as words, is_in};
use crate::model::Unit;
use crate::notation::unit_named;

/// What a heading stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Is(Role),
    /// A side of the face, or the thickness if two other columns give the face.
    Height,
    Depth,
    /// A quantity above numbers, and a name above text.
    Pieces,
    /// A name in Spanish, and a quantity in French.
    Nombre,
    /// A position in the list, or how many.
    Number,
    /// Part of the material, beside any column for the material itself.
    Grade,
    /// A tag, or a grain group where another column gives its direction.
    Group,
    /// The material of a bar, and otherwise a tag.
    Section,
    Initial(char),
    /// MaxCut's mark on sizes that include the edge bands.
    WithBands,
}

/// A unit in which a column counts: feet are twelve inches.
pub(super) type Scale = (Unit, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Heading {
    pub(super) sense: Option<Sense>,
    /// Of two columns with one sense, the one of lower rank is used.
    pub(super) rank: u8,
    pub(super) scale: Option<Scale>,
    /// As in "Roll width".
    pub(super) is_of_stock: bool,
}

pub(super) const RANK_RAW: u8 = 0;
const RANK_PLAIN: u8 = 1;
pub(super) const RANK_FINISHED: u8 = 2;
/// The rank of a grade, which joins the material rather than standing in for it.
pub(super) const RANK_GRADE: u8 = u8::MAX;
/// The rank of names that are only numbers or codes.
pub(super) const RANK_CODE: u8 = words::NAMES.len() as u8 - 1;
/// The rank of names that say whose part it is.
pub(super) const RANK_OWNER: u8 = RANK_CODE - 1;

const ROLES: [(&str, Sense); 24] = [
    (words::LENGTH, Sense::Is(Role::Length)),
    (words::WIDTH, Sense::Is(Role::Width)),
    (words::HEIGHT, Sense::Height),
    (words::DEPTH, Sense::Depth),
    (words::THICKNESS, Sense::Is(Role::Thickness)),
    (words::SIZE, Sense::Is(Role::Size)),
    (words::QUANTITY, Sense::Is(Role::Quantity)),
    (words::PIECES, Sense::Pieces),
    (words::MATERIAL, Sense::Is(Role::Material)),
    (words::GRADE, Sense::Grade),
    (words::SECTION, Sense::Section),
    (words::KIND, Sense::Is(Role::Kind)),
    (words::UNIT, Sense::Is(Role::Unit)),
    (words::TURN, Sense::Is(Role::Turn)),
    (words::GRAIN, Sense::Is(Role::Grain)),
    (words::ENABLED, Sense::Is(Role::Enabled)),
    (words::COST, Sense::Is(Role::Cost)),
    (words::USE_FIRST, Sense::Is(Role::UseFirst)),
    (words::GROUP, Sense::Is(Role::Group)),
    (words::GROUP_ALONG, Sense::Is(Role::GroupAlong)),
    (words::MIRROR, Sense::Is(Role::Mirror)),
    (words::TRIM, Sense::Is(Role::Trim)),
    (words::DEFECTS, Sense::Is(Role::Defects)),
    (words::FILE, Sense::Is(Role::File)),
];

impl Heading {
    pub(super) fn parse(text: &str) -> Self {
        if explicit_tag(text).is_some() {
            return Self { sense: Some(Sense::Is(Role::Tag)), ..Self::default() };
        }
        // A `#` stands for "number", as in "# of pieces", or makes a comment of the whole row of headings.
        match (Self::parse_words(text), text.strip_prefix('#')) {
            (Self { sense: None, .. }, Some(rest)) => Self::parse_words(rest.trim_start_matches('#')),
            (heading, _) => heading,
        }
    }

    fn parse_words(text: &str) -> Self {
        let text: String = text.chars().take(words::LONGEST_TEXT).nfkc().collect();
        let marked = match text.trim_end_matches([')', ']']).strip_suffix('"') {
            Some(before) => format!("{before} inch"),
            None => text.replace('#', " no "),
        };
        let (main, aside) = marked.split_once(['(', '[']).unwrap_or((&marked, ""));
        let (mut main, mut aside) = (words::words(main), words::words(aside));
        let mut heading = Self { rank: RANK_PLAIN, ..Self::default() };
        heading.scale = take_scale(&mut aside, 0).or_else(|| take_scale(&mut main, 1));
        // Polish for "in", which elsewhere is a width.
        if heading.scale.is_some() && main.len() > 1 {
            main.pop_if(|word| word == "w");
        }
        let is_alone = main.len() == 1;
        for words in [&mut main, &mut aside] {
            words.retain(|word| is_alone && word.chars().count() == 1 || !is_in(words::SMALL_WORDS, word));
        }
        aside.retain(|word| !heading.take_qualifier(word));
        heading.sense = trim_sense(&main).or_else(|| band_sense(&main)).or_else(|| heading.find_sense(main));
        // "Price (€/m²)" and "Length (px)" do not mean what the first word alone would.
        let is_harmless = |word: &String| is_in(words::ASIDES, word) || (word.len() == 1 && word.as_str() >= "a");
        let is_changed = match heading.sense {
            Some(Sense::Is(Role::Quantity) | Sense::Pieces) if heading.scale.is_some() => true,
            Some(Sense::Is(Role::Quantity | Role::Cost) | Sense::Pieces) => {
                !aside.iter().all(|word| is_harmless(word) && word != "t")
            }
            _ => heading.is_size() && !aside.iter().all(is_harmless),
        };
        Self { sense: heading.sense.filter(|_| !is_changed), ..heading }
    }

    /// Whether it may name a side of the face.
    pub(super) fn is_size(&self) -> bool {
        use Sense::{Depth, Height, Initial, Is};
        matches!(
            self.sense,
            Some(Is(Role::Length | Role::Width | Role::Size) | Height | Depth | Initial('l' | 'w' | 'b'))
        )
    }

    /// Notes what a word such as "raw" or "sheet" says, and whether it is one.
    fn take_qualifier(&mut self, word: &str) -> bool {
        match word {
            _ if is_in(words::RAW, word) => self.rank = RANK_RAW,
            _ if is_in(words::FINISHED, word) => self.rank = RANK_FINISHED,
            _ if is_in(words::STOCK_THINGS, word) => self.is_of_stock = true,
            _ => return is_in(words::THINGS, word),
        }
        true
    }

    fn find_sense(&mut self, mut main: Vec<String>) -> Option<Sense> {
        if let Some(sense) = self.sense_of(&main.concat()) {
            return Some(sense);
        }
        main.retain(|word| !self.take_qualifier(word));
        // As in "Quantity, pcs".
        if let [first @ .., last] = &main[..]
            && is_in(words::QUANTITY, &first.concat())
            && (is_in(words::QUANTITY, last) || is_in("pcs pz st", last))
        {
            main.pop();
        }
        let key = main.concat();
        self.sense_of(&key).or_else(|| {
            // German runs the words together, as in "Zuschnittlänge".
            let (at, _) = key.char_indices().skip(3).find(|&(at, _)| {
                key.len() > at + 3
                    && Self::default().take_qualifier(&key[..at])
                    && Self::default().sense_of(&key[at..]).is_some()
            })?;
            self.take_qualifier(&key[..at]);
            self.sense_of(&key[at..])
        })
    }

    fn sense_of(&mut self, key: &str) -> Option<Sense> {
        if let Some(rank) = words::NAMES.iter().position(|names| is_in(names, key)) {
            self.rank = rank as u8;
            return Some(Sense::Is(Role::Name));
        }
        match key {
            _ if is_in(words::VAGUE_QUANTITY, key) => {
                self.rank = RANK_CODE;
                Some(Sense::Is(Role::Quantity))
            }
            "nombre" => Some(Sense::Nombre),
            "no" | "n" | "number" | "num" | "numero" => Some(Sense::Number),
            "includeedgingthickness" => Some(Sense::WithBands),
            "l" | "w" | "b" | "a" | "c" | "t" | "d" | "e" | "s" => key.chars().next().map(Sense::Initial),
            "д" => Some(Sense::Initial('l')),
            "ш" => Some(Sense::Initial('w')),
            "т" => Some(Sense::Initial('t')),
            _ if let Some(&(_, sense)) = ROLES.iter().find(|(keys, _)| is_in(keys, key)) => Some(sense),
            _ if is_labelled(words::OWNERS, key) => {
                self.rank = RANK_OWNER;
                Some(Sense::Is(Role::Name))
            }
            _ if is_labelled(words::PLAIN_GROUP, key) => Some(Sense::Group),
            _ => is_labelled(words::TAGS, key).then_some(Sense::Is(Role::Tag)),
        }
    }
}

/// Whether `key` is one of `keys`, alone or as in "Room name", "Nom du client", "Auftragsnummer" or "Note 2".
fn is_labelled(keys: &str, key: &str) -> bool {
    let key = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_one = |stem: &str| {
        ["", "s", "n", "en"].iter().any(|link| stem.strip_suffix(link).is_some_and(|stem| is_in(keys, stem)))
    };
    let mut stems = words::LABELS.split(' ').flat_map(|label| [key.strip_suffix(label), key.strip_prefix(label)]);
    is_in(keys, key) || stems.any(|stem| stem.is_some_and(is_one))
}

/// The name in `Tag: Cabinet`, which makes a tag of any column.
pub(super) fn explicit_tag(heading: &str) -> Option<&str> {
    let (word, name) = heading.split_once(':')?;
    Some(name.trim()).filter(|name| word.trim().eq_ignore_ascii_case("tag") && !name.is_empty())
}

/// The unit that a word names.
pub(super) fn scale_named(word: &str) -> Option<Scale> {
    match word {
        "ft" | "feet" | "foot" => Some((Unit::Inch, 12.0)),
        "yd" | "yards" => Some((Unit::Inch, 36.0)),
        "dm" => Some((Unit::Centimetre, 10.0)),
        _ => unit_named(word).map(|unit| (unit, 1.0)),
    }
}

/// Takes a unit off the end of `words`, if `keep` words or more are left then.
fn take_scale(words: &mut Vec<String>, keep: usize) -> Option<Scale> {
    let scale = scale_named(words.last().filter(|_| words.len() > keep)?)?;
    words.pop();
    Some(scale)
}

/// The side in "Trim left" or `TOP_TRIM`.
fn trim_sense(main: &[String]) -> Option<Sense> {
    let is_trim = |word: &&String| is_in(words::TRIM, word) || is_in(words::MARGIN, word);
    let (trims, rest): (Vec<&String>, Vec<&String>) =
        main.iter().filter(|word| !is_in(words::EDGE, word)).partition(is_trim);
    let ([_], [side]) = (&trims[..], &rest[..]) else { return None };
    words::SIDES.iter().position(|sides| is_in(sides, side)).map(|side| Sense::Is(Role::TRIMS[side]))
}

/// The side in "Edge length 1", "Top band" or "W2".
fn band_sense(main: &[String]) -> Option<Sense> {
    let rest: Vec<&str> = main.iter().map(String::as_str).filter(|word| !is_in(words::EDGE, word)).collect();
    let has_edge = rest.len() < main.len();
    let side = match rest[..] {
        [] if has_edge => return Some(Sense::Is(Role::Banding)),
        [side] if has_edge => words::SIDES.iter().position(|sides| is_in(sides, side))?,
        [along, number @ ("1" | "2")] if has_edge || along.chars().count() == 1 => {
            let is_length = matches!(along, "l" | "c" | "д" | "длине") || is_in(words::LENGTH, along);
            let is_width = matches!(along, "w" | "b" | "a" | "short" | "ш" | "ширине") || is_in(words::WIDTH, along);
            let sides = if is_length { [0, 2] } else { is_width.then_some([3, 1])? };
            sides[usize::from(number == "2")]
        }
        _ => return None,
    };
    Some(Sense::Is(Role::BANDS[side]))
}

/// How many of `texts` are known headings, or 0 if none of them names a size.
pub(super) fn count_known<'a>(texts: impl Iterator<Item = &'a str>) -> usize {
    let known: Vec<Heading> = texts
        .filter(|text| text.starts_with(|c: char| !c.is_ascii_digit()))
        .map(Heading::parse)
        .filter(|heading| heading.sense.is_some())
        .collect();
    if known.iter().any(Heading::is_size) { known.len() } else { 0 }
}
