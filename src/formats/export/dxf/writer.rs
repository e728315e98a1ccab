//! The syntax of a DXF file of version 2007, the first in UTF-8, with the tables and objects that CAD programs expect;
//! or of release 12, which has no handles, classes or objects, and is written in ASCII.

use std::fmt::{Display, Write};

use super::super::decimal::decimal;
use super::layers::Layer;
use crate::drawing::{Frame, Weight, font};
use crate::model::{Colour, Unit};

/// Handles below this are for the objects that others refer to.
const FIRST_FREE_HANDLE: u32 = 0x20;
const MODEL_SPACE: u32 = 1;
const PAPER_SPACE: u32 = 2;
const ROOT: u32 = 3;
const GROUPS: u32 = 4;
const PLOT_STYLES: u32 = 5;
const PLOT_STYLE: u32 = 6;
const SPACES: [(&str, u32); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];
/// In one text, and texts on one entity, which then stay within the 16 kB that extended data may take.
const MOST_BYTES: usize = 255;
const MOST_NOTES: usize = 60;
/// The name under which a part's extended data is filed.
const APPLICATION: &str = "CUTFRONT";

#[derive(Default)]
pub(super) struct Dxf {
    /// Added to the y of whatever is drawn.
    pub(super) shift: f64,
    /// What every y is multiplied by before that, if anything.
    pub(super) stretch: Option<f64>,
    /// For release 12, which has no curves but arcs: how far lines may stray from any other.
    pub(super) r12_tolerance: Option<f64>,
    /// Each with its colour's number.
    layers: Vec<(String, u8)>,
    comments: Vec<String>,
    /// For each entity from now on.
    extended_data: String,
    /// What the open entity still needs at its end.
    ending: String,
    text: String,
    handles: u32,
    extent: Frame,
}

/// Writes pairs of a group code and a value.
macro_rules! groups {
    ($dxf:expr, $($code:expr => $value:expr),+ $(,)?) => {{ $($dxf.group($code, $value);)+ }};
}
pub(super) use groups;

fn hex(handle: u32) -> String {
    format!("{handle:X}")
}

impl Dxf {
    pub(super) fn new(r12_tolerance: Option<f64>) -> Self {
        let layers = [("0".to_owned(), 7)].into_iter().chain(Layer::USUAL.map(|each| (each.name.into(), each.number)));
        Self { r12_tolerance, layers: layers.collect(), ..Self::default() }
    }

    fn is_r12(&self) -> bool {
        self.r12_tolerance.is_some()
    }

    /// Users' text as this version holds it.
    fn literal(&self, text: &str) -> String {
        let coded = |each: char| match u32::from(each) {
            _ if each.is_ascii() || !self.is_r12() => each.to_string(),
            code @ ..=0xffff => format!("\\U+{code:04X}"),
            _ => format!("\\U+{:04X}", u32::from(font::STAND_IN)),
        };
        let texts = (0..).map(|halvings| literal(text, 120.0 / f64::from(1 << halvings)).chars().map(coded).collect());
        texts.take(6).find(|text: &String| text.len() <= MOST_BYTES).unwrap_or_default()
    }

    /// A line for whoever reads the file as text.
    pub(super) fn comment(&mut self, text: &str) {
        self.comments.push(self.literal(text));
    }

    /// Each entity that `draw` makes carries `notes`, as extended data.
    pub(super) fn annotated(&mut self, notes: Vec<String>, draw: impl FnOnce(&mut Self)) {
        let mut data = Self::default();
        data.group(1001, APPLICATION);
        notes.iter().take(MOST_NOTES).for_each(|note| data.group(1000, self.literal(note)));
        self.extended_data = data.text;
        draw(self);
        self.text += &std::mem::take(&mut self.ending);
        self.extended_data.clear();
    }

    pub(super) fn group(&mut self, code: u16, value: impl Display) {
        let _ = write!(self.text, "{code:>3}\r\n{value}\r\n");
    }

    fn new_handle(&mut self) -> u32 {
        self.handles += 1;
        FIRST_FREE_HANDLE + self.handles
    }

    pub(super) fn point(&mut self, code: u16, [x, y]: [f64; 2]) {
        let (Frame { x0, y0, x1, y1 }, y) = (self.extent, y * self.stretch.unwrap_or(1.0) + self.shift);
        self.extent = Frame { x0: x0.min(x), y0: y0.min(y), x1: x1.max(x), y1: y1.max(y) };
        groups!(self, code => decimal(x), code + 10 => decimal(y));
    }

    fn entity(&mut self, kind: &str, owner: u32, layer: &str) {
        let handle = self.new_handle();
        groups!(self, 0 => kind, 5 => hex(handle), 330 => hex(owner), 100 => "AcDbEntity", 8 => layer);
    }

