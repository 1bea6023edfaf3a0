//! One owner's trades in one instrument, and what they come to.
//!
//! Each kind of instrument is a module that resolves its trades, settles them into an [`Outcome`],
//! and gives that outcome's flows, holdings and result. This file is the only one that tells the
//! kinds apart, so the book knows no exchange.

mod figures;
mod futures;
pub mod fx;
pub mod moex;
mod outcome;
pub mod spb;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

pub use figures::{Asset, CashKind, Earned, Flow, Holding, Part, Period, Term, TermKind};
pub(crate) use figures::{at_spot, move_to_current};
pub(crate) use futures::{Opening, as_contracts};
pub use outcome::{Basis, Detail, Outcome, Payment};

use crate::futures::{Current, Quoted};
use crate::market::{Prices, Quote};
use crate::money::{Currency, Overflow, Pair, exact};
use crate::problem::Problems;
use crate::reference::Reference;
use crate::trade::Fill;

/// What a position is in.
#[derive(Clone, Debug)]
pub enum Instrument {
    Spb(spb::Contract),
    Moscow(Box<crate::futures::Series>),
    Fx(fx::Listings),
}

/// How far one instrument's positions are worked out, and at which prices of the user's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Horizon {
    /// Trades of a later trading day are left out.
    pub last_day: Option<NaiveDate>,
    /// An open position is marked through this day, or through its own last trade if that is later.
    pub marked_through: Option<NaiveDate>,
    /// The price at expiry ends a position on SPB Exchange. Otherwise it is only a what-if.
    pub settles_expiry: bool,
    /// A perpetual needs the day's figures even if the day ends flat.
    pub prices_flat_days: bool,
    pub today: Option<NaiveDate>,
    pub final_price: Option<Decimal>,
    pub what_if_price: Option<Decimal>,
    /// It stands in for today's settlement price until that is known.
    pub current_price: Option<Decimal>,
}

/// All that one position is settled from.
pub(crate) struct Input<'a> {
    /// In order of row, repeats included.
    pub fills: &'a [Fill],
    pub opening: Option<Opening>,
    pub horizon: &'a Horizon,
    /// The rows of files that list their newest trade first.
    pub backwards: &'a [std::ops::RangeInclusive<u32>],
}

/// What the rules of every kind draw on.
pub(crate) struct Rules<'a> {
    pub reference: &'a Reference,
    pub has_cut_off: bool,
    pub value_dates: fx::DateSource,
    pub sessions: &'a fx::Sessions,
}

impl Instrument {
    /// A future's code, or a pair such as `CNY/RUB`.
    pub fn code(&self) -> &str {
        match self {
            Self::Spb(contract) => &contract.code,
            Self::Moscow(series) => &series.code,
            Self::Fx(listings) => &listings.name,
        }
    }

    /// What all expiries of a future share, such as `Si`. For deals it is their pair.
    pub fn root(&self) -> &str {
        match self {
            Self::Spb(contract) => &contract.designation,
            Self::Moscow(series) => &series.root.asset,
            Self::Fx(listings) => &listings.name,
        }
    }

    /// The currencies of a deal, or of what a future is on.
    pub fn pair(&self) -> Option<Pair> {
        match self {
            Self::Spb(contract) => {
                contract.is_on_dollar.then_some(Pair { base: Currency::USD, quote: Currency::RUB })
            }
            Self::Moscow(series) => series.root.pair(),
            Self::Fx(listings) => Some(listings.pair),
        }
    }

    /// Whether `code` is one of its spellings.
    pub fn is_called(&self, code: &str) -> bool {
        self.code() == code || matches!(self, Self::Moscow(series) if series.name == code)
    }

    pub fn is_future(&self) -> bool {
        !matches!(self, Self::Fx(_))
    }

    pub fn expiry(&self) -> Option<NaiveDate> {
        match self {
            Self::Spb(contract) => Some(contract.expiry),
            Self::Moscow(series) => series.last_trading_day,
            Self::Fx(_) => None,
        }
    }

    /// The exchange's initial margin for one contract, and when it was set.
    pub(crate) fn initial_margin(&self) -> Option<(Decimal, Option<(NaiveDate, NaiveTime)>)> {
        let Self::Moscow(series) = self else { return None };
        series.listed.as_ref().and_then(|listed| Some((listed.initial_margin?, listed.as_of)))
    }

    /// Tells apart two series with one SECID, ten years apart.
    pub(crate) fn sort_key(&self) -> (&str, Option<NaiveDate>) {
        (self.code(), if let Self::Moscow(series) = self { series.month } else { None })
    }

    /// The last day up to `limit` with a price for a position of `net` contracts or currency.
    pub(crate) fn last_priced_day(
        &self,
        prices: &Prices<'_>,
        net: Decimal,
        final_price: Option<Decimal>,
        limit: NaiveDate,
    ) -> Option<NaiveDate> {
        match self {
            Self::Fx(listings) => listings.last_priced_day(prices, net, limit),
            _ if net.is_zero() => None,
            Self::Spb(contract) => contract.last_priced_day(prices, final_price, limit),
            Self::Moscow(series) => {
                moex::last_priced_day(prices.reference, series, final_price, limit)
            }
        }
    }

    /// Its price on `day` in the unit of its trades. Moscow Exchange's futures are checked as they are marked.
    pub(crate) fn comparable_price(&self, prices: &Prices<'_>, day: NaiveDate) -> Option<Quote> {
        match self {
            Self::Spb(contract) => Some(prices.of_spb(&contract.code, day)),
            Self::Fx(listings) if listings.pair.quote == Currency::RUB => {
                Some(prices.spot(listings.pair.base, day))
                    .filter(|quote| matches!(quote.subject, Quoted::Spot(_)))
            }
            _ => None,
        }
    }

