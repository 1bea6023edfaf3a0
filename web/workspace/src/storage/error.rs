//! Why storage did not do what was asked.

use serde::{Deserialize, Serialize};
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Notice, Phrase};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StorageError {
    Blocked,
    Full,
    Newer,
    Damaged,
    /// The record is no longer the revision that the writer saw.
    Conflict,
    Failed(String),
}

impl Words for StorageError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Blocked => say!(
                lang,
                "The browser does not let this page store anything. Your work lasts only while this tab is open: download it to keep it.",
                "Браузер не разрешает этой странице ничего сохранять. Данные хранятся, только пока открыта вкладка: скачайте копию.",
            ),
            Self::Full => say!(
                lang,
                "The browser's storage is full, so the last changes are not saved. Download your work, then free some space.",
                "Хранилище браузера заполнено, последние изменения не сохранены. Скачайте копию и освободите место.",
            ),
            Self::Newer => say!(
                lang,
                "The browser's storage belongs to a newer TodTom, and is left untouched. Download your work to keep it.",
                "Хранилище браузера создано более новой версией TodTom и не изменяется. Чтобы не потерять данные, скачайте копию.",
            ),
            Self::Damaged => say!(
                lang,
                "The record is damaged or from a newer TodTom.",
                "Запись повреждена или создана более новой версией TodTom.",
            ),
            Self::Conflict => say!(
                lang,
                "Another tab has changed it meanwhile, so it is left as it is.",
                "Данные уже изменены в другой вкладке, поэтому оставлены как есть.",
            ),
            Self::Failed(cause) => say!(
                lang,
                "The browser's storage failed ({cause}). Download your work to keep it.",
                "Сбой хранилища браузера ({cause}). Чтобы не потерять данные, скачайте копию.",
                cause,
            ),
        }
    }
}

/// Says that the record under `key` does not open, and offers it as a download.
pub fn unreadable_record(key: &str, name: &str, cause: &dyn Words) -> Notice {
    let text = Phrase::new(|lang| {
        say!(
            lang,
            "“{name}” cannot be opened, and is left untouched. {cause}",
            "«{name}» не открывается и оставлен без изменений. {cause}",
            name,
            cause,
        )
    });
    Notice { text, record: Some(key.to_owned()) }
}
