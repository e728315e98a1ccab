//! Colours, as coarsely as the conventions of laser software know them.

use crate::model::Colour;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Hue {
    Black,
    White,
    Grey,
    Red,
    Green,
    Cyan,
    Blue,
    Other,
}

/// Wide enough for a print program's idea of red or black.
pub(super) fn hue(colour: Option<Colour>) -> Hue {
    let Some(Colour(channels)) = colour else { return Hue::Other };
    let (least, most) = channels.iter().fold((255, 0), |(least, most), &each| (each.min(least), each.max(most)));
    match channels.map(|each| each > least.midpoint(most)) {
        _ if most < 60 => Hue::Black,
        _ if least > 240 => Hue::White,
        _ if most - least < 30 => Hue::Grey,
        [true, false, false] => Hue::Red,
        [false, true, false] => Hue::Green,
        [false, true, true] => Hue::Cyan,
        [false, false, true] => Hue::Blue,
        _ => Hue::Other,
    }
}
