//! The ticket's inputs, which live in the address, and what the core makes of them.

use chrono::NaiveDate;
use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::deal::{self, Fix, Order, Ticket, Violation};
use todtom_core::input::{self, InputError, parse_number};
use todtom_core::instrument::{AsOf, Board, Instrument, Kind, LookupError, Parameter};
use todtom_core::trade::{Field, Side, SwapSide};
use todtom_core::{Lang, Words, say};

use crate::screens::shared::trade_date;
use crate::state::{Binding, MarketData, Router};

const EXAMPLE: [(&str, &str); 3] =
    [("code", "CNYRUB_TOM"), ("quantity", "250000"), ("price", "10.8170")];

#[derive(Clone)]
pub struct Priced {
    pub instrument: Result<Instrument, LookupError>,
    pub outcome: Option<(Order, Ticket)>,
    /// What keeps the deal from being priced.
    errors: Vec<(Field, String)>,
    /// The same for fields that have not been touched, and so are not yet wrong.
    pub awaited: Vec<String>,
}

impl Priced {
    pub fn violations(&self, field: Field) -> impl Iterator<Item = &Violation> {
        let all = self.outcome.iter().flat_map(|(_, ticket)| &ticket.violations);
        all.filter(move |violation| violation.field() == field)
    }

    /// All that is wrong with `field`.
    pub fn error(&self, field: Field, lang: Lang) -> Option<String> {
        let errors =
            self.errors.iter().filter(|(wrong, _)| *wrong == field).map(|(_, error)| error.clone());
        let all: Vec<_> =
            errors.chain(self.violations(field).map(|one| one.breach.words(lang))).collect();
        (!all.is_empty()).then(|| all.join(" "))
    }
}

#[derive(Clone, Copy)]
pub struct Inputs {
    pub router: Router,
    pub data: MarketData,
}

pub fn use_inputs() -> Inputs {
    expect_context()
}

impl Inputs {
    fn is_example(self) -> bool {
        self.router.given("code").is_none()
    }

    /// A parameter, or the example's while the address names no instrument.
    pub fn get(self, name: &str) -> String {
        let example = EXAMPLE.iter().find(|(known, _)| *known == name && self.is_example());
        self.router
            .given(name)
            .or(example.map(|(_, value)| (*value).to_owned()))
            .unwrap_or_default()
    }

    /// The first change makes the example the user's own.
    pub fn set(self, name: &str, value: &str) {
        let is_example = untrack(|| self.is_example());
        self.router.change(&|address| {
            for (name, value) in EXAMPLE {
                if is_example && address.get(name).is_none() {
                    address.set(name, Some(value));
                }
            }
            address.set(name, Some(value));
        });
    }

    pub fn binding(self, name: &'static str) -> Binding {
        Binding::new(move || self.get(name), move |value| self.set(name, &value))
    }

    /// What the quantity counts and what the price is of, if the ticket names anything.
    pub fn units(self) -> Option<[String; 2]> {
        if let Some(code) = self.future() {
            return Some([code.designation.clone(), code.designation]);
        }
        let instrument =
            self.data.reference().catalogue().get(&self.get("code"), AsOf::Latest).ok()?;
        let is_rate = !instrument.rule.is_swap() && !instrument.is_priced_as_premium();
        let priced = if is_rate { instrument.pair.code() } else { instrument.code };
        Some([instrument.pair.base.to_string(), priced])
    }

    /// Names another instrument, and drops the figures that were typed in the units `before`.
    pub fn set_code(self, code: &str, before: Option<[String; 2]>) {
        self.set("code", code);
        let Some(([counted, priced], [now_counted, now_priced])) =
            before.zip(untrack(|| self.units()))
        else {
            return;
        };
        self.router.change(&|address| {
            if counted != now_counted {
                ["quantity", "base", "spot", "fx"]
                    .into_iter()
                    .for_each(|name| address.set(name, None));
            }
            if priced != now_priced {
                ["price", "target"].into_iter().for_each(|name| address.set(name, None));
            }
        });
    }

    pub fn apply(self, fix: &Fix) {
        match fix {
            Fix::Quantity(value) => self.set("quantity", &value.to_string()),
            Fix::Price(value) => self.set("price", &value.to_string()),
            Fix::BaseRate(value) => self.set("base", &value.to_string()),
            Fix::TradeDate(date) => self.set("date", &date.to_string()),
            Fix::Board(board) => self.set("board", board.into()),
            Fix::Instrument(code, board) => {
                self.set("code", code);
                self.set("board", board.into());
            }
        }
    }

