//! The tables of a ladder.

use chrono::NaiveDate;
use todtom_core::ladder::Ladder;
use todtom_core::money::Currency;
use todtom_core::problem::Severity;
use todtom_core::trade::Field;
use todtom_core::{Reference, Words, say};
use todtom_protocol::Cell;

use super::table::Table;
use super::tables::Report;
use crate::worksheet::Netted;

impl<'a> Report<'a> {
    pub(super) fn flows(self, netted @ Netted { ladder, .. }: &'a Netted) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Value date", "Дата расчётов"),
            say!(lang, "Currency", "Валюта"),
            say!(lang, "Net", "Нетто"),
            say!(lang, "Balance", "Остаток"),
            say!(lang, "Note", "Примечание"),
        ];
        let has_gaps = ladder.problems.count(Severity::Error) > 0;
        Table::new(say!(lang, "Ladder", "Неттинг"), columns, &ladder.flows[..], move |flow| {
            let note = match self.incomplete(has_gaps) {
                Cell::Empty if netted.is_short(flow.balance) => {
                    Cell::Lacking(say!(lang, "shortfall", "не хватает"))
                }
                Cell::Empty if flow.is_flagged => {
                    Cell::Text(say!(lang, "a deal breaks a rule", "есть сделка с нарушением"))
                }
                Cell::Empty if flow.is_provisional => {
                    Cell::Text(say!(lang, "date provisional", "дата предварительная"))
                }
                note => note,
            };
            let currency = Cell::text(flow.currency.code());
            vec![
                Cell::Date(flow.value_date),
                currency,
                Cell::Amount(flow.amount),
                Cell::Amount(flow.balance),
                note,
            ]
        })
    }

    pub(super) fn average_rates(self, ladder: &'a Ladder) -> Table<'a> {
        let lang = self.lang;
        let title = say!(lang, "Weighted-average rates", "Средневзвешенные курсы");
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Average rate", "Средневзвешенный курс"),
            say!(lang, "Turnover", "Оборот"),
        ];
        Table::new(title, columns, &ladder.average_rates[..], |average| {
            let [rate, quantity] = [average.rate, average.quantity].map(Cell::Number);
            vec![Cell::Date(average.date), Cell::text(&average.code), rate, quantity]
        })
    }

    /// The deals behind one cell of the ladder.
    pub fn deals_behind(
        self,
        reference: &Reference,
        date: NaiveDate,
        currency: Currency,
    ) -> Table<'a> {
        let (lang, rows) = (self.lang, &self.worksheet.rows);
        let title = say!(lang, "{currency} on {date}", "{currency}, {date}", currency, date);
        let found = self.worksheet.behind(reference, date, currency);
        let columns = vec![
            say!(lang, "Row", "Строка"),
            say!(lang, "Trade date", "Дата сделки"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Side", "Операция"),
            say!(lang, "Rate", "Курс"),
            say!(lang, "Amount", "Сумма"),
        ];
        Table::new(title, columns, found, move |part| {
            let [date, code, side] = [Field::Date, Field::Contract, Field::Side]
                .map(|field| Cell::Text(rows[part.row as usize - 1].shown(field, lang)));
            let rate = if part.is_commission {
                Cell::Text(Field::Commission.words(lang))
            } else {
                Cell::Number(part.leg.rate.get())
            };
            vec![Cell::Number(part.row.into()), date, code, side, rate, Cell::Amount(part.amount)]
        })
    }
}
