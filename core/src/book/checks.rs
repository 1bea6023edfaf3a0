//! Gathers every position's problems, and makes the checks that look across positions.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::kept::widened;
use super::positions::Position;
use crate::input::{capital, latin_look_alike};
use crate::market::{HIGHEST_RATE, Quote};
use crate::money::exact;
use crate::problem::{Fault, Problems};
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Field, Fill, Owner};

/// A price this many times that of the row before is questioned.
const PRICE_JUMP: i128 = 5;

impl Calculator {
    /// `days` has each instrument's first and last trading day.
    pub(super) fn gather_problems(
        &mut self,
        reference: &Reference,
        days: &[Option<[NaiveDate; 2]>],
    ) {
        let (mut problems, mut proof) = (std::mem::take(&mut self.problems), Proof::default());
        let mut by_instrument = BTreeMap::<_, Vec<_>>::new();
        for position in self.positions() {
            proof.add(position.outcome.findings.proof);
            by_instrument.entry(position.instrument.sort_key()).or_default().push(position);
        }

        let mut across = Problems::default();
        for positions in by_instrument.values() {
            let first_row = positions
                .iter()
                .find_map(|position| position.input().fills.first())
                .map(|fill| fill.row);
            let last_day = days[positions[0].instrument_number()].map(|[_, last]| last);
            positions[0].instrument.check(reference, last_day, first_row, &mut across);
            self.question_typed_prices(positions, &mut across);
            self.question_loaded_price(reference, positions, &mut across);
            self.question_price_jumps(positions, &mut across);
            self.question_dollar_prices(positions, &mut across);
            note_statuses(positions, &mut across);
        }
        self.note_similar_owners(&mut across);
        let findings = || self.positions().map(|position| &position.outcome.findings);
        for (count, fault) in [
            (findings().map(|found| found.later).sum::<usize>(), Fault::LaterTrades as fn(_) -> _),
            (findings().map(|found| found.untimed).sum(), Fault::SessionAssumed),
        ] {
            if count > 0 {
                across.in_general(fault(count));
            }
        }

        let filed = self
            .ledger
            .positions
            .iter()
            .flat_map(|position| &position.bad_rows)
            .map(|(_, problem)| problem);
        let bad_rows = filed.chain(self.ledger.strays.iter().map(|stray| &stray.problem));
        problems.gather(findings().map(|found| &found.problems).chain([&across]), bad_rows);
        (self.problems, self.proof) = (problems, proof);
    }

    /// Warns of each price typed for a contract that is over a quarter away from its last trade.
    fn question_typed_prices(&self, positions: &[Position<'_>], problems: &mut Problems) {
        let last_trade = |position: &Position<'_>| {
            let opening = position.input().opening.map(|opening| (None, opening.price));
            position
                .outcome
                .findings
                .last_trade
                .map(|(when, price)| (Some(when), price))
                .or(opening)
        };
        let Some((_, traded)) = positions.iter().filter_map(last_trade).max() else { return };
        let options = &self.options;
        let typed = [&options.current_prices, &options.what_if_prices, &options.settlement_prices]
            .into_iter()
            .flatten();
        for (code, typed) in typed.filter(|(code, _)| positions[0].instrument.is_called(code)) {
            let distance =
                exact::sub(typed.get(), traded).and_then(|by| exact::mul(by.abs(), 4.into()));
            if !distance.is_ok_and(|distance| distance <= traded) {
                problems.once(Fault::FarFromTrades {
                    code: code.clone(),
                    typed: typed.get(),
                    traded,
                });
            }
        }
    }

