//! Reads the model space of a DXF file in text form, of any version.

mod entities;
mod garment;
mod hatch;
mod records;
mod space;
mod spline;
mod tables;
mod text;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use self::records::Record;
pub(in crate::formats::import) use self::records::is_dxf;
use self::space::View;
use self::tables::{Appearance, Tables};
pub(in crate::formats::import) use self::text::in_stated_code_page;
use super::error::{DrawingError, Result};
use super::pen::{Look, Pen, Purpose};
use super::scale::Stated;
use super::sketch::{DEEPEST, Sketch, Text, name_from};
use super::trace::{Fill, Origin};
use super::{Drawing, Format};
use crate::formats::import::report::quote;
use crate::geometry::curve::Affine;
use crate::geometry::{Length, Vector};

/// Marks a block whose content is in another file.
const EXTERNAL: u32 = 4;

struct Reader<'a> {
    sketch: Sketch,
    tables: Tables,
    /// By name in capitals: each block's own record, and then its entities.
    blocks: HashMap<String, &'a [Record<'a>]>,
    is_garment: bool,
    /// In one of the drawing's units, as far as is known.
    millimetres: f64,
}

/// What the entities of a block take from the insertion.
#[derive(Clone)]
struct Context<'a> {
    view: View,
    /// From the view's plane to the drawing.
    map: Affine,
    layer: &'a str,
    appearance: Appearance,
    name: Option<Arc<str>>,
    depth: usize,
}

/// The entities of a block, and where they go.
type Insertion<'a> = (&'a [Record<'a>], Context<'a>);

pub(in crate::formats::import) fn read(name: &str, text: &str) -> Result<Drawing> {
    let groups = records::groups(text)?;
    let records = records::records(&groups);
    let (mut tables, mut stated, mut blocks, mut drawn) = (Tables::default(), Stated::Nothing, Vec::new(), Vec::new());
    for section in records.chunk_by(|_, next| next.kind != "SECTION") {
        match section[0].text(2) {
            "HEADER" => stated = tables::unit(&section[0])?,
            "TABLES" => tables.read(section)?,
            "BLOCKS" => blocks.extend(section.chunk_by(|_, next| next.kind != "BLOCK").skip(1)),
            "ENTITIES" => drawn.extend_from_slice(&section[1..]),
            _ => {}
        }
    }
    let pieces = Vec::from_iter(blocks.iter().copied().filter(|block| garment::is_piece(block)));
    let blocks: HashMap<_, _> = blocks.into_iter().map(|block| (block[0].text(2).to_uppercase(), block)).collect();
    let inserts = drawn.iter().filter(|entity| entity.kind == "INSERT" && entity.text(230).is_empty());
    let inserted = BTreeSet::from_iter(inserts.map(|insert| insert.text(2).to_uppercase()));
    let view = View::of(drawn.iter().chain(inserted.iter().filter_map(|name| blocks.get(name)).copied().flatten()));
    let millimetres = if let Stated::Size { millimetres, .. } = stated { millimetres } else { 1.0 };
    let mut reader =
        Reader { millimetres, sketch: Sketch::for_file_of(text.len()), tables, blocks, is_garment: !pieces.is_empty() };
    let top = Context { view, map: Affine::IDENTITY, layer: "0", appearance: Appearance::PLAIN, name: None, depth: 0 };
    if reader.is_garment {
        stated = garment::unit(&drawn).or_else(|| garment::unit(pieces[0])).unwrap_or(stated);
        reader.visit_pieces(&pieces, &Context { view: View::FROM_ABOVE, ..top })?;
    } else {
        reader.visit(&drawn, &top)?;
    }
    let format = if view == View::FROM_ABOVE { Format::Dxf } else { Format::UprightDxf };
    Ok(Drawing::new(name, reader.sketch, stated, format))
}

fn located(entity: &Record<'_>, error: DrawingError) -> DrawingError {
    let layer = Some(entity.text(8)).filter(|layer| !matches!(*layer, "" | "0"));
    let layer = layer.map_or_else(String::new, |layer| format!(" on layer {}", quote(&text::plain(layer))));
    error.at(format!("line {}, {}{layer}", entity.line, entity.kind))
}

