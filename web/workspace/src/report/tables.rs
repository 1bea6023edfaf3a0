//! The tables of a worksheet's report. The screen, the printed page and every file show these.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::ladder::Ladder;
use todtom_core::margin::reconcile::reconcile;
use todtom_core::margin::{Payment, PaymentKind, Position, Statement};
use todtom_core::money::{Currency, Overflow};
use todtom_core::problem::Severity;
use todtom_core::trade::Field;
use todtom_core::{Lang, Reference, Words, say, words};
use todtom_protocol::{Cell, TableId};

use super::table::Table;
use crate::worksheet::{Figures, Row, Worksheet};

/// A worksheet with its figures, to be put in `lang`.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub worksheet: &'a Worksheet,
    pub figures: &'a Figures,
    pub lang: Lang,
}

impl<'a> Report<'a> {
    /// Every table that has rows, in the order of a workbook's sheets.
    pub fn tables(self) -> Result<Vec<Table<'a>>, Overflow> {
        self.tables_among(TableId::RESULTS.into_iter().chain([TableId::Trades, TableId::Working]))
    }

    pub(crate) fn tables_among(
        self,
        ids: impl Iterator<Item = TableId>,
    ) -> Result<Vec<Table<'a>>, Overflow> {
        let tables: Vec<_> = ids.map(|id| self.table(id)).collect::<Result<_, _>>()?;
        Ok(tables.into_iter().flatten().filter(|table| table.len > 0).collect())
    }

    /// One table, if the worksheet's market has it.
    pub fn table(self, id: TableId) -> Result<Option<Table<'a>>, Overflow> {
        Ok(Some(match (id, self.figures) {
            (TableId::Trades, _) => self.trades(),
            (TableId::Problems, _) => self.problems(),
            (TableId::Days, Figures::Margin(statement)) => self.days(statement)?,
            (TableId::Payments, Figures::Margin(statement)) => self.payments(statement),
            (TableId::Positions, Figures::Margin(statement)) => self.positions(statement),
            (TableId::Reconciliation, Figures::Margin(statement)) => {
                self.reconciliation(statement)?
            }
            (TableId::Working, Figures::Margin(statement)) => self.working(statement),
            (TableId::Flows, Figures::Ladder(ladder)) => self.flows(ladder),
            (TableId::AverageRates, Figures::Ladder(ladder)) => self.average_rates(ladder),
            _ => return Ok(None),
        }))
    }

    fn incomplete(self, is_incomplete: bool) -> Cell {
        if is_incomplete { Cell::Warning(incomplete(self.lang)) } else { Cell::Empty }
    }

    fn owner(statement: &Statement, position: &Position) -> [Cell; 3] {
        [&*position.account, &position.client, &statement.contract_of(position).code]
            .map(Cell::text)
    }

    /// Under titles that the reader knows, so that the table loads back.
    fn trades(self) -> Table<'a> {
        let (fields, lang) = (self.worksheet.market.fields(), self.lang);
        let columns: Vec<_> = fields.iter().map(|field| field.words(lang)).collect();
        let row = move |row: &Row| fields.iter().map(|&field| row.cell(field, lang)).collect();
        Table::new(say!(lang, "Trades", "Сделки"), columns, &self.worksheet.rows[..], row)
    }

    fn problems(self) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Row", "Строка"),
            say!(lang, "Column", "Столбец"),
            say!(lang, "Kind", "Вид"),
            say!(lang, "Problem", "Замечание"),
        ];
        Table::new(
            say!(lang, "Problems", "Замечания"),
            columns,
            self.figures.problems().list(),
            move |problem| {
                vec![
                    problem.row.map_or(Cell::Empty, |row| Cell::Number(row.into())),
                    problem.field.map_or(Cell::Empty, |field| Cell::Text(field.words(lang))),
                    Cell::Text(problem.fault.severity().words(lang)),
                    Cell::Text(problem.fault.words(lang)),
                ]
            },
        )
    }

    fn days(self, statement: &'a Statement) -> Result<Table<'a>, Overflow> {
        let lang = self.lang;
        let title = say!(lang, "By day", "По дням");
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Margin, RUB", "Маржа, руб."),
            say!(lang, "Cumulative", "Нарастающим итогом"),
            say!(lang, "Note", "Отметка"),
        ];
        let has_gaps = statement.problems.count(Severity::Error) > 0;
        Ok(Table::new(title, columns, statement.totals_by_day()?, move |day| {
            let note = self.incomplete(has_gaps || day.is_incomplete);
            vec![Cell::Date(day.date), Cell::Amount(day.amount), Cell::Amount(day.cumulative), note]
        }))
    }

    fn payments(self, statement: &'a Statement) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Account", "Счёт (ТКС)"),
            say!(lang, "Client", "Клиент"),
            say!(lang, "Contract", "Контракт"),
            say!(lang, "Basis", "Основание"),
            say!(lang, "Margin, RUB", "Маржа, руб."),
            say!(lang, "Note", "Отметка"),
        ];
        Table::new(
            say!(lang, "Payments", "Платежи"),
            columns,
            &statement.payments[..],
            move |payment: &Payment| {
                let position = &statement.positions[payment.position];
                let is_provisional = payment.kind == PaymentKind::Expiry
                    && position.expiry.is_some_and(|expiry| expiry.is_day_provisional);
                let note = match self.incomplete(position.is_incomplete) {
                    Cell::Empty if is_provisional => {
                        Cell::Text(say!(lang, "date provisional", "дата предварительная"))
                    }
                    note => note,
                };
                let rest =
                    [Cell::Text(payment.kind.words(lang)), Cell::Amount(payment.amount), note];
                [Cell::Date(payment.date)]
                    .into_iter()
                    .chain(Self::owner(statement, position))
                    .chain(rest)
                    .collect()
            },
        )
    }

    fn positions(self, statement: &'a Statement) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Account", "Счёт (ТКС)"),
            say!(lang, "Client", "Клиент"),
            say!(lang, "Contract", "Контракт"),
            say!(lang, "Position", "Позиция"),
            say!(lang, "Average price", "Средняя цена"),
            say!(lang, "Conditional margin", "Условная маржа"),
            say!(lang, "Note", "Отметка"),
        ];
        Table::new(
            say!(lang, "Positions", "Позиции"),
            columns,
            &statement.positions[..],
            move |position| {
                let open = position.remaining();
                let note = match (self.incomplete(position.is_incomplete), position.expiry) {
                    (Cell::Empty, Some(_)) => {
                        Cell::Text(say!(lang, "settled at expiry", "исполнена при экспирации"))
                    }
                    (Cell::Empty, None) if open.is_none() => {
                        Cell::Text(say!(lang, "closed", "закрыта"))
                    }
                    (note, _) => note,
                };
                let rest = [
                    Cell::Number(open.map_or(0, |open| open.quantity).into()),
                    open.map_or(Cell::Empty, |open| average_price(open.average_price)),
                    position
                        .conditional_margin
                        .filter(|_| position.expiry.is_none())
                        .map_or(Cell::Empty, Cell::Amount),
                    note,
                ];
                Self::owner(statement, position).into_iter().chain(rest).collect()
            },
        )
    }

    fn reconciliation(self, statement: &'a Statement) -> Result<Table<'a>, Overflow> {
        let (lang, posted) = (self.lang, &self.worksheet.settings.posted);
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Calculated", "По расчёту"),
            say!(lang, "Posted", "У брокера"),
            say!(lang, "Difference", "Расхождение"),
            say!(lang, "Note", "Отметка"),
        ];
        let days = if posted.is_empty() { Vec::new() } else { reconcile(statement, posted)? };
        Ok(Table::new(say!(lang, "Reconciliation", "Сверка"), columns, days, move |day| {
            let note = match self.incomplete(day.is_incomplete) {
                Cell::Empty if day.difference.is_zero() => say!(lang, "agrees", "сходится"),
                Cell::Empty if day.posted.is_none() => say!(lang, "not posted", "нет у брокера"),
                Cell::Empty => say!(lang, "differs", "не сходится"),
                _ => String::new(),
            };
            let [ours, posted] =
                [day.ours, day.posted].map(|sum| sum.map_or(Cell::Empty, Cell::Amount));
            let note = if day.is_incomplete { self.incomplete(true) } else { Cell::Text(note) };
            vec![Cell::Date(day.date), ours, posted, Cell::Amount(day.difference), note]
        }))
    }

    fn working(self, statement: &'a Statement) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Row", "Строка"),
            say!(lang, "Period", "Период"),
            say!(lang, "Account", "Счёт (ТКС)"),
            say!(lang, "Client", "Клиент"),
            say!(lang, "Contract", "Контракт"),
            say!(lang, "Position after", "Позиция после"),
            say!(lang, "Average price after", "Средняя цена после"),
            say!(lang, "V, RUB", "V, руб."),
            say!(lang, "Working", "Расчёт"),
        ];
        let mut steps = Vec::new();
        for position in &statement.positions {
            steps.extend(statement.history(position).map(|entry| (position, Ok(entry))));
        }
        steps.extend(
            statement.payments.iter().map(|pay| (&statement.positions[pay.position], Err(pay))),
        );
        Table::new(
            say!(lang, "Working", "Расчёт"),
            columns,
            steps,
            move |(position, step)| {
                let (start, end) = match step {
                    Ok(entry) => {
                        let after = entry.working.after;
                        let end = [
                            Cell::Number(after.quantity.into()),
                            if after.quantity == 0 {
                                Cell::Empty
                            } else {
                                average_price(after.average_price)
                            },
                            entry.working.amount().map_or(Cell::Empty, Cell::Amount),
                            Cell::Text(words::trade_working(&entry.working, lang).join("; ")),
                        ];
                        ([Cell::Number(entry.row.into()), Cell::Date(entry.period)], end)
                    }
                    Err(payment) => {
                        let working = Cell::Text(words::payment_working(statement, payment, lang));
                        (
                            [Cell::Empty, Cell::Date(payment.date)],
                            [Cell::Empty, Cell::Empty, Cell::Empty, working],
                        )
                    }
                };
                start.into_iter().chain(Self::owner(statement, position)).chain(end).collect()
            },
        )
    }

    fn flows(self, ladder: &'a Ladder) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Value date", "Дата расчётов"),
            say!(lang, "Currency", "Валюта"),
            say!(lang, "Net", "Нетто"),
            say!(lang, "Balance", "Остаток"),
            say!(lang, "Note", "Отметка"),
        ];
        let has_gaps = ladder.problems.count(Severity::Error) > 0;
        Table::new(say!(lang, "Ladder", "Неттинг"), columns, &ladder.flows[..], move |flow| {
            let note = match self.incomplete(has_gaps) {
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

    fn average_rates(self, ladder: &'a Ladder) -> Table<'a> {
        let lang = self.lang;
        let title = say!(lang, "Weighted-average rates", "Средневзвешенные курсы");
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Instrument", "Инструмент"),
            say!(lang, "Average rate", "Средний курс"),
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
            let rate = Cell::Number(part.leg.rate.get());
            vec![Cell::Number(part.row.into()), date, code, side, rate, Cell::Amount(part.amount)]
        })
    }
}

pub(super) fn incomplete(lang: Lang) -> String {
    say!(lang, "incomplete", "неполные данные")
}

/// Padded to the 6 places of an average, so that a column of them lines up.
fn average_price(mut price: Decimal) -> Cell {
    price.rescale(price.scale().max(6));
    Cell::Number(price)
}
