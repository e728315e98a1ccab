//! What a DXF's header and tables say: its unit, and the colour and line type of each layer.

use std::collections::HashMap;

use super::super::error::Result;
use super::super::pen::Look;
use super::super::scale::Stated;
use super::records::Record;
use crate::model::Colour;

const FROZEN: u32 = 1;
const BY_BLOCK: i64 = 0;
const BY_LAYER: i64 = 256;

#[derive(Clone, Copy)]
pub(super) struct Appearance {
    /// None for the default, which is white on a screen and black on paper.
    pub(super) colour: Option<Colour>,
    pub(super) look: Look,
}

/// Both are by name in capitals.
#[derive(Default)]
pub(super) struct Tables {
    /// With whether each is hidden.
    layers: HashMap<String, (Appearance, bool)>,
    /// How many dashes, dots and gaps each pattern has.
    line_types: HashMap<String, usize>,
}

impl Appearance {
    pub(super) const PLAIN: Self = Self { colour: None, look: Look::Solid };
}

pub(super) fn unit(header: &Record<'_>) -> Result<Stated> {
    let Some(pair) = header.groups.windows(2).find(|pair| pair[0].value == "$INSUNITS") else {
        return Ok(Stated::Nothing);
    };
    let (millimetres, is_imperial) = match pair[1].number()? as i64 {
        1 => (25.4, true),
        2 => (304.8, true),
        4 => (1.0, false),
        5 => (10.0, false),
        6 => (1000.0, false),
        9 => (0.0254, true),
        10 => (914.4, true),
        13 => (0.001, false),
        14 => (100.0, false),
        _ => return Ok(Stated::Nothing),
    };
    Ok(Stated::Size { millimetres, is_imperial })
}

/// A true colour comes before one of the index.
fn colour(record: &Record<'_>, index: i64) -> Option<Colour> {
    let own = record
        .text(420)
        .parse()
        .ok()
        .map(|number: i64| Colour::hex(number as u32))
        .or(Colour::indexed(index.saturating_abs()));
    own.filter(|colour| colour.0 != [255; 3])
}

impl Tables {
    pub(super) fn read(&mut self, section: &[Record<'_>]) -> Result<()> {
        let of_kind = |kind| section.iter().filter(move |record| record.kind == kind);
        let elements = |record: &Record<'_>| record.groups.iter().filter(|group| group.code == 49).count();
        self.line_types.extend(of_kind("LTYPE").map(|record| (record.text(2).to_uppercase(), elements(record))));
        for layer in of_kind("LAYER") {
            // A layer that is switched off has its colour's number negated.
            let index = layer.number_or(62, 7.0)? as i64;
            let appearance =
                Appearance { colour: colour(layer, index), look: self.look(&layer.text(6).to_uppercase()) };
            self.layers.insert(layer.text(2).to_uppercase(), (appearance, layer.has_flag(FROZEN)? || index < 0));
        }
        Ok(())
    }

    /// Files often name a standard line type without defining it.
    fn look(&self, line_type: &str) -> Look {
        let has = |words: &[&str]| words.iter().any(|word| line_type.contains(word));
        match self.line_types.get(line_type) {
            _ if has(&["CENTER", "CENTRE", "PHANTOM", "DASHDOT", "DIVIDE", "HIDDEN", "MITTE", "VERDECKT"]) => {
                Look::Chain
            }
            Some(4..) => Look::Chain,
            Some(2..) => Look::Dashed,
            _ if has(&["DASH", "DOT"]) => Look::Dashed,
            _ => Look::Solid,
        }
    }

    /// That of an entity on `layer`, within an insertion that looks like `block`, unless it is hidden.
    pub(super) fn appearance(&self, entity: &Record<'_>, layer: &str, block: Appearance) -> Result<Option<Appearance>> {
        let (usual, is_hidden) = self.layers.get(&layer.to_uppercase()).copied().unwrap_or((Appearance::PLAIN, false));
        let colour = match entity.text(62).parse().unwrap_or(BY_LAYER) {
            BY_LAYER if entity.text(420).is_empty() => usual.colour,
            BY_BLOCK if entity.text(420).is_empty() => block.colour,
            index => colour(entity, index),
        };
        let look = match &*entity.text(6).to_uppercase() {
            "" | "BYLAYER" => usual.look,
            "BYBLOCK" => block.look,
            name => self.look(name),
        };
        Ok((!is_hidden && entity.number_or(60, 0.0)? != 1.0).then_some(Appearance { colour, look }))
    }
}
