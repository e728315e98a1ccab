//! The AutoCAD Color Index, by which DXF names colours.

use crate::model::Colour;

/// The index's own colour for ink: black on a light ground, and white on a dark one.
const INK: u8 = 7;

impl Colour {
    /// Eight named ones, 24 hues in ten shades, and five greys. Ink, and the numbers for "by layer" and so on, are none.
    pub(crate) fn indexed(index: i64) -> Option<Self> {
        let named = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0];
        match index {
            1..=6 | 8 | 9 => Some(Self::hex(named[index as usize - 1])),
            10..=249 => {
                let (hue, value) =
                    ((index / 10 - 1) as f64 / 4.0, [255.0, 165.0, 127.0, 76.0, 38.0][index as usize % 10 / 2]);
                let saturation = if index % 2 == 0 { 1.0 } else { 0.5 };
                let away = |offset: f64| ((offset + hue) % 6.0).min(4.0 - (offset + hue) % 6.0).clamp(0.0, 1.0);
                Some(Self([5.0, 3.0, 1.0].map(|offset| (value * (1.0 - saturation * away(offset))) as u8)))
            }
            250..=254 => Some(Self([[51, 91, 132, 173, 214][index as usize - 250]; 3])),
            _ => None,
        }
    }

    /// The number of the most similar colour.
    pub(crate) fn nearest_index(self) -> u8 {
        let distance = |&index: &u8| {
            let Self(other) = Self::indexed(index.into()).unwrap_or(Self([0; 3]));
            (0..3).map(|channel| u32::from(self.0[channel].abs_diff(other[channel])).pow(2)).sum::<u32>()
        };
        (1..=254).min_by_key(distance).unwrap_or(INK)
    }
}
