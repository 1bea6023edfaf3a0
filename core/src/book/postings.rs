//! The margin that a broker says it charged, and the reading of pasted lines of it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::input::{InputError, dated_lines, fold, parse_quantity};
use crate::language::{Lang, typed_number};
use crate::money::{Overflow, exact};
use crate::reference::Reference;

/// Which payments a figure is of. A name that is empty stands for all.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Scope {
    pub first: NaiveDate,
    pub last: NaiveDate,
    /// An account or a client.
    pub owners: Vec<String>,
    pub contract: String,
}

impl Scope {
    pub fn of_day(date: NaiveDate) -> Self {
        Self { first: date, last: date, owners: Vec::new(), contract: String::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Posting {
    pub scope: Scope,
    /// In roubles, positive when received.
    pub amount: Decimal,
}

/// One posting for each scope, in order: a day may have had two clearings.
pub fn summed(mut postings: Vec<Posting>) -> Result<Vec<Posting>, Overflow> {
    postings.sort_by(|a, b| a.scope.cmp(&b.scope));
    let sum = |same: &[Posting]| {
        Ok(Posting {
            scope: same[0].scope.clone(),
            amount: exact::sum(same.iter().map(|one| one.amount))?,
        })
    };
    postings.chunk_by(|a, b| a.scope == b.scope).map(sum).collect()
}

const DEBIT_WORDS: [&str; 5] = ["debit", "дебет", "списан", "расход", "удержан"];
const CREDIT_WORDS: [&str; 5] = ["credit", "кредит", "зачислен", "приход", "начислен"];

fn mentions(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| fold(text).contains(&fold(word)))
}

/// Whether a cell says what a line is, and so names no owner.
pub(super) fn is_description(cell: &str) -> bool {
    let is_short_form = cell
        .split_whitespace()
        .any(|word| ["VM", "ВМ", "RUB", "РУБ"].iter().any(|short| fold(word) == fold(short)));
    is_short_form
        || [&["margin", "марж", "вариац", "clearing", "клиринг"][..], &DEBIT_WORDS, &CREDIT_WORDS]
            .iter()
            .any(|words| mentions(cell, words))
}

/// `text` with its columns of debits and credits made one signed column, if its first line has their titles.
fn with_one_column(text: &str, lang: Lang) -> Option<Result<String, (usize, InputError)>> {
    let header = text
        .lines()
        .next()
        .filter(|line| !line.contains(|symbol: char| symbol.is_ascii_digit()))?;
    let separator = ["\t", ";", ","].into_iter().find(|separator| header.contains(separator))?;
    let [debit, credit] = [DEBIT_WORDS, CREDIT_WORDS]
        .map(|words| header.split(separator).position(|title| mentions(title, &words)));
    let columns = debit.zip(credit).filter(|(debit, credit)| debit != credit)?;
    let line = |(line, number): (&str, usize)| {
        let cells: Vec<_> =
            line.split(separator).map(|cell| cell.trim().trim_matches('"')).collect();
        let amount_in = |at: usize| match cells.get(at).copied().unwrap_or_default() {
            "" | "-" | "–" | "—" => Ok(None),
            cell => parse_quantity(cell, lang).map(Some).map_err(|error| (number, error)),
        };
        let [debit, credit] = [amount_in(columns.0)?, amount_in(columns.1)?];
        let net = exact::sub(credit.unwrap_or_default(), debit.unwrap_or_default().abs())
            .map_err(|_| (number, InputError::TooManyDigits(line.to_owned())))?;
        // What follows the two columns, such as a balance, is no part of the posting.
        let before = cells[..columns.0.min(columns.1).min(cells.len())].join("\t");
        let after = cells
            .iter()
            .skip(columns.0.max(columns.1) + 1)
            .filter(|cell| cell.contains(char::is_alphabetic));
        let after: String = after.map(|cell| format!("\t{cell}")).collect();
        Ok(debit.or(credit).map_or_else(
            || format!("{before}\n"),
            |_| format!("{before}{after}\t{}\n", typed_number(net, lang)),
        ))
    };
    Some([Ok("\n".to_owned())].into_iter().chain(text.lines().zip(1..).skip(1).map(line)).collect())
}

/// Reads lines of a date, then any of an account, a client, a contract and a description, and an amount.
/// Under titles, debits and credits may have a column each.
///
/// # Errors
/// The number, from 1, of the first line that cannot be read, and why.
pub fn parse_postings(
    reference: &Reference,
    text: &str,
    today: NaiveDate,
    lang: Lang,
) -> Result<Vec<Posting>, (usize, InputError)> {
    let joined = with_one_column(text, lang).transpose()?;
    if let Some(number) = line_in_second_column(text).filter(|_| joined.is_none()) {
        return Err((number, InputError::TwoAmounts));
    }
    let mut postings = Vec::new();
    for (number, line) in dated_lines(joined.as_deref().unwrap_or(text), Some(today)) {
        let posting =
            line.and_then(|(date, cells)| posting(reference, date, cells, joined.is_some(), lang));
        postings.push(posting.map_err(|error| (number, error))?);
    }
    summed(postings).map_err(|_| {
        (1, InputError::TooManyDigits(text.lines().next().unwrap_or_default().to_owned()))
    })
}

/// A line with an empty last cell, among lines that fill that cell: amounts in two columns, with no titles.
fn line_in_second_column(text: &str) -> Option<usize> {
    let separator = ['\t', ';'].into_iter().find(|separator| text.contains(*separator))?;
    let last_two = |line: &str| {
        let mut cells = line.rsplit(separator).map(str::trim);
        [cells.next(), cells.next()]
            .map(|cell| cell.map(|cell| cell.ends_with(|last: char| last.is_ascii_digit())))
    };
    let has_last_alone = text
        .lines()
        .any(|line| last_two(line)[0] == Some(true) && line.rsplit(separator).nth(1) == Some(""));
    let at =
        text.lines().position(|line| line.ends_with(separator) && last_two(line)[1] == Some(true));
    at.filter(|_| has_last_alone).map(|at| at + 1)
}

fn posting(
    reference: &Reference,
    date: NaiveDate,
    mut cells: Vec<String>,
    is_signed: bool,
    lang: Lang,
) -> Result<Posting, InputError> {
    // A description may come after the amount.
    let at = cells.iter().rposition(|cell| !is_description(cell)).unwrap_or(cells.len() - 1);
    let mut amount = parse_quantity(&cells.remove(at), lang)?;
    let (moscow, mut scope) = (reference.moscow_futures(), Scope::of_day(date));
    let contract = |text: &str| {
        moscow
            .decode(text, Some(date))
            .ok()
            .filter(|code| code.expiry.is_some() || moscow.root(code).is_some())
    };
    for cell in cells {
        let is_amount =
            cell.contains(['.', ',']) && parse_quantity(&cell, lang).is_ok() || cell == "0";
        match contract(&cell) {
            Some(code) => scope.contract = code.text,
            None if is_amount => return Err(InputError::TwoAmounts),
            None if is_description(&cell) => {
                let mut words = cell.split([' ', '(', ')', ',']);
                scope.contract = words.find_map(contract).map_or(scope.contract, |code| code.text);
                if !is_signed && mentions(&cell, &DEBIT_WORDS) && !mentions(&cell, &CREDIT_WORDS) {
                    amount = exact::negated(amount.abs());
                }
            }
            None => scope.owners.push(cell),
        }
    }
    Ok(Posting { scope, amount })
}
