//! The tables of a ladder. Those of a filtered one say in each row whose they are.

use chrono::NaiveDate;
use todtom_core::book::CashKind;
use todtom_core::book::live::{Contribution, Rung};
use todtom_core::money::{Currency, Overflow};
use todtom_core::trade::Field;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, position_name};

use super::margin_tables::{amount, lacks_prices};
use super::table::Table;
use super::tables::Report;

impl<'a> Report<'a> {
    /// The names that the ladder is filtered by, if any.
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

    pub(super) fn flows(self) -> Result<Table<'a>, Overflow> {
        let (lang, whose) = (self.lang, self.filtered_by());
        let mut columns = vec![
            say!(lang, "Value date", "Дата расчётов"),
            say!(lang, "Currency", "Валюта"),
            say!(lang, "Net", "Нетто"),
            say!(lang, "Balance", "Остаток"),
        ];
        columns.extend(self.title_of_filter().into_iter().chain([say!(
            lang,
            "Note",
            "Примечание"
        )]));
        Ok(Table::new(
            say!(lang, "Ladder", "Неттинг"),
            columns,
            &self.ladder()?.rungs[..],
            move |rung| {
                let mut cells = vec![
                    Cell::Date(rung.date),
                    Cell::text(rung.currency.code()),
                    amount(rung.amount),
                    Cell::Amount(rung.balance),
                ];
                cells.extend(
                    whose.clone().map(Cell::Text).into_iter().chain([self.rung_note(rung)]),
                );
                cells
            },
        ))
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

    /// The deals, fees and margin behind one cell of the ladder.
    pub fn behind(self, date: NaiveDate, currency: Currency) -> Table<'a> {
        let (lang, selection) = (self.lang, self.worksheet.settings.ladder.selection());
        let title = say!(lang, "{currency} on {date}", "{currency}, {date}", currency, date);
        let columns = vec![
            say!(lang, "Row", "Строка"),
            say!(lang, "Trade date", "Дата сделки"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Side", "Операция"),
            say!(lang, "Rate", "Курс"),
            say!(lang, "Amount", "Сумма"),
        ];
        let parts = self.figures.calculator.behind(self.reference, selection, date, currency);
        Table::new(title, columns, parts, move |part| self.part_of_rung(part))
    }

    fn part_of_rung(self, part: &Contribution) -> Vec<Cell> {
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
            part.row.map_or(Cell::Empty, |row| Cell::Number(row.into())),
            date,
            code,
            side,
            rate,
            amount,
        ]
    }
}
