//! Opens a file down to its documents: out of any archives, and from bytes to text.

mod archive;
mod encoding;

use std::borrow::Cow;

use super::{ImportError, Limit};
pub(super) use archive::awaits_calculation;
use archive::{Archive, Budget};

pub(super) enum Content<'a> {
    Text { text: Cow<'a, str>, encoding: &'static str },
    Xlsx(Cow<'a, [u8]>),
    Xls(Cow<'a, [u8]>),
}

pub(super) struct Document<'a> {
    /// Its name in the archive, if it came from one.
    pub name: String,
    pub content: Content<'a>,
}

#[derive(Default)]
pub(super) struct Opened<'a> {
    /// Never empty.
    pub documents: Vec<Document<'a>>,
    /// Files of an archive that could hold trades, and are of a kind that is not read.
    pub unread: Vec<String>,
}

/// The kind of each file is told from its content, never from its name.
pub(super) fn open(bytes: &[u8]) -> Result<Opened<'_>, ImportError> {
    Limit::FileBytes.check(bytes.len())?;
    let mut opened = Opened::default();
    opened.add(String::new(), bytes.into(), 0, &mut Budget::for_file(bytes.len()))?;
    match (opened.documents.is_empty(), opened.unread.is_empty()) {
        (true, true) => Err(ImportError::EmptyFile),
        (true, false) => Err(ImportError::UnsupportedFile),
        (false, _) => Ok(opened),
    }
}

impl<'a> Opened<'a> {
    fn add(
        &mut self,
        name: String,
        bytes: Cow<'a, [u8]>,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(), ImportError> {
        let content = if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            let mut archive = Archive::open(&bytes)?;
            if !archive.is_workbook()? {
                Limit::NestedArchives.check(depth + 1)?;
                return self.add_files(&mut archive, depth + 1, budget);
            }
            let repacked = archive.workbook_in_utf8(budget)?;
            Content::Xlsx(repacked.map_or(bytes, Cow::Owned))
        } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            Content::Xls(bytes)
        } else {
            let (text, encoding) = match bytes {
                Cow::Borrowed(bytes) => encoding::decode(bytes)?,
                Cow::Owned(bytes) => {
                    encoding::decode(&bytes).map(|(text, name)| (text.into_owned().into(), name))?
                }
            };
            Content::Text { text, encoding }
        };
        self.documents.push(Document { name, content });
        Ok(())
    }

    fn add_files(
        &mut self,
        archive: &mut Archive<'_>,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(), ImportError> {
        for (at, name) in archive.files()? {
            let bytes = archive.unpack(at, budget)?;
            match self.add(name.clone(), bytes.into(), depth, budget) {
                Err(ImportError::EmptyFile) => {}
                Err(ImportError::UnsupportedFile) => self.unread.push(name),
                outcome => outcome?,
            }
        }
        Ok(())
    }
}