    pub fn trade_date(self) -> Result<NaiveDate, InputError> {
        trade_date(self.router, self.data)
    }

    /// The side in the address, in the form that the instrument needs.
    pub fn side(self, instrument: &Instrument) -> Side {
        match Side::parse(&self.get("side")).unwrap_or(Side::Buy) {
            side if instrument.rule.is_swap() => SwapSide::FarLeg.both_legs(side),
            Side::SellBuy => Side::Buy,
            Side::BuySell => Side::Sell,
            side => side,
        }
    }

    pub fn board(self, instrument: &Instrument) -> Board {
        Board::parse(&self.get("board")).unwrap_or_else(|_| instrument.usual_board())
    }

    /// A parameter of the instrument on the chosen board.
    pub fn term(self, instrument: &Instrument, parameter: Parameter) -> Option<Decimal> {
        instrument.terms(self.board(instrument))?.get(parameter)
    }

    /// The typed quantity. A ticket opened from an instrument starts with its smallest order.
    pub fn quantity(self, instrument: &Instrument) -> String {
        if self.is_example() || self.router.given("quantity").is_some() {
            return self.get("quantity");
        }
        let smallest =
            self.term(instrument, Parameter::MinOrder).or(self.term(instrument, Parameter::Lot));
        smallest.map(|size| size.to_string()).unwrap_or_default()
    }

    pub fn price(self, lang: Lang) -> Priced {
        let (reference, date) =
            (self.data.reference(), self.trade_date().unwrap_or_else(|_| self.data.today()));
        let instrument = reference.catalogue().get(&self.get("code"), AsOf::Date(date));
        let mut errors = Errors { found: Vec::new(), lang };
        let order =
            instrument.as_ref().ok().and_then(|instrument| self.order(instrument, &mut errors));
        let outcome = order.and_then(|order| match deal::price(&reference, &order) {
            Ok(ticket) => Some((order, ticket)),
            Err(error) => errors.check(error.field(), Err(error)),
        });
        let is_untouched = |field| {
            let name = match field {
                Field::Price => "price",
                Field::BaseRate => "base",
                Field::UsdRate => "usd",
                Field::ValueDate => "value",
                _ => return false,
            };
            self.router.given(name).is_none() && self.get(name).is_empty()
        };
        let (awaited, errors): (Vec<_>, _) =
            errors.found.into_iter().partition(|(field, _)| is_untouched(*field));
        let prompt = |(field, why): (Field, String)| match field {
            Field::Price => say!(lang, "Type the price.", "Введите цену."),
            _ => why,
        };
        Priced { instrument, outcome, errors, awaited: awaited.into_iter().map(prompt).collect() }
    }

    /// Every input is read, so that each shows its own error.
    fn order(self, instrument: &Instrument, errors: &mut Errors) -> Option<Order> {
        let rate = |name, is_needed| {
            if is_needed { input::optional(&self.get(name), parse_number) } else { Ok(None) }
        };
        let needs_base_rate = instrument.rule.is_swap() || instrument.is_priced_as_premium();
        let base_rate = errors.check(Field::BaseRate, rate("base", needs_base_rate));
        let usd_rate = errors.check(Field::UsdRate, rate("usd", instrument.kind() == Kind::Basket));
        let date = errors.check(Field::Date, self.trade_date());
        let value_date =
            if instrument.rule.has_chosen_date() { self.router.date("value") } else { Ok(None) };
        let value_date = errors.check(Field::ValueDate, value_date);
        let quantity = errors.check(Field::Quantity, parse_number(&self.quantity(instrument)));
        let price = errors.check(Field::Price, parse_number(&self.get("price")));

        let mut order =
            Order::new(&instrument.code, date?, self.side(instrument), quantity?, price?);
        (order.base_rate, order.usd_rate, order.value_date) = (base_rate?, usd_rate?, value_date?);
        order.board = Some(self.board(instrument));
        Some(order)
    }
}

struct Errors {
    found: Vec<(Field, String)>,
    lang: Lang,
}

impl Errors {
    fn check<T>(&mut self, field: Field, read: Result<T, impl Words>) -> Option<T> {
        read.map_err(|error| self.found.push((field, error.words(self.lang)))).ok()
    }
}
