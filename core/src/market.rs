//! The price of anything on any day, with where it came from or why there is none.

use std::cell::RefCell;
use std::collections::BTreeMap;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use crate::calendar::CalendarId;
use crate::futures::{Current, Quoted};
use crate::instrument::AsOf;
use crate::money::{Currency, Overflow, Pair, Price, exact};
use crate::reference::Reference;

/// Enough that rounding a sum of such amounts to kopecks is its only rounding that shows.
pub(crate) const FINE_PLACES: u32 = 12;

/// No currency has cost this many roubles.
pub(crate) const HIGHEST_RATE: Decimal = Decimal::ONE_THOUSAND;

/// Where a price came from, or why there is none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum Source {
    /// The loaded file with this name.
    Loaded(String),
    /// The caller gave it as the price at expiry.
    Given,
    /// Today's is not known yet, and a current price or an earlier rate stands in for it.
    Estimate,
    /// Today's is not known yet.
    Awaited,
    Missing,
}

/// A price or rate that some figure depends on.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Quote {
    /// The contract that needs it, or the currency whose spot price it is.
    pub of: String,
    pub date: NaiveDate,
    pub subject: Quoted,
    pub value: Option<Decimal>,
    /// How much the value is the price of, such as 100 tenge.
    pub unit: Decimal,
    pub source: Source,
}

impl Quote {
    pub(crate) fn new(of: &str, subject: Quoted, date: NaiveDate, source: Source) -> Self {
        Self { of: of.to_owned(), date, subject, value: None, unit: Decimal::ONE, source }
    }

    pub(crate) fn with(self, value: Decimal, source: Source) -> Self {
        Self { value: Some(value), source, ..self }
    }

    /// `amount` × `part` / `whole` at this price.
    pub(crate) fn worth_of_share(
        &self,
        amount: Decimal,
        [part, whole]: [i64; 2],
    ) -> Result<Option<Decimal>, Overflow> {
        let worth =
            |price| share(exact::mul(amount, price)?, part, exact::mul(self.unit, whole.into())?);
        self.value.map(worth).transpose()
    }

    pub(crate) fn worth(&self, amount: Decimal) -> Result<Option<Decimal>, Overflow> {
        self.worth_of_share(amount, [1, 1])
    }
}

/// `amount` × `part` / `whole`.
pub(crate) fn share(amount: Decimal, part: i64, whole: Decimal) -> Result<Decimal, Overflow> {
    Ok(exact::div_round(exact::mul(amount, part.into())?, whole, FINE_PLACES)?.normalize())
}

/// The loaded prices, and what is known of today.
pub(crate) struct Prices<'a> {
    pub reference: &'a Reference,
    today: Option<NaiveDate>,
    /// By contract or currency.
    current: &'a BTreeMap<String, Price>,
    spots: RefCell<HashMap<(Currency, NaiveDate), Quote>>,
}

impl<'a> Prices<'a> {
    pub fn new(
        reference: &'a Reference,
        today: Option<NaiveDate>,
        current: &'a BTreeMap<String, Price>,
    ) -> Self {
        Self { reference, today, current, spots: RefCell::default() }
    }

    /// The user's own price of a contract or a currency, or else the exchange's of today.
    pub fn current(&self, code: &str) -> Option<Decimal> {
        let of_exchange = || self.delayed(&Quoted::Spot(code.parse().ok()?));
        self.current.get(code).copied().or_else(|| Some(of_exchange()?.price)).map(Price::get)
    }

    /// The exchange's price during today.
    pub fn delayed(&self, subject: &Quoted) -> Option<Current> {
        let current = self.reference.moscow_futures().current(subject);
        current.filter(|current| Some(current.at.date()) == self.today)
    }

    /// A figure of today is not missing, since it may not have been published yet.
    pub fn lacking(&self, date: NaiveDate) -> Source {
        if Some(date) == self.today { Source::Awaited } else { Source::Missing }
    }

    /// The loaded figure of `date` itself.
    pub fn loaded(&self, of: &str, subject: Quoted, date: NaiveDate) -> Quote {
        let found = self.reference.moscow_futures().sourced_quote(&subject, date);
        let quote = Quote::new(of, subject, date, self.lacking(date));
        match found {
            Some((value, file)) => quote.with(value, Source::Loaded(file.to_owned())),
            None => quote,
        }
    }

    /// The price of an SPB future at the end of `date`.
    pub fn of_spb(&self, code: &str, date: NaiveDate) -> Quote {
        let on = |date| self.loaded(code, Quoted::Price(code.to_owned()), date);
        self.or_current(self.on_last_trading_day(CalendarId::SpbExchange, date, on))
    }

    /// The price of a currency or metal in roubles at the end of `date`.
    pub fn spot(&self, currency: Currency, date: NaiveDate) -> Quote {
        let find = || {
            let on = |date| {
                let unit = spot_unit(self.reference, currency, date);
                let spot =
                    Quote { unit, ..self.loaded(currency.code(), Quoted::Spot(currency), date) };
                let rate = self.loaded(currency.code(), Quoted::Rate(currency), date);
                if spot.value.is_none() && rate.value.is_some() { rate } else { spot }
            };
            self.or_current(self.on_last_trading_day(CalendarId::FxMarket, date, on))
        };
        self.spots.borrow_mut().entry((currency, date)).or_insert_with(find).clone()
    }

    /// The last day up to `limit` on which a currency has a spot price.
    pub fn last_spot_day(&self, currency: Currency, limit: NaiveDate) -> Option<NaiveDate> {
        let subjects = [Quoted::Spot(currency), Quoted::Rate(currency)];
        subjects.iter().filter_map(|subject| self.last_day(subject, limit)).max()
    }

    pub fn last_day(&self, subject: &Quoted, limit: NaiveDate) -> Option<NaiveDate> {
        self.reference.moscow_futures().latest_quote(subject, limit).map(|(day, _)| day)
    }

    /// A day without trading takes the last trading day's price. A trading day never does.
    fn on_last_trading_day(
        &self,
        calendar: CalendarId,
        date: NaiveDate,
        on: impl Fn(NaiveDate) -> Quote,
    ) -> Quote {
        let is_shut =
            |date| self.reference.calendars().day(calendar, date).is_ok_and(|day| !day.is_open);
        let mut quote = on(date);
        while quote.value.is_none()
            && is_shut(quote.date)
            && let Some(before) = quote.date.pred_opt()
        {
            quote = on(before);
        }
        quote
    }

    fn or_current(&self, quote: Quote) -> Quote {
        match self.current(&quote.of).filter(|_| quote.source == Source::Awaited) {
            Some(price) => quote.with(price, Source::Estimate),
            None => quote,
        }
    }
}

/// How much of a currency its spot price is for: the exchange's quote unit against the rouble.
pub(crate) fn spot_unit(reference: &Reference, currency: Currency, date: NaiveDate) -> Decimal {
    reference
        .catalogue()
        .quote_unit(Pair { base: currency, quote: Currency::RUB }, AsOf::Date(date))
}
