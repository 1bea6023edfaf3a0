//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use crate::import::{Damage, ImportError};

/// The text and the name of its encoding: UTF-8, UTF-16 or, failing those, windows-1251.
pub(super) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str), ImportError> {
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (text, encoding) = match marked {
        Some((encoding, mark)) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            let is_cut = encoding != UTF_8 && bytes.len() % 2 == 1;
            (text.ok_or(if is_cut { Damage::CutShort } else { Damage::Text })?, encoding)
        }
        None => match str::from_utf8(bytes) {
            Ok(text) => (text.into(), UTF_8),
            Err(_) if is_nearly_utf8(bytes) => (String::from_utf8_lossy(bytes), UTF_8),
            Err(_) => (from_windows_1251(bytes).into(), WINDOWS_1251),
        },
    };
    let is_binary = |symbol: char| symbol < '\t';
    if text.starts_with("%PDF") || text.chars().take(4096).filter(|c| is_binary(*c)).count() > 4 {
        return Err(ImportError::UnsupportedFile);
    }
    if text.trim_start().is_empty() {
        return Err(ImportError::EmptyFile);
    }
    Ok((text, encoding.name()))
}

/// In pieces, since at one go the decoder takes room for three times the file.
fn from_windows_1251(bytes: &[u8]) -> String {
    let growth = |byte: &u8| match byte {
        ..0x80 => 0,
        0x80..0xC0 => 2,
        0xC0.. => 1,
    };
    let mut text = String::with_capacity(bytes.len() + bytes.iter().map(growth).sum::<usize>());
    text.extend(
        bytes.chunks(1 << 16).map(|piece| WINDOWS_1251.decode_without_bom_handling(piece).0),
    );
    text
}

/// A stray byte must not turn every Russian title into nonsense. Text in windows-1251 is nearly
/// all stray bytes.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut strays) = (0, 0);
    for chunk in bytes[..bytes.len().min(1 << 16)].utf8_chunks() {
        letters += chunk.valid().chars().filter(|symbol| !symbol.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    letters > 4 * strays
}

/// In UTF-16, every other byte of Latin or Russian text is 0 or 4.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(512);
    let is_high = |at: usize| {
        units().filter(|unit| matches!(unit[at], 0 | 4)).count() * 4 > units().count() * 3
    };
    match (is_high(0), is_high(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}
