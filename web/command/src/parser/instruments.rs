//! Phrases about FX and metal instruments, their dates and deals in them.

use std::iter::successors;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::input::InputError;
use todtom_core::instrument::{AsOf, Instrument, Kind, Parameter, Rule};
use todtom_core::money::{Currency, Pair};
use todtom_core::trade::Side;
use todtom_core::value_date::{Request, value_dates};

use super::reading::Parser;
use crate::command::Command;
use crate::parts::Parts;
use crate::vocabulary::{Meaning, Topic, Unit};

const LONGEST_WAIT_DAYS: usize = 31;

impl Parser<'_> {
    pub(super) fn about_instrument(&self, parts: &Parts, pairs: &[Pair]) -> Option<Command> {
        let is_deal = parts.side.is_some() || !parts.figures.is_empty();
        let is_about_terms =
            !is_deal && (parts.is_about(Topic::Terms) || parts.has(Meaning::Unit(Unit::Lots)));
        let trade_date = parts.date.unwrap_or(self.today);
        let instruments =
            self.instruments(parts, pairs, is_deal || is_about_terms, AsOf::Date(trade_date));
        let Some(first) = instruments.first() else {
            return Some(Command::NoSuchTenor(*pairs.first()?, parts.rule?));
        };
        if let Some(date) = parts.date.filter(|_| parts.is_value_date) {
            return self.for_value(parts, pairs, date, is_deal);
        }
        let asks_for_dates = parts.date.is_some()
            || parts.is_about(Topic::Dates)
            || parts.instrument.is_none()
                && (parts.rule.is_some() || parts.has(Meaning::Swap) || parts.has(Meaning::Spot));
        if is_deal {
            self.deal(parts, first, trade_date)
        } else if asks_for_dates && !is_about_terms {
            Some(Command::Dates {
                pair: first.pair,
                codes: instruments.iter().map(|one| one.code.clone()).collect(),
                trade_date,
            })
        } else if is_about_terms || parts.instrument.is_some() || !parts.unknown.is_empty() {
            Some(Command::Instrument(
                self.instruments(parts, pairs, true, AsOf::Date(trade_date)).first()?.code.clone(),
            ))
        } else {
            self.search(&parts.understood.join(" "))
                .or_else(|| Some(Command::Search(first.pair.code())))
        }
    }

    /// The deal that settles on `date`: one of today's if there is any, and else the nearest to it.
    fn for_value(
        &self,
        parts: &Parts,
        pairs: &[Pair],
        date: NaiveDate,
        is_deal: bool,
    ) -> Option<Command> {
        let instruments = self.instruments(parts, pairs, false, AsOf::Date(self.today));
        let settles = |one: &Instrument, day| {
            value_dates(self.reference.calendars(), one.pair, one.rule, Request::on(day))
                .is_ok_and(|dates| dates.not_traded.is_none() && dates.near == date)
        };
        let usual = instruments.iter().find(|one| one.rule == Rule::Tom).or(instruments.first())?;
        let earlier = successors(Some(date), NaiveDate::pred_opt).take(LONGEST_WAIT_DAYS);
        let mut deals =
            instruments.iter().map(|one| (one, self.today)).chain(earlier.map(|day| (usual, day)));
        let Some((instrument, trade_date)) = deals.find(|(one, day)| settles(one, *day)) else {
            return Some(Command::Day { date, currency: Some(usual.pair.base) });
        };
        if is_deal {
            return self.deal(parts, instrument, trade_date);
        }
        Some(Command::Dates {
            pair: instrument.pair,
            codes: vec![instrument.code.clone()],
            trade_date,
        })
    }

    fn deal(
        &self,
        parts: &Parts,
        instrument: &Instrument,
        trade_date: NaiveDate,
    ) -> Option<Command> {
        let (code, side) = (instrument.code.clone(), parts.side);
        let deal = |numbers| Command::Deal { code, side, trade_date, numbers };
        Some(self.numbers(parts, instrument)?.map_or_else(Command::Invalid, deal))
    }

    /// With `is_one`, TOM stands for a tenor that is not named.
    fn instruments(
        &self,
        parts: &Parts,
        pairs: &[Pair],
        is_one: bool,
        as_of: AsOf,
    ) -> Vec<Instrument> {
        let catalogue = self.reference.catalogue();
        if let Some(code) = &parts.instrument {
            return catalogue.get(code, as_of).into_iter().collect();
        }
        let mut instruments: Vec<_> =
            pairs.iter().flat_map(|pair| catalogue.of_pair(*pair, as_of)).collect();
        let is_swap = parts.has(Meaning::Swap) || parts.side.is_some_and(Side::is_swap);
        instruments.dedup_by_key(|instrument| instrument.rule);
        instruments.retain(|Instrument { rule, .. }| match parts.rule {
            Some(wanted) => *rule == wanted,
            None if is_swap => rule.is_swap(),
            None if parts.has(Meaning::Spot) => *rule == Rule::Spt,
            None if is_one => *rule == Rule::Tom,
            None => matches!(rule, Rule::Tod | Rule::Tom | Rule::Spt),
        });
        instruments
    }

    /// Nothing if the figures could be taken for another deal than the user means.
    fn numbers(
        &self,
        parts: &Parts,
        instrument: &Instrument,
    ) -> Option<Result<[Option<Decimal>; 3], InputError>> {
        let (Pair { base, quote }, (quantity, prices)) =
            (instrument.pair, parts.quantity_and_prices(false));
        let has_two_rates = instrument.rule.is_swap() || instrument.kind() == Kind::Basket;
        let is_of_pair = |named: &Currency| [base, quote].contains(named);
        // "buy 1m rub cnyrub_tom" must not buy a million yuan.
        let is_in_quote = quantity.is_some_and(|quantity| {
            quantity.of == Some(quote) && quote == Currency::RUB && base.code() != "BYN"
        });
        if is_in_quote
            || prices.len() > 1 + usize::from(has_two_rates)
            || parts.instrument.is_some() && !parts.currencies.iter().all(is_of_pair)
        {
            return None;
        }
        let size = match quantity.and_then(|quantity| quantity.unit) {
            None => Decimal::ONE,
            Some(Unit::Lots) => instrument.boards.first()?.get(Parameter::Lot)?,
            Some(Unit::Grams) if base.is_metal() => Decimal::ONE,
            Some(Unit::Kilograms) if base.is_metal() => Decimal::ONE_THOUSAND,
            Some(_) => return None,
        };
        let price = |at: usize| prices.get(at).map(|price| price.as_price(self.lang)).transpose();
        let quantity = quantity
            .map(|figure| Ok(figure.times(figure.as_quantity(self.lang)?, size)?.normalize()));
        Some(quantity.transpose().and_then(|quantity| Ok([quantity, price(0)?, price(1)?])))
    }
}
