//! The package's `book`: its arguments, and the plain object that comes of them. `types.d.ts` describes both.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use super::arguments::{Arguments, iso_date};
use super::error::Failure;
use super::margin::{Missing, what_of};
use super::reports::{Problem, more_problems};
use super::trades::read_source;
use crate::book::{self, Balance, CashKind, Options, Quote, Source};
use crate::import::{Reading, with_stated_prices};
use crate::input::parse_number;
use crate::language::Lang;
use crate::ledger::{Ledger, Sources};
use crate::money::Currency;
use crate::problem::Severity;
use crate::reference::Reference;
use crate::trade;
use crate::words::{exposure_working, result_working};

#[derive(Deserialize)]
struct GivenBalance {
    account: Option<String>,
    client: Option<String>,
    currency: String,
    amount: String,
    date: Option<String>,
    since: Option<String>,
}

/// A currency or metal that TodTom knows.
fn currency(code: &str) -> Option<Currency> {
    code.parse::<Currency>().ok().filter(|currency| currency.description().is_some())
}

impl Arguments<'_> {
    fn book_options(&self, reference: &Reference) -> Result<Options, Failure> {
        let as_priced = |code: &str| match currency(code) {
            Some(currency) => Ok(currency.to_string()),
            None => Ok(reference.moscow_futures().decode(code, None)?.text),
        };
        let owner = |given: [Option<String>; 2]| {
            trade::Owner::new(
                given[0].as_deref().unwrap_or_default(),
                given[1].as_deref().unwrap_or_default(),
            )
        };
        let balance = |given: GivenBalance| {
            let bad = |error| Failure::Input("balances", error);
            let unknown = || {
                Failure::Argument(
                    "balances",
                    format!("{:?} is no currency or metal", given.currency),
                )
            };
            let [date, since] = [&given.date, &given.since]
                .map(|date| date.as_deref().map(iso_date).transpose().map_err(bad));
            let balance = Balance::new(
                currency(&given.currency).ok_or_else(unknown)?,
                parse_number(&given.amount).map_err(bad)?,
            );
            let trade::Owner { account, client } = owner([given.account, given.client]);
            Ok(Balance { account, client, date: date?, since: since?, ..balance })
        };
        Ok(Options {
            from: self.date("from")?,
            today: self.date("today")?,
            current_prices: self.prices("currentPrices", as_priced)?,
            balances: self
                .get::<Vec<_>>("balances")?
                .unwrap_or_default()
                .into_iter()
                .map(balance)
                .collect::<Result<_, Failure>>()?,
            shocks: self.shocks(reference)?,
            swap_side: self.get("swapSide")?.unwrap_or_default(),
            value_dates: self.get("valueDates")?.unwrap_or_default(),
            ..self.futures_options(reference)?.of_book()
        })
    }

    /// A name that is no asset would shock nothing, and so show no loss.
    fn shocks(&self, reference: &Reference) -> Result<BTreeMap<String, Decimal>, Failure> {
        let shock = |(name, rise): (String, String)| {
            let root = || {
                reference
                    .moscow_futures()
                    .root_named(&name)
                    .filter(|root| root.pair().is_none())
                    .map(|root| root.asset.clone())
            };
            let designation = || {
                reference
                    .contracts()
                    .all()
                    .iter()
                    .find(|known| known.underlying.is_none() && known.designation == name)
                    .map(|known| known.designation.clone())
            };
            let asset = currency(&name)
                .filter(|currency| *currency != Currency::RUB)
                .map(|currency| currency.to_string())
                .or_else(root)
                .or_else(designation);
            let unknown = || {
                Failure::Argument(
                    "shocks",
                    format!("{name:?} is no foreign currency, metal or root of another future"),
                )
            };
            Ok((
                asset.ok_or_else(unknown)?,
                parse_number(&rise).map_err(|error| Failure::Input("shocks", error))?,
            ))
        };
        self.get::<BTreeMap<_, _>>("shocks")?.unwrap_or_default().into_iter().map(shock).collect()
    }
}

/// The book of `sources`, and the reading of each that is a file.
pub(super) fn work_out(
    reference: &Reference,
    sources: &JsValue,
    given: &Arguments<'_>,
) -> Result<(book::Book, Vec<Option<Reading>>), Failure> {
    let wrong_type = || {
        Failure::Argument("sources", "expected an array of files and of lists of trades".to_owned())
    };
    let (sources, options) = (
        sources.dyn_ref::<js_sys::Array>().ok_or_else(wrong_type)?,
        given.book_options(reference)?,
    );
    let (mut merged, mut readings) =
        (Sources::new(Ledger::new(options.resolution()), reference), Vec::new());
    for (at, source) in sources.iter().enumerate() {
        readings.push(
            read_source(reference, &source, given, &mut merged)
                .map_err(|failure| Failure::InSource(at, Box::new(failure)))?,
        );
        merged.finish_source();
    }
    let book = book::Book::of(
        merged,
        &with_stated_prices(reference, readings.iter().flatten()),
        &options,
    )?;
    Ok((book, readings))
}

fn is_false(flag: &bool) -> bool {
    !flag
}

