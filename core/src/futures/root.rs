//! What all of Moscow Exchange's series on one asset share.

use std::sync::LazyLock;

use chrono::{Datelike, NaiveDate, Weekday};
use rust_decimal::Decimal;

use crate::calendar::is_weekend;
use crate::data;
use crate::input::{InputError, Marks, marks_in};
use crate::language::Text;
use crate::money::{Currency, Money, Overflow, exact};

pub(crate) const TABLE: &str = include_str!("../../data/moscow-futures.tsv");

/// The last year whose series expired on the 15th.
const LAST_YEAR_OF_THE_15TH: i32 = 2015;
/// The first month in which the dollar metals expired a day after the currencies.
const FIRST_FRIDAY_MONTH: (i32, u32) = (2022, 9);

/// When the series of a root stop trading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum ExpiryRule {
    Thursday,
    /// The day after the third Thursday, which is not always the third Friday.
    Friday,
    /// No series was seen. It is taken to follow the other dollar metals.
    AssumedFriday,
    Never,
    /// Only a loaded list can tell.
    Unknown,
}

/// What is known of a built-in root besides its terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Underlying {
    /// Such as `USD/RUB`. A metal's is `GLD/USD`.
    pub pair: &'static str,
    pub name: Text,
    /// What the lot counts: a currency, `oz` or `g`.
    pub unit: &'static str,
    /// A price is this many times the pair's usual quote: 1,000 for Si.
    pub spots: Decimal,
}

/// The terms of every series on one asset.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// The start of a long code, such as `CNY`, or the whole code of a perpetual.
    pub asset: String,
    /// The start of a SECID, such as `CR`.
    pub short: Option<String>,
    pub lot: Decimal,
    /// R.
    pub tick: Decimal,
    /// W in its own currency. A list gives it in roubles alone, so the user may have to name it.
    pub tick_value: Option<Money>,
    /// Absent from a root that only a loaded list has.
    pub underlying: Option<Underlying>,
    pub(crate) expiry: ExpiryRule,
}

pub(super) static BUILT_IN: LazyLock<Vec<Root>> = LazyLock::new(|| {
    let root = |cells: [&'static str; 12]| {
        let [asset, short, pair, english, russian, lot, unit, spots, tick, value, currency, expiry] =
            cells;
        Root {
            asset: asset.to_owned(),
            short: data::optional(short).map(str::to_owned),
            lot: data::parse(lot),
            tick: data::parse(tick),
            tick_value: Some(Money { amount: data::parse(value), currency: data::parse(currency) }),
            underlying: Some(Underlying {
                pair,
                name: Text::new(english, russian),
                unit,
                spots: data::parse(spots),
            }),
            expiry: data::parse(expiry),
        }
    };
    data::rows(TABLE).map(root).collect()
});

/// Refuses a price whose digits may be grouped: `85,240` is no price of Si, whose tick is 1.
pub(crate) fn refuse_grouped(secid: &str, written: &str, price: Decimal) -> Result<(), InputError> {
    let is_it = |root: &&Root| {
        root.asset == secid || secid.len() == 4 && root.short.as_deref() == secid.get(..2)
    };
    let is_off_tick = |root: &Root| exact::is_multiple(price, root.tick) == Ok(false);
    if matches!(marks_in(written), Marks::Either(_))
        && BUILT_IN.iter().find(is_it).is_some_and(is_off_tick)
    {
        return Err(InputError::AmbiguousNumber(written.to_owned()));
    }
    Ok(())
}

pub(crate) fn lacks_short_code(asset: &str) -> bool {
    BUILT_IN.iter().any(|root| root.short.is_none() && root.asset == asset)
}

impl Root {
    /// Whether it never expires, and pays funding instead.
    pub fn is_perpetual(&self) -> bool {
        self.expiry == ExpiryRule::Never
    }

    /// The currency of the tick value, unless that is the rouble or is not known.
    pub fn foreign_currency(&self) -> Option<Currency> {
        self.tick_value.map(|value| value.currency).filter(|currency| *currency != Currency::RUB)
    }

    /// W in roubles at the indicative `rate`, kept to 5 places as the exchange's feed does.
    pub(crate) fn tick_in_roubles(
        &self,
        rate: Option<Decimal>,
    ) -> Result<Option<Decimal>, Overflow> {
        match (self.tick_value, rate) {
            (Some(Money { amount, currency: Currency::RUB }), _) => Ok(Some(amount)),
            (Some(value), Some(rate)) => {
                Ok(Some(exact::round(exact::mul(value.amount, rate)?, 5)?.normalize()))
            }
            _ => Ok(None),
        }
    }

    /// The last trading day of the series of `month`, by rules that were fitted to real dates.
    pub(super) fn last_trading_day(&self, month: NaiveDate) -> Option<NaiveDate> {
        let thursday =
            NaiveDate::from_weekday_of_month_opt(month.year(), month.month(), Weekday::Thu, 3)?;
        match self.expiry {
            ExpiryRule::Never | ExpiryRule::Unknown => None,
            _ if month.year() <= LAST_YEAR_OF_THE_15TH => {
                month.with_day(15)?.iter_days().find(|day| !is_weekend(*day))
            }
            ExpiryRule::Friday | ExpiryRule::AssumedFriday
                if (month.year(), month.month()) >= FIRST_FRIDAY_MONTH =>
            {
                thursday.succ_opt()
            }
            _ => Some(thursday),
        }
    }
}
