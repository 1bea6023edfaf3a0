//! Brings a worksheet of versions 1 to 3, which held either futures or FX deals, to version 4.

use foldhash::HashMap;
use serde::Deserialize;
use todtom_core::futures::{Family, decode};
use todtom_core::trade::{Field, name_key};

use super::example;
use super::model::Worksheet;
use super::row::{Row, Standing};

/// Rows that share one number are compared with no more earlier owners than this.
const MOST_COMPARED: usize = 64;

/// What a worksheet was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    Futures,
    Fx,
}

impl Kind {
    /// The columns of its files of `version`.
    pub fn columns(self, version: u32) -> Vec<Field> {
        use Field::*;
        let all: &[Field] = match self {
            Self::Futures => &[
                Date, Time, Account, Client, Contract, Side, Quantity, Price, Number, TradingDay,
                Margin,
            ],
            Self::Fx => &[
                Date, Contract, Board, Side, Quantity, Price, BaseRate, UsdRate, ValueDate, Time,
                Account, Client, Number, Amount, Commission,
            ],
        };
        let first_version = |column: &Field| match column {
            TradingDay | Margin | Commission => 3,
            Amount => 2,
            _ => 1,
        };
        all.iter().copied().filter(|column| version >= first_version(column)).collect()
    }
}

/// Keeps every figure as it was. Any journal must have been replayed.
pub fn migrate(worksheet: &mut Worksheet, kind: Kind) {
    keep_counting(&mut worksheet.rows);
    if kind == Kind::Futures {
        // It had no ladder, so leaving them out was no choice of the user's.
        worksheet.settings.ladder.counts_commissions = true;
        pin_opening_date(worksheet);
    }
    if worksheet.settings.uses_example_prices {
        worksheet
            .rows
            .iter_mut()
            .filter(|row| example::had(row))
            .for_each(|row| row.standing = Standing::Example);
    }
}

/// Names that differ in case or spacing were different owners', so their rows were no repeats.
fn keep_counting(rows: &mut [Row]) {
    let (mut seen, mut counted) = (HashMap::<_, Vec<[&str; 2]>>::default(), Vec::new());
    for (at, record) in rows
        .iter()
        .map(Row::record)
        .enumerate()
        .filter(|(_, record)| !record[Field::Number].is_empty())
    {
        let names = [record[Field::Account], record[Field::Client]];
        let earlier = seen.entry((record[Field::Number], record[Field::Date])).or_default();
        let agrees = |is_same: fn(&str, &str) -> bool| {
            let is_one = |(a, b): (&&str, &str)| a.is_empty() || b.is_empty() || is_same(a, b);
            earlier
                .iter()
                .rev()
                .take(MOST_COMPARED)
                .any(|other| other.iter().zip(names).all(is_one))
        };
        if !agrees(|a, b| a == b) {
            counted.extend(agrees(|a, b| name_key(a) == name_key(b)).then_some(at));
            earlier.push(names);
        }
    }
    counted.into_iter().for_each(|at| rows[at].standing = Standing::CountedAnyway);
}

/// Moscow Exchange's opening positions were first marked with its own first trade, not with the worksheet's.
fn pin_opening_date(Worksheet { rows, settings, .. }: &mut Worksheet) {
    let margin = &mut settings.margin;
    let is_of_moscow = |code: &str| !is_spb_code(code);
    if margin.opening_date.is_none()
        && margin.opening_positions.iter().any(|one| is_of_moscow(&one.contract))
    {
        let first_day = |on_moscow: bool| {
            let own = rows
                .iter()
                .filter_map(Row::trade)
                .filter(|trade| is_of_moscow(trade.contract) == on_moscow);
            own.map(|trade| trade.trading_day.unwrap_or(trade.date)).min()
        };
        let day = first_day(true).or(margin.as_of);
        margin.opening_date = day.filter(|day| first_day(false).is_some_and(|other| other < *day));
    }
}

fn is_spb_code(code: &str) -> bool {
    decode(code, None).is_ok_and(|code| code.family == Family::Spb)
}