/// Declares a row: its owner, its own fields, and whether it can be relied on.
macro_rules! row {
    ($name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty),* $(,)? }) => {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct $name<'a> {
            account: &'a str,
            client: &'a str,
            $($(#[$attribute])* $field: $type,)*
            #[serde(skip_serializing_if = "is_false")]
            incomplete: bool,
        }
    };
}

row!(Exposure {
    asset: String,
    settled: Decimal,
    unsettled: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    futures: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    net: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Decimal>,
    #[serde(skip_serializing_if = "is_false")]
    estimate: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    working: Option<Vec<String>>,
});

row!(Profit {
    instrument: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    carry: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fees: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<Decimal>,
    trades_without_fees: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    what_if: Option<Decimal>,
    #[serde(skip_serializing_if = "is_false")]
    estimate: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    working: Option<Vec<String>>,
});

row!(Cash { date: NaiveDate, currency: Currency, kind: CashKind, amount: Decimal });

row!(Shock {
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<Decimal>,
    #[serde(skip_serializing_if = "is_false")]
    estimate: bool,
});

#[derive(Serialize)]
struct Price<'a> {
    contract: &'a str,
    date: NaiveDate,
    what: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Decimal>,
    source: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Book<'a> {
    as_of: String,
    exposures: Vec<Exposure<'a>>,
    results: Vec<Profit<'a>>,
    cash: Vec<Cash<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shock: Option<Vec<Shock<'a>>>,
    missing: Vec<Missing<'a>>,
    prices: Vec<Price<'a>>,
    #[serde(skip_serializing_if = "is_false")]
    incomplete: bool,
    problems: Vec<Problem<'a>>,
}

impl<'a> Book<'a> {
    pub fn of(
        book: &'a book::Book,
        readings: &'a [Option<Reading>],
        given: &Arguments<'_>,
        lang: Lang,
    ) -> Result<Self, Failure> {
        let has_working = given.get("working")?.unwrap_or(false);
        let exposure = |row: &'a book::Exposure| Exposure {
            account: &row.owner.account,
            client: &row.owner.client,
            asset: row.asset.to_string(),
            settled: row.settled,
            unsettled: row.unsettled,
            futures: row.futures,
            net: row.net,
            value: row.value,
            estimate: row.is_estimate(),
            working: has_working.then(|| exposure_working(row, lang)),
            incomplete: row.is_incomplete,
        };
        let profit = |row: &'a book::Profit| Profit {
            account: &row.owner.account,
            client: &row.owner.client,
            instrument: &row.instrument,
            price: row.price,
            carry: row.carry,
            fees: row.fees,
            total: row.total,
            trades_without_fees: row.trades_without_fees,
            what_if: row.what_if,
            estimate: row.is_estimate(),
            working: has_working.then(|| result_working(row, lang)),
            incomplete: row.is_incomplete,
        };
        let cash = |&book::Cash { ref owner, date, currency, kind, amount, is_incomplete }: &'a book::Cash| {
            Cash { account: &owner.account, client: &owner.client, date, currency, kind, amount, incomplete: is_incomplete }
        };
        let shock = |&book::Shock { ref owner, total, margin, is_incomplete, is_estimate }: &'a book::Shock| {
            Shock { account: &owner.account, client: &owner.client, total, margin, estimate: is_estimate, incomplete: is_incomplete }
        };
        let price = |Quote { of, date, subject, value, source, .. }: &'a Quote| {
            let file = if let Source::Loaded(name) = source { Some(name.as_str()) } else { None };
            Price {
                contract: of,
                date: *date,
                what: what_of(subject),
                value: *value,
                source: source.into(),
                file,
            }
        };
        let of_readings = readings.iter().enumerate().flat_map(|(at, reading)| {
            reading.iter().flat_map(move |reading| {
                reading.problems.list().into_iter().map(move |problem| (Some(at), problem))
            })
        });
        let mut found: Vec<_> = book
            .problems
            .iter()
            .map(|(source, problem)| (*source, problem))
            .chain(of_readings)
            .collect();
        found.sort_by_key(|(source, problem)| (problem.fault.severity(), *source, problem.row));
        let has_error =
            found.first().is_some_and(|(_, problem)| problem.fault.severity() == Severity::Error);
        let problems = found.into_iter().map(|(source, problem)| {
            Problem::of(problem, source.and_then(|at| readings[at].as_ref()), lang)
                .in_source(source)
        });
        let not_listed = book.problems_not_listed
            + readings.iter().flatten().map(|reading| reading.problems.not_kept()).sum::<usize>();
        Ok(Self {
            as_of: book.as_of.map(|day| day.to_string()).unwrap_or_default(),
            exposures: book.exposures.iter().map(exposure).collect(),
            results: book.results.iter().map(profit).collect(),
            cash: book.cash.iter().map(cash).collect(),
            shock: given
                .get::<BTreeMap<String, String>>("shocks")?
                .map(|_| book.shocks.iter().map(shock).collect()),
            missing: book.missing().map(Missing::of).collect(),
            prices: book
                .prices
                .iter()
                .filter(|quote| quote.source != Source::Missing)
                .map(price)
                .collect(),
            incomplete: has_error || book.is_incomplete(),
            problems: problems.chain(more_problems(not_listed, lang)).collect(),
        })
    }
}
