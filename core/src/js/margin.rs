//! The plain object that comes of futures trades. `types.d.ts` describes it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::reports::{Problem, Reading, problems};
use crate::futures::{Exchanges, Quoted};
use crate::import;
use crate::language::Lang;
use crate::margin::both::checks::{self, Reconciliation};
use crate::margin::both::postings::summed;
use crate::margin::{Either, PaymentLine, PositionLine, Statements, daily};
use crate::money::Overflow;
use crate::problem::{Fault, Severity};
use crate::proof::Proof;

#[derive(Serialize)]
struct Payment<'a> {
    account: &'a str,
    client: &'a str,
    contract: &'a str,
    date: NaiveDate,
    kind: &'static str,
    amount: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    funding: Option<Decimal>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
}

impl<'a> Payment<'a> {
    fn of(PaymentLine { date, position, amount, own }: PaymentLine<'a>) -> Option<Self> {
        let PositionLine { account, client, contract, is_incomplete: incomplete, .. } = position;
        let (kind, funding) = match own {
            Either::Spb(own) => (own.kind.into(), None),
            Either::Moscow(own) => ("daily", own.funding),
        };
        Some(Self { account, client, contract, date, kind, amount: amount?, funding, incomplete })
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Position<'a> {
    account: &'a str,
    client: &'a str,
    contract: &'a str,
    quantity: i64,
    average_price: Option<Decimal>,
    conditional: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    marked_through: Option<NaiveDate>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
}

impl<'a> Position<'a> {
    fn of(
        PositionLine { account, client, contract, quantity, is_incomplete, own }: PositionLine<'a>,
    ) -> Self {
        let (average_price, conditional, total, marked_through) = match own {
            Either::Spb(own) => (
                own.remaining().map(|open| open.average_price.normalize()),
                own.conditional_margin,
                None,
                None,
            ),
            Either::Moscow(own) => {
                (None, own.what_if.map(|what_if| what_if.amount), own.total, own.marked_through)
            }
        };
        let incomplete = is_incomplete || marked_through.is_some() && total.is_none();
        Self {
            account,
            client,
            contract,
            quantity,
            average_price,
            conditional,
            total,
            marked_through,
            incomplete,
        }
    }
}

#[derive(Serialize)]
struct Missing<'a> {
    contract: &'a str,
    date: NaiveDate,
    what: &'static str,
}

impl<'a> Missing<'a> {
    fn of(daily::Needed { series, quoted, date, .. }: daily::Needed<'a>) -> Self {
        let what = match quoted {
            Quoted::Price(_) => "price",
            Quoted::SwapRate(_) => "swapRate",
            Quoted::Rate(_) => "rate",
        };
        Self { contract: &series.code, date, what }
    }
}

#[derive(Serialize)]
struct Check {
    first: NaiveDate,
    last: NaiveDate,
    owners: Vec<String>,
    contract: Option<String>,
    row: Option<u32>,
    ours: Option<Decimal>,
    theirs: Option<Decimal>,
    outcome: &'static str,
}

#[derive(Serialize)]
struct Checks {
    checks: Vec<Check>,
    total: Decimal,
}

impl Checks {
    fn of(
        Reconciliation { checks, total }: Reconciliation,
        reading: Option<&import::Reading>,
    ) -> Option<Self> {
        let check = |checks::Check { scope, row, ours, posted, outcome, .. }| Check {
            first: scope.first,
            last: scope.last,
            owners: scope.owners,
            contract: Some(scope.contract).filter(|code| !code.is_empty()),
            row: row.map(|row| reading.map_or(row, |reading| reading.locate(row).1)),
            ours,
            theirs: posted,
            outcome: outcome.into(),
        };
        (!checks.is_empty())
            .then(|| Self { checks: checks.into_iter().map(check).collect(), total })
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Margin<'a> {
    trades_read: usize,
    payments: Vec<Payment<'a>>,
    positions: Vec<Position<'a>>,
    missing: Vec<Missing<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reconciliation: Option<Checks>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
    problems: Vec<Problem<'a>>,
    reading: Reading<'a>,
}

impl<'a> Margin<'a> {
    pub fn of(
        proof: Proof,
        statements: &'a mut Statements,
        reading: Option<&'a import::Reading>,
        exchanges: Exchanges,
        lang: Lang,
    ) -> Result<Self, Overflow> {
        match statements.moscow.missing().count() {
            0 => {}
            count => statements.problems.in_general(Fault::MissingQuotes(count)),
        }
        let (statements, account) = (&*statements, Reading::of(reading, proof, lang));
        let reported =
            summed(reading.map(|reading| reading.stated.postings.clone()).unwrap_or_default())?;
        let reconciliation =
            exchanges.moscow.then(|| checks::reconcile(statements, &[], &reported)).transpose()?;
        Ok(Self {
            trades_read: statements.trades_read(),
            payments: statements.payments().filter_map(Payment::of).collect(),
            positions: statements.positions().map(Position::of).collect(),
            missing: statements.moscow.missing().map(Missing::of).collect(),
            reconciliation: reconciliation
                .and_then(|reconciliation| Checks::of(reconciliation, reading)),
            incomplete: statements.problems.count(Severity::Error) > 0,
            problems: problems(&statements.problems, reading, lang),
            reading: if exchanges.moscow { account } else { account.without_new_meanings() },
        })
    }
}
