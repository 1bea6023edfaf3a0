//! The figures that each view shows first and large.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::live::{Focus, InitialMargin, Rung, Span, TotalProfit};
use todtom_core::money::{Currency, Overflow};
use todtom_core::words::unit_of;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, Headline, Subject, Tile, View};

use super::cells::{awaited, gain, incomplete, roubles};
use super::margin_summary::is_open;
use super::tables::Report;

fn joined(notes: impl IntoIterator<Item = Option<String>>) -> String {
    Vec::from_iter(notes.into_iter().flatten().filter(|note| !note.is_empty())).join("; ")
}

fn lacks_margin(lang: Lang) -> String {
    say!(lang, "without some margin", "без части маржи")
}

impl Report<'_> {
    pub(crate) fn headline(self, view: View) -> Result<Headline, Overflow> {
        let Some(period) = self.period() else { return Ok(Headline::default()) };
        let mut tiles = match view {
            View::Position => {
                let last_day =
                    self.figures.calculator.days_of(self.reference, Span::Day).unwrap_or(period);
                vec![
                    self.since(period)?.0,
                    self.on_day(last_day)?,
                    self.next_payment()?,
                    self.initial_margin()?,
                ]
            }
            View::Result => self.parts_of_result(period)?,
            View::Margin => self.margin_tiles()?,
            View::Cash => self.cash_tiles()?,
        };
        // With rows left out, "nothing" and zero would be guesses.
        let is_nil = |tile: &&mut Tile| tile.value.number().is_none_or(|value| value.is_zero());
        for tile in tiles.iter_mut().filter(is_nil).filter(|_| self.has_errors()) {
            (tile.value, tile.note) = (Cell::Unknown, incomplete(self.lang));
        }
        Ok(Headline { tiles, what_if: if view == View::Position { self.what_if()? } else { None } })
    }

    fn in_roubles(self, name: String, value: Cell) -> Tile {
        Tile { name, value, unit: roubles(self.lang), ..Tile::default() }
    }

    fn made_in(self, name: String, days: [NaiveDate; 2]) -> Result<(Tile, TotalProfit), Overflow> {
        let made = TotalProfit::of(&self.results_of(self.owners(), Some(days))?)?;
        let tile = Tile {
            note: self.result_note(&made, &self.left_out_of_totals()).words(self.lang),
            subject: Some(Subject::Made(Focus { days: Some(days), ..self.whole() }.into())),
            ..self.in_roubles(name, gain(made.total))
        };
        Ok((tile, made))
    }

    fn since(self, days @ [first, _]: [NaiveDate; 2]) -> Result<(Tile, TotalProfit), Overflow> {
        let lang = self.lang;
        let (tile, made) =
            self.made_in(say!(lang, "Result since {first}", "Результат с {first}", first), days)?;
        let fees = made.fees.filter(|fees| !fees.is_zero() && made.total.is_some());
        let fees = fees
            .map(|fees| say!(lang, "after {fees} of fees", "после комиссий {fees}", fees = -fees));
        Ok((Tile { note: joined([fees, Some(tile.note.clone())]), ..tile }, made))
    }

    fn on_day(self, days @ [_, last]: [NaiveDate; 2]) -> Result<Tile, Overflow> {
        let lang = self.lang;
        let (tile, made) =
            self.made_in(say!(lang, "Result on {last}", "Результат за {last}", last), days)?;
        let carry = made
            .carry
            .filter(|carry| !carry.is_zero())
            .map(|carry| Cell::Amount(carry).words(lang));
        let carry = carry.map(|carry| say!(lang, "carry {carry}", "перенос {carry}", carry));
        Ok(Tile { note: joined([carry, Some(tile.note.clone())]), ..tile })
    }

    fn parts_of_result(self, period: [NaiveDate; 2]) -> Result<Vec<Tile>, Overflow> {
        let (lang, (whole, made)) = (self.lang, self.since(period)?);
        let part = |name, value, note| Tile {
            note,
            subject: whole.subject.clone(),
            ..self.in_roubles(name, gain(value))
        };
        let count = made.trades_without_fees;
        let unstated = (count > 0).then(|| {
            say!(
                lang,
                "trades that state none: {count}",
                "сделок без комиссии в данных: {count}",
                count
            )
        });
        let parts = [
            part(say!(lang, "Price move", "Изменение цены"), made.price, String::new()),
            part(
                say!(lang, "Carry", "Перенос"),
                made.carry,
                say!(
                    lang,
                    "swaps, forward premium, funding, dividends",
                    "свопы, форвардная премия, фандинг, дивиденды"
                ),
            ),
            part(
                say!(lang, "Fees", "Комиссии"),
                made.fees.or((count == 0).then_some(Decimal::new(0, 2))),
                unstated.unwrap_or_default(),
            ),
        ];
        let what_if = made.what_if.map(|change| {
            let note = say!(lang, "a what-if, not in the result", "оценка, в результат не входит");
            part(
                say!(lang, "Change at current prices", "Изменение при текущих ценах"),
                Some(change),
                note,
            )
        });
        Ok([whole].into_iter().chain(parts).chain(what_if).collect())
    }

    /// Roubles come first, and the day's other currencies go in the note.
    fn next_payment(self) -> Result<Tile, Overflow> {
        let (lang, rungs, first) = (self.lang, &self.ladder()?.rungs, self.first_due_day());
        let coming =
            rungs.iter().filter(|rung| rung.date >= first && rung.amount != Some(Decimal::ZERO));
        let date = coming.clone().next().map(|rung| rung.date);
        let mut due = Vec::from_iter(coming.take_while(|rung| Some(rung.date) == date));
        due.sort_by_key(|rung| rung.currency != Currency::RUB);
        let Some((&&Rung { date, currency, amount, is_partial, .. }, others)) = due.split_first()
        else {
            let value = Cell::Text(say!(lang, "Nothing is due", "Платежей нет"));
            return Ok(Tile {
                name: say!(lang, "Next payment", "Ближайший платёж"),
                value,
                ..Tile::default()
            });
        };
        let name = match amount.map(|amount| amount.is_sign_negative()) {
            Some(true) => say!(lang, "To pay on {date}", "К оплате {date}", date),
            Some(false) => say!(lang, "To receive on {date}", "К получению {date}", date),
            None => say!(lang, "Due on {date}", "Расчёты {date}", date),
        };
        let other = |rung: &&Rung| {
            let (amount, unit) = (rung.amount?, unit_of(rung.currency, lang));
            Some(match amount.is_sign_negative() {
                true => say!(
                    lang,
                    "and {amount} {unit} to pay",
                    "и к оплате {amount} {unit}",
                    amount = -amount,
                    unit
                ),
                false => say!(
                    lang,
                    "and {amount} {unit} to receive",
                    "и к получению {amount} {unit}",
                    amount,
                    unit
                ),
            })
        };
        let provisional = due
            .iter()
            .any(|rung| rung.is_provisional)
            .then(|| say!(lang, "date provisional", "дата предварительная"));
        Ok(Tile {
            name,
            value: amount.map_or(Cell::Unknown, |amount| Cell::Number(amount.abs())),
            unit: if currency == Currency::RUB { roubles(lang) } else { unit_of(currency, lang) },
            note: joined(
                [is_partial.then(|| lacks_margin(lang)), provisional]
                    .into_iter()
                    .chain(others.iter().map(other)),
            ),
            subject: Some(Subject::CashOn(date)),
        })
    }

    fn initial_margin(self) -> Result<Tile, Overflow> {
        let (lang, all) = (self.lang, self.initial_margins()?);
        let name = say!(lang, "Initial margin", "Гарантийное обеспечение");
        if all.is_empty() {
            let value = Cell::Text(say!(lang, "No open futures", "Открытых фьючерсов нет"));
            return Ok(Tile { name, value, ..Tile::default() });
        }
        let InitialMargin { amount, as_of, without_figure, .. } = InitialMargin::total(&all)?;
        let lacking = match without_figure.len() {
            0 => None,
            1 => Some(say!(
                lang,
                "no figure for {codes}",
                "нет данных по {codes}",
                codes = without_figure
            )),
            count => Some(say!(
                lang,
                "contracts with no figure: {count}",
                "контрактов без данных: {count}",
                count
            )),
        };
        let listed = as_of.map(|(date, time)| {
            say!(lang, "by the list of {at}", "по списку на {at}", at = date.and_time(time))
        });
        Ok(Tile {
            note: lacking.or(listed).unwrap_or_default(),
            subject: Some(Subject::InitialMargin(self.whole().into())),
            ..self.in_roubles(name, amount.map_or(Cell::Unknown, Cell::Number))
        })
    }

    fn margin_tiles(self) -> Result<Vec<Tile>, Overflow> {
        let (lang, margin) = (self.lang, self.margin());
        let unpaid = |name, value| Tile {
            note: say!(lang, "not paid", "не начислено"),
            ..self.in_roubles(name, awaited(value))
        };
        let total = margin.total()?;
        let name = match total.is_none_or(|total| total.is_partial) {
            true => say!(lang, "Payments worked out so far", "Рассчитанная часть платежей"),
            false => say!(lang, "All payments", "Сальдо платежей"),
        };
        let mut tiles = vec![self.in_roubles(name, awaited(total.map(|total| total.amount)))];
        let last_day = margin
            .totals_by_day()?
            .pop()
            .filter(|day| !margin.days_with_gaps().contains(&day.date));
        tiles.extend(last_day.map(|day| Tile {
            subject: Some(Subject::MarginOn(day.date)),
            ..self.in_roubles(
                say!(lang, "Of which on {date}", "Из них за {date}", date = day.date),
                Cell::Amount(day.amount),
            )
        }));
        let is_open_on_spb =
            margin.positions().any(|position| is_open(&position) && position.on_spb().is_some());
        if let Some(day) = self
            .figures
            .calculator
            .valuation_day()
            .filter(|_| is_open_on_spb || self.conditional().is_some())
        {
            let mut tile = unpaid(
                say!(lang, "Conditional margin for {day}", "Условная маржа за {day}", day),
                self.conditional(),
            );
            if tile.value == Cell::Unknown {
                tile.note = say!(lang, "needs a current price", "нужна текущая цена");
            }
            tiles.push(tile);
        }
        for contract in
            self.spb_contracts().into_iter().filter(|one| one.supposed_at_expiry.is_some())
        {
            let name = say!(
                lang,
                "What-if: {code} at expiry",
                "Оценка: {code} на экспирацию",
                code = contract.code
            );
            tiles.push(unpaid(name, contract.supposed_at_expiry));
        }
        let has_gaps = margin
            .days_with_gaps()
            .into_iter()
            .any(|day| Some(day) != self.figures.calculator.options().today);
        tiles.extend(margin.what_if().map(|change| {
            let tile = unpaid(self.what_if_name(), Some(change));
            let since = has_gaps.then(|| {
                say!(lang, "from the last price that is known", "от последней известной цены")
            });
            Tile { note: joined([Some(tile.note.clone()), since]), ..tile }
        }));
        let open = Cell::Number(margin.positions().filter(is_open).count().into());
        tiles.push(Tile {
            name: say!(lang, "Open positions", "Открытых позиций"),
            value: open,
            ..Tile::default()
        });
        Ok(tiles)
    }

    pub(super) fn what_if_name(self) -> String {
        match self.figures.calculator.delayed_prices(self.reference).is_empty() {
            true => say!(self.lang, "Change at your prices", "Изменение при ваших ценах"),
            false => say!(self.lang, "Change at current prices", "Изменение при текущих ценах"),
        }
    }

    fn cash_tiles(self) -> Result<Vec<Tile>, Overflow> {
        let (lang, ladder) = (self.lang, self.ladder()?);
        let is_partial = ladder.rungs.iter().any(|rung| rung.is_partial);
        let closing = ladder.closing.iter().map(|(&currency, &sum)| {
            let unit = unit_of(currency, lang);
            let name = match ladder.has_balances {
                true => say!(lang, "Closing balance, {unit}", "Исходящий остаток, {unit}", unit),
                false => say!(lang, "Net, {unit}", "Нетто, {unit}", unit),
            };
            let note = (is_partial && currency == Currency::RUB).then(|| lacks_margin(lang));
            Tile {
                name,
                value: Cell::Amount(sum),
                note: note.unwrap_or_default(),
                ..Tile::default()
            }
        });
        Ok([self.next_payment()?].into_iter().chain(closing).collect())
    }
}