    /// Opens an entity of the drawing.
    pub(super) fn start(&mut self, kind: &str, layer: Layer<'_>, class: &str) {
        self.text += &std::mem::replace(&mut self.ending, self.extended_data.clone());
        if !self.layers.iter().any(|(name, _)| name == layer.name) {
            self.layers.push((layer.name.to_owned(), layer.number));
        }
        match self.is_r12() {
            true => groups!(self, 0 => kind, 8 => layer.name),
            false => self.entity(kind, MODEL_SPACE, layer.name),
        }
        if let Some(Colour([red, green, blue])) = layer.colour {
            self.group(62, layer.number);
            if !self.is_r12() {
                self.group(420, u32::from_be_bytes([0, red, green, blue]));
            }
        }
        self.class(class);
    }

    pub(super) fn class(&mut self, class: &str) {
        if !self.is_r12() {
            self.group(100, class);
        }
    }

    pub(super) fn line(&mut self, layer: Layer<'_>, [from, to]: [[f64; 2]; 2]) {
        self.start("LINE", layer, "AcDbLine");
        self.point(10, from);
        self.point(11, to);
    }

    /// One line, whose middle or start is at `at`.
    pub(super) fn text(&mut self, text: &str, at: [f64; 2], height: f64, is_centred: bool, turned: bool) {
        const MIDDLE: u8 = 2;
        self.start("TEXT", Layer::LABELS, "AcDbText");
        self.point(10, at);
        groups!(self, 40 => height as f32, 1 => self.literal(text), 50 => if turned { 90 } else { 0 }, 72 => u8::from(is_centred));
        self.point(11, at);
        self.class("AcDbText");
        self.group(73, MIDDLE);
    }

    /// All that follows the header in release 12.
    fn r12_body(&self) -> Self {
        let mut body = Self::default();
        groups!(body, 0 => "SECTION", 2 => "TABLES", 0 => "TABLE", 2 => "LTYPE", 70 => 1);
        groups!(body, 0 => "LTYPE", 2 => "CONTINUOUS", 70 => 0, 3 => "", 72 => 65, 73 => 0, 40 => 0, 0 => "ENDTAB");
        groups!(body, 0 => "TABLE", 2 => "LAYER", 70 => self.layers.len());
        for (name, number) in &self.layers {
            groups!(body, 0 => "LAYER", 2 => name, 70 => 0, 62 => number, 6 => "CONTINUOUS");
        }
        groups!(body, 0 => "ENDTAB", 0 => "TABLE", 2 => "APPID", 70 => 1, 0 => "APPID", 2 => APPLICATION, 70 => 0);
        groups!(body, 0 => "ENDTAB", 0 => "ENDSEC", 0 => "SECTION", 2 => "ENTITIES");
        body.text += &self.text;
        groups!(body, 0 => "ENDSEC", 0 => "EOF");
        body
    }

    fn body(&self) -> Self {
        let mut body = Self { handles: self.handles, ..Self::default() };
        groups!(body, 0 => "SECTION", 2 => "CLASSES", 0 => "ENDSEC", 0 => "SECTION", 2 => "TABLES");
        body.tables(&self.extent, &self.layers);
        groups!(body, 0 => "ENDSEC", 0 => "SECTION", 2 => "BLOCKS");
        for (name, record) in SPACES {
            body.entity("BLOCK", record, "0");
            groups!(body, 100 => "AcDbBlockBegin", 2 => name, 70 => 0, 10 => 0, 20 => 0, 30 => 0, 3 => name, 1 => "");
            body.entity("ENDBLK", record, "0");
            body.class("AcDbBlockEnd");
        }
        groups!(body, 0 => "ENDSEC", 0 => "SECTION", 2 => "ENTITIES");
        body.text += &self.text;
        groups!(body, 0 => "ENDSEC", 0 => "SECTION", 2 => "OBJECTS");
        body.objects();
        groups!(body, 0 => "ENDSEC", 0 => "EOF");
        body
    }

