//! Why a file is refused.

use super::limits::Limit;
use super::trades::question::Question;

/// Why a file was not read.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum ImportError {
    EmptyFile,
    TooLarge(Limit),
    /// Neither text nor a workbook of a kind that is read.
    UnsupportedFile,
    /// The cause, as a short key such as `cut short` or `JSON, line 3`.
    DamagedFile(String),
    UnclosedQuote {
        row: u32,
    },
    NoTable,
    /// The file has two readings, and the user must choose.
    Unclear {
        question: Question,
        /// The same for all files laid out like this one.
        layout: String,
    },
    NotReferenceData,
    MissingColumn(&'static str),
    /// A parameter list does not say which day it is from.
    ListDateNeeded,
    NewerVersion(u32),
    /// It is no reference data either, and what it is can be told.
    #[strum(serialize = "notReferenceData")]
    WrongFile(WrongFile),
    /// A sum of its figures has more digits than can be held exactly.
    Overflow,
}

/// Why a file of a known kind cannot be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::EnumString)]
pub(crate) enum Damage {
    #[strum(serialize = "cut short")]
    CutShort,
    #[strum(serialize = "password")]
    Password,
    /// Another of Office's old formats, which starts as an xls does.
    #[strum(serialize = "not a workbook")]
    NotAWorkbook,
    /// An archive is packed by a method other than deflate.
    #[strum(serialize = "packing")]
    Packing,
    #[strum(serialize = "archive")]
    Archive,
    #[strum(serialize = "workbook")]
    Workbook,
    #[strum(serialize = "text")]
    Text,
    #[strum(serialize = "JSON")]
    Json,
    #[strum(serialize = "XML")]
    Xml,
}

impl Damage {
    pub(super) fn at_line(self, line: usize) -> ImportError {
        ImportError::DamagedFile(format!("{}, line {line}", <&str>::from(self)))
    }

    /// The damage and the line that the key of an [`ImportError::DamagedFile`] gives.
    pub fn of_key(key: &str) -> (Option<Self>, Option<&str>) {
        let (name, line) = key.split_once("line ").map_or((key, None), |(a, b)| (a, Some(b)));
        (name.trim_end_matches([',', ' ']).parse().ok(), line)
    }
}

impl From<Damage> for ImportError {
    fn from(damage: Damage) -> Self {
        Self::DamagedFile(<&str>::from(damage).to_owned())
    }
}

/// What a file is that was taken for reference data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WrongFile {
    /// A page with no table of the exchange's, such as a sign-in page.
    WebPage,
    /// The list of another market, with one of its boards.
    OtherList(String),
    /// The calendar of the market with this name.
    OtherCalendar(String),
    /// A history with no price that TodTom uses.
    PriceHistory,
    /// A history or a table of prices with titles and no rows.
    NoRows,
}

impl Limit {
    /// Refuses a `size` past the limit.
    pub fn check(self, size: usize) -> Result<(), ImportError> {
        if size <= self.most() { Ok(()) } else { Err(ImportError::TooLarge(self)) }
    }
}
