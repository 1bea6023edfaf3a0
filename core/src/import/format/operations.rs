//! Lays the operations of T-Invest's API out as a table of trades.
//!
//! It reads the replies of `GetOperations` and `GetOperationsByCursor`, with their names in either
//! of protobuf's spellings. A reply may leave out any field that is zero or empty.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use rust_decimal::Decimal;
use serde_json::value::RawValue;

use super::json::{self, Members, Text};
use super::{Cell, Line, Visit, percent};
use crate::import::{ImportError, Limit};
use crate::input::{DecimalMark, parse_number_as};
use crate::money::exact;

/// The first is the signature of the profile `t-invest`.
const TITLES: [&str; 14] = [
    "T-Invest operation",
    "trade number",
    "date",
    "account",
    "contract",
    "board",
    "place",
    "side",
    "quantity",
    "price",
    "amount",
    "commission",
    "fee currency",
    "status",
];
const TYPE: &str = "OPERATION_TYPE_";
const STATE: &str = "OPERATION_STATE_";

pub(super) struct Object<'a>(Members<'a>);

impl<'a> Object<'a> {
    fn of(value: &'a RawValue) -> Option<Self> {
        serde_json::from_str(value.get()).ok().map(Self)
    }

    /// `name` is in camel case, and finds `quantity_done` as well as `quantityDone`.
    fn get(&self, name: &str) -> Option<&'a RawValue> {
        let is_it = |key: &str| {
            let letters = key.bytes().filter(|byte| *byte != b'_');
            letters.map(|a| a.to_ascii_lowercase()).eq(name.bytes().map(|b| b.to_ascii_lowercase()))
        };
        self.0.0.iter().find(|(Text(key), _)| is_it(key)).map(|(_, value)| *value)
    }

    fn object(&self, name: &str) -> Option<Self> {
        Self::of(self.get(name)?)
    }

    fn list(&self, name: &str) -> Vec<Self> {
        self.get(name).map(objects_in).unwrap_or_default()
    }

    /// A string, or a number as it is written.
    fn text(&self, name: &str) -> Cow<'a, str> {
        let json = self.get(name).map(RawValue::get).filter(|json| *json != "null").unwrap_or("");
        serde_json::from_str(json).map_or(json.into(), |Text(text)| text)
    }

    fn first_text(&self, names: &[&str]) -> Cow<'a, str> {
        names.iter().map(|name| self.text(name)).find(|text| !text.is_empty()).unwrap_or_default()
    }

    /// Nothing if it is there and is no number.
    fn number(&self, name: &str) -> Option<Decimal> {
        match &*self.text(name) {
            "" => Some(Decimal::ZERO),
            text => parse_number_as(text, DecimalMark::Point).ok(),
        }
    }

    /// Whole units and billionths, both with the sum's sign.
    fn money(&self, name: &str) -> Option<Decimal> {
        let Some(money) = self.object(name) else { return self.get(name).and(self.number(name)) };
        let fraction = exact::mul(money.number("nano")?, Decimal::new(1, 9)).ok()?;
        exact::add(money.number("units")?, fraction).ok().map(|sum| sum.normalize())
    }

    fn currency(&self, name: &str) -> Cow<'a, str> {
        self.object(name).map(|money| money.text("currency")).unwrap_or_default()
    }

    /// `GetOperations` has words under `type`.
    fn kind(&self) -> Cow<'a, str> {
        self.first_text(&["operationType", "type"])
    }
}

fn objects_in(value: &RawValue) -> Vec<Object<'_>> {
    let items: Vec<&RawValue> = serde_json::from_str(value.get()).unwrap_or(vec![value]);
    items.into_iter().filter_map(Object::of).collect()
}

/// The operations in a reply, in several, or in a bare list. None if the text is other JSON.
pub(super) fn find(text: &str) -> Result<Vec<Object<'_>>, ImportError> {
    let mut found = Vec::new();
    if text.contains(STATE) {
        for document in json::documents(text) {
            for object in objects_in(document?) {
                match object.get("items").or(object.get("operations")) {
                    Some(list) => found.extend(objects_in(list)),
                    None => found.push(object),
                }
                Limit::Rows.check(found.len())?;
            }
        }
    }
    if !found.iter().any(|object| object.text("state").contains(STATE)) {
        found.clear();
    }
    Ok(found)
}

/// One row: a trade of an operation, or the whole of one that does not list its trades.
struct Part<'a> {
    number: Cow<'a, str>,
    date: Cow<'a, str>,
    quantity: Option<Decimal>,
    price: Option<Decimal>,
}

