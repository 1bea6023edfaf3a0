//! The plain objects that answer questions about instruments, dates, codes and deals.
//!
//! `types.d.ts` describes each of them.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;
use strum::VariantArray;

use crate::calendar::Doubt;
use crate::deal::{self, Fix, Order, swap};
use crate::futures::{self, Family, Specification};
use crate::instrument::{self, Board, Parameter, Source, Terms};
use crate::language::{Lang, Words};
use crate::money::Currency;
use crate::money::Overflow;
use crate::reference::Reference;
use crate::value_date::{self, Step};
use crate::words;

#[derive(Serialize)]
pub(super) struct Remark {
    kind: &'static str,
    message: String,
}

impl Remark {
    pub fn of<T: Words>(item: &T, lang: Lang) -> Self
    where
        for<'a> &'static str: From<&'a T>,
    {
        Self { kind: item.into(), message: item.words(lang) }
    }
}

/// What qualifies any result for `instrument`.
fn warnings(instrument: &instrument::Instrument, lang: Lang) -> Vec<Remark> {
    let status = instrument.status.as_ref();
    let status =
        status.map(|status| Remark { kind: status.state.into(), message: status.words(lang) });
    let borrowed = words::nearest_edition(instrument, lang)
        .map(|message| Remark { kind: "nearestEdition", message });
    let unknown = words::unknown_terms(instrument, lang)
        .map(|message| Remark { kind: "unknownTerms", message });
    status.into_iter().chain(borrowed).chain(unknown).collect()
}

