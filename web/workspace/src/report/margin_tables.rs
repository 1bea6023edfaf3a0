//! The tables of a margin worksheet. Moscow Exchange's columns are there only with its positions.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::margin::both::checks::{Check, Outcome, Reconciliation};
use todtom_core::margin::{
    self, Either, PaymentKind, PaymentLine, PositionLine, Statements, daily,
};
use todtom_core::money::Overflow;
use todtom_core::problem::Severity;
use todtom_core::{Lang, Words, say, words};
use todtom_protocol::Cell;

use super::prices;
use super::table::Table;
use super::tables::Report;

/// One line of the working, made into words only when it is read.
enum Step<'a> {
    SpbTrade(margin::Entry),
    SpbPayment(&'a margin::Payment),
    Mark(NaiveDate, daily::Mark),
}

fn owner(position: &PositionLine<'_>) -> [Cell; 3] {
    [position.account, position.client, position.contract].map(Cell::text)
}

fn owner_titles(lang: Lang) -> [String; 3] {
    [
        say!(lang, "Account", "Счёт (ТКС)"),
        say!(lang, "Client", "Клиент"),
        say!(lang, "Contract", "Контракт"),
    ]
}

fn amount(known: Option<Decimal>) -> Cell {
    known.map_or(Cell::Empty, Cell::Amount)
}

/// Padded to the 6 places of an average, so that a column of them lines up.
fn average_price(open: margin::OpenContracts) -> Cell {
    let mut price = open.average_price;
    price.rescale(price.scale().max(6));
    if open.quantity == 0 { Cell::Empty } else { Cell::Number(price) }
}

pub(super) fn lacks_prices(lang: Lang) -> Cell {
    Cell::Lacking(say!(lang, "needs a price or rate", "нет цены или курса"))
}

/// The days with a payment that cannot be worked out.
pub(super) fn days_with_gaps(statements: &Statements) -> BTreeSet<NaiveDate> {
    statements
        .moscow
        .payments
        .iter()
        .filter(|payment| payment.amount.is_none())
        .map(|payment| payment.date)
        .collect()
}

impl<'a> Report<'a> {
    pub(super) fn days(self, statements: &'a Statements) -> Result<Table<'a>, Overflow> {
        let (lang, gaps) = (self.lang, days_with_gaps(statements));
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Margin, RUB", "Маржа, руб."),
            say!(lang, "Cumulative", "Нарастающим итогом"),
            say!(lang, "Note", "Примечание"),
        ];
        let has_errors = statements.problems.count(Severity::Error) > 0;
        Ok(Table::new(
            say!(lang, "By day", "По дням"),
            columns,
            statements.totals_by_day()?,
            move |day| {
                let has_gap = gaps.contains(&day.date);
                vec![
                    Cell::Date(day.date),
                    amount((!has_gap).then_some(day.amount)),
                    amount(
                        gaps.first()
                            .is_none_or(|first| day.date < *first)
                            .then_some(day.cumulative),
                    ),
                    if has_gap && !has_errors {
                        lacks_prices(lang)
                    } else {
                        self.incomplete(has_errors || day.is_incomplete)
                    },
                ]
            },
        ))
    }