    /// Moscow Exchange's price during today, until today's settlement price is known.
    pub(crate) fn delayed_price(&self, prices: &Prices<'_>) -> Option<Current> {
        let Self::Moscow(series) = self else { return None };
        let current = prices.delayed(&Quoted::Price(series.name.clone()))?;
        let settled = |name| prices.reference.moscow_futures().quote(name, current.at.date());
        moex::price_names(series).iter().all(|name| settled(name).is_none()).then_some(current)
    }

    /// SPB Exchange marks nothing to market, so a price that the user types is all that its contracts have for `day`.
    pub(crate) fn is_priced_by_user_on(&self, day: NaiveDate) -> bool {
        matches!(self, Self::Spb(contract) if day <= contract.expiry)
    }

    /// What its positions share, for those traded from `first` to `last`.
    pub(crate) fn marking(
        &self,
        reference: &Reference,
        horizon: &Horizon,
        days: Option<[NaiveDate; 2]>,
    ) -> moex::Marking {
        match (self, days) {
            (Self::Moscow(series), Some(days)) => {
                moex::Marking::new(reference, series, horizon, days)
            }
            _ => moex::Marking::default(),
        }
    }

    pub(crate) fn settle(
        &self,
        input: &Input<'_>,
        marking: &moex::Marking,
        rules: &Rules<'_>,
    ) -> Outcome {
        match self {
            Self::Spb(contract) => spb::settle(contract, input, rules),
            Self::Moscow(series) => moex::settle(series, marking, input, rules),
            Self::Fx(listings) => fx::settle(listings, input, rules),
        }
    }

    /// Notes what is doubtful about the contract itself, which was last traded on `last_day`.
    pub(crate) fn check(
        &self,
        reference: &Reference,
        last_day: Option<NaiveDate>,
        first_row: Option<u32>,
        problems: &mut Problems,
    ) {
        match self {
            Self::Spb(contract) => contract.check(last_day, first_row, problems),
            Self::Moscow(series) => moex::check(reference, series, last_day, problems),
            Self::Fx(_) => {}
        }
    }
}

/// A settled position, to be valued.
#[derive(Clone, Copy)]
pub struct Settled<'a> {
    pub instrument: &'a Instrument,
    pub outcome: &'a Outcome,
    pub(crate) marking: &'a moex::Marking,
    pub(crate) horizon: &'a Horizon,
}

impl<'a> Settled<'a> {
    /// Every payment that its trades cause, past or to come.
    pub fn flows(self) -> impl Iterator<Item = Flow> + 'a {
        let deliveries =
            if let Detail::Fx(netted) = &self.outcome.detail { &netted.flows[..] } else { &[] };
        deliveries.iter().copied().chain(self.outcome.margin_and_fees())
    }

    /// The day and price of its last trade or, for deals, the average rate of its last day. A swap's price is no rate.
    pub(crate) fn last_price(self) -> Option<(NaiveDate, Decimal)> {
        let Detail::Fx(netted) = &self.outcome.detail else {
            return self.outcome.findings.last_trade.map(|((day, ..), price)| (day, price));
        };
        let ((day, _), [value, quantity]) = netted.volumes.last_key_value()?;
        Some((*day, exact::div_round(*value, *quantity, 4).ok()?))
    }

    /// What it holds at the end of `day`, which is the valuation day.
    pub(crate) fn holdings(
        self,
        prices: &Prices<'_>,
        day: NaiveDate,
    ) -> Result<Vec<Holding>, Overflow> {
        match (self.instrument, &self.outcome.detail) {
            (Instrument::Spb(contract), Detail::Spb(state)) => {
                spb::holdings(contract, state, prices, day)
            }
            (Instrument::Moscow(series), _) => moex::Valued::new(self, series, prices).holdings(),
            (_, Detail::Fx(netted)) => Ok(netted.holdings(day)),
            _ => Ok(Vec::new()),
        }
    }

    pub(crate) fn earned(self, prices: &Prices<'_>, period: Period) -> Result<Earned, Overflow> {
        let mut earned = match (self.instrument, &self.outcome.detail) {
            (Instrument::Spb(contract), Detail::Spb(state)) => {
                spb::earned(contract, state, self, prices, period)?
            }
            (Instrument::Moscow(series), _) => {
                moex::Valued::new(self, series, prices).earned(period)?
            }
            (_, Detail::Fx(netted)) => netted.earned(prices, period)?,
            _ => Earned::default(),
        };
        self.outcome.charge(&mut earned, period)?;
        Ok(earned)
    }

    /// Each price and rate that its margin of `date` depends on, known or not.
    pub(crate) fn margin_prices(
        self,
        prices: &Prices<'_>,
        date: NaiveDate,
        needs_price: bool,
    ) -> Vec<Quote> {
        match self.instrument {
            Instrument::Spb(contract) => vec![contract.index(self.horizon, prices)],
            Instrument::Moscow(series) => {
                moex::Valued::new(self, series, prices).quotes(date, needs_price)
            }
            Instrument::Fx(_) => Vec::new(),
        }
    }

    /// The figures of one trading day on Moscow Exchange, and of the one before.
    pub fn clearing(
        self,
        date: NaiveDate,
    ) -> Option<(&'a moex::Clearing, Option<&'a moex::Clearing>)> {
        moex::clearing_on(&self.marking.clearings, date)
    }

    /// Every trading day from the contract's first trade.
    pub fn clearings(self) -> &'a [moex::Clearing] {
        &self.marking.clearings
    }
}
