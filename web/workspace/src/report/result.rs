//! What the trades made up to the valuation day, by owner and instrument.

use std::collections::BTreeSet;

use todtom_core::book::Profit;
use todtom_core::book::live::TotalProfit;
use todtom_core::money::Overflow;
use todtom_core::{Lang, say};
use todtom_protocol::Cell;

use super::margin_tables::{amount, lacks_prices};
use super::table::Table;
use super::tables::Report;

/// What a result leaves out, or is unsure of.
#[derive(Clone, Copy)]
struct Caveats {
    is_estimate: bool,
    lacks_fees: bool,
    lacks_dividends: bool,
    lacks_options: bool,
}

impl Caveats {
    fn note(self, lang: Lang) -> Cell {
        let all = [
            (
                self.is_estimate,
                say!(lang, "an estimate at current prices", "оценка по текущим ценам"),
            ),
            (
                self.lacks_fees,
                say!(lang, "before fees that are not stated", "без неуказанных комиссий"),
            ),
            (self.lacks_dividends, say!(lang, "dividends left out", "без учёта дивидендов")),
            (self.lacks_options, say!(lang, "options left out", "без учёта опционов")),
        ];
        let held = all.into_iter().filter_map(|(holds, words)| holds.then_some(words));
        Cell::text(&Vec::from_iter(held).join("; "))
    }
}

impl<'a> Report<'a> {
    /// The total comes first.
    pub(super) fn result(self) -> Result<Table<'a>, Overflow> {
        let (lang, results) = (self.lang, self.figures.calculator.results(self.reference)?);
        let columns = vec![
            say!(lang, "Account", "Счёт (ТКС)"),
            say!(lang, "Client", "Клиент"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Price", "Изменение цены"),
            say!(lang, "Carry", "Перенос"),
            say!(lang, "Fees", "Комиссии"),
            say!(lang, "Result, RUB", "Результат, руб."),
            say!(lang, "Note", "Примечание"),
        ];
        let positions = self.margin().positions();
        let without_dividends: BTreeSet<_> = positions
            .filter(|position| position.on_moscow().is_some_and(|(_, state)| state.lacks_dividends))
            .map(|position| (position.owner, position.instrument.code()))
            .collect();
        let row =
            move |names: [&str; 3], sums: TotalProfit, is_incomplete: bool, caveats: Caveats| {
                let note = match sums.total {
                    _ if is_incomplete => self.incomplete(true),
                    None => lacks_prices(lang),
                    Some(_) => caveats.note(lang),
                };
                let figures = [sums.price, sums.carry, sums.fees, sums.total].map(amount);
                Vec::from_iter(names.map(Cell::text).into_iter().chain(figures).chain([note]))
            };
        let of_all = Caveats {
            is_estimate: results.iter().any(Profit::is_estimate),
            lacks_fees: results.iter().any(|profit| profit.trades_without_fees > 0),
            lacks_dividends: !without_dividends.is_empty(),
            lacks_options: !self.options_left_out().is_empty(),
        };
        let total = row(
            ["", "", lang.pick("All", "Всего")],
            TotalProfit::of(&results)?,
            self.has_errors(),
            of_all,
        );
        let len = results.len() + usize::from(!results.is_empty());
        Ok(Table::indexed(say!(lang, "Result", "Результат"), columns, len, move |at| {
            let Some(profit) = at.checked_sub(1).map(|at| &results[at]) else {
                return total.clone();
            };
            let &Profit { ref owner, ref instrument, price, carry, fees, total, .. } = profit;
            let caveats = Caveats {
                is_estimate: profit.is_estimate(),
                lacks_fees: profit.trades_without_fees > 0,
                lacks_dividends: without_dividends.contains(&(owner, instrument.as_str())),
                lacks_options: false,
            };
            let sums = TotalProfit { price, carry, fees, total };
            row([&owner.account, &owner.client, instrument], sums, profit.is_incomplete, caveats)
        }))
    }
}