    pub(super) fn payments(self, statements: &'a Statements) -> Table<'a> {
        let lang = self.lang;
        let has_funding =
            statements.moscow.contracts.iter().any(|contract| contract.series.root.is_perpetual());
        let parts = if has_funding { 2 } else { 0 };
        let mut columns = vec![say!(lang, "Date", "Дата")];
        columns.extend(owner_titles(lang));
        columns
            .extend([say!(lang, "Basis", "Основание"), say!(lang, "Margin, RUB", "Маржа, руб.")]);
        columns.extend(
            [
                say!(lang, "Of which price move", "В т. ч. изменение цены"),
                say!(lang, "Of which funding", "В т. ч. фандинг"),
            ]
            .into_iter()
            .take(parts),
        );
        columns.push(say!(lang, "Note", "Примечание"));
        Table::indexed(
            say!(lang, "Payments", "Платежи"),
            columns,
            statements.payments().len(),
            move |at| {
                let Some(payment) = statements.payment(at) else { return Vec::new() };
                let split = match (payment.own, payment.position.own) {
                    (Either::Moscow(own), Either::Moscow(position))
                        if statements.moscow.series_of(position).root.is_perpetual() =>
                    {
                        [own.price_move, own.funding]
                    }
                    _ => [None; 2],
                };
                let mut cells = vec![Cell::Date(payment.date)];
                cells.extend(owner(&payment.position));
                cells.extend([Cell::Text(self.basis(&payment)), amount(payment.amount)]);
                cells.extend(split.map(amount).into_iter().take(parts));
                cells.push(self.payment_note(&payment));
                cells
            },
        )
    }

    fn basis(self, payment: &PaymentLine<'_>) -> String {
        match (payment.own, payment.position.own) {
            (Either::Spb(own), _) => own.kind.words(self.lang),
            (_, Either::Moscow(position))
                if position.has_expired && position.marked_through == Some(payment.date) =>
            {
                say!(self.lang, "Final clearing", "Исполнение")
            }
            _ => say!(self.lang, "Daily clearing", "Ежедневный клиринг"),
        }
    }

    fn payment_note(self, payment: &PaymentLine<'_>) -> Cell {
        match (payment.own, payment.position.own) {
            _ if payment.position.is_incomplete => self.incomplete(true),
            _ if payment.amount.is_none() => lacks_prices(self.lang),
            (Either::Spb(own), Either::Spb(position))
                if own.kind == PaymentKind::Expiry
                    && position.expiry.is_some_and(|expiry| expiry.is_day_provisional) =>
            {
                Cell::Text(say!(self.lang, "date provisional", "дата предварительная"))
            }
            _ => Cell::Empty,
        }
    }

    pub(super) fn positions(self, statements: &'a Statements) -> Table<'a> {
        let lang = self.lang;
        let of_moscow = if statements.moscow.positions.is_empty() { 0 } else { usize::MAX };
        let mut columns = owner_titles(lang).to_vec();
        columns.extend([
            say!(lang, "Position", "Позиция"),
            say!(lang, "Average price", "Средняя цена"),
            say!(lang, "Conditional margin", "Условная маржа"),
        ]);
        let marked = [
            say!(lang, "Marked through", "Рассчитано по дату"),
            say!(lang, "Settlement price", "Расчётная цена"),
            say!(lang, "Total margin", "Маржа всего"),
            say!(lang, "Change at your price", "Изменение при вашей цене"),
        ];
        columns.extend(marked.into_iter().take(of_moscow));
        columns.push(say!(lang, "Note", "Примечание"));
        Table::indexed(
            say!(lang, "Positions", "Позиции"),
            columns,
            statements.positions().len(),
            move |at| {
                let Some(position) = statements.position(at) else { return Vec::new() };
                let (spb, moscow) = match position.own {
                    Either::Spb(own) => {
                        let conditional = own.conditional_margin.filter(|_| own.expiry.is_none());
                        (
                            [
                                own.remaining().map_or(Cell::Empty, average_price),
                                amount(conditional),
                            ],
                            Default::default(),
                        )
                    }
                    Either::Moscow(own) => (Default::default(), marks_of(&statements.moscow, own)),
                };
                let mut cells = owner(&position).to_vec();
                cells.push(Cell::Number(position.quantity.into()));
                cells.extend(spb.into_iter().chain(moscow.into_iter().take(of_moscow)));
                cells.push(self.position_note(&position));
                cells
            },
        )
    }

    fn position_note(self, position: &PositionLine<'_>) -> Cell {
        let (lang, (has_expired, lacks_total)) = (
            self.lang,
            match position.own {
                Either::Spb(own) => (own.expiry.is_some(), false),
                Either::Moscow(own) => {
                    (own.has_expired, own.total.is_none() && own.marked_through.is_some())
                }
            },
        );
        match position.quantity {
            _ if position.is_incomplete => self.incomplete(true),
            _ if lacks_total => lacks_prices(lang),
            _ if has_expired => {
                Cell::Text(say!(lang, "settled at expiry", "исполнена при экспирации"))
            }
            0 => Cell::Text(say!(lang, "closed", "закрыта")),
            _ => Cell::Empty,
        }
    }

    /// The breaks, their total, and then all else.
    pub(super) fn reconciliation(
        self,
        Reconciliation { checks, total }: &'a Reconciliation,
    ) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Through", "По дату"),
            say!(lang, "Of", "Счёт, контракт"),
            say!(lang, "Calculated", "По расчёту"),
            say!(lang, "Posted", "У брокера"),
            say!(lang, "Difference", "Расхождение"),
            say!(lang, "Note", "Примечание"),
        ];
        let mut rows: Vec<_> = checks.iter().map(Some).collect();
        let breaks = checks.partition_point(|check| check.outcome.is_break());
        if breaks > 1 {
            rows.insert(breaks, None);
        }
        Table::new(say!(lang, "Reconciliation", "Сверка"), columns, rows, move |check| {
            match check {
                Some(check) => check_row(check, lang),
                None => {
                    let end = [
                        Cell::Amount(*total),
                        Cell::Break(say!(lang, "all breaks", "сумма расхождений")),
                    ];
                    std::iter::repeat_n(Cell::Empty, 5).chain(end).collect()
                }
            }
        })
    }

