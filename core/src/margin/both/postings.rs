//! The margin that a broker says it charged, and the reading of pasted lines of it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::input::{InputError, dated_lines, parse_quantity};
use crate::language::Lang;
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

/// Reads lines of a date, then any of an account, a client and a contract, then an amount.
///
/// # Errors
/// The number, from 1, of the first line that cannot be read, and why.
pub fn parse(
    reference: &Reference,
    text: &str,
    today: NaiveDate,
    lang: Lang,
) -> Result<Vec<Posting>, (usize, InputError)> {
    let mut postings = Vec::new();
    for (number, line) in dated_lines(text, Some(today)) {
        let in_line = |error| (number, error);
        let (date, mut cells) = line.map_err(in_line)?;
        let amount = parse_quantity(&cells.pop().unwrap_or_default(), lang).map_err(in_line)?;
        let mut scope = Scope::of_day(date);
        for cell in cells {
            match reference.moscow_futures().decode(&cell, Some(date)) {
                Ok(code)
                    if code.expiry.is_some()
                        || reference.moscow_futures().root(&code).is_some() =>
                {
                    scope.contract = code.text
                }
                _ => scope.owners.push(cell),
            }
        }
        postings.push(Posting { scope, amount });
    }
    summed(postings).map_err(|_| {
        (1, InputError::TooManyDigits(text.lines().next().unwrap_or_default().to_owned()))
    })
}
