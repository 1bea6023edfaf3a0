//! Phrases about futures.

use chrono::Datelike;
use todtom_core::futures::{Code, Root};
use todtom_core::money::{Currency, Pair};

use super::reading::Parser;
use crate::command::Command;
use crate::parts::{Figure, Parts};
use crate::vocabulary::{Meaning, Topic, Unit};

impl Parser<'_> {
    pub(super) fn about_futures(&self, parts: &Parts) -> Option<Command> {
        if let Some(designation) = parts.designation.clone().filter(|_| parts.future.is_none()) {
            return Some(Command::Designation(designation));
        }
        let Some(code) = parts.future.as_deref().cloned().or_else(|| self.series(parts)) else {
            let is_general =
                parts.side.is_none() && parts.root.is_none() && parts.pairs().is_empty();
            let command = if parts.is_about(Topic::Expiry) {
                Command::Expiries
            } else {
                Command::Screen(parts.screen.unwrap_or("futures"))
            };
            return (is_general
                && (parts.unknown.is_empty()
                    || parts.screen.is_some()
                    || command == Command::Expiries))
                .then_some(command);
        };
        let Some(side) = parts.side.filter(|side| !side.is_swap()) else {
            return Some(Command::Futures(Ok(code)));
        };
        let (quantity, prices) = parts.quantity_and_prices(code.is_of_moscow());
        let is_in_contracts =
            |figure: &Figure| matches!(figure.unit, None | Some(Unit::Lots | Unit::Contracts));
        if prices.len() > 1 || !quantity.is_none_or(is_in_contracts) {
            return None;
        }
        let numbers = || {
            Ok([
                quantity.map(|one| one.as_quantity(self.lang)).transpose()?,
                prices.first().map(|one| one.as_price(self.lang)).transpose()?,
            ])
        };
        Some(numbers().map_or_else(Command::Invalid, |numbers| Command::FuturesDeal {
            code,
            side,
            numbers,
        }))
    }

    fn series(&self, parts: &Parts) -> Option<Code> {
        let (moscow, root) = (self.reference.moscow_futures(), self.root(parts)?);
        let series = match self.month(parts).filter(|_| !root.is_perpetual()) {
            Some(month) => Some(moscow.series_of(root, month))
                .filter(|series| {
                    parts.year.is_some()
                        || series.last_trading_day.is_none_or(|last| last >= self.today)
                })
                .or_else(|| Some(moscow.series_of(root, month.with_year(month.year() + 1)?)))?,
            None => moscow.next_series(root, self.today)?,
        };
        // A SECID comes round every ten years, and a long code does not.
        let codes =
            [&series.code, &series.name].map(|code| moscow.decode(code, Some(self.today)).ok());
        codes.into_iter().flatten().find(|code| code.month == series.month)
    }

    fn root(&self, parts: &Parts) -> Option<&Root> {
        let moscow = self.reference.moscow_futures();
        let named = parts.root.as_ref().and_then(|asset| moscow.root_named(asset));
        let (is_perpetual, is_mini) = (parts.has(Meaning::Perpetual), parts.has(Meaning::Mini));
        if named.is_some() && !is_perpetual && !is_mini {
            return named;
        }
        if let Some(named) = named.filter(|named| named.pair().is_none()) {
            let subject = |root: &Root| root.underlying.as_ref().map(|underlying| underlying.pair);
            let mut kin = moscow.roots().iter().filter(|root| {
                root.is_perpetual() == is_perpetual
                    && subject(root).is_some()
                    && subject(root) == subject(named)
            });
            return if is_mini { kin.nth(1) } else { kin.next() };
        }
        let mut pairs = named.and_then(Root::pair).map_or_else(|| parts.pairs(), |pair| vec![pair]);
        // Metals are traded in dollars, but for those who say roubles and for the perpetual.
        if let Some(&Pair { base, .. }) = pairs.first().filter(|pair| pair.base.is_metal()) {
            let is_in_roubles = is_perpetual || parts.currencies.contains(&Currency::RUB);
            pairs = vec![Pair {
                base,
                quote: if is_in_roubles { Currency::RUB } else { "USD".parse().ok()? },
            }];
        }
        let mut fitting = moscow.roots().iter().filter(|root| {
            root.is_perpetual() == is_perpetual
                && root.pair().is_some_and(|pair| pairs.contains(&pair))
        });
        // The table lists a mini after its full contract.
        if is_mini { fitting.nth(1) } else { fitting.next() }
    }
}
