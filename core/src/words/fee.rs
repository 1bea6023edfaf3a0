//! The working of a futures order's fee.

use rust_decimal::Decimal;

use crate::deal::futures::{Fee, FeeBasis};
use crate::futures::Root;
use crate::futures::valuation::fee_rates;
use crate::language::Lang;
use crate::say;

/// The formula, with the rates for this kind of contract. A fee that is taken from a list has none.
pub fn fee_working(root: &Root, fee: &Fee, lang: Lang) -> Option<String> {
    let rates = fee_rates(root).filter(|_| !matches!(fee.basis, FeeBasis::List(_)))?;
    let [a, b] = rates.map(|rate| rate.saturating_mul(Decimal::ONE_HUNDRED).normalize());
    Some(say!(
        lang,
        "Fee = round(V × a; 2) + round(V × b; 2), where V is a contract's value: a = {a}% and b = {b}% for this kind of contract (moex.com/s402).",
        "Сбор = round(V × a; 2) + round(V × b; 2), где V — стоимость контракта: a = {a}% и b = {b}% для контрактов этого вида (moex.com/s402).",
        a,
        b
    ))
}