    pub(super) fn finish(self, unit: Unit) -> String {
        // The header comes first, but names the last handle, so it is written last.
        let (version, mut body) = if self.is_r12() { ("AC1009", self.r12_body()) } else { ("AC1021", self.body()) };
        let unit_code = match unit {
            Unit::None => 0,
            Unit::Inch => 1,
            Unit::Millimetre => 4,
            Unit::Centimetre => 5,
            Unit::Metre => 6,
        };
        let mut head = Self::default();
        groups!(head, 0 => "SECTION", 2 => "HEADER", 9 => "$ACADVER", 1 => version, 9 => "$DWGCODEPAGE", 3 => "ANSI_1252");
        groups!(head, 9 => "$INSUNITS", 70 => unit_code, 9 => "$MEASUREMENT", 70 => u8::from(unit != Unit::Inch));
        for (name, x, y) in [("$EXTMIN", self.extent.x0, self.extent.y0), ("$EXTMAX", self.extent.x1, self.extent.y1)] {
            groups!(head, 9 => name, 10 => decimal(x), 20 => decimal(y), 30 => 0);
        }
        if !self.is_r12() {
            groups!(head, 9 => "$HANDSEED", 5 => hex(body.new_handle()));
        }
        head.group(0, "ENDSEC");
        self.comments.iter().for_each(|comment| head.group(999, comment));
        head.text + &body.text
    }

    fn tables(&mut self, extent: &Frame, layers: &[(String, u8)]) {
        self.table("VPORT", "Viewport", &["*Active"], |dxf, _| {
            let ([x, y], height) = (extent.centre(), 1.1 * extent.height().max(extent.width() / 1.5));
            groups!(dxf, 10 => 0, 20 => 0, 11 => 1, 21 => 1, 12 => decimal(x), 22 => decimal(y), 40 => decimal(height), 41 => 1.5);
        });
        self.table("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], |dxf, _| {
            groups!(dxf, 3 => "", 72 => 65, 73 => 0, 40 => 0);
        });
        self.table("LAYER", "Layer", &Vec::from_iter(layers.iter().map(|layer| layer.0.as_str())), |dxf, index| {
            groups!(dxf, 62 => layers[index].1, 6 => "Continuous", 370 => -3, 390 => hex(PLOT_STYLE));
        });
        self.table("STYLE", "TextStyle", &["Standard"], |dxf, _| {
            groups!(dxf, 40 => 0, 41 => 1, 50 => 0, 71 => 0, 42 => 2.5, 3 => "arial.ttf", 4 => "");
        });
        self.table("VIEW", "View", &[], |_, _| {});
        self.table("UCS", "UCS", &[], |_, _| {});
        self.table("APPID", "RegApp", &["ACAD", APPLICATION], |_, _| {});
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_, _| {});
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|space| space.0), |_, _| {});
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], details: impl Fn(&mut Self, usize)) {
        let table = hex(self.new_handle());
        groups!(self, 0 => "TABLE", 2 => kind, 5 => &table, 330 => 0, 100 => "AcDbSymbolTable", 70 => names.len());
        if kind == "DIMSTYLE" {
            groups!(self, 100 => "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" { SPACES[index].1 } else { self.new_handle() };
            groups!(self, 0 => kind, if kind == "DIMSTYLE" { 105 } else { 5 } => hex(handle), 330 => &table);
            groups!(self, 100 => "AcDbSymbolTableRecord", 100 => format!("AcDb{class}TableRecord"), 2 => name, 70 => 0);
            details(self, index);
        }
        groups!(self, 0 => "ENDTAB");
    }

    fn objects(&mut self) {
        groups!(self, 0 => "DICTIONARY", 5 => hex(ROOT), 330 => 0, 100 => "AcDbDictionary", 281 => 1);
        groups!(self, 3 => "ACAD_GROUP", 350 => hex(GROUPS), 3 => "ACAD_PLOTSTYLENAME", 350 => hex(PLOT_STYLES));
        groups!(self, 0 => "DICTIONARY", 5 => hex(GROUPS), 330 => hex(ROOT), 100 => "AcDbDictionary", 281 => 1);
        groups!(self, 0 => "ACDBDICTIONARYWDFLT", 5 => hex(PLOT_STYLES), 330 => hex(ROOT), 100 => "AcDbDictionary", 281 => 1);
        groups!(self, 3 => "Normal", 350 => hex(PLOT_STYLE), 100 => "AcDbDictionaryWithDefault", 340 => hex(PLOT_STYLE));
        groups!(self, 0 => "ACDBPLACEHOLDER", 5 => hex(PLOT_STYLE), 330 => hex(PLOT_STYLES));
    }
}

/// Users' text on one line of at most `room` ems, with nothing left that CAD would read as a code.
fn literal(text: &str, room: f64) -> String {
    let text = font::shorten(&font::one_line(text), Weight::Regular, room).replace('^', "^ ");
    let text = if text.contains("%%") { text.replace('%', "%%%") } else { text };
    let mut pieces = text.split('\\');
    let mut literal = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let starts_code = piece.starts_with(['U', 'u', 'M', 'm']) && piece[1..].starts_with('+');
        literal += if starts_code { "\\U+005C" } else { "\\" };
        literal += piece;
    }
    literal
}