impl<'a> Reader<'a> {
    fn visit(&mut self, entities: &'a [Record<'a>], around: &Context<'a>) -> Result<()> {
        for (index, entity) in entities.iter().enumerate() {
            let taken = self.take(entity, &entities[index + 1..], around);
            for (block, context) in taken.map_err(|error| located(entity, error))? {
                self.visit(block, &context)?;
            }
        }
        Ok(())
    }

    fn visit_pieces(&mut self, pieces: &[&'a [Record<'a>]], top: &Context<'a>) -> Result<()> {
        let has_sizes = pieces.iter().map(|piece| garment::size(piece)).collect::<HashSet<_>>().len() > 1;
        let mut layout = garment::Layout::default();
        for piece in pieces {
            let name = garment::fact(piece, "Piece Name").unwrap_or_default();
            let name = name_from(&if has_sizes { format!("{name} {}", garment::size(piece)) } else { name });
            let first = self.sketch.traces.len();
            self.visit(&piece[1..], &Context { name, ..top.clone() })?;
            layout.add(&mut self.sketch, first, piece, pieces.len()).map_err(|error| located(&piece[0], error))?;
        }
        Ok(())
    }

    /// Takes in what the entity itself shows. Returns the copies of a block that it stands for.
    fn take(
        &mut self,
        entity: &Record<'a>,
        following: &[Record<'a>],
        around: &Context<'a>,
    ) -> Result<Vec<Insertion<'a>>> {
        let (kind, line) = (entity.kind, entity.line);
        self.sketch.spend(entity.groups.iter().map(|group| 1 + group.value.len() / 32).sum::<usize>() + 4)?;
        let is_text = matches!(kind, "TEXT" | "MTEXT" | "ATTRIB");
        if matches!(kind, "VERTEX" | "SEQEND" | "ENDSEC" | "ENDBLK" | "ATTDEF" | "VIEWPORT")
            || is_text && self.is_garment
        {
            return Ok(Vec::new());
        } else if entity.number_or(67, 0.0)? == 1.0 {
            self.sketch.leave_out("what is in paper space", line);
            return Ok(Vec::new());
        }
        // In a block, what lies on layer 0 goes to the layer of the insertion.
        let layer = Some(entity.text(8)).filter(|layer| !matches!(*layer, "" | "0")).unwrap_or(around.layer);
        let Some(appearance) = self.tables.appearance(entity, layer, around.appearance)? else {
            self.sketch.leave_out("what is hidden", line);
            return Ok(Vec::new());
        };
        let context = Context { layer, appearance, ..around.clone() };
        match (kind, around.view.plane(entity)?) {
            ("POLYLINE", _) if entity.has_flag(entities::MESH)? => self.sketch.leave_out("meshes", line),
            ("INSERT", Some(plane)) => {
                let flat = Context { view: View::FROM_ABOVE, map: plane.then(&around.map), ..context };
                return self.copies(entity, &flat);
            }
            // The block itself was drawn upright.
            ("INSERT", None) if entity.text(230).is_empty() && entities::is_only_shifted(entity)? => {
                return self.copies(entity, &context);
            }
            (_, None) => self.sketch.leave_out("what is not in the drawing's plane", line),
            (_, Some(plane)) if is_text => self.add_text(entity, &plane, &context)?,
            ("POINT", _) => self.add_point(entity, &context)?,
            ("HATCH", Some(plane)) => self.add_hatch(entity, &plane, &context)?,
            (_, Some(plane)) if entities::KINDS.contains(&kind) => {
                let origin = self.origin(&context, appearance.look, entity)?;
                self.sketch.add(&entities::path(entity, following, &around.view, &plane)?, &around.map, &origin)?;
            }
            ("IMAGE", _) => self.sketch.leave_out("images", line),
            _ => self.sketch.leave_out(kind, line),
        }
        Ok(Vec::new())
    }

    fn origin(&mut self, context: &Context<'a>, look: Look, entity: &Record<'a>) -> Result<Origin> {
        let layer = self.sketch.layer(context.layer, text::plain)?;
        let name = self.sketch.layers[layer].clone();
        // Cutfront's own files say more in extended data.
        let own = |key| {
            entity.groups.iter().filter(|group| group.code == 1000).find_map(|group| group.value.strip_prefix(key))
        };
        let declared = own("Operation=").and_then(|word| word.parse().ok()).map(Purpose::Work);
        let depth = own("Depth=").and_then(|depth| Length::from_f64(depth.parse::<f64>().ok()? * self.millimetres));
        let fill = own("Filled=").map(|_| Fill { is_even_odd: true, is_stated: true });
        let mut pen = Pen { layer: name, colour: context.appearance.colour, look, declared, depth };
        if self.is_garment {
            let (words, purpose) = garment::layer(context.layer);
            let is_bare_point = look == Look::Points && context.layer != "13";
            pen.layer = format!("{} {words}", pen.layer).into();
            pen.declared = Some(if is_bare_point { Purpose::Ignore } else { purpose });
        }
        Ok(Origin { name: context.name.clone(), fill, ..self.sketch.origin(pen, layer, entity.line)? })
    }

    fn add_text(&mut self, entity: &Record<'a>, plane: &Affine, context: &Context<'a>) -> Result<()> {
        // A paragraph's place is in space, but for its height.
        let is_paragraph = entity.kind == "MTEXT" && context.view == View::FROM_ABOVE;
        let (words, map) = (text::words(entity), if is_paragraph { context.map } else { plane.then(&context.map) });
        self.sketch.add_label(&words, map.carry(entity.point_or_origin(10)?));
        let (places, anchor) = text::places(entity, words.lines().count())?;
        for (line, place) in words.lines().zip(places).filter(|(line, _)| !line.trim().is_empty()) {
            let origin = self.origin(context, Look::Text, entity)?;
            self.sketch.add_text(Text { words: line.to_owned(), map: place.then(&map), anchor, origin })?;
        }
        Ok(())
    }

    fn add_point(&mut self, entity: &Record<'a>, context: &Context<'a>) -> Result<()> {
        if self.is_garment
            && let Some(notch) = garment::notch(entity)?
        {
            let origin = self.origin(context, Look::Solid, entity)?;
            return self.sketch.add(&[notch], &context.map, &origin);
        }
        let Ok(at) = entity.triple(10) else { return Ok(()) };
        let origin = self.origin(context, Look::Points, entity)?;
        self.sketch.add_point(context.map.carry(context.view.project(at)), &origin)
    }

    /// Most hatches only shade an outline, so one that cannot be read does not refuse its file.
    fn add_hatch(&mut self, entity: &Record<'a>, plane: &Affine, context: &Context<'a>) -> Result<()> {
        let rings = hatch::rings(entity).unwrap_or_default();
        if rings.is_empty() {
            self.sketch.leave_out(entity.kind, entity.line);
            return Ok(());
        }
        let fill = Some(Fill { is_even_odd: true, is_stated: true });
        let origin = Origin { fill, is_area: true, ..self.origin(context, Look::Hatched, entity)? };
        rings.iter().try_for_each(|ring| self.sketch.add(ring, &plane.then(&context.map), &origin))
    }

    /// One, or one for each place of an array. `around` has the insertion's own plane, layer and appearance.
    fn copies(&mut self, insert: &Record<'a>, around: &Context<'a>) -> Result<Vec<Insertion<'a>>> {
        let name = insert.text(2);
        let refusal = |problem: &str| DrawingError::Malformed(problem.replace("{}", &quote(name)));
        let block = *self.blocks.get(&name.to_uppercase()).ok_or_else(|| refusal("there is no block {}"))?;
        if around.depth == DEEPEST {
            return Err(refusal(&format!(
                "the block {{}} contains itself, or blocks are nested more than {DEEPEST} deep"
            )));
        } else if block[0].has_flag(EXTERNAL)? {
            return Err(refusal("the block {} is in another file: bind it into this one"));
        }
        let place = |record: &Record<'_>| {
            let flat = record.point_or_origin(10)?;
            Result::Ok(around.view.project([flat.x, flat.y, record.number_or(30, 0.0)?]))
        };
        let sized = Affine::shifting(-place(&block[0])?)
            .then(&Affine::scaling(insert.number_or(41, 1.0)?, insert.number_or(42, 1.0)?));
        let turned = Affine::turning(Vector::heading(insert.number_or(50, 0.0)?));
        let placed = Affine { shift: place(insert)?, ..turned }.then(&around.map);
        let [columns, rows] =
            [insert.number_or(70, 1.0)?, insert.number_or(71, 1.0)?].map(|count| count.max(1.0) as usize);
        let pitch = Affine::scaling(insert.number_or(44, 0.0)?, insert.number_or(45, 0.0)?);
        self.sketch.spend(columns.saturating_mul(rows).saturating_mul(100 + block[0].groups.len()))?;
        let is_anonymous = name.starts_with('*') || name.starts_with("A$C");
        let name = name_from(&text::plain(block[0].text(2))).filter(|_| !is_anonymous).or(around.name.clone());
        let copy = |place: usize| {
            let offset = pitch.carry(Vector::new((place % columns) as f64, (place / columns) as f64));
            let map = sized.then(&Affine::shifting(offset)).then(&placed);
            (&block[1..], Context { map, name: name.clone(), depth: around.depth + 1, ..*around })
        };
        Ok((0..columns * rows).map(copy).collect())
    }
}
