//! The plain objects that come of a file. `types.d.ts` describes each of them.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::answers::Remark;
use super::error::deal_kind;
use crate::import::{self, Column, QuantityUnit, SkipReason};
use crate::language::{Lang, Words};
use crate::money::Currency;
use crate::problem::{self, Fault, Problems, Severity};
use crate::proof::{Proof, Tally};
use crate::reference::Change;
use crate::trade::Field;
use crate::{ladder, words};

#[derive(Default, Serialize)]
pub(super) struct Problem<'a> {
    row: Option<u32>,
    column: Option<&'static str>,
    sheet: Option<&'a str>,
    kind: &'static str,
    severity: &'static str,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    theirs: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ours: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<usize>,
}

/// The broker's value and ours.
fn both_values(fault: &Fault) -> Option<(String, String)> {
    match fault {
        Fault::AmountDiffers { theirs, ours } | Fault::TotalDiffers { theirs, ours } => {
            Some((theirs.to_string(), ours.to_string()))
        }
        Fault::ValueDateDiffers { theirs, ours } => Some((theirs.to_string(), ours.to_string())),
        _ => None,
    }
}

pub(super) fn problems<'a>(
    found: &Problems,
    reading: Option<&'a import::Reading>,
    lang: Lang,
) -> Vec<Problem<'a>> {
    let lists: Vec<_> =
        [found].into_iter().chain(reading.map(|reading| &reading.problems)).collect();
    let mut all: Vec<_> = lists.iter().flat_map(|list| list.list()).collect();
    all.sort_by_key(|problem| (problem.fault.severity(), problem.row));
    let more = more_problems(lists.iter().map(|list| list.not_kept()).sum(), lang);
    all.into_iter().map(|problem| Problem::of(problem, reading, lang)).chain(more).collect()
}

impl<'a> Problem<'a> {
    pub fn of(
        problem: &problem::Problem,
        reading: Option<&'a import::Reading>,
        lang: Lang,
    ) -> Self {
        let (sheet, located) =
            reading.map_or_else(|| (None, problem.clone()), |reading| reading.located(problem));
        let (theirs, ours) = both_values(&problem.fault).unzip();
        Self {
            theirs,
            ours,
            row: located.row,
            column: problem.field.map(Into::into),
            sheet,
            kind: match &problem.fault {
                Fault::Input(error) => error.into(),
                Fault::Deal(error) => deal_kind(error),
                Fault::Violation(violation) => violation.kind(),
                Fault::Status { status, .. } => status.state.into(),
                other => other.into(),
            },
            severity: problem.fault.severity().into(),
            message: located.words(lang),
            source: None,
        }
    }

    pub fn in_source(self, source: Option<usize>) -> Self {
        Self { source, ..self }
    }
}

/// Says how many problems were only counted, if any were.
pub(super) fn more_problems(count: usize, lang: Lang) -> Option<Problem<'static>> {
    let (kind, severity) = ("moreProblems", Severity::Warning.into());
    (count > 0).then(|| Problem {
        kind,
        severity,
        message: words::more_problems(count, lang),
        ..Problem::default()
    })
}

#[derive(Serialize)]
struct Title<'a> {
    title: &'a str,
    meaning: Option<&'static str>,
}

#[derive(Serialize)]
struct Skipped<'a> {
    row: u32,
    sheet: Option<&'a str>,
    reason: &'static str,
    text: &'a str,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Tallies {
    amounts: Tally,
    value_dates: Tally,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Reading<'a> {
    format: String,
    broker: Option<String>,
    proof: Tallies,
    columns: Vec<Title<'a>>,
    skipped: Vec<Skipped<'a>>,
    other_markets: usize,
    quantity_unit: Option<QuantityUnit>,
}

impl<'a> Reading<'a> {
    /// Programs that have not chosen Moscow Exchange meet no meaning that came with it.
    pub fn without_new_meanings(mut self) -> Self {
        for Title { meaning, .. } in &mut self.columns {
            meaning.take_if(|name| {
                [Field::TradingDay, Field::Margin].map(<&str>::from).contains(name)
            });
        }
        self
    }

    /// Trades that were passed as objects have no reading but their proof.
    pub fn of(
        reading: Option<&'a import::Reading>,
        Proof { amounts, value_dates, .. }: Proof,
        lang: Lang,
    ) -> Self {
        let proof = Tallies { amounts, value_dates };
        let Some(reading) = reading else { return Self { proof, ..Self::default() } };
        let titles =
            reading.tables.iter().flat_map(|table| table.titles.iter().zip(&table.columns));
        let skipped = reading.skipped.iter().map(|skipped| {
            let (sheet, row) = reading.locate(skipped.row);
            Skipped { row, sheet, reason: skipped.reason.into(), text: &skipped.text }
        });
        Self {
            format: reading.format.words(lang),
            broker: reading.broker.as_ref().map(|broker| broker.words(Lang::En)),
            proof,
            columns: titles
                .map(|(title, column)| Title { title, meaning: column.map(Column::name) })
                .collect(),
            skipped: skipped.collect(),
            other_markets: reading.skipped_for(SkipReason::OtherMarket),
            quantity_unit: reading.taken.quantity_unit,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Flow {
    value_date: NaiveDate,
    currency: Currency,
    amount: Decimal,
}

#[derive(Serialize)]
struct AverageRate<'a> {
    code: &'a str,
    date: NaiveDate,
    rate: Decimal,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ladder<'a> {
    deals_read: usize,
    flows: Vec<Flow>,
    average_rates: Vec<AverageRate<'a>>,
    incomplete: bool,
    problems: Vec<Problem<'a>>,
    reading: Reading<'a>,
}

impl<'a> Ladder<'a> {
    pub fn of(
        ladder: &'a ladder::Ladder,
        reading: Option<&'a import::Reading>,
        lang: Lang,
    ) -> Self {
        let flow = |&ladder::Flow { value_date, currency, amount, .. }| Flow {
            value_date,
            currency,
            amount,
        };
        let rate = |rate: &'a ladder::AverageRate| AverageRate {
            code: &rate.code,
            date: rate.date,
            rate: rate.rate,
        };
        Self {
            deals_read: ladder.deals_read,
            flows: ladder.flows.iter().map(flow).collect(),
            average_rates: ladder.average_rates.iter().map(rate).collect(),
            incomplete: ladder.problems.count(Severity::Error) > 0,
            problems: problems(&ladder.problems, reading, lang),
            reading: Reading::of(reading, ladder.proof, lang).without_new_meanings(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Loaded {
    changes: Vec<Remark>,
    problems: Vec<Problem<'static>>,
}

impl Loaded {
    pub fn of(changes: &[Change], found: &Problems, lang: Lang) -> Self {
        let changes = changes.iter().map(|change| Remark::of(change, lang)).collect();
        Self { changes, problems: problems(found, None, lang) }
    }
}
