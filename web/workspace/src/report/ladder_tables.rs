//! The tables of cash. Those of a filtered list say in each row whose they are.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use todtom_core::book::CashKind;
use todtom_core::book::live::{Contribution, Rung};
use todtom_core::money::{Currency, Overflow};
use todtom_core::trade::Field;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, Rank, Subject, position_name};

use super::cells::{awaited, lacks_prices, note_column};
use super::table::{Column, Table};
use super::tables::Report;
use super::totals::Line;

impl<'a> Report<'a> {
    /// The names that the views are filtered by, if any.
    pub(super) fn filtered_by(self) -> Option<String> {
        let names = self.worksheet.settings.ladder.filter.0.iter().flatten();
        let name = |name: &String| {
            if name.is_empty() {
                say!(self.lang, "not given", "не указан")
            } else {
                name.clone()
            }
        };
        Some(names.map(name).collect::<Vec<_>>().join(" / ")).filter(|names| !names.is_empty())
    }

    fn title_of_filter(self) -> Option<String> {
        self.filtered_by().map(|_| say!(self.lang, "Only of", "Только по"))
    }

    /// The first day whose cash is still to come: today or, after a valuation day of the user's, the next.
    pub(super) fn first_due_day(self) -> NaiveDate {
        let options = self.figures.calculator.options();
        let next = options.as_of.and_then(|day| day.succ_opt());
        next.into_iter().chain(options.today).min().unwrap_or(NaiveDate::MIN)
    }

