//! What a position on SPB Exchange holds, and what it has made.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::contract::Contract;
use super::formula::{OpenContracts, in_roubles};
use super::settle::{PaymentKind, State};
use crate::market::{FINE_PLACES, Prices, Source};
use crate::money::{Currency, Overflow, exact};
use crate::position::{Asset, Basis, Earned, Holding, Period, Settled, Term, TermKind};

impl Contract {
    /// What `quantity` contracts make from the price `from` to `price`.
    fn gain(
        &self,
        quantity: i64,
        price: Option<Decimal>,
        from: Decimal,
    ) -> Result<Option<Decimal>, Overflow> {
        let gain = |(price, tick)| {
            let points = exact::mul(quantity.into(), exact::sub(price, from)?)?;
            Ok(in_roubles(points, tick, FINE_PLACES)?.normalize())
        };
        price.zip(self.tick).map(gain).transpose()
    }
}

pub(crate) fn holdings(
    contract: &Contract,
    state: &State,
    prices: &Prices<'_>,
    day: NaiveDate,
) -> Result<Vec<Holding>, Overflow> {
    let quantity = state.open.quantity;
    if quantity == 0 || has_ended(contract, state, prices, day) {
        return Ok(Vec::new());
    }
    let price = prices.of_spb(&contract.code, day);
    let amount = contract.gain(quantity, price.value, Decimal::ZERO)?;
    let asset = match contract.is_on_dollar {
        true => Asset::Currency(Currency::USD),
        false => Asset::Root(contract.designation.clone()),
    };
    let value = Term {
        kind: TermKind::Contracts(contract.code.clone(), quantity),
        prices: vec![price],
        amount,
    };
    Ok(vec![Holding::Futures {
        asset,
        amount: Some(quantity.into()),
        value,
        is_marked_daily: false,
    }])
}

/// A contract that expires today lives until its index is known.
fn has_ended(contract: &Contract, state: &State, prices: &Prices<'_>, day: NaiveDate) -> bool {
    day >= contract.expiry
        && (state.expiry.is_some() || prices.lacking(contract.expiry) == Source::Missing)
}

pub(crate) fn earned(
    contract: &Contract,
    state: &State,
    settled: Settled<'_>,
    prices: &Prices<'_>,
    period: Period,
) -> Result<Earned, Overflow> {
    let payments = &settled.outcome.payments;
    let is_expiry = |basis| basis == Basis::Spb(PaymentKind::Expiry);
    let open_at = |day| {
        let closings = &state.closings[..state.closings.partition_point(|(end, _)| *end <= day)];
        closings
            .last()
            .map_or((state.carried_in, day.max(period.before_book)), |(_, open)| (*open, day))
    };
    let total_at = |day: NaiveDate| {
        let closed = payments.iter().filter(|paid| paid.date <= day && !is_expiry(paid.basis));
        let vm1 = exact::sum(closed.filter_map(|paid| paid.amount))?;
        let mut terms =
            Vec::from_iter((!vm1.is_zero()).then(|| Term::plain(TermKind::Margin, Some(vm1))));
        let (OpenContracts { quantity, average_price }, priced_on) = open_at(day);
        let kind = TermKind::OpenProfit(quantity, average_price);
        match has_ended(contract, state, prices, day) {
            _ if quantity == 0 => {}
            // VM2 from before the period is in both of its totals, so the period does not wait for it.
            true if period.before >= contract.expiry && state.expiry.is_none() => {}
            true => {
                let amount = payments
                    .last()
                    .filter(|paid| is_expiry(paid.basis))
                    .and_then(|paid| paid.amount);
                terms.push(Term {
                    kind,
                    prices: vec![contract.index(settled.horizon, prices)],
                    amount,
                });
            }
            false => {
                let price = prices.of_spb(&contract.code, priced_on);
                let amount = contract.gain(quantity, price.value, average_price)?;
                terms.push(Term { kind, prices: vec![price], amount });
            }
        }
        Ok(terms)
    };
    let (closing, (open, _)) = (total_at(period.last)?, open_at(period.last));
    let price = closing.last().and_then(|term| term.prices.first());
    let what_if = match price
        .filter(|price| matches!(price.source, Source::Loaded(_)))
        .and_then(|price| price.value)
    {
        Some(price) => contract.gain(open.quantity, settled.horizon.what_if_price, price)?,
        None => None,
    };
    Ok(Earned { opening: total_at(period.before)?, closing, what_if, ..Earned::default() })
}
