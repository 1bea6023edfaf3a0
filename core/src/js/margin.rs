//! The plain object that comes of futures trades. `types.d.ts` describes it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::reports::{Problem, Reading, problems};
use crate::book::live::{self, Calculator, PaymentLine, Reconciliation, summed};
use crate::book::{Quote, Source};
use crate::futures::{Exchanges, Quoted};
use crate::import;
use crate::language::Lang;
use crate::money::Overflow;
use crate::position::Basis;
use crate::problem::{Fault, Severity};
use crate::reference::Reference;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Payment<'a> {
    account: &'a str,
    client: &'a str,
    contract: &'a str,
    date: NaiveDate,
    paid_on: NaiveDate,
    kind: &'static str,
    amount: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    funding: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dividend: Option<Decimal>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
}

impl<'a> Payment<'a> {
    fn of((position, payment): PaymentLine<'a>) -> Option<Self> {
        let ([account, client], contract) = (position.owner.names(), position.instrument.code());
        let (kind, funding, dividend) = match payment.basis {
            Basis::Spb(kind) => (kind.into(), None, None),
            Basis::Daily(day) => {
                ("daily", day.funding, day.dividend.and_then(|dividend| dividend.amount))
            }
        };
        let (date, paid_on, amount) = (payment.date, payment.paid_on, payment.amount?);
        Some(Self {
            account,
            client,
            contract,
            date,
            paid_on,
            kind,
            amount,
            funding,
            dividend,
            incomplete: position.is_incomplete,
        })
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
    fn of(position: live::Position<'a>) -> Self {
        let ([account, client], quantity) = (position.owner.names(), position.outcome.contracts);
        let (spb, moscow) = (
            position.on_spb().map(|(_, state)| state),
            position.on_moscow().map(|(_, state)| *state).unwrap_or_default(),
        );
        Self {
            account,
            client,
            contract: position.instrument.code(),
            quantity,
            average_price: spb
                .filter(|_| quantity != 0)
                .map(|state| state.open.average_price.normalize()),
            conditional: spb.map_or(moscow.what_if.map(|what_if| what_if.amount), |state| {
                state.conditional_margin
            }),
            total: moscow.total,
            marked_through: moscow.marked_through,
            incomplete: position.is_incomplete
                || moscow.marked_through.is_some() && moscow.total.is_none(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Missing<'a> {
    contract: &'a str,
    date: NaiveDate,
    what: &'static str,
}

pub(super) fn what_of(subject: &Quoted) -> &'static str {
    match subject {
        Quoted::Price(_) => "price",
        Quoted::SwapRate(_) => "swapRate",
        Quoted::Rate(_) => "rate",
        Quoted::Spot(_) => "spot",
        Quoted::Dividend(_) => "dividend",
    }
}

impl<'a> Missing<'a> {
    pub fn of(quote: &'a Quote) -> Self {
        Self { contract: &quote.of, date: quote.date, what: what_of(&quote.subject) }
    }
}

/// What Moscow Exchange's payments lack. Their count joins the problems.
pub(super) fn missing(calculator: &mut Calculator, reference: &Reference) -> Vec<Quote> {
    let mut quotes = calculator.margin().daily_quotes(reference);
    quotes.retain(|quote| quote.source == Source::Missing);
    if !quotes.is_empty() {
        calculator.problems.in_general(Fault::MissingQuotes(quotes.len()));
    }
    quotes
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
        Reconciliation { checks, total, .. }: Reconciliation,
        reading: Option<&import::Reading>,
    ) -> Option<Self> {
        let check = |live::Check { scope, row, ours, posted, verdict, .. }| Check {
            first: scope.first,
            last: scope.last,
            owners: scope.owners,
            contract: Some(scope.contract).filter(|code| !code.is_empty()),
            row: row.map(|row| reading.map_or(row, |reading| reading.locate(row).1)),
            ours: ours.ok(),
            theirs: posted,
            outcome: verdict.into(),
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
        calculator: &'a Calculator,
        missing: &'a [Quote],
        reading: Option<&'a import::Reading>,
        exchanges: Exchanges,
        lang: Lang,
    ) -> Result<Self, Overflow> {
        let (margin, account) =
            (calculator.margin(), Reading::of(reading, calculator.proof(), lang));
        let reported =
            summed(reading.map(|reading| reading.stated.postings.clone()).unwrap_or_default())?;
        let reconciliation =
            exchanges.moscow.then(|| margin.reconcile(&[], &reported)).transpose()?;
        Ok(Self {
            trades_read: margin
                .positions()
                .map(|position| &position.outcome.findings)
                .map(|found| found.trades + found.repeats)
                .sum(),
            payments: margin.payments().filter_map(Payment::of).collect(),
            positions: margin.positions().map(Position::of).collect(),
            missing: missing.iter().map(Missing::of).collect(),
            reconciliation: reconciliation
                .and_then(|reconciliation| Checks::of(reconciliation, reading)),
            incomplete: calculator.problems().count(Severity::Error) > 0,
            problems: problems(calculator.problems(), reading, lang),
            reading: if exchanges.moscow { account } else { account.without_new_meanings() },
        })
    }
}