    /// Warns of a price for the valuation day that cannot be in the unit of the trades, such as tenge per 1.
    fn question_loaded_price(
        &self,
        reference: &Reference,
        positions: &[Position<'_>],
        problems: &mut Problems,
    ) {
        let (Some(day), prices) = (self.valuation_day, self.prices(reference)) else { return };
        let traded = positions.iter().filter_map(|position| position.settled().last_price()).max();
        if let Some((_, traded)) = traded
            && let Some(Quote { of: code, value: Some(typed), .. }) =
                positions[0].instrument.comparable_price(&prices, day)
            && exact::are_far_apart(typed, traded, PRICE_JUMP)
        {
            problems.once(Fault::FarFromTrades { code, typed, traded });
        }
    }

    /// Compares each price with that of the row before it in its contract, whoever's that is.
    fn question_price_jumps(&self, positions: &[Position<'_>], problems: &mut Problems) {
        let ranges =
            positions.iter().map(|position| self.kept[position.listed.position].activity.prices);
        let are_far_apart = |a: Decimal, b: Decimal| exact::are_far_apart(a, b, PRICE_JUMP);
        if !ranges
            .fold(None, widened)
            .is_some_and(|[lowest, highest]| are_far_apart(lowest, highest))
        {
            return;
        }
        let fills = positions
            .iter()
            .flat_map(|position| position.input().fills)
            .filter(|fill| fill.counts());
        let mut prices: Vec<_> = fills.map(|fill| (fill.row, fill.price)).collect();
        prices.sort_by_key(|(row, _)| *row);
        for &[(_, before), (row, price)] in prices.array_windows() {
            if are_far_apart(before, price) {
                problems.in_row(row, (Field::Price, Fault::PriceJump(before)));
            }
        }
    }

    /// SPB Exchange prices one dollar, where Moscow Exchange's Si prices a thousand.
    fn question_dollar_prices(&self, positions: &[Position<'_>], problems: &mut Problems) {
        for position in positions {
            let prices = self.kept[position.listed.position].activity.prices;
            if let Some((contract, _)) =
                position.on_spb().filter(|(contract, _)| contract.is_on_dollar)
                && prices.is_some_and(|[_, highest]| highest >= HIGHEST_RATE)
            {
                let fills = position.input().fills.iter();
                for &Fill { row, price, .. } in
                    fills.filter(|fill| fill.counts() && fill.price >= HIGHEST_RATE)
                {
                    let fault = Fault::ImplausiblePrice {
                        code: contract.code.clone(),
                        price,
                        in_points: None,
                    };
                    problems.in_row(row, (Field::Price, fault));
                }
            }
        }
    }

    /// Warns where one instrument is held under two names that only look the same.
    fn note_similar_owners(&self, problems: &mut Problems) {
        let as_seen = |letter| latin_look_alike(capital(letter)).unwrap_or(capital(letter));
        let letters = |owner: &Owner| format!("{} / {}", owner.account, owner.client);
        let mut first_alike = HashMap::default();
        let looks = self.owners().enumerate().map(|(at, owner)| {
            *first_alike
                .entry(letters(owner).chars().map(as_seen).collect::<String>())
                .or_insert(at)
        });
        let looks: Vec<usize> = looks.collect();
        if first_alike.len() == looks.len() {
            return;
        }
        let mut last_seen = HashMap::default();
        // The released ladder nets all owners together.
        for position in self.positions().filter(|_| self.ledger.resolution.wanted.futures) {
            if let Some(other) = last_seen.insert(
                (looks[position.listed.owner], position.instrument_number()),
                position.owner,
            ) {
                let (row, fault) = (
                    position.input().fills.first().map(|fill| fill.row),
                    Fault::SimilarOwners([other, position.owner].map(letters)),
                );
                problems.note(row, Some(Field::Account), fault);
            }
        }
    }
}

/// A suspension is pointed out once for each instrument and day.
fn note_statuses(positions: &[Position<'_>], problems: &mut Problems) {
    let mut first = BTreeMap::new();
    for (key, seen) in positions
        .iter()
        .filter_map(|position| position.netted())
        .flat_map(|netted| &netted.statuses)
    {
        let earliest = first.entry(key).or_insert(seen);
        if seen.0 < earliest.0 {
            *earliest = seen;
        }
    }
    for ((_, code), (row, status)) in first {
        problems.in_row(
            *row,
            (Field::Contract, Fault::Status { code: code.to_string(), status: status.clone() }),
        );
    }
}