pub(super) fn lines(operations: &[Object<'_>], visit: &mut Visit<'_>) -> Result<(), ImportError> {
    // Pages can overlap.
    let mut seen = HashSet::default();
    let is_new = |operation: &&Object<'_>| {
        let key = ["id", "brokerAccountId", "date", "state", "payment"]
            .map(|name| operation.text(name).into_owned());
        key[0].is_empty() || seen.insert(key)
    };
    let operations: Vec<_> = operations.iter().filter(is_new).collect();
    let fees = fees_by_operation(&operations);

    visit(Line { number: 1, cells: &TITLES.map(Cell::Text), percent: 0 })?;
    let mut number = 0;
    for (at, operation) in operations.iter().enumerate() {
        let [id, account, instrument_type, class] =
            ["id", "brokerAccountId", "instrumentType", "classCode"]
                .map(|name| operation.text(name));
        let code = operation.first_text(&["ticker", "figi", "instrumentUid"]);
        let (kind, is_future) = (operation.kind(), instrument_type == "futures");
        let (parts, status) = parts_of(operation);
        // A future's payment is no sum that the trade moves.
        let amount = operation.money("payment").filter(|_| parts.len() == 1 && !is_future);
        let own_fee = operation.money("commission").filter(|fee| !fee.is_zero());
        let own_fee = own_fee.map(|fee| (fee, operation.currency("commission")));
        let (fee, fee_currency) = own_fee.or_else(|| fees.get(&id).cloned()).unzip();
        for (part, fee) in parts.iter().zip(shares(fee, &parts)) {
            let figure = |value: Option<Decimal>| value.map_or(Cell::EMPTY, Cell::Number);
            let cells = [
                Cell::Text(&id),
                Cell::Text(&part.number),
                Cell::Text(&part.date),
                Cell::Text(&account),
                Cell::Text(&code),
                Cell::Text(board(&instrument_type, &class, &code)),
                Cell::Text(if instrument_type == "currency" {
                    "Валютный рынок"
                } else {
                    ""
                }),
                Cell::Text(side(&kind, is_future)),
                figure(part.quantity),
                figure(part.price),
                figure(amount),
                figure(fee),
                Cell::Text(fee_currency.as_deref().unwrap_or_default()),
                Cell::Text(status),
            ];
            number += 1;
            visit(Line {
                number,
                cells: &cells,
                percent: percent(at as u64, operations.len() as u64),
            })?;
        }
    }
    Ok(())
}

/// `GetOperations` gives a fee as an operation of its own, which names its parent.
fn fees_by_operation<'a>(
    operations: &[&Object<'a>],
) -> HashMap<Cow<'a, str>, (Decimal, Cow<'a, str>)> {
    let mut fees = HashMap::default();
    let is_fee = |operation: &&&Object<'_>| {
        operation.kind().ends_with("BROKER_FEE") && !operation.text("state").ends_with("CANCELED")
    };
    for fee in operations.iter().filter(is_fee) {
        let parent = fee.text("parentOperationId");
        if let Some(amount) = fee.money("payment").filter(|_| !parent.is_empty()) {
            let (sum, _) = fees.entry(parent).or_insert((Decimal::ZERO, fee.currency("payment")));
            *sum = exact::add(*sum, amount).unwrap_or(*sum);
        }
    }
    fees
}

/// The rows of an operation, and their status. Its own date is the order's, so its trades come first.
fn parts_of<'a>(operation: &Object<'a>) -> (Vec<Part<'a>>, &'static str) {
    let listed = operation.object("tradesInfo").map(|info| info.list("trades"));
    let part = |trade: &Object<'a>| Part {
        number: trade.first_text(&["tradeId", "num"]),
        date: trade.first_text(&["dateTime", "date"]),
        quantity: trade.number("quantity"),
        price: trade.money("price"),
    };
    let trades =
        Vec::from_iter(listed.unwrap_or_else(|| operation.list("trades")).iter().map(part));
    let traded = exact::sum(trades.iter().filter_map(|trade| trade.quantity)).unwrap_or_default();
    let is_executed = operation.text("state").ends_with("EXECUTED");
    let is_paid = operation.money("payment").is_some_and(|payment| !payment.is_zero());
    let done = match operation.number("quantityDone") {
        _ if !is_executed && !is_paid && traded.is_zero() => Some(Decimal::ZERO),
        Some(done) if done.is_zero() && is_executed => {
            let (asked, rest) = (operation.number("quantity"), operation.number("quantityRest"));
            asked.zip(rest).and_then(|(asked, rest)| exact::sub(asked, rest).ok())
        }
        Some(done) if done.is_zero() => Some(traded),
        done => done,
    };
    let whole = part(operation);
    match done {
        Some(done) if done.is_zero() && !is_executed => (vec![whole], "not filled"),
        _ if done == Some(traded) && !trades.is_empty() => (trades, ""),
        quantity => (vec![Part { quantity, ..whole }], ""),
    }
}

/// A fee shared by quantity, to the kopeck. The last part takes what is left.
fn shares(fee: Option<Decimal>, parts: &[Part<'_>]) -> Vec<Option<Decimal>> {
    let all = exact::sum(parts.iter().filter_map(|part| part.quantity)).unwrap_or_default();
    let share =
        |part: &Part<'_>| exact::div_round(exact::mul(fee?, part.quantity?).ok()?, all, 2).ok();
    let mut shares = Vec::from_iter(parts[..parts.len() - 1].iter().map(share));
    let shared = exact::sum(shares.iter().flatten().copied());
    shares.push(fee.and_then(|fee| exact::sub(fee, shared.ok()?).ok()));
    shares
}

/// Any other type stays as it is written, which the profile takes for a movement of cash.
fn side(kind: &str, is_future: bool) -> &str {
    let kind = kind.find(TYPE).map_or(kind, |at| &kind[at..]);
    match kind.strip_prefix(TYPE).unwrap_or(kind) {
        "BUY" | "BUY_CARD" | "BUY_MARGIN" => "buy",
        "SELL" | "SELL_CARD" | "SELL_MARGIN" => "sell",
        // A future's expiry is worked out, and must not count twice.
        "DELIVERY_BUY" if !is_future => "buy",
        "DELIVERY_SELL" if !is_future => "sell",
        "UNSPECIFIED" => "?",
        words if words.starts_with("Покупка") => "buy",
        words if words.starts_with("Продажа") => "sell",
        _ => kind,
    }
}

/// The class that tells an operation's market. Older replies give only the instrument's type,
/// and any class of securities sets a row aside.
fn board<'a>(instrument_type: &str, class: &'a str, code: &str) -> &'a str {
    match instrument_type {
        "share" | "bond" | "etf" | "sp" => "TQBR",
        "option" => "SPBOPT",
        "futures" if class.is_empty() && !code.contains("RUB") => "SPBFUT",
        "currency" if class.contains("CETS") => "CETS",
        _ => class,
    }
}
