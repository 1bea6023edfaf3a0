//! What a futures code says, on either exchange, or what is wrong with it.

use std::ops::Range;

use chrono::NaiveDate;

/// January to December.
pub(super) const MONTH_LETTERS: &str = "FGHJKMNQUVXZ";

/// The scheme that a code follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Family {
    /// `USD1RUB09J26`.
    Spb,
    /// `SPBE_191225`.
    Spb2025,
    /// `SiM6` or `Si-6.26`.
    Moex,
    /// `USDRUBF`.
    MoexPerpetual,
}

/// What a stretch of a code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum Part {
    Designation,
    Day,
    Month,
    Year,
}

/// A slip that was put right before decoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slip {
    LetterCase,
    Spaces,
    Cyrillic(char),
}

/// A decoded code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// The code as the exchange writes it.
    pub text: String,
    pub family: Family,
    pub designation: String,
    /// The expiry that the code spells or, on Moscow Exchange, the last trading day of a known root.
    pub expiry: Option<NaiveDate>,
    /// The first day of a Moscow Exchange contract's month, if its year can be told.
    pub month: Option<NaiveDate>,
    /// A Moscow Exchange code in its other form, short or long.
    pub other_form: Option<String>,
    /// What a Moscow Exchange contract is on.
    pub(super) underlying: Option<&'static str>,
    /// The stretches of `text` that make it up.
    pub parts: Vec<(Part, Range<usize>)>,
    pub corrections: Vec<Slip>,
}

/// What is wrong with a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeFault {
    Empty,
    Character,
    TooShort,
    DesignationLength,
    Day,
    MonthLetter,
    Year,
    NoSuchDate,
    /// Two digits of year reach from 2000 to 2099.
    YearOutOfReach(NaiveDate),
}

/// A code that cannot be read, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeError {
    pub fault: CodeFault,
    /// The text as it was given.
    pub typed: String,
    /// The wrong characters of `typed`, counted in characters.
    pub span: Range<usize>,
}

impl CodeError {
    /// The typed text before, at and after the fault.
    pub fn pieces(&self) -> [String; 3] {
        let piece = |from, to| self.typed.chars().take(to).skip(from).collect();
        let Range { start, end } = self.span;
        [piece(0, start), piece(start, end), piece(end, usize::MAX)]
    }
}

impl Code {
    /// Whether it is a code of Moscow Exchange, dated or perpetual.
    pub fn is_of_moscow(&self) -> bool {
        matches!(self.family, Family::Moex | Family::MoexPerpetual)
    }

    pub(super) fn new(family: Family, text: String, designation: &str) -> Self {
        Self {
            parts: vec![(Part::Designation, 0..text.len())],
            text,
            family,
            designation: designation.to_owned(),
            expiry: None,
            month: None,
            other_form: None,
            underlying: None,
            corrections: Vec::new(),
        }
    }
}

pub(super) fn month_of_letter(letter: &str) -> Option<u32> {
    MONTH_LETTERS.find(letter).filter(|_| letter.len() == 1).map(|at| at as u32 + 1)
}
