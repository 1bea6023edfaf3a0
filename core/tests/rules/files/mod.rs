//! Trade files. Every file here is invented, in the shape of a real export.

mod brokers;
mod limits;
mod spellings;

use todtom_core::import::{self, Answers, ImportError, Reading};
use todtom_core::margin::{Options, Statement};

use crate::support::*;

fn read_with(
    file: impl AsRef<[u8]>,
    answer: impl FnOnce(&mut Answers),
) -> Result<(Statement, Reading), ImportError> {
    let mut answers = Answers::default();
    answer(&mut answers);
    import::margin(&REFERENCE, file.as_ref(), &answers, &Options::default())
}

fn read(file: impl AsRef<[u8]>) -> Result<(Statement, Reading), ImportError> {
    read_with(file, |_| {})
}

fn windows_1251(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1251.encode(text).0.into_owned()
}
