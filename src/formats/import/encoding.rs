//! From bytes to text. Unicode is known for certain; a legacy code page can only be guessed.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

/// How much of a file is looked at for a guess.
const SAMPLE: usize = 1 << 16;

/// The upper half of code page 850, in which Excel saves "CSV (MS-DOS)". The web's encodings do not include it.
const DOS_UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                              └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";
/// That of code page 852, which takes its place in Central Europe.
const CENTRAL_DOS_UPPER_HALF: &str = "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
    └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}";

/// A way to store text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Web(&'static encoding_rs::Encoding),
    Dos,
    CentralDos,
}

impl Encoding {
    /// The code pages that a user is offered, each with the part of the world it serves.
    pub(crate) const USUAL: [(&str, Self); 11] = [
        ("Western European", Self::Web(WINDOWS_1252)),
        ("Western European (Mac)", Self::Web(MACINTOSH)),
        ("Western European (DOS)", Self::Dos),
        ("Central European", Self::Web(encoding_rs::WINDOWS_1250)),
        ("Central European (DOS)", Self::CentralDos),
        ("Cyrillic", Self::Web(encoding_rs::WINDOWS_1251)),
        ("Cyrillic (DOS)", Self::Web(encoding_rs::IBM866)),
        ("Greek", Self::Web(encoding_rs::WINDOWS_1253)),
        ("Turkish", Self::Web(encoding_rs::WINDOWS_1254)),
        ("Japanese", Self::Web(encoding_rs::SHIFT_JIS)),
        ("Chinese", Self::Web(encoding_rs::GBK)),
    ];

    /// Others in which the headings of a list may be.
    pub(super) const RARE: [Self; 3] =
        [Self::Web(encoding_rs::ISO_8859_2), Self::Web(encoding_rs::X_MAC_CYRILLIC), Self::Web(encoding_rs::KOI8_R)];

    pub(super) fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
        let Self::Web(encoding) = self else {
            let upper: Vec<char> =
                if self == Self::Dos { DOS_UPPER_HALF } else { CENTRAL_DOS_UPPER_HALF }.chars().collect();
            return Ok(bytes
                .iter()
                .map(|&byte| if byte < 128 { byte.into() } else { upper[usize::from(byte - 128)] })
                .collect());
        };
        let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
        if has_errors {
            let line = 1 + text.split('\u{FFFD}').next().unwrap_or_default().matches('\n').count();
            return Err(ReadError::NotText { line, encoding: self.to_string() });
        }
        Ok(text)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Web(encoding) => encoding.name(),
            Self::Dos => "cp850",
            Self::CentralDos => "cp852",
        })
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let dos = match name.to_ascii_lowercase().as_str() {
            "cp850" | "ibm850" => Some(Self::Dos),
            "cp852" | "ibm852" => Some(Self::CentralDos),
            _ => None,
        };
        dos.or_else(|| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self::Web)).ok_or_else(
            || format!("give a code page such as {}", Self::USUAL.map(|(_, usual)| usual.to_string()).join(", ")),
        )
    }
}

/// The text, and the code page if one had to be guessed.
pub(super) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Encoding>), ReadError> {
    let (text, guess) = match unicode(bytes) {
        Some(text) => (text?, None),
        None => {
            let guess = guess_code_page(bytes);
            (guess.decode(bytes)?, Some(guess))
        }
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err(ReadError::Unsupported(
            "this is neither text nor a workbook: give a job (.ron, .json), a list (.csv, .xlsx, .ods) or a drawing (.svg, .dxf)",
        ));
    }
    Ok((text, guess))
}

/// Each line with its number from 1, whichever of the three line endings the text has.
pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// `None` if the bytes are in no encoding of Unicode.
fn unicode(bytes: &[u8]) -> Option<Result<Cow<'_, str>, ReadError>> {
    let (encoding, mark_length) = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => return Some(utf_32(rest, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, rest @ ..] => return Some(utf_32(rest, u32::from_be_bytes)),
        _ => encoding_rs::Encoding::for_bom(bytes).or_else(|| Some((unmarked_unicode(bytes)?, 0)))?,
    };
    Some(Encoding::Web(encoding).decode(&bytes[mark_length..]))
}

fn utf_32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, ReadError> {
    let text: Option<String> = bytes.chunks(4).map(|four| char::from_u32(number(four.try_into().ok()?))).collect();
    text.map(Cow::Owned).ok_or(ReadError::Unsupported("this is not UTF-32 text: save the file as UTF-8"))
}

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    // Digits and separators leave every other byte of UTF-16 zero.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |start| sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) > sample.len() / 8 && even.min(odd) * 8 < even.max(odd) {
        return Some(if odd > even { UTF_16LE } else { UTF_16BE });
    }
    // UTF-8 with a stray byte is still UTF-8, and the stray byte is then reported.
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        broken += chunk.invalid().len();
    }
    (sound >= broken).then_some(UTF_8)
}

fn guess_code_page(bytes: &[u8]) -> Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let sample = &bytes[first..bytes.len().min(first + SAMPLE)];
    // A list has too few words for statistics to tell the Latin code pages apart, so the usual letters decide first.
    let mut western = [Encoding::Web(WINDOWS_1252), Encoding::Web(MACINTOSH), Encoding::Dos];
    if bytes.windows(2).take(SAMPLE).any(|pair| pair == b"\r\n") {
        western.swap(1, 2);
    }
    western.into_iter().find(|encoding| encoding.decode(sample).is_ok_and(|text| is_western(&text))).unwrap_or_else(
        || {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(sample, false);
            Encoding::Web(detector.guess(None, Utf8Detection::Deny))
        },
    )
}

/// Whether every character beyond ASCII is one that a Western European list would have, where it stands.
fn is_western(text: &str) -> bool {
    let characters: Vec<char> = [' '].into_iter().chain(text.chars()).chain([' ']).collect();
    characters.windows(3).all(|three| match three[1] {
        _ if three.iter().all(|c| !c.is_ascii() && c.is_alphabetic()) => false,
        'à'..='ä' | 'ç'..='ë' | 'í'..='ï' | 'ñ' | 'ó'..='ö' | 'ù'..='ü' | 'ß' | 'œ' | 'º' | 'ª' => true,
        // Italian has these at the end of a word alone.
        'ì' | 'ò' => three[0].is_alphabetic() && !three[2].is_alphabetic(),
        'À'..='Ä' | 'Ç'..='Ê' | 'Í' | 'Ñ' | 'Ó'..='Ö' | 'Ú' | 'Ü' | 'Ø' => !three[0].is_lowercase(),
        '¼'..='¾' | '€' | '£' | '×' | '–' => !three[0].is_alphabetic() && !three[2].is_alphabetic(),
        '°' | '²' | '“' | '”' | '„' | '«' | '»' => !three[0].is_alphabetic() || !three[2].is_alphabetic(),
        other => other.is_ascii() || matches!(other, '\u{a0}' | '’'),
    })
}
