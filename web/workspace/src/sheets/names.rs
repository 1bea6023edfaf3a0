//! What a worksheet may be called, and names that tell it from the others.

use todtom_core::{Lang, say};

use crate::refusal::Refusal;
use crate::storage::{Records, keys};

/// In characters. The name of an export is made of it, and must fit any file system.
const LONGEST_NAME: usize = 80;

/// The name that the user means by `typed`.
pub fn checked_name(typed: &str) -> Result<&str, Refusal> {
    match typed.trim() {
        "" => Err(Refusal::NoName),
        name if name.chars().count() > LONGEST_NAME => {
            Err(Refusal::NameTooLong { most: LONGEST_NAME })
        }
        name => Ok(name),
    }
}

/// Those of the stored worksheets.
pub async fn taken_names(records: Records<'_>) -> Vec<String> {
    let listed = records.list(keys::WORKSHEETS).await.into_iter().flatten();
    listed.filter_map(|(_, head)| Some(head.ok()?.name)).collect()
}

/// The first of "Book 1", "Book 2" and so on that is free.
pub fn new_name(taken: &[String], lang: Lang) -> String {
    first_free(taken, |number| say!(lang, "Book {number}", "Портфель {number}", number))
}

/// `wanted` if no stored worksheet has it, or else the name for a copy.
pub async fn free_name(wanted: &str, records: Records<'_>, lang: Lang) -> String {
    let (wanted, taken) = (wanted.trim(), taken_names(records).await);
    if wanted.is_empty() {
        return new_name(&taken, lang);
    }
    first_free(&taken, |attempt| {
        let ending = match attempt - 1 {
            0 => String::new(),
            1 => say!(lang, " (copy)", " (копия)"),
            number => say!(lang, " (copy {number})", " (копия {number})", number),
        };
        wanted.chars().take(LONGEST_NAME - ending.chars().count()).chain(ending.chars()).collect()
    })
}

fn first_free(taken: &[String], name: impl Fn(usize) -> String) -> String {
    (1..).map(name).find(|name| !taken.contains(name)).unwrap_or_default()
}
