//! What all of Moscow Exchange's series on one asset share.

use std::sync::LazyLock;

use chrono::{Datelike, NaiveDate, Weekday};
use rust_decimal::Decimal;

use super::tick_value::PLACES;
use crate::calendar::is_weekend;
use crate::data;
use crate::input::{InputError, Marks, marks_in};
use crate::language::Text;
use crate::money::{Currency, Money, Overflow, Pair, exact};

pub(crate) const TABLE: &str = include_str!("../../data/moscow-futures.tsv");

/// The last year whose series expired on the 15th.
const LAST_YEAR_OF_THE_15TH: i32 = 2015;
/// The first month in which the dollar metals expired a day after the currencies.
const FIRST_FRIDAY_MONTH: (i32, u32) = (2022, 9);
/// Index and share futures have ended on a third Thursday since this month, but for the one in which the stock market was shut.
const FIRST_THURSDAY_OF_STOCKS: (i32, u32) = (2016, 9);
const STOCK_MARKET_SHUT: (i32, u32) = (2022, 3);
/// Until 2016-09-19 a lot of these was ten times as large (moex.com/n13664).
const SPLIT_IN_TEN: [&str; 2] = ["SILV", "PLD"];
const LAST_MONTH_BEFORE_SPLIT: (i32, u32) = (2016, 9);

/// When the series of a root stop trading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum ExpiryRule {
    Thursday,
    /// The day after the third Thursday, which is not always the third Friday.
    Friday,
    /// No series was seen. It is taken to follow the other dollar metals.
    AssumedFriday,
    /// Assumed, and only in months where it is the day after the third Thursday too.
    ThirdFriday,
    Never,
    /// There is a series for every month, and only the exchange can tell its day.
    Monthly,
    /// The same for every quarter.
    Quarterly,
}

/// What kind of thing a built-in root is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Group {
    Currency,
    Metal,
    Commodity,
    Index,
    BondIndex,
    Fund,
    Share,
}

/// What is known of a built-in root besides its terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Underlying {
    /// Such as `USD/RUB`. A metal's is `GLD/USD`. Anything else goes by its name or ticker, such as `Brent` or `SBER`.
    pub pair: &'static str,
    pub name: Text,
    /// What the lot counts: a currency, `oz`, `g`, `bbl`, `MMBtu`, `t` or `share`. It is empty for an index.
    pub unit: &'static str,
    /// A price is this many times the pair's usual quote: 1,000 for Si.
    pub spots: Decimal,
    pub(crate) group: Group,
    /// Only the order of its prices.
    pub(crate) usual_price: Decimal,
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
    /// W in its own currency. A list gives it in roubles alone: if no single currency fits, the user must name it.
    pub tick_value: Option<Money>,
    /// Absent from a root that only a loaded list has.
    pub underlying: Option<Underlying>,
    pub(crate) expiry: ExpiryRule,
    /// Its tick value is in roubles, and differs from series to series.
    pub(super) is_valued_by_series: bool,
}

pub(super) static BUILT_IN: LazyLock<Vec<Root>> = LazyLock::new(|| {
    let root = |cells: [&'static str; 14]| {
        let [asset, short, pair, english, russian, lot, unit, spots, terms @ ..] = cells;
        let [tick, value, currency, expiry, group, usual_price] = terms;
        Root {
            asset: asset.to_owned(),
            short: data::optional(short).map(str::to_owned),
            lot: data::parse(lot),
            tick: data::parse(tick),
            tick_value: Some(Money { amount: data::parse(value), currency: data::parse(currency) }),
            underlying: Some(Underlying {
                pair,
                name: Text::new(english, russian),
                unit: data::optional(unit).unwrap_or_default(),
                spots: data::parse(spots),
                group: data::parse(group),
                usual_price: data::parse(usual_price),
            }),
            expiry: data::parse(expiry),
            is_valued_by_series: false,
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

impl Root {
    /// Its terms for the series of `month`, whose tick a list gives as worth `listed` roubles.
    pub(super) fn of_series(&self, month: Option<NaiveDate>, listed: Option<Decimal>) -> Self {
        let mut root = self.clone();
        let is_before_split =
            month.is_some_and(|month| (month.year(), month.month()) <= LAST_MONTH_BEFORE_SPLIT);
        if is_before_split && SPLIT_IN_TEN.contains(&self.asset.as_str()) {
            let tenfold = |figure: Decimal| figure.saturating_mul(Decimal::TEN).normalize();
            root.lot = tenfold(root.lot);
            root.tick_value.iter_mut().for_each(|value| value.amount = tenfold(value.amount));
        }
        if self.is_valued_by_series {
            root.tick_value = listed.map(|amount| Money { amount, currency: Currency::RUB });
        }
        root
    }

    pub(crate) fn group(&self) -> Option<Group> {
        self.underlying.as_ref().map(|underlying| underlying.group)
    }

    /// The currencies, or the metal and its currency, that it is on.
    #[doc(hidden)]
    pub fn pair(&self) -> Option<Pair> {
        let known = self.underlying.as_ref()?;
        matches!(known.group, Group::Currency | Group::Metal).then(|| known.pair.parse().ok())?
    }

    /// Of a perpetual that only a list has, this is taken to be so unless it is on a currency or a metal.
    pub(crate) fn pays_dividends(&self) -> bool {
        self.is_perpetual()
            && self.group().map_or(!self.asset.ends_with("RUBF"), |group| {
                matches!(group, Group::Index | Group::Share)
            })
    }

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
                Ok(Some(exact::round(exact::mul(value.amount, rate)?, PLACES)?.normalize()))
            }
            _ => Ok(None),
        }
    }

    /// The last trading day of the series of `month`, by rules that were fitted to real dates.
    pub(super) fn last_trading_day(&self, month: NaiveDate) -> Option<NaiveDate> {
        let thursday =
            NaiveDate::from_weekday_of_month_opt(month.year(), month.month(), Weekday::Thu, 3)?;
        let year_and_month = (month.year(), month.month());
        let is_unruly = self.pair().is_none()
            && (year_and_month < FIRST_THURSDAY_OF_STOCKS || year_and_month == STOCK_MARKET_SHUT);
        match self.expiry {
            ExpiryRule::Never | ExpiryRule::Monthly | ExpiryRule::Quarterly => None,
            _ if is_unruly => None,
            ExpiryRule::ThirdFriday => thursday.succ_opt().filter(|friday| friday.day() <= 21),
            _ if month.year() <= LAST_YEAR_OF_THE_15TH => {
                month.with_day(15)?.iter_days().find(|day| !is_weekend(*day))
            }
            ExpiryRule::Friday | ExpiryRule::AssumedFriday
                if year_and_month >= FIRST_FRIDAY_MONTH =>
            {
                thursday.succ_opt()
            }
            _ => Some(thursday),
        }
    }
}