    pub(super) fn prices(self, statements: &'a Statements) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Figure", "Показатель"),
            say!(lang, "Date", "Дата"),
            say!(lang, "Value", "Значение"),
            say!(lang, "Note", "Примечание"),
        ];
        let needed: Vec<_> = prices::needed(&statements.moscow).into_iter().collect();
        let is_example = self.worksheet.settings.uses_example_prices;
        Table::new(
            say!(lang, "Prices and rates", "Цены и курсы"),
            columns,
            needed,
            move |((quoted, date), value)| {
                let note = match value {
                    None => Cell::Lacking(say!(lang, "missing", "нет данных")),
                    Some(_) if is_example => Cell::Text(say!(lang, "example", "пример")),
                    Some(_) => Cell::Empty,
                };
                vec![
                    Cell::Text(quoted.words(lang)),
                    Cell::Date(*date),
                    value.map_or(Cell::Empty, Cell::Number),
                    note,
                ]
            },
        )
    }

    pub(super) fn working(self, statements: &'a Statements) -> Table<'a> {
        let lang = self.lang;
        let mut columns = vec![say!(lang, "Row", "Строка"), say!(lang, "Period", "Период")];
        columns.extend(owner_titles(lang));
        columns.extend([
            say!(lang, "Position after", "Позиция после"),
            say!(lang, "Average price after", "Средняя цена после"),
            say!(lang, "V, RUB", "V, руб."),
            say!(lang, "Working", "Как посчитано"),
        ]);
        let mut steps = Vec::new();
        for position in statements.positions() {
            if let Either::Spb(own) = position.own {
                steps.extend(
                    statements.spb.history(own).map(|entry| (position, Step::SpbTrade(entry))),
                );
            }
        }
        for PaymentLine { date, position, own, .. } in statements.payments() {
            match own {
                Either::Spb(own) => steps.push((position, Step::SpbPayment(own))),
                Either::Moscow(own) => steps.extend(
                    statements.moscow.marks(own).map(|mark| (position, Step::Mark(date, mark))),
                ),
            }
        }
        Table::new(
            say!(lang, "Working", "Как посчитано"),
            columns,
            steps,
            move |(position, step)| {
                let (row, date, after, value, working) = match step {
                    Step::SpbTrade(margin::Entry { row, period, working, .. }) => (
                        Some(*row),
                        *period,
                        Some(working.after),
                        working.amount(),
                        words::trade_working(working, lang),
                    ),
                    Step::SpbPayment(payment) => (
                        None,
                        payment.date,
                        None,
                        None,
                        vec![words::payment_working(&statements.spb, payment, lang)],
                    ),
                    Step::Mark(date, mark) => (
                        mark.row,
                        *date,
                        None,
                        mark.amount,
                        self.marks_working(statements, position, *date, [*mark].into_iter()),
                    ),
                };
                let mut cells =
                    vec![row.map_or(Cell::Empty, |row| Cell::Number(row.into())), Cell::Date(date)];
                cells.extend(owner(position));
                cells.extend(
                    after
                        .map(|after| [Cell::Number(after.quantity.into()), average_price(after)])
                        .unwrap_or_default(),
                );
                cells.extend([amount(value), Cell::Text(working.join("; "))]);
                cells
            },
        )
    }
}

fn marks_of(statement: &daily::Statement, position: &daily::Position) -> [Cell; 4] {
    let price =
        position.marked_through.and_then(|date| statement.clearing(position, date)?.0.price);
    [
        position.marked_through.map_or(Cell::Empty, Cell::Date),
        price
            .filter(|_| position.quantity != 0 || position.has_expired)
            .map_or(Cell::Empty, Cell::Number),
        amount(position.total),
        amount(position.what_if.map(|what_if| what_if.amount)),
    ]
}

/// A report may write `-96` for −96.00.
fn in_kopecks(mut amount: Decimal) -> Decimal {
    amount.rescale(amount.scale().max(2));
    amount
}

fn check_row(
    Check { scope, row, ours, posted, difference, outcome }: &Check,
    lang: Lang,
) -> Vec<Cell> {
    let row = row.map(|row| say!(lang, "row {row}", "строка {row}", row));
    let names =
        scope.owners.iter().chain([&scope.contract]).chain(&row).filter(|name| !name.is_empty());
    let note = match outcome {
        Outcome::Differs | Outcome::NotPosted => Cell::Break,
        Outcome::Unknown => Cell::Lacking,
        Outcome::Earlier | Outcome::Agrees => Cell::Text,
    };
    vec![
        Cell::Date(scope.first),
        if scope.last == scope.first { Cell::Empty } else { Cell::Date(scope.last) },
        Cell::text(&names.map(String::as_str).collect::<Vec<_>>().join(" / ")),
        amount(*ours),
        amount(posted.map(in_kopecks)),
        amount(*difference),
        note(outcome.words(lang)),
    ]
}