    /// Each day from `first` on, with the net and the balance of each currency.
    pub(super) fn cash_from(self, first: NaiveDate) -> Result<Table<'a>, Overflow> {
        let (lang, ladder) = (self.lang, self.ladder()?);
        let rungs = &ladder.rungs[ladder.rungs.partition_point(|rung| rung.date < first)..];
        let currencies = BTreeSet::from_iter(rungs.iter().map(|rung| rung.currency));
        let mut columns = vec![say!(lang, "Value date", "Дата расчётов").into()];
        for unit in currencies.iter().map(|currency| unit_of(*currency, lang)) {
            let balance = match ladder.has_balances {
                true => say!(lang, "{unit} balance", "{unit}, остаток", unit),
                false => say!(lang, "{unit} so far", "{unit}, нараст. итог", unit),
            };
            columns.extend([Column::summed(unit), balance.into()]);
        }
        columns.push(note_column(lang));
        let mut rows = Vec::new();
        for day in rungs.chunk_by(|a, b| a.date == b.date) {
            let mut cells = vec![Cell::Date(day[0].date)];
            for currency in &currencies {
                let rung = day.iter().find(|rung| rung.currency == *currency);
                cells.extend(
                    rung.map(|rung| [awaited(rung.amount), Cell::Amount(rung.balance)])
                        .unwrap_or_default(),
                );
            }
            let note = |rung: &Rung| {
                let cell = match self.rung_note(rung) {
                    Cell::Lacking(text) => Cell::Lacking(format!("{}: {text}", rung.currency)),
                    Cell::Text(text) => Cell::Lacking(text),
                    other => other,
                };
                Line { cells: vec![cell], subject: None }
            };
            cells.extend(
                Line::summing(&Vec::from_iter(day.iter().map(note)), &[note_column(lang)])?.cells,
            );
            rows.push((cells, Some(Subject::CashOn(day[0].date))));
        }
        Ok(Table::listed(say!(lang, "By value date", "По датам расчётов"), columns, rows))
    }

    pub(super) fn flows(self) -> Result<Table<'a>, Overflow> {
        const CURRENCY: usize = 1;
        let (lang, whose, rungs) = (self.lang, self.filtered_by(), &self.ladder()?.rungs[..]);
        let mut columns = vec![
            Column::grouping(say!(lang, "Value date", "Дата расчётов")),
            Column::grouping(say!(lang, "Currency", "Валюта")),
            Column::summed_within(say!(lang, "Net", "Нетто"), CURRENCY),
            say!(lang, "Balance", "Остаток").into(),
        ];
        columns.extend(
            self.title_of_filter().map(Column::from).into_iter().chain([note_column(lang)]),
        );
        let table =
            Table::new(say!(lang, "Ladder", "Неттинг"), columns, rungs, move |rung| {
                let mut cells = vec![
                    Cell::Date(rung.date),
                    Cell::text(rung.currency.code()),
                    awaited(rung.amount),
                    Cell::Amount(rung.balance),
                ];
                cells.extend(
                    whose.clone().map(Cell::Text).into_iter().chain([self.rung_note(rung)]),
                );
                cells
            });
        Ok(table.about(|at| Some(Subject::CashOn(rungs[at].date))))
    }

    fn rung_note(self, rung: &Rung) -> Cell {
        let lang = self.lang;
        let mut shortfalls = self.ladder().into_iter().flat_map(|ladder| &ladder.shortfalls);
        match shortfalls
            .find(|one| (one.date, one.currency) == (rung.date, rung.currency))
            .and_then(|one| one.holder.as_ref())
        {
            _ if self.has_errors() => self.incomplete(true),
            _ if rung.is_partial => lacks_prices(lang),
            _ if rung.is_short => Cell::Lacking(say!(lang, "shortfall", "не хватает")),
            Some(holder) => Cell::Lacking(say!(
                lang,
                "shortfall in {holder}",
                "не хватает на счёте {holder}",
                holder
            )),
            None if rung.is_balance_partial => Cell::Lacking(say!(
                lang,
                "the balance lacks earlier margin",
                "в остатке учтена не вся маржа"
            )),
            None if rung.is_flagged => {
                Cell::Text(say!(lang, "a deal breaks a rule", "есть сделка с нарушением"))
            }
            None if rung.is_provisional => {
                Cell::Text(say!(lang, "date provisional", "дата предварительная"))
            }
            None => Cell::Empty,
        }
    }

    pub(super) fn average_rates(self) -> Result<Table<'a>, Overflow> {
        let (lang, whose) = (self.lang, self.filtered_by());
        let title = say!(lang, "Weighted-average rates", "Средневзвешенные курсы");
        let mut columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Average rate", "Средневзвешенный курс"),
            say!(lang, "Turnover", "Оборот"),
        ];
        columns.extend(self.title_of_filter());
        let averages =
            self.figures.calculator.average_rates(&self.worksheet.settings.ladder.filter)?;
        Ok(Table::new(title, columns, averages, move |average| {
            let [rate, quantity] = [average.rate, average.quantity].map(Cell::Number);
            [Cell::Date(average.date), Cell::text(&average.code), rate, quantity]
                .into_iter()
                .chain(whose.clone().map(Cell::Text))
                .collect()
        }))
    }

    /// The deals, fees and margin that are paid on `date`.
    pub(super) fn parts_on(self, date: NaiveDate) -> Vec<(Currency, Contribution)> {
        let (calculator, selection) =
            (&self.figures.calculator, self.worksheet.settings.ladder.selection());
        let rungs = self.ladder().into_iter().flat_map(|ladder| &ladder.rungs);
        let of_rung = |&Rung { currency, .. }| {
            calculator
                .behind(self.reference, selection, date, currency)
                .into_iter()
                .map(move |part| (currency, part))
        };
        rungs.filter(|rung| rung.date == date).flat_map(of_rung).collect()
    }

    pub(super) fn behind(self, date: NaiveDate) -> Table<'a> {
        let lang = self.lang;
        let extra = |title: String| Column::from(title).ranked(Rank::Extra);
        let columns = vec![
            Column::grouping(say!(lang, "Currency", "Валюта")),
            extra(say!(lang, "Row", "Строка")),
            extra(say!(lang, "Trade date", "Дата сделки")),
            say!(lang, "Instrument", "Инструмент").into(),
            extra(say!(lang, "Side", "Операция")),
            say!(lang, "Rate", "Курс").into(),
            Column::summed_within(say!(lang, "Amount", "Сумма"), 0),
        ];
        let title = say!(lang, "Deals", "Сделки");
        Table::new(title, columns, self.parts_on(date), move |(currency, part)| {
            self.part_of_rung(*currency, part)
        })
    }

    fn part_of_rung(self, currency: Currency, part: &Contribution) -> Vec<Cell> {
        let lang = self.lang;
        let [date, code, side] = match part.row {
            Some(row) => [Field::Date, Field::Contract, Field::Side]
                .map(|field| Cell::Text(self.worksheet.rows[row as usize - 1].shown(field, lang))),
            None => {
                let [account, client] = part.owner.names();
                [
                    Cell::Empty,
                    Cell::text(&position_name(account, client, &part.instrument)),
                    Cell::Empty,
                ]
            }
        };
        let rate = match (part.kind, part.rate) {
            (CashKind::Fee, _) => Cell::Text(Field::Commission.words(lang)),
            (_, Some(rate)) => Cell::Number(rate),
            (kind, None) => Cell::Text(kind.words(lang)),
        };
        let amount = part.amount.map_or_else(|| lacks_prices(lang), Cell::Amount);
        vec![
            Cell::text(currency.code()),
            part.row.map_or(Cell::Empty, |row| Cell::Number(row.into())),
            date,
            code,
            side,
            rate,
            amount,
        ]
    }
}
