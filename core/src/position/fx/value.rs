//! What deals in one pair hold, and what they have made. No forward curve is used.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::settle::{Netted, Tenor};
use crate::market::{Prices, share};
use crate::money::{Currency, Overflow, exact};
use crate::position::figures::{at_spot, move_to_current};
use crate::position::{Earned, Holding, Period, Term, TermKind};

/// How many calendar days of a tenor have passed by the end of `day`, and how many it has.
fn elapsed([_, start, end]: Tenor, day: NaiveDate) -> [i64; 2] {
    match (end - start).num_days() {
        ..=0 => [(day >= end).into(), 1],
        days => [(day - start).num_days().clamp(0, days), days],
    }
}

impl Netted {
    pub(in crate::position) fn holdings(&self, day: NaiveDate) -> Vec<Holding> {
        let foreign = self.flows.iter().filter(|flow| flow.currency != Currency::RUB);
        foreign
            .map(|flow| {
                Holding::due(flow.currency, flow.amount.unwrap_or_default(), flow.date <= day)
            })
            .collect()
    }

    pub(in crate::position) fn earned(
        &self,
        prices: &Prices<'_>,
        period: Period,
    ) -> Result<Earned, Overflow> {
        let closing = self.total_at(period.last, prices, period)?;
        let what_if = move_to_current(&closing, prices)?;
        Ok(Earned {
            closing,
            what_if,
            opening: self.total_at(period.before, prices, period)?,
            ..Earned::default()
        })
    }

    fn total_at(
        &self,
        day: NaiveDate,
        prices: &Prices<'_>,
        period: Period,
    ) -> Result<Vec<Term>, Overflow> {
        let mut held = BTreeMap::<Currency, Decimal>::new();
        for ((_, currency), amount) in
            self.dealt.iter().take_while(|((traded, _), _)| *traded <= day)
        {
            let sum = held.entry(*currency).or_default();
            *sum = exact::add(*sum, *amount)?;
        }
        held.retain(|_, amount| !amount.is_zero());
        let held =
            held.into_iter().map(|(currency, amount)| at_spot(currency, amount, prices, day));
        let mut terms = held.collect::<Result<Vec<_>, _>>()?;
        self.add_swaps(day, prices, &mut terms)?;
        for (tenor @ [traded, _, due], amounts) in
            self.forwards.iter().take_while(|([traded, ..], _)| *traded <= day)
        {
            let legs = amounts.iter().filter(|(_, amount)| !amount.is_zero());
            let legs = legs
                .map(|(currency, amount)| at_spot(*currency, *amount, prices, *traded))
                .collect::<Result<Vec<_>, _>>()?;
            let premium = legs
                .iter()
                .map(|leg| leg.amount)
                .collect::<Option<Vec<_>>>()
                .map(exact::sum)
                .transpose()?;
            // What was earned in full before the period is in both of its totals, so the period does not wait for it.
            if premium.is_none() && *due <= period.before {
                continue;
            }
            let [passed, days] = elapsed(*tenor, day);
            for (kind, part) in [
                (TermKind::EarnedPremium([passed, days]), passed),
                (TermKind::UnearnedPremium([days - passed, days]), passed - days),
            ] {
                if part != 0 {
                    let amount =
                        premium.map(|premium| share(premium, part, days.into())).transpose()?;
                    terms.push(Term {
                        kind,
                        prices: legs.iter().flat_map(|leg| leg.prices.clone()).collect(),
                        amount,
                    });
                }
            }
        }
        Ok(terms)
    }

    fn add_swaps(
        &self,
        day: NaiveDate,
        prices: &Prices<'_>,
        terms: &mut Vec<Term>,
    ) -> Result<(), Overflow> {
        // Swaps that are as far along make one term, and those that have ended all make one.
        let mut carry = BTreeMap::<(Currency, [i64; 2]), Decimal>::new();
        for ((tenor, currency), amount) in
            self.swaps.iter().take_while(|(([traded, ..], _), _)| *traded <= day)
        {
            let [passed, days] = elapsed(*tenor, day);
            let sum = carry
                .entry((*currency, if passed == days { [1, 1] } else { [passed, days] }))
                .or_default();
            *sum = exact::add(*sum, *amount)?;
        }
        carry.retain(|(_, [passed, _]), sum| *passed > 0 && !sum.is_zero());
        for ((currency, days @ [passed, all]), sum) in carry {
            let kind = TermKind::SwapCarry(currency, sum, days);
            terms.push(if currency == Currency::RUB {
                Term::plain(kind, Some(share(sum, passed, all.into())?))
            } else {
                let price = prices.spot(currency, day);
                Term { kind, amount: price.worth_of_share(sum, days)?, prices: vec![price] }
            });
        }
        Ok(())
    }
}
