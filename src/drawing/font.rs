//! The bundled font, and fitting text to a width. Widths are in ems, and leave out kerning, which only tightens.

use std::sync::LazyLock;

use rustybuzz::Face;
use unicode_normalization::UnicodeNormalization;

/// Stands for a character that cannot be shown.
pub(crate) const STAND_IN: char = '□';
/// From the middle of a line down to its baseline.
pub(crate) const BASELINE: f64 = 0.364;
/// From one line to the next.
pub(crate) const LEADING: f64 = 1.22;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

impl Weight {
    /// The OpenType file: Latin, Greek and Cyrillic, with digits of equal width.
    pub(crate) fn file(self) -> &'static [u8] {
        match self {
            Self::Regular => include_bytes!("../../assets/fonts/CutfrontSans-Regular.otf"),
            Self::Bold => include_bytes!("../../assets/fonts/CutfrontSans-SemiBold.otf"),
        }
    }

    pub(crate) fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
            [Weight::Regular, Weight::Bold]
                .map(|weight| Face::from_slice(weight.file(), 0).expect("the font is bundled"))
        });
        &FACES[self as usize]
    }
}

/// A character that the font lacks counts as one em, which is what most other fonts need at most.
fn look_up_advance(character: char, weight: Weight) -> f64 {
    let face = weight.face();
    let advance = face.glyph_index(character).and_then(|glyph| face.glyph_hor_advance(glyph));
    advance.map_or(1.0, |advance| f64::from(advance) / f64::from(face.units_per_em()))
}

/// A scene measures every name and size in it, so the common characters are looked up once.
fn advance(character: char, weight: Weight) -> f64 {
    static COMMON: LazyLock<[Vec<f64>; 2]> = LazyLock::new(|| {
        [Weight::Regular, Weight::Bold].map(|weight| ('\0'..='ÿ').map(|each| look_up_advance(each, weight)).collect())
    });
    COMMON[weight as usize].get(character as usize).copied().unwrap_or_else(|| look_up_advance(character, weight))
}

pub(crate) fn width(text: &str, weight: Weight) -> f64 {
    text.chars().map(|character| advance(character, weight)).sum()
}

/// Whether `character` is neither text nor white space. XML forbids most of these.
pub(crate) fn is_unprintable(character: char) -> bool {
    (character.is_control() && !character.is_whitespace()) || matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// `text` with its accents composed, its tabs and line breaks as spaces, and a stand-in for other control characters.
pub(crate) fn one_line(text: &str) -> String {
    let shown = |character: char| match character {
        _ if is_unprintable(character) => STAND_IN,
        '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => ' ',
        _ => character,
    };
    if text.is_ascii() { text.chars().map(shown).collect() } else { text.nfc().map(shown).collect() }
}

/// How many characters from the start of `characters` fit in `room`.
fn count_fitting(characters: impl Iterator<Item = char>, weight: Weight, mut room: f64) -> usize {
    let fits = |character: &char| {
        room -= advance(*character, weight);
        room >= -1e-9
    };
    characters.take_while(fits).count()
}

/// `text`, without its middle if it is wider than `room`. Similar names mostly differ at one end or the other.
pub(crate) fn shorten(text: &str, weight: Weight, room: f64) -> String {
    /// In less room than this, only the start of a name is worth keeping.
    const LEAST_FOR_TWO_ENDS: f64 = 9.0;
    let count = text.chars().count();
    if count_fitting(text.chars(), weight, room) == count {
        return text.to_owned();
    }
    let room = room - advance('…', weight);
    let tail_room = if room < LEAST_FOR_TWO_ENDS { 0.0 } else { 0.35 * room };
    let tail: String = text.chars().skip(count - count_fitting(text.chars().rev(), weight, tail_room)).collect();
    let head: String = text.chars().take(count_fitting(text.chars(), weight, room - width(&tail, weight))).collect();
    format!("{}…{}", head.trim_end(), tail.trim_start())
}

/// `text` in at most `most_lines` lines no wider than `room`, broken at spaces where it has them. The last line is
/// shortened if it must be.
pub(crate) fn wrap(text: &str, weight: Weight, room: f64, most_lines: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while lines.len() + 1 < most_lines {
        let fitting = count_fitting(rest.chars(), weight, room).max(1);
        let Some((end, next)) = rest.char_indices().nth(fitting) else { break };
        let after_word = rest[..end].rfind(' ').or_else(|| rest[..end].rfind(['-', '_', '/'])).map(|gap| gap + 1);
        let end = after_word.filter(|_| next != ' ').unwrap_or(end);
        // Items of a list stay whole, where that leaves the line a third full.
        let end = rest[..end].rfind(" ·").map(|dot| dot + " ·".len()).filter(|dot| 3 * dot >= end).unwrap_or(end);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines.push(shorten(rest, weight, room));
    lines
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn both_weights_have_three_scripts_the_signs_and_digits_of_one_width() {
        for weight in [Weight::Regular, Weight::Bold] {
            for character in "ÄßçŁőșệΩάςЖёїґ×²→✓½⅛′″…·–€□".chars() {
                assert!(weight.face().glyph_index(character).is_some(), "{character}");
            }
            assert!(('1'..='9').all(|digit| advance(digit, weight) == advance('0', weight)));
        }
    }

    #[test]
    fn control_characters_are_shown_and_accents_composed() {
        assert_eq!(one_line("a\tb\nc\0d\u{1b}e\u{301}"), "a b c□d□é");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn wrapping_keeps_to_the_room_and_loses_nothing_unmarked(text in "[a-zЖ木 -]{0,80}", room in 2.0..30.0, most in 1..5_usize) {
            let lines = wrap(&text, Weight::Bold, room, most);
            prop_assert!(lines.len() <= most && lines.iter().all(|line| width(line, Weight::Bold) <= room + 1e-6));
            let joined = lines.concat().replace(' ', "");
            prop_assert!(joined == text.replace(' ', "") || joined.contains('…'));
        }
    }
}
