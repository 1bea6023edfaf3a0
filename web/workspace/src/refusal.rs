//! Why a request changed nothing.

use todtom_core::import::ImportError;
use todtom_core::input::InputError;
use todtom_core::money::Overflow;
use todtom_core::trade::Field;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{MOST_COPIED, Phrase};

use crate::storage::StorageError;
use crate::worksheet::FileError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Another tab has changed or deleted the row into which this was typed.
    RowChanged {
        typed: String,
    },
    /// Rows have moved since the user chose them by position.
    GridChanged,
    NothingToUndo,
    NothingToRedo,
    /// The calendars do not reach this week.
    NoExample,
    /// The worksheet has changed since the file was first read.
    ImportOvertaken,
    BlockTooWide,
    TooMuchToCopy,
    NoSuchWorksheet,
    NoName,
    NameTooLong {
        most: usize,
    },
    UnknownCurrency(String),
    Unreadable,
    InField(Field, Phrase),
    InLine(usize, InputError),
    /// This pasted line has no figure, or several for one day.
    NotOneFigure(usize),
    Storage(StorageError),
    File(FileError),
    /// What a rule or a reader said.
    Other(Phrase),
}

impl Words for Refusal {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::RowChanged { typed } => say!(
                lang,
                "That row was changed or deleted meanwhile, so “{typed}” was not written. Check the row and type it again.",
                "Строка уже изменена или удалена, поэтому «{typed}» не записано. Проверьте строку и введите заново.",
                typed,
            ),
            Self::GridChanged => say!(
                lang,
                "The rows moved meanwhile, so nothing was done. Choose them again.",
                "Строки успели сдвинуться, поэтому действие не выполнено. Выберите их заново.",
            ),
            Self::NothingToUndo => say!(lang, "There is nothing to undo.", "Отменять нечего."),
            Self::NothingToRedo => say!(lang, "There is nothing to redo.", "Повторять нечего."),
            Self::NoExample => say!(
                lang,
                "The calendars do not cover this week, so the example cannot be dated in it.",
                "Календари не охватывают эту неделю, поэтому построить пример не удалось."
            ),
            Self::ImportOvertaken => say!(
                lang,
                "The worksheet was changed while the file was being read again, so its first reading stands.",
                "Пока файл читался заново, лист изменился, поэтому оставлен результат первой загрузки.",
            ),
            Self::BlockTooWide => say!(
                lang,
                "The pasted block does not fit: it runs past the last column.",
                "Вставляемый блок не помещается: он выходит за последний столбец.",
            ),
            Self::TooMuchToCopy => say!(
                lang,
                "Up to {most} rows can be copied. Save the table as CSV instead.",
                "Скопировать можно до {most} строк. Сохраните таблицу в CSV.",
                most = MOST_COPIED,
            ),
            Self::NoSuchWorksheet => {
                say!(lang, "That worksheet is no longer there.", "Этого листа больше нет.")
            }
            Self::NoName => say!(lang, "A worksheet needs a name.", "Листу нужно название."),
            Self::NameTooLong { most } => say!(
                lang,
                "A name takes up to {most} characters.",
                "Название не может быть длиннее {most} знаков.",
                most,
            ),
            Self::UnknownCurrency(typed) => say!(
                lang,
                "TodTom knows no currency or metal “{typed}”. Type a code such as RUB, CNY or GLD.",
                "TodTom не знает валюты или металла «{typed}». Введите код, например RUB, CNY или GLD.",
                typed,
            ),
            Self::Unreadable => say!(
                lang,
                "The file could not be read. It may have been moved or changed.",
                "Файл не удалось прочитать. Возможно, он перемещён или изменён.",
            ),
            Self::InField(field, cause) => format!("{}: {}", field.words(lang), cause.words(lang)),
            Self::InLine(line, cause) => {
                say!(lang, "Line {line}: {cause}", "Строка {line}: {cause}", line, cause)
            }
            Self::NotOneFigure(line) => say!(
                lang,
                "Line {line}: a day takes one figure. Paste the dates and one column of figures.",
                "Строка {line}: на один день нужно одно значение. Вставьте даты и один столбец значений.",
                line
            ),
            Self::Storage(error) => error.words(lang),
            Self::File(error) => error.words(lang),
            Self::Other(phrase) => phrase.words(lang),
        }
    }
}

impl From<StorageError> for Refusal {
    fn from(error: StorageError) -> Self {
        Self::Storage(error)
    }
}

impl From<FileError> for Refusal {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<Phrase> for Refusal {
    fn from(phrase: Phrase) -> Self {
        Self::Other(phrase)
    }
}

impl From<ImportError> for Refusal {
    fn from(error: ImportError) -> Self {
        Phrase::of(&error).into()
    }
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Phrase::of(&error).into()
    }
}

impl From<Overflow> for Refusal {
    fn from(error: Overflow) -> Self {
        Phrase::of(&error).into()
    }
}
