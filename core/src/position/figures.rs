//! What every kind of position gives the book: flows, holdings, and the terms of its result.

use std::fmt;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::market::{Prices, Quote, Source, spot_unit};
use crate::money::{Currency, Overflow, exact};

/// Why cash moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum CashKind {
    Delivery,
    Margin,
    Fee,
    Balance,
}

/// One position's cash of one kind, in one currency, on one day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flow {
    pub date: NaiveDate,
    pub currency: Currency,
    pub kind: CashKind,
    /// Positive when received. `None` while a price or a rate is missing.
    pub amount: Option<Decimal>,
    /// A deal behind it breaks a rule.
    pub is_flagged: bool,
    pub is_provisional: bool,
}

impl Flow {
    pub(crate) fn new(
        date: NaiveDate,
        currency: Currency,
        kind: CashKind,
        amount: Option<Decimal>,
    ) -> Self {
        Self { date, currency, kind, amount, is_flagged: false, is_provisional: false }
    }
}

/// Something that can be held.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Asset {
    /// A currency, or a metal in grams.
    Currency(Currency),
    /// What any other future is on, named by its root.
    Root(String),
}

impl fmt::Display for Asset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Currency(currency) => currency.fmt(f),
            Self::Root(root) => f.write_str(root),
        }
    }
}

/// What one position holds of one asset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Holding {
    /// Currency that is delivered, or is to be. The book values it at the spot price.
    Cash { currency: Currency, settled: Decimal, unsettled: Decimal },
    /// Futures, which have a value of their own.
    Futures {
        asset: Asset,
        /// `None` for a quote currency while the price is missing.
        amount: Option<Decimal>,
        value: Term,
        /// A change in its value is paid in cash the next day.
        is_marked_daily: bool,
    },
}

impl Holding {
    pub(crate) fn asset(&self) -> Asset {
        match self {
            Self::Cash { currency, .. } => Asset::Currency(*currency),
            Self::Futures { asset, .. } => asset.clone(),
        }
    }

    pub(crate) fn due(currency: Currency, amount: Decimal, is_settled: bool) -> Self {
        let [settled, unsettled] =
            if is_settled { [amount, Decimal::ZERO] } else { [Decimal::ZERO, amount] };
        Self::Cash { currency, settled, unsettled }
    }
}

/// The days of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    /// The day before its first.
    pub before: NaiveDate,
    pub last: NaiveDate,
    /// The day before the book's first, at whose price an opening position enters.
    pub before_book: NaiveDate,
}

/// Which columns of a result a term counts in. The price column is the total less carry and fees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Price,
    Carry,
    /// Carry that other terms have put in the total already.
    OfWhichCarry,
    Fees,
}

/// What one term of a figure is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermKind {
    /// An amount of a currency, at its spot price unless it is roubles.
    Currency(Currency, Decimal),
    /// So many contracts of a future, at their own value.
    Contracts(String, i64),
    /// What the contracts were worth at their trades' prices.
    Cost,
    /// So many open contracts, from their average price to the day's.
    OpenProfit(i64, Decimal),
    /// Variation margin, less any funding.
    Margin,
    /// Today's margin, at a current price or an earlier rate.
    EstimatedMargin,
    Funding,
    /// So many days' part, of so many, of what swaps' quote amounts come to.
    SwapCarry(Currency, Decimal, [i64; 2]),
    /// So many days' part, of so many, of forward deals' premium to their trade date's spot price.
    EarnedPremium([i64; 2]),
    /// The rest of that premium.
    UnearnedPremium([i64; 2]),
    Fees,
    /// What a perpetual on a share or an index pays the long.
    Dividends,
}

/// One line in the working of a figure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    pub kind: TermKind,
    /// The prices and rates that it rests on.
    pub prices: Vec<Quote>,
    /// In roubles, before rounding. `None` while one of its prices is not known.
    pub amount: Option<Decimal>,
}

impl Term {
    pub(crate) fn plain(kind: TermKind, amount: Option<Decimal>) -> Self {
        Self { kind, prices: Vec::new(), amount }
    }

    pub(crate) fn part(&self) -> Part {
        match self.kind {
            TermKind::Funding | TermKind::Dividends | TermKind::SwapCarry(..) => Part::Carry,
            TermKind::EarnedPremium(_) => Part::OfWhichCarry,
            TermKind::Fees => Part::Fees,
            _ => Part::Price,
        }
    }
}

/// An amount of a currency in roubles at the end of `day`.
pub(crate) fn at_spot(
    currency: Currency,
    amount: Decimal,
    prices: &Prices<'_>,
    day: NaiveDate,
) -> Result<Term, Overflow> {
    let kind = TermKind::Currency(currency, amount);
    if currency == Currency::RUB {
        return Ok(Term::plain(kind, Some(amount)));
    }
    let price = prices.spot(currency, day);
    Ok(Term { kind, amount: price.worth(amount)?, prices: vec![price] })
}

/// What the currencies among `terms` would make from their loaded prices to their current ones, if any has both.
pub(crate) fn move_to_current(
    terms: &[Term],
    prices: &Prices<'_>,
) -> Result<Option<Decimal>, Overflow> {
    let mut sum = None;
    for term in terms {
        if let (&TermKind::Currency(currency, amount), [price], Some(worth)) =
            (&term.kind, &term.prices[..], term.amount)
            && matches!(price.source, Source::Loaded(_))
            && let Some(current) = prices.current(currency.code())
        {
            let unit = spot_unit(prices.reference, currency, price.date);
            let now = Quote { value: Some(current), unit, ..price.clone() }
                .worth(amount)?
                .unwrap_or(worth);
            sum = Some(exact::add(sum.unwrap_or_default(), exact::sub(now, worth)?)?);
        }
    }
    Ok(sum)
}

/// A position's running total at the end of a period, and at the end of the day before it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Earned {
    pub closing: Vec<Term>,
    pub opening: Vec<Term>,
    /// How many of the period's trades state a fee, and how many do not.
    pub trades_with_fees: usize,
    pub trades_without_fees: usize,
    /// What it would make on top of this, were the prices the current ones.
    pub what_if: Option<Decimal>,
}