/// What qualifies `dates` of a deal in `instrument`.
fn date_warnings(
    instrument: &instrument::Instrument,
    dates: &value_date::ValueDates,
    lang: Lang,
) -> Vec<Remark> {
    let of_dates = dates.steps.iter().filter_map(|step| match step {
        Step::NotChosen { .. } => Some(Remark::of(step, lang)),
        Step::Provisional(Doubt::Corrected { .. }) => {
            Some(Remark { kind: "ownCorrection", message: step.words(lang) })
        }
        _ => None,
    });
    warnings(instrument, lang).into_iter().chain(of_dates).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Instrument {
    code: String,
    secid: String,
    name: String,
    kind: &'static str,
    base: String,
    quote: String,
    quote_unit: Decimal,
    edition: Option<&'static str>,
    source: String,
    settlement: String,
    boards: BTreeMap<&'static str, BTreeMap<&'static str, Decimal>>,
    status: Option<&'static str>,
    notes: Vec<Remark>,
}

impl Instrument {
    pub fn of(instrument: &instrument::Instrument, lang: Lang) -> Self {
        let mut notes = warnings(instrument, lang);
        notes.extend(instrument.notes.iter().map(|note| Remark::of(note, lang)));
        let hours = words::trading_hours(instrument, lang).into_iter();
        notes.extend(hours.map(|message| Remark { kind: "hours", message }));
        let mut values = |terms: &Terms| {
            let mut values = BTreeMap::new();
            for &parameter in Parameter::VARIANTS {
                values.extend(terms.get(parameter).map(|value| (parameter.into(), value)));
                if let (Some(_), source @ Source::Seen(_)) =
                    (terms.get(parameter), instrument.source_of(terms, parameter))
                {
                    let [parameter, board, source] =
                        [&parameter as &dyn Words, &terms.board, &source].map(|w| w.words(lang));
                    notes.push(Remark {
                        kind: "observed",
                        message: format!("{parameter} ({board}): {source}"),
                    });
                }
            }
            values.extend(
                instrument
                    .tick_value(terms)
                    .and_then(Result::ok)
                    .map(|value| ("tickValue", value.amount)),
            );
            values
        };
        Self {
            code: instrument.code.clone(),
            secid: instrument.secid.as_ref().unwrap_or(&instrument.code).clone(),
            name: words::instrument_name(instrument, lang),
            kind: instrument.kind().into(),
            base: instrument.pair.base.into(),
            quote: instrument.pair.quote.into(),
            quote_unit: instrument.quote_unit,
            edition: instrument.edition().map(|edition| edition.id()),
            source: instrument.source.words(lang),
            settlement: instrument.rule.words(lang),
            boards: instrument
                .boards
                .iter()
                .map(|terms| (terms.board.into(), values(terms)))
                .collect(),
            status: instrument.status.as_ref().map(|status| status.state.into()),
            notes,
        }
    }
}

#[derive(Serialize)]
pub(super) struct ValueDates {
    trades: bool,
    near: Option<NaiveDate>,
    far: Option<NaiveDate>,
    certainty: &'static str,
    steps: Vec<Remark>,
    warnings: Vec<Remark>,
}

impl ValueDates {
    pub fn of(
        instrument: &instrument::Instrument,
        dates: &value_date::ValueDates,
        lang: Lang,
    ) -> Self {
        let trades = dates.not_traded.is_none();
        Self {
            trades,
            near: trades.then_some(dates.near),
            far: dates.far.filter(|_| trades),
            certainty: dates.certainty.into(),
            steps: dates.steps.iter().map(|step| Remark::of(step, lang)).collect(),
            warnings: date_warnings(instrument, dates, lang),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct FuturesContract<'a> {
    designation: &'a str,
    underlying: Option<&'a str>,
    tick: Decimal,
    tick_value: Decimal,
}

impl<'a> FuturesContract<'a> {
    pub fn of(Specification { designation, underlying, tick, .. }: &'a Specification) -> Self {
        Self { designation, underlying: *underlying, tick: tick.size, tick_value: tick.value }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct FuturesCode {
    code: String,
    exchange: &'static str,
    family: &'static str,
    designation: String,
    expiry: Option<NaiveDate>,
    underlying: Option<&'static str>,
    tick: Option<Decimal>,
    tick_value: Option<Decimal>,
    tick_value_currency: Option<Currency>,
    other_form: Option<String>,
    days_left: Option<i64>,
    final_margin_date: Option<NaiveDate>,
    corrections: Vec<String>,
}

impl FuturesCode {
    pub fn of(
        reference: &Reference,
        code: futures::Code,
        date: Option<NaiveDate>,
        lang: Lang,
    ) -> Self {
        let contracts = reference.contracts();
        let (expiry, tick) =
            (contracts.expiry(&code), contracts.specification(&code).map(|known| known.tick));
        let root = reference.moscow_futures().terms(&code);
        let root = root.as_ref();
        let in_roubles =
            tick.map(|tick| crate::money::Money { amount: tick.value, currency: Currency::RUB });
        let tick_value = in_roubles.or(root.and_then(|root| root.tick_value));
        let final_margin = expiry.filter(|_| code.family == Family::Spb);
        let final_margin =
            final_margin.and_then(|day| futures::final_margin_day(reference.calendars(), day).ok());
        Self {
            exchange: if matches!(code.family, Family::Spb | Family::Spb2025) {
                "SPB"
            } else {
                "MOEX"
            },
            family: code.family.into(),
            expiry,
            underlying: contracts.underlying(&code),
            tick: tick.map(|tick| tick.size).or(root.map(|root| root.tick)),
            tick_value: tick_value.map(|value| value.amount),
            tick_value_currency: tick_value.map(|value| value.currency),
            other_form: code.other_form.clone(),
            days_left: expiry.zip(date).map(|(expiry, date)| (expiry - date).num_days()),
            final_margin_date: final_margin.map(|(day, _)| day),
            corrections: code.corrections.iter().map(|correction| correction.words(lang)).collect(),
            code: code.text,
            designation: code.designation,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Leg {
    value_date: NaiveDate,
    rate: Decimal,
    base: String,
    base_amount: Decimal,
    quote: String,
    quote_amount: Decimal,
}

/// The properties of a deal that a fix replaces.
type Patch = BTreeMap<&'static str, String>;

fn patch(fix: &Fix) -> Patch {
    let board = |board: &Board| ("board", <&str>::from(board).to_owned());
    match fix {
        Fix::Quantity(value) => [("quantity", value.to_string())].into(),
        Fix::Price(value) => [("price", value.to_string())].into(),
        Fix::BaseRate(value) => [("baseRate", value.to_string())].into(),
        Fix::TradeDate(date) => [("tradeDate", date.to_string())].into(),
        Fix::Board(other) => [board(other)].into(),
        Fix::Instrument(code, other) => [("code", code.clone()), board(other)].into(),
    }
}

#[derive(Serialize)]
struct Violation {
    kind: &'static str,
    message: String,
    fixes: Vec<Patch>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Swap {
    days: i64,
    implied_rate: Decimal,
    net: Decimal,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ticket {
    legs: Vec<Leg>,
    violations: Vec<Violation>,
    valid_elsewhere: Vec<Patch>,
    warnings: Vec<Remark>,
    certainty: &'static str,
    swap: Option<Swap>,
}

impl Ticket {
    pub fn of(
        reference: &Reference,
        order: &Order,
        ticket: &deal::Ticket,
        lang: Lang,
    ) -> Result<Self, Overflow> {
        let leg = |leg: &deal::Leg| Leg {
            value_date: leg.value_date,
            rate: leg.rate.get(),
            base: leg.base.currency.into(),
            base_amount: leg.base.amount,
            quote: leg.quote.currency.into(),
            quote_amount: leg.quote.amount,
        };
        let violation = |violation: &deal::Violation| Violation {
            kind: violation.kind(),
            message: violation.words(lang),
            fixes: violation.fixes.iter().map(patch).collect(),
        };
        let unchecked = |&parameter| Remark {
            kind: "notChecked",
            message: words::not_checked(parameter, lang),
        };
        let implausible = order.has_implausible_points().then(|| Remark {
            kind: "implausiblePoints",
            message: words::implausible_points(lang),
        });
        let swap = swap::Figures::of(order, ticket).transpose()?;
        Ok(Self {
            legs: ticket.legs.iter().map(leg).collect(),
            violations: ticket.violations.iter().map(violation).collect(),
            valid_elsewhere: deal::valid_elsewhere(reference, order, ticket)
                .iter()
                .map(patch)
                .collect(),
            warnings: date_warnings(&ticket.instrument, &ticket.dates, lang)
                .into_iter()
                .chain(ticket.unchecked.iter().map(unchecked))
                .chain(implausible)
                .chain(
                    ticket
                        .stale
                        .iter()
                        .map(|old| Remark { kind: "stale", message: old.words(lang) }),
                )
                .collect(),
            certainty: ticket.dates.certainty.into(),
            swap: swap.map(|swap| Swap {
                days: swap.days,
                implied_rate: swap.implied_rate,
                net: swap.net.amount,
            }),
        })
    }
}
