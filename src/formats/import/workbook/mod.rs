//! Zipped workbooks. A small one can unpack to any size, so it is measured before it is parsed.

mod hidden;
mod number_format;
mod ods;
mod sheets;
mod xlsx;

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::panic::catch_unwind;

use zip::ZipArchive;

use super::ReadError;
use super::grid::Worksheet;

const MOST_UNPACKED_MEGABYTES: u64 = 128;
const MOST_ENTRIES: usize = 10_000;
/// The library keeps these files whole, at many times the size of an empty tag.
const MOST_TAGS: [(&str, usize); 2] = [("styles.xml", 1_000_000), ("sharedstrings.xml", 10_000_000)];

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Worksheet>, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(ReadError::damaged)?;
    let unpacked = measure(&mut archive)?;
    if let Ok(mut content) = archive.by_name("content.xml") {
        let mut text = String::new();
        content.read_to_string(&mut text).map_err(ReadError::damaged)?;
        return ods::read(&text);
    }
    if archive.index_for_name("[Content_Types].xml").is_none() || archive.index_for_name("xl/workbook.bin").is_some() {
        return Err(ReadError::Unsupported("this is a zip archive, but no .xlsx or .ods workbook"));
    }
    // Sheets can share one entry, and so have it unpacked again and again.
    let passes = (6 * (MOST_UNPACKED_MEGABYTES << 20) / unpacked.max(1)).min(10_000);
    let source = || Metered { bytes: Cursor::new(bytes), left: passes * bytes.len() as u64 };
    // The library does arithmetic on numbers from the file, and a damaged file must not end the program.
    let mut sheets = catch_unwind(|| xlsx::read(source()))
        .unwrap_or_else(|_| Err(ReadError::damaged("its cells cannot be made out")))?;
    hidden::mark_rows(source(), &mut sheets)?;
    Ok(sheets)
}

/// The bytes that the archive unpacks to. The sizes that it states may be false.
fn measure(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<u64, ReadError> {
    let limit = MOST_UNPACKED_MEGABYTES << 20;
    let too_large = || ReadError::too_large("the workbook unpacks to more than", MOST_UNPACKED_MEGABYTES, "MB");
    if archive.len() > MOST_ENTRIES {
        return Err(ReadError::too_large("the workbook holds more than", MOST_ENTRIES, "files"));
    } else if archive.decompressed_size().is_some_and(|stated| stated > limit.into()) {
        return Err(too_large());
    }
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(ReadError::damaged)?;
        let name = entry.name_raw().to_ascii_lowercase();
        let mut tags = TagCount(0);
        unpacked += io::copy(&mut entry.take(limit + 1 - unpacked), &mut tags).map_err(ReadError::damaged)?;
        if unpacked > limit {
            return Err(too_large());
        } else if let Some((file, most)) =
            MOST_TAGS.iter().find(|(file, most)| name.ends_with(file.as_bytes()) && tags.0 > *most)
        {
            return Err(ReadError::too_large(
                format!("the workbook's {file} has more than"),
                most,
                "tags: save the list as .csv",
            ));
        }
    }
    Ok(unpacked)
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
