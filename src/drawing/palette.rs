//! The colours of a drawing, by role.

use std::f64::consts::TAU;

use crate::model::Colour;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Palette {
    pub(crate) waste: Colour,
    pub(crate) hatch: Colour,
    pub(crate) trim: Colour,
    pub(crate) offcut: Colour,
    pub(crate) offcut_ink: Colour,
    /// The edge of the stock.
    pub(crate) edge: Colour,
    pub(crate) part_edge: Colour,
    pub(crate) cut: Colour,
    /// A cut that is seen wide.
    pub(crate) kerf: Colour,
    pub(crate) band: Colour,
    pub(crate) defect: Colour,
    /// Of scores and bends.
    pub(crate) score: Colour,
    /// Around parts whose grain runs on.
    pub(crate) group: Colour,
    pub(crate) ink: Colour,
    pub(crate) faint_ink: Colour,
    /// Of parts, in Oklab.
    lightness: f64,
}

impl Colour {
    pub(crate) const fn hex(digits: u32) -> Self {
        let [_, red, green, blue] = digits.to_be_bytes();
        Self([red, green, blue])
    }

    /// Mixed with a `share` of `other`, from 0 to 1.
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        let mix = |own: u8, other: u8| f64::from(own) + (f64::from(other) - f64::from(own)) * share.clamp(0.0, 1.0);
        Self([0, 1, 2].map(|channel| mix(self.0[channel], other.0[channel]).round() as u8))
    }

    /// From Björn Ottosson's Oklab, in which hues of one lightness look equally light.
    fn from_oklch(lightness: f64, chroma: f64, hue: f64) -> Self {
        let (a, b) = (chroma * hue.cos(), chroma * hue.sin());
        let cones = [(0.396_338, 0.215_804), (-0.105_561, -0.063_854), (-0.089_484, -1.291_486)];
        let [long, medium, short] = cones.map(|(of_a, of_b)| (lightness + of_a * a + of_b * b).powi(3));
        let mixes = [
            [4.076_742, -3.307_712, 0.230_970],
            [-1.268_438, 2.609_757, -0.341_319],
            [-0.004_196, -0.703_419, 1.707_615],
        ];
        Self(mixes.map(|mix| {
            let linear = (mix[0] * long + mix[1] * medium + mix[2] * short).clamp(0.004, 1.0);
            (255.0 * (1.055 * linear.powf(1.0 / 2.4) - 0.055)).round() as u8
        }))
    }
}

impl Palette {
    /// For a light screen, and for paper.
    pub(crate) const LIGHT: Self = Self {
        waste: Colour::hex(0xf6f6f4),
        hatch: Colour::hex(0xc9cbce),
        trim: Colour::hex(0xcfd2d6),
        offcut: Colour::hex(0xffffff),
        offcut_ink: Colour::hex(0x22734a),
        edge: Colour::hex(0x4a515b),
        part_edge: Colour::hex(0x737b86),
        cut: Colour::hex(0x39404a),
        kerf: Colour::hex(0xa9aeb6),
        band: Colour::hex(0xb23c0b),
        defect: Colour::hex(0xc0262d),
        score: Colour::hex(0x1450c8),
        group: Colour::hex(0x5b3fa8),
        ink: Colour::hex(0x181c22),
        faint_ink: Colour::hex(0x474e58),
        lightness: 0.88,
    };

    pub(crate) const DARK: Self = Self {
        waste: Colour::hex(0x1f2227),
        hatch: Colour::hex(0x3b4048),
        trim: Colour::hex(0x3b4048),
        offcut: Colour::hex(0x1c2822),
        offcut_ink: Colour::hex(0x7dd3a3),
        edge: Colour::hex(0x7d8590),
        part_edge: Colour::hex(0x16181c),
        cut: Colour::hex(0x0c0d10),
        kerf: Colour::hex(0x121418),
        band: Colour::hex(0xffb070),
        defect: Colour::hex(0xff7b80),
        score: Colour::hex(0xa8d4ff),
        group: Colour::hex(0xd4c4ff),
        ink: Colour::hex(0xf5f6f8),
        faint_ink: Colour::hex(0xd3d7dd),
        lightness: 0.44,
    };

    /// The muted colour of the job's part at `index`. Neighbours in the list lie far apart in hue.
    pub(crate) fn part(&self, index: usize) -> Colour {
        const GOLDEN_TURN: f64 = 0.381_966;
        let hue = (0.69 + index as f64 * GOLDEN_TURN).fract() * TAU;
        Colour::from_oklch(self.lightness + [0.0, 0.025, -0.025][index % 3], 0.055, hue)
    }
}
