//! Text as glyphs: the bundled font, then the user's spare font, and for what neither has, a visible stand-in.

use std::path::Path;

use krilla::text::{Font, GlyphId, KrillaGlyph};
use rustybuzz::{Direction, Face, GlyphBuffer, ShapePlan, UnicodeBuffer, script};

use super::super::ExportError;
use crate::drawing::{Weight, font};
use crate::formats::{FileError, read_bytes};

const FONT_MEGABYTES: u64 = 256;
const WEIGHTS: [Weight; 2] = [Weight::Regular, Weight::Bold];

/// The bytes of the spare font, if there is one.
#[derive(Default)]
pub(crate) struct Fonts(Option<Vec<u8>>);

/// The fonts, ready for one document.
pub(super) struct Shaper<'a> {
    bundled: Vec<(Font, ShapePlan)>,
    spare: Option<(Font, Face<'a>)>,
}

/// Glyphs of one font, with the text that a search should find.
pub(super) struct Run {
    pub(super) font: Font,
    pub(super) text: String,
    pub(super) glyphs: Vec<KrillaGlyph>,
}

impl Fonts {
    pub(crate) fn load(spare: Option<&Path>) -> Result<Self, FileError> {
        let Some(path) = spare else { return Ok(Self(None)) };
        let fonts = Self(Some(read_bytes(path, FONT_MEGABYTES)?));
        if fonts.spare_face().is_none() {
            return Err(FileError::invalid(path, "this is not a TrueType or OpenType font"));
        }
        Ok(fonts)
    }

    fn spare_face(&self) -> Option<Face<'_>> {
        Face::from_slice(self.0.as_ref()?, 0)
    }

    /// Says of a character whether it would be printed as a stand-in.
    pub(crate) fn lacks(&self) -> impl Fn(char) -> bool {
        let spare = self.spare_face();
        move |character| font::is_unprintable(character) || !(is_bundled(character) || has(spare.as_ref(), character))
    }

    pub(super) fn shaper(&self) -> Result<Shaper<'_>, ExportError> {
        let embed = |data: krilla::Data| Font::new(data, 0).ok_or(ExportError::Font);
        let plan =
            |weight: Weight| ShapePlan::new(weight.face(), Direction::LeftToRight, Some(script::LATIN), None, &[]);
        let bundled = WEIGHTS.iter().map(|&weight| Ok((embed(weight.file().into())?, plan(weight))));
        let spare = self.0.clone().map(|bytes| embed(bytes.into())).transpose()?.zip(self.spare_face());
        Ok(Shaper { bundled: bundled.collect::<Result<_, ExportError>>()?, spare })
    }
}

/// White space that the font lacks is printed as a plain space.
fn is_bundled(character: char) -> bool {
    character.is_whitespace() || has(Some(Weight::Regular.face()), character)
}

fn has(face: Option<&Face<'_>>, character: char) -> bool {
    face.is_some_and(|face| face.glyph_index(character).is_some())
}

impl Shaper<'_> {
    /// From left to right.
    pub(super) fn shape(&self, text: &str, weight: Weight) -> Vec<Run> {
        let spare = self.spare.as_ref().map(|spare| &spare.1);
        let mut pieces: Vec<(bool, String)> = Vec::new();
        for character in text.chars() {
            // A space stays with the script before it, so that words that run to the left keep their order.
            let follows_spare = character == ' ' && pieces.last().is_some_and(|piece| piece.0);
            let is_spare = (follows_spare || !is_bundled(character)) && has(spare, character);
            let shown = match character {
                _ if is_spare || has(Some(weight.face()), character) => character,
                _ if character.is_whitespace() => ' ',
                _ => font::STAND_IN,
            };
            match pieces.last_mut() {
                Some(piece) if piece.0 == is_spare => piece.1.push(shown),
                _ => pieces.push((is_spare, shown.into())),
            }
        }
        let mut runs = Vec::new();
        for (is_spare, text) in pieces {
            match &self.spare {
                Some((font, face)) if is_spare => {
                    let words = text.trim_end();
                    runs.push(Run::new(font, words, &rustybuzz::shape(face, &[], buffer(words))));
                    runs.push(self.bundled_run(&text[words.len()..], weight));
                }
                _ => runs.push(self.bundled_run(&text, weight)),
            }
        }
        runs.retain(|run| !run.glyphs.is_empty());
        runs
    }

    fn bundled_run(&self, text: &str, weight: Weight) -> Run {
        let ((font, plan), mut buffer) = (&self.bundled[weight as usize], buffer(text));
        buffer.set_direction(Direction::LeftToRight);
        buffer.set_script(script::LATIN);
        Run::new(font, text, &rustybuzz::shape_with_plan(weight.face(), plan, buffer))
    }
}

fn buffer(text: &str) -> UnicodeBuffer {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer
}

impl Run {
    fn new(font: &Font, text: &str, shaped: &GlyphBuffer) -> Self {
        let mut starts: Vec<usize> = shaped.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
        starts.sort_unstable();
        let ems = |units: i32| units as f32 / font.units_per_em();
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(glyph, place)| {
            let start = glyph.cluster as usize;
            let end = starts.get(starts.partition_point(|&other| other <= start)).copied().unwrap_or(text.len());
            let id = GlyphId::new(glyph.glyph_id);
            KrillaGlyph::new(id, ems(place.x_advance), ems(place.x_offset), ems(place.y_offset), 0.0, start..end, None)
        });
        Self { font: font.clone(), text: text.to_owned(), glyphs: glyphs.collect() }
    }

    /// In ems.
    pub(super) fn width(&self) -> f32 {
        self.glyphs.iter().map(|glyph| glyph.x_advance).sum()
    }
}
