//! The margin formulas with their numbers filled in.

use rust_decimal::Decimal;

use crate::futures::Tick;
use crate::language::{Lang, Words};
use crate::position::spb::{Conditional, Contract, PaymentKind, State, Working};
use crate::position::{Basis, Payment};
use crate::problem::Fault;
use crate::say;

impl Words for PaymentKind {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Closing { .. } => say!(lang, "VM1, closing", "VM1, закрытие"),
            Self::Expiry => say!(lang, "VM2, expiry", "VM2, экспирация"),
        }
    }
}

impl Words for Tick {
    /// MinStepPrice / MinStep, as the formulas have it.
    fn words(&self, lang: Lang) -> String {
        format!("{} / {}", self.value.words(lang), self.size.words(lang))
    }
}

/// `round(count × (price − average) × tick; places) = result`
fn margin_formula(
    count: i64,
    prices: [Decimal; 2],
    tick: Tick,
    result: Decimal,
    lang: Lang,
) -> String {
    let [price, average] = prices.map(|price| price.words(lang));
    let (count, tick, places) = (count.words(lang), tick.words(lang), result.scale());
    format!("round({count} × ({price} − {average}) × {tick}; {places}) = {}", result.words(lang))
}

/// Section 5.5, then the same from the account's side.
fn who_pays(margin: Decimal, received: Decimal, lang: Lang) -> String {
    let amount = received.abs();
    let payer = if margin > Decimal::ZERO {
        say!(lang, "seller", "продавец")
    } else {
        say!(lang, "buyer", "покупатель")
    };
    if margin.is_zero() {
        say!(lang, "Nobody pays", "Платежа нет")
    } else if received > Decimal::ZERO {
        say!(
            lang,
            "The {payer} pays (5.5), so the account receives {amount}",
            "Маржу платит {payer} (5.5): на счёт зачисляется {amount}",
            payer,
            amount
        )
    } else {
        say!(
            lang,
            "The {payer} pays (5.5), so the account pays {amount}",
            "Маржу платит {payer} (5.5): со счёта списывается {amount}",
            payer,
            amount
        )
    }
}

/// What one trade did, a line for each step.
pub fn trade_working(working: &Working, lang: Lang) -> Vec<String> {
    let Working { before, after, price, closed, opened, .. } = *working;
    let mut lines = Vec::new();
    if let (Some(v), Some(amount), Some(tick)) = (working.v, working.amount(), working.tick) {
        let formula = margin_formula(closed, [price, before.average_price], tick, v, lang);
        lines.push(say!(
            lang,
            "Closes {closed} (5.3): V = {formula}",
            "Закрыто {closed} (5.3): V = {formula}",
            closed,
            formula
        ));
        lines.push(who_pays(v, amount, lang));
    }
    let held = before.quantity.abs() - closed;
    if opened > 0 && held == 0 {
        lines.push(say!(
            lang,
            "Opens {opened} (4.2): P₀ = {price}",
            "Открыто {opened} (4.2): P₀ = {price}",
            opened,
            price
        ));
    } else if opened > 0 {
        lines.push(say!(
            lang,
            "Opens {opened} (4.2): P₀ = round(({held} × {old} + {opened} × {price}) / ({held} + {opened}); 6) = {new}",
            "Открыто {opened} (4.2): P₀ = round(({held} × {old} + {opened} × {price}) / ({held} + {opened}); 6) = {new}",
            opened,
            held,
            old = before.average_price,
            price,
            new = after.average_price,
        ));
    }
    let (count, average) = (after.quantity.abs(), after.average_price);
    lines.push(match after.quantity {
        0 => say!(lang, "The position is closed", "Позиция закрыта"),
        1.. => say!(
            lang,
            "Position: long {count} at {average}",
            "Позиция: длинная, {count} по {average}",
            count,
            average
        ),
        _ => say!(
            lang,
            "Position: short {count} at {average}",
            "Позиция: короткая, {count} по {average}",
            count,
            average
        ),
    });
    lines
}

/// How a payment follows from its period's V, or from the index at expiry.
pub fn payment_working(
    contract: &Contract,
    state: &State,
    payment: &Payment,
    lang: Lang,
) -> String {
    let (open, date) = (state.open, payment.date);
    let (Basis::Spb(kind), Some(amount)) = (payment.basis, payment.amount) else {
        return Fault::AwaitsIndex(contract.code.clone()).words(lang);
    };
    match (kind, state.expiry.zip(contract.tick)) {
        (PaymentKind::Closing { sum_of_v }, _) => say!(
            lang,
            "Period of {date} (5.3): VM1 = round(ΣV; 2) = round({sum_of_v}; 2) = {amount} for the account",
            "Период {date} (5.3): VM1 = round(ΣV; 2) = round({sum_of_v}; 2) = {amount} по счёту",
            date,
            sum_of_v,
            amount,
        ),
        (PaymentKind::Expiry, None) => kind.words(lang),
        (PaymentKind::Expiry, Some((expiry, tick))) => say!(
            lang,
            "Expiry, due on {date} (5.4): VM2 = {formula}. {payer}",
            "Экспирация, дата платежа {date} (5.4): VM2 = {formula}. {payer}",
            date,
            formula = margin_formula(
                open.quantity.abs(),
                [expiry.index, open.average_price],
                tick,
                expiry.vm2,
                lang
            ),
            payer = who_pays(expiry.vm2, amount, lang),
        ),
    }
}

/// Section 7.1 at the current `price`, which came to `amount`.
pub fn conditional_working(
    terms: &Conditional,
    price: Decimal,
    amount: Decimal,
    lang: Lang,
) -> String {
    let term = |value: Decimal| {
        if value < Decimal::ZERO { format!("({})", value.words(lang)) } else { value.words(lang) }
    };
    let [n0, p0, traded, nt, price] =
        [terms.n0.into(), terms.p0, terms.traded, terms.nt.into(), price].map(term);
    say!(
        lang,
        "Conditional margin (7.1): IVM = ({sum}) × {tick} = {amount}",
        "Условная маржа (7.1): IVM = ({sum}) × {tick} = {amount}",
        sum = format!("{n0} × {p0} + {traded} + {nt} × {price}"),
        tick = terms.tick,
        amount,
    )
}
