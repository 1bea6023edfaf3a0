//! Zip archives, of which an xlsx is one.

use std::io::{Cursor, ErrorKind, Read, Write};

use encoding_rs::{Encoding, IBM866};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::import::{Damage, ImportError, Limit};

/// Real workbooks pack about tenfold. Small ones are let off, as they can do no harm.
const MOST_PACKING: usize = 200;
const HARMLESS_BYTES: usize = 32 << 20;
/// Signatures, pictures and style sheets, which brokers pack beside a report.
const NO_TRADES: [&str; 12] =
    ["sig", "sgn", "p7s", "cer", "png", "jpg", "jpeg", "gif", "css", "xsl", "xslt", "xsd"];

const WORKBOOK: &str = "xl/workbook.xml";

/// How many more bytes a file and all the archives in it may unpack to.
pub(super) struct Budget(u64);

impl Budget {
    pub fn for_file(size: usize) -> Self {
        let allowed = size.saturating_mul(MOST_PACKING);
        Self(allowed.clamp(HARMLESS_BYTES, Limit::UnpackedBytes.most()) as u64)
    }
}

pub(super) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ImportError> {
        // An archive ends with its list of files, and then at most a comment of this length.
        let has_end = || bytes.windows(4).rev().take(22 + 0xFFFF).any(|mark| mark == b"PK\x05\x06");
        ZipArchive::new(Cursor::new(bytes))
            .map(Self)
            .map_err(|error| if has_end() { damaged(error) } else { Damage::CutShort.into() })
    }

    /// Some writers on Windows part folders by backslashes, and Excel minds neither that nor case.
    fn part(&self, name: &str) -> Option<usize> {
        (0..self.0.len()).find(|at| {
            let written = self.0.name_for_index(*at).and_then(Result::ok);
            written.is_some_and(|written| written.replace('\\', "/").eq_ignore_ascii_case(name))
        })
    }

    /// An office document of another kind is an error.
    pub fn is_workbook(&self) -> Result<bool, ImportError> {
        let has = |name| self.part(name).is_some();
        if !has(WORKBOOK) && (has("[Content_Types].xml") || has("mimetype")) {
            return Err(ImportError::UnsupportedFile);
        }
        Ok(has(WORKBOOK))
    }

    /// The index and name of each file that could be a report, in order of name.
    pub fn files(&mut self) -> Result<Vec<(usize, String)>, ImportError> {
        Limit::ArchiveFiles.check(self.0.len())?;
        let mut files = Vec::new();
        for at in 0..self.0.len() {
            let file = self.0.by_index_raw(at).map_err(damaged)?;
            // Russian Windows writes names in its DOS code page.
            let name = match str::from_utf8(file.name_raw()) {
                Ok(name) => name.into(),
                Err(_) => IBM866.decode_without_bom_handling(file.name_raw()).0,
            };
            let base = name.rsplit(['/', '\\']).next().unwrap_or_default();
            let ending = base.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
            let is_clutter = base.is_empty() || base.starts_with(['.', '~']) || base == "Thumbs.db";
            if !is_clutter && !NO_TRADES.contains(&ending.as_str()) {
                files.push((at, name.into_owned()));
            }
        }
        files.sort_by(|(_, a), (_, b)| a.cmp(b));
        Ok(files)
    }

    pub fn unpack(&mut self, at: usize, budget: &mut Budget) -> Result<Vec<u8>, ImportError> {
        Limit::FileBytes.check(
            usize::try_from(self.0.by_index_raw(at).map_err(damaged)?.size()).unwrap_or(usize::MAX),
        )?;
        self.charge(at, budget)?;
        let mut bytes = Vec::new();
        self.0.by_index(at).map_err(damaged)?.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }

    /// A declared size can lie, but the zip crate refuses to unpack past it.
    fn charge(&mut self, at: usize, budget: &mut Budget) -> Result<(), ImportError> {
        let declared = self.0.by_index_raw(at).map_err(damaged)?.size();
        budget.0 =
            budget.0.checked_sub(declared).ok_or(ImportError::TooLarge(Limit::UnpackedBytes))?;
        Ok(())
    }

    /// Checks a workbook's unpacked size. If any of its parts is in UTF-16, as MetaTrader writes
    /// them and calamine cannot read them, returns the workbook with those in UTF-8.
    pub fn workbook_in_utf8(
        &mut self,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u8>>, ImportError> {
        let encodings =
            (0..self.0.len()).map(|at| self.utf16_of(at)).collect::<Result<Vec<_>, _>>()?;
        if encodings.iter().all(Option::is_none) {
            (0..self.0.len()).try_for_each(|at| self.charge(at, budget))?;
            return Ok(None);
        }
        let mut repacked = ZipWriter::new(Cursor::new(Vec::new()));
        let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        for (at, encoding) in encodings.into_iter().enumerate() {
            let bytes = self.unpack(at, budget)?;
            let name = self.0.name_for_index(at).transpose().map_err(damaged)?.unwrap_or_default();
            repacked.start_file(name, stored).map_err(damaged)?;
            let text = encoding.map(|encoding| encoding.decode_with_bom_removal(&bytes).0);
            let part =
                text.as_deref().map_or(&bytes[..], |text| without_declaration(text).as_bytes());
            repacked.write_all(part).map_err(damaged)?;
        }
        Ok(Some(repacked.finish().map_err(damaged)?.into_inner()))
    }

    fn utf16_of(&mut self, at: usize) -> Result<Option<&'static Encoding>, ImportError> {
        let mut start = Vec::new();
        self.0.by_index(at).map_err(damaged)?.take(4).read_to_end(&mut start).map_err(damaged)?;
        Ok(match start[..] {
            [0xFF, 0xFE, b'<', 0] | [b'<', 0, _, 0] => Some(encoding_rs::UTF_16LE),
            [0xFE, 0xFF, 0, b'<'] | [0, b'<', 0, _] => Some(encoding_rs::UTF_16BE),
            _ => None,
        })
    }
}

/// Whether an xlsx asks to be calculated when it is opened, as one that a program has written does.
pub(in crate::import) fn awaits_calculation(xlsx: &[u8]) -> bool {
    let settings = Archive::open(xlsx).ok().and_then(|mut archive| {
        archive.unpack(archive.part(WORKBOOK)?, &mut Budget::for_file(xlsx.len())).ok()
    });
    let settings = String::from_utf8_lossy(settings.as_deref().unwrap_or_default());
    ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""].iter().any(|flag| settings.contains(flag))
}

fn damaged(error: impl Into<ZipError>) -> ImportError {
    ImportError::from(match error.into() {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            Damage::Password
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            Damage::Packing
        }
        ZipError::Io(error) if error.kind() == ErrorKind::Unsupported => Damage::Packing,
        _ => Damage::Archive,
    })
}

/// The declaration would still say UTF-16.
fn without_declaration(xml: &str) -> &str {
    let rest = xml.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>"));
    rest.map_or(xml, |(_, rest)| rest)
}
