//! The formulas of the SPB specification, each under its section number.

use rust_decimal::Decimal;

use crate::futures::Tick;
use crate::money::Overflow;
use crate::money::exact::{add, div_round, mul, negated, round, sub};
use crate::position::futures::MOST_CONTRACTS;

type Amount = Result<Decimal, Overflow>;

/// 4.2: P0 = round((Np × Pp + no × p) / (Np + no); 6)
fn average_price(held: i64, average: Decimal, opened: i64, price: Decimal) -> Amount {
    let cost = add(mul(held.into(), average)?, mul(opened.into(), price)?)?;
    div_round(cost, (held + opened).into(), 6)
}

/// 5.3 (1): V = round(nc × (p − P0) × MinStepPrice / MinStep; 6)
fn v(closed: i64, price: Decimal, average: Decimal, tick: Tick) -> Amount {
    in_roubles(mul(closed.into(), sub(price, average)?)?, tick, 6)
}

/// 5.3 (2): VM1 = round(ΣV; 2)
pub(super) fn vm1(sum_of_v: Decimal) -> Amount {
    round(sum_of_v, 2)
}

/// 5.4: VM2 = round(nc × (Pc − P0) × MinStepPrice / MinStep; 2)
pub(super) fn vm2(open: OpenContracts, index: Decimal, tick: Tick) -> Amount {
    in_roubles(mul(open.quantity.abs().into(), sub(index, open.average_price)?)?, tick, 2)
}

pub(super) fn in_roubles(points: Decimal, tick: Tick, places: u32) -> Amount {
    div_round(mul(points, tick.value)?, tick.size, places)
}

/// The specification's "open futures contracts": a signed quantity at an average price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OpenContracts {
    /// Negative when short.
    pub quantity: i64,
    /// P0. It means nothing while the quantity is zero.
    pub average_price: Decimal,
}

/// What one trade did to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Working {
    pub before: OpenContracts,
    pub after: OpenContracts,
    pub price: Decimal,
    /// nc: how many contracts the trade closed.
    pub closed: i64,
    /// no: how many it opened.
    pub opened: i64,
    /// The document's V, positive when the seller pays (5.5). Needs a closing and a known tick.
    pub v: Option<Decimal>,
    pub tick: Option<Tick>,
}

impl Working {
    /// V from the account's side: positive when received.
    pub fn amount(&self) -> Option<Decimal> {
        self.v.map(|v| self.before.received(v))
    }
}

impl OpenContracts {
    /// 5.5: the seller pays a positive margin, so a long position receives it.
    pub fn received(self, margin: Decimal) -> Decimal {
        if self.quantity > 0 { margin } else { negated(margin) }
    }

    /// Applies a trade of `bought` contracts, negative for a sale.
    ///
    /// A trade that reverses the position closes it and opens the rest at its own price.
    pub(crate) fn trade(
        self,
        bought: i64,
        price: Decimal,
        tick: Option<Tick>,
    ) -> Result<Working, Overflow> {
        let quantity = self.quantity.checked_add(bought).ok_or(Overflow)?;
        if quantity.unsigned_abs() > MOST_CONTRACTS.unsigned_abs() {
            return Err(Overflow);
        }
        let is_closing = self.quantity.signum() == -bought.signum();
        let closed = if is_closing { self.quantity.abs().min(bought.abs()) } else { 0 };
        let (held, opened) = (self.quantity.abs() - closed, bought.abs() - closed);

        let average_price = match (held, opened) {
            (_, 0) => self.average_price,
            (0, _) => price,
            _ => average_price(held, self.average_price, opened, price)?,
        };
        let v = tick.filter(|_| closed > 0).map(|tick| v(closed, price, self.average_price, tick));
        let after = Self { quantity, average_price };
        Ok(Working { before: self, after, price, closed, opened, v: v.transpose()?, tick })
    }
}

/// 7.1: IVM(t) = (N0 × P0 + Σ(ni × pi) + Nt × Pt) × MinStepPrice / MinStep
///
/// Sales count as positive and purchases as negative. Nt is the trade that would close the
/// position now, so a positive result is a gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conditional {
    /// N0, at the start of the current period: negative for a long position.
    pub n0: i64,
    pub p0: Decimal,
    /// Σ(ni × pi) over the period's trades.
    pub traded: Decimal,
    /// Nt = −(N0 + Σni).
    pub nt: i64,
    pub tick: Tick,
}

impl Conditional {
    pub(super) fn starting_from(open: OpenContracts, tick: Tick) -> Self {
        let OpenContracts { quantity, average_price } = open;
        Self { n0: -quantity, p0: average_price, traded: Decimal::ZERO, nt: quantity, tick }
    }

    pub(super) fn add_trade(&mut self, bought: i64, price: Decimal) -> Result<(), Overflow> {
        self.traded = sub(self.traded, mul(bought.into(), price)?)?;
        self.nt += bought;
        Ok(())
    }

    /// The conditional margin when the current price Pt is `price`, to 2 places.
    pub fn at(&self, price: Decimal) -> Amount {
        in_roubles(add(self.fixed_part()?, mul(self.nt.into(), price)?)?, self.tick, 2)
    }

    /// The price, to 6 places, at which it is zero. A closed position has none.
    pub fn break_even(&self) -> Option<Amount> {
        (self.nt != 0).then(|| div_round(self.fixed_part()?, (-self.nt).into(), 6))
    }

    fn fixed_part(&self) -> Amount {
        add(mul(self.n0.into(), self.p0)?, self.traded)
    }
}
