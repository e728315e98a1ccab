//! Zipped workbooks. A small one can unpack to any size, so it is measured before it is parsed.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::panic::catch_unwind;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use zip::ZipArchive;

use super::grid::{Budget, Cell, MOST_SHEETS, Sheet, fill_down};
use super::ods;
use super::report::{damaged, quote};

const MOST_UNPACKED_MEGABYTES: u64 = 128;
const MOST_ENTRIES: usize = 10_000;
/// The library keeps these files whole, at many times the size of an empty tag.
const MOST_TAGS: [(&str, usize); 2] = [("styles.xml", 1_000_000), ("sharedstrings.xml", 10_000_000)];

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let unpacked = measure(&mut archive)?;
    if let Ok(mut content) = archive.by_name("content.xml") {
        let mut text = String::new();
        content.read_to_string(&mut text).map_err(damaged)?;
        return ods::read(&text);
    }
    if archive.index_for_name("[Content_Types].xml").is_none() || archive.index_for_name("xl/workbook.bin").is_some() {
        return Err("this is a zip archive, but no .xlsx or .ods workbook".to_owned());
    }
    // Sheets can share one entry, and so have it unpacked again and again.
    let passes = (4 * (MOST_UNPACKED_MEGABYTES << 20) / unpacked.max(1)).min(10_000);
    let source = || Metered { bytes: Cursor::new(bytes), left: passes * bytes.len() as u64 };
    // The library does arithmetic on numbers from the file, and a damaged file must not end the program.
    catch_unwind(|| read_xlsx(source())).unwrap_or_else(|_| Err(damaged("its cells cannot be made out")))
}

/// The bytes that the archive unpacks to. The sizes that it states may be false.
fn measure(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<u64, String> {
    let limit = MOST_UNPACKED_MEGABYTES << 20;
    let too_large = || format!("the workbook unpacks to more than the limit of {MOST_UNPACKED_MEGABYTES} MB");
    if archive.len() > MOST_ENTRIES {
        return Err(format!("the workbook holds more than the limit of {MOST_ENTRIES} files"));
    } else if archive.decompressed_size().is_some_and(|stated| stated > limit.into()) {
        return Err(too_large());
    }
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let name = entry.name_raw().to_ascii_lowercase();
        let mut tags = TagCount(0);
        unpacked += io::copy(&mut entry.take(limit + 1 - unpacked), &mut tags).map_err(damaged)?;
        if unpacked > limit {
            return Err(too_large());
        } else if let Some((file, most)) =
            MOST_TAGS.iter().find(|(file, most)| name.ends_with(file.as_bytes()) && tags.0 > *most)
        {
            return Err(format!("the workbook's {file} has more than the limit of {most} tags: save the list as .csv"));
        }
    }
    Ok(unpacked)
}

fn read_xlsx(source: Metered<'_>) -> Result<Vec<Sheet>, String> {
    let mut workbook = Xlsx::new(source).map_err(|error: XlsxError| damaged(error))?;
    let listed = workbook.sheets_metadata().to_vec();
    if listed.len() > MOST_SHEETS {
        return Err(format!("the workbook has more than the limit of {MOST_SHEETS} sheets"));
    }
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    for listed in listed.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut sheet =
            Sheet { name: listed.name, is_hidden: listed.visible != SheetVisible::Visible, ..Sheet::default() };
        let place = format!("sheet {}: ", quote(&sheet.name));
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(found) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let cell = match found.formula {
                Some(_) if found.value == DataRef::Empty => Cell::formula(),
                _ => cell_of(&found.value),
            };
            let (row, column) = found.pos;
            budget
                .put(&mut sheet, row as usize + 1, column as usize, cell)
                .map_err(|problem| place.clone() + &problem)?;
        }
        drop(cells);
        let merged = workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
        fill_down(&mut sheet, &merged, &mut budget)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn cell_of(value: &DataRef<'_>) -> Cell {
    match value {
        DataRef::Int(number) => Cell::number(*number as f64),
        DataRef::Float(number) => Cell::number(*number),
        DataRef::String(text) => Cell::text(text),
        DataRef::SharedString(text) => Cell::text(text),
        DataRef::Bool(value) => Cell::text(&value.to_string()),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::date(&format!("{year}-{month:02}-{day:02}"))
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::date(text),
        DataRef::Error(error) => Cell::text(&error.to_string()),
        DataRef::Empty => Cell::default(),
    }
}

/// Counts the tags in the XML that is written to it.
struct TagCount(usize);

impl Write for TagCount {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.iter().filter(|&&byte| byte == b'<').count();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A file that can be read only so many times over.
struct Metered<'a> {
    bytes: Cursor<&'a [u8]>,
    left: u64,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.left =
            self.left.checked_sub(count as u64).ok_or_else(|| io::Error::other("its sheets repeat each other"))?;
        Ok(count)
    }
}

impl Seek for Metered<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(position)
    }
}
