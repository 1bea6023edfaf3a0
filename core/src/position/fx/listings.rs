//! The codes under which one pair was dealt.

use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::market::Prices;
use crate::money::{Currency, Pair};

#[derive(Clone, Debug)]
pub struct Listings {
    pub pair: Pair,
    /// The pair as it is written: `CNY/RUB`.
    pub name: String,
    /// As the exchange writes them. A deal that has no code goes by its pair.
    codes: Vec<Arc<str>>,
}

impl Listings {
    pub(crate) fn new(pair: Pair) -> Self {
        Self { pair, name: pair.to_string(), codes: Vec::new() }
    }

    /// The number by which a deal names `code`.
    pub(crate) fn number_of(&mut self, code: &str) -> u16 {
        let at = self.codes.iter().position(|known| **known == *code).unwrap_or_else(|| {
            self.codes.push(code.into());
            self.codes.len() - 1
        });
        at as u16
    }

    pub(crate) fn code(&self, number: u16) -> &Arc<str> {
        &self.codes[usize::from(number)]
    }

    /// A cross that is flat in its lot currency still holds its result in the other.
    pub(in crate::position) fn last_priced_day(
        &self,
        prices: &Prices<'_>,
        net: Decimal,
        limit: NaiveDate,
    ) -> Option<NaiveDate> {
        let Pair { base, quote } = self.pair;
        let lot =
            if base == Currency::BASKET { vec![Currency::USD, Currency::EUR] } else { vec![base] };
        let held = lot
            .into_iter()
            .filter(|_| !net.is_zero())
            .chain([quote])
            .filter(|currency| *currency != Currency::RUB);
        held.filter_map(|currency| prices.last_spot_day(currency, limit)).max()
    }
}
