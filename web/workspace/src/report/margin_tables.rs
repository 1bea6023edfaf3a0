//! The tables of variation margin. Moscow Exchange's columns are there only with its positions.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::Source;
use todtom_core::book::live::{PaymentLine, Position};
use todtom_core::money::Overflow;
use todtom_core::position::spb::{Entry, OpenContracts, PaymentKind};
use todtom_core::position::{Basis, Payment, moex};
use todtom_core::{Lang, Words, say, words};
use todtom_protocol::{Cell, Rank, Subject};

use super::cells::{
    amount, awaited, lacks_dividends, lacks_index, lacks_prices, note_column, owner_columns,
};
use super::table::{Column, Table};
use super::tables::Report;

/// One line of the working, made into words only when it is read.
enum Step<'a> {
    SpbTrade(Entry),
    SpbPayment(&'a Payment),
    Mark(NaiveDate, moex::Mark),
    Dividend(&'a Payment),
}

fn owner(position: Position<'_>) -> [Cell; 3] {
    [&position.owner.account, &position.owner.client, position.instrument.code()].map(Cell::text)
}

fn owner_titles(lang: Lang) -> [Column; 3] {
    let [account, client] = owner_columns(None, Rank::Main, lang);
    [account, client, Column::grouping(say!(lang, "Contract", "Контракт"))]
}

/// Padded to the 6 places of an average, so that a column of them lines up.
fn average_price(open: OpenContracts) -> Cell {
    let mut price = open.average_price;
    price.rescale(price.scale().max(6));
    if open.quantity == 0 { Cell::Empty } else { Cell::Number(price) }
}

fn dividend_of(payment: &Payment) -> Option<Decimal> {
    if let Basis::Daily(day) = payment.basis { day.dividend?.amount } else { None }
}

fn is_perpetual(position: Position<'_>) -> bool {
    position.on_moscow().is_some_and(|(series, _)| series.root.is_perpetual())
}

impl<'a> Report<'a> {
    pub(super) fn days(self) -> Result<Table<'a>, Overflow> {
        let (lang, gaps) = (self.lang, self.margin().days_with_gaps());
        let columns = vec![
            say!(lang, "Date", "Дата").into(),
            Column::summed(say!(lang, "Margin, RUB", "Маржа, руб.")),
            say!(lang, "Cumulative", "Нарастающим итогом").into(),
            note_column(lang),
        ];
        let (has_errors, days) = (self.has_errors(), self.margin().totals_by_day()?);
        let dates = Vec::from_iter(days.iter().map(|day| day.date));
        let table = Table::new(say!(lang, "By day", "По дням"), columns, days, move |day| {
            let has_gap = gaps.contains(&day.date);
            vec![
                Cell::Date(day.date),
                awaited((!has_gap).then_some(day.amount)),
                awaited(
                    gaps.first().is_none_or(|first| day.date < *first).then_some(day.cumulative),
                ),
                if has_gap && !has_errors {
                    lacks_prices(lang)
                } else {
                    self.incomplete(has_errors || day.is_incomplete)
                },
            ]
        });
        Ok(table.about(move |at| Some(Subject::MarginOn(dates[at]))))
    }

    pub(super) fn payments(self) -> Table<'a> {
        let (lang, margin) = (self.lang, self.margin());
        let has_funding = margin.positions().any(is_perpetual);
        let has_dividends = margin.positions().any(|position| {
            position.on_moscow().is_some_and(|(series, _)| series.dividend().is_some())
        });
        let parts = 2 * usize::from(has_funding) + usize::from(has_dividends);
        let mut columns = vec![Column::grouping(say!(lang, "Date", "Дата"))];
        columns.extend(owner_titles(lang));
        columns.extend([
            say!(lang, "Basis", "Основание").into(),
            Column::summed(say!(lang, "Margin, RUB", "Маржа, руб.")),
        ]);
        columns.extend(
            [
                // Only perpetuals have it, so its sum would not be that of all price moves.
                say!(lang, "Of which price move", "В т. ч. изменение цены").into(),
                Column::summed(say!(lang, "Of which funding", "В т. ч. фандинг")),
                Column::summed(say!(lang, "Of which dividend", "В т. ч. дивиденд")),
            ]
            .into_iter()
            .take(parts),
        );
        columns.push(note_column(lang));
        Table::indexed(
            say!(lang, "Payments", "Платежи"),
            columns,
            margin.payments().len(),
            move |at| {
                let line @ (position, payment) =
                    margin.payment(at).expect("the table has a row for each");
                let split = match payment.basis {
                    Basis::Daily(day) if is_perpetual(position) => [
                        awaited(day.price_move),
                        awaited(day.funding),
                        amount(dividend_of(payment)),
                    ],
                    _ => Default::default(),
                };
                let mut cells = vec![Cell::Date(payment.date)];
                cells.extend(owner(position));
                cells.extend([Cell::Text(self.ground_of(line)), awaited(payment.amount)]);
                cells.extend(split.into_iter().take(parts));
                cells.push(self.payment_note(line));
                cells
            },
        )
        .about(|at| Some(Subject::Payment(at)))
    }

    fn ground_of(self, (position, payment): PaymentLine<'_>) -> String {
        match (payment.basis, position.on_moscow()) {
            (Basis::Spb(kind), _) => kind.words(self.lang),
            (_, Some((_, state)))
                if state.has_expired && state.marked_through == Some(payment.date) =>
            {
                say!(self.lang, "Final clearing", "Исполнение")
            }
            _ => say!(self.lang, "Daily clearing", "Ежедневный клиринг"),
        }
    }

    fn payment_note(self, (position, payment): PaymentLine<'_>) -> Cell {
        let is_at_expiry = payment.basis == Basis::Spb(PaymentKind::Expiry);
        match position.on_spb() {
            _ if position.is_incomplete => self.incomplete(true),
            _ if payment.amount.is_none() && is_at_expiry => lacks_index(self.lang),
            _ if payment.amount.is_none() => lacks_prices(self.lang),
            _ if matches!(payment.basis, Basis::Daily(day) if day.lacks_dividend()) => {
                lacks_dividends(self.lang)
            }
            Some((_, state))
                if is_at_expiry && state.expiry.is_some_and(|expiry| expiry.is_day_provisional) =>
            {
                Cell::Text(say!(self.lang, "date provisional", "дата предварительная"))
            }
            _ => Cell::Empty,
        }
    }

    pub(super) fn positions(self) -> Table<'a> {
        let (lang, margin) = (self.lang, self.margin());
        let of_moscow =
            if margin.positions().any(|one| one.on_moscow().is_some()) { usize::MAX } else { 0 };
        let mut columns = owner_titles(lang).to_vec();
        const CONTRACT: usize = 2;
        columns.extend([
            Column::summed_within(say!(lang, "Position", "Позиция"), CONTRACT),
            say!(lang, "Average price", "Средняя цена").into(),
            Column::summed(say!(lang, "Conditional margin", "Условная маржа")),
        ]);
        let marked = [
            say!(lang, "Marked through", "Рассчитано по дату").into(),
            say!(lang, "Settlement price", "Расчётная цена").into(),
            Column::summed(say!(lang, "Total margin", "Маржа всего")),
            self.what_if_name().into(),
        ];
        columns.extend(marked.into_iter().take(of_moscow));
        columns.push(note_column(lang));
        Table::indexed(
            say!(lang, "Positions", "Позиции"),
            columns,
            margin.positions().len(),
            move |at| {
                let position = margin.position(at).expect("the table has a row for each");
                let spb = position.on_spb().filter(|(_, state)| {
                    state.expiry.is_none() && self.shows_conditional(&position)
                });
                let spb = spb.map(|(_, state)| {
                    [average_price(state.open), awaited(state.conditional_margin)]
                });
                let moscow = marks_of(position).unwrap_or_default();
                let mut cells = owner(position).to_vec();
                cells.push(Cell::Number(position.outcome.contracts.into()));
                cells.extend(
                    spb.unwrap_or_default().into_iter().chain(moscow.into_iter().take(of_moscow)),
                );
                cells.push(self.position_note(position));
                cells
            },
        )
        .about(|at| Some(Subject::Position(at)))
    }

    fn position_note(self, position: Position<'_>) -> Cell {
        let (lang, moscow) = (self.lang, position.on_moscow().map(|(_, state)| state));
        let has_expired = position.on_spb().is_some_and(|(_, state)| state.expiry.is_some())
            || moscow.is_some_and(|state| state.has_expired);
        let lacks_total =
            moscow.is_some_and(|state| state.total.is_none() && state.marked_through.is_some());
        match position.outcome.contracts {
            _ if position.is_incomplete => self.incomplete(true),
            _ if lacks_total => lacks_prices(lang),
            _ if moscow.is_some_and(|state| state.lacks_dividends) => lacks_dividends(lang),
            _ if has_expired => {
                Cell::Text(say!(lang, "settled at expiry", "исполнена при экспирации"))
            }
            0 => Cell::Text(say!(lang, "closed", "закрыта")),
            _ => Cell::Empty,
        }
    }

    pub(super) fn prices(self) -> Result<Table<'a>, Overflow> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Figure", "Показатель"),
            say!(lang, "Date", "Дата"),
            say!(lang, "Value", "Значение"),
            say!(lang, "Note", "Примечание"),
        ];
        let is_example = self.worksheet.settings.uses_example_prices;
        Ok(Table::new(
            say!(lang, "Prices and rates", "Цены и курсы"),
            columns,
            self.needed_quotes()?,
            move |quote| {
                let note = match quote.source {
                    Source::Missing => Cell::Lacking(say!(lang, "missing", "нет данных")),
                    Source::Awaited | Source::Estimate => Cell::Lacking(quote.source.words(lang)),
                    _ if is_example => Cell::Text(say!(lang, "example", "пример")),
                    _ => Cell::Text(quote.source.words(lang)),
                };
                vec![
                    Cell::Text(quote.subject.words(lang)),
                    Cell::Date(quote.date),
                    quote.value.map_or(Cell::Empty, Cell::Number),
                    note,
                ]
            },
        ))
    }

    pub(super) fn working(self) -> Table<'a> {
        let lang = self.lang;
        let mut columns = vec![say!(lang, "Row", "Строка"), say!(lang, "Period", "Период")];
        columns.extend(owner_titles(lang).map(|column| column.title));
        columns.extend([
            say!(lang, "Position after", "Позиция после"),
            say!(lang, "Average price after", "Средняя цена после"),
            say!(lang, "V, RUB", "V, руб."),
            say!(lang, "Working", "Как посчитано"),
        ]);
        let mut steps = Vec::new();
        for position in self.margin().positions() {
            steps.extend(
                position.history().into_iter().map(|entry| (position, Step::SpbTrade(entry))),
            );
            let payments = &position.outcome.payments;
            steps.extend(
                payments
                    .iter()
                    .filter(|_| position.on_spb().is_some())
                    .map(|payment| (position, Step::SpbPayment(payment))),
            );
            steps.extend(
                position
                    .marks(payments)
                    .into_iter()
                    .map(|(date, mark)| (position, Step::Mark(date, mark))),
            );
            let with_dividends = payments
                .iter()
                .filter(|payment| dividend_of(payment).is_some_and(|paid| !paid.is_zero()));
            steps.extend(with_dividends.map(|payment| (position, Step::Dividend(payment))));
        }
        Table::new(
            say!(lang, "Working", "Как посчитано"),
            columns,
            steps,
            move |&(position, ref step)| {
                let (row, date, after, value, working) = match step {
                    Step::SpbTrade(Entry { row, period, working, .. }) => (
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
                        Vec::from_iter(position.on_spb().map(|(contract, state)| {
                            words::payment_working(contract, state, payment, lang)
                        })),
                    ),
                    Step::Dividend(payment) => (
                        None,
                        payment.date,
                        None,
                        dividend_of(payment),
                        Vec::from_iter(self.dividend_working(position, payment)),
                    ),
                    Step::Mark(date, mark) => (
                        mark.row,
                        *date,
                        None,
                        mark.amount,
                        self.marks_working(position, *date, [*mark].into_iter()),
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

fn marks_of(position: Position<'_>) -> Option<[Cell; 4]> {
    let (_, state) = position.on_moscow()?;
    let price = state.marked_through.and_then(|date| position.settled().clearing(date)?.0.price);
    Some([
        state.marked_through.map_or(Cell::Empty, Cell::Date),
        price
            .filter(|_| position.outcome.contracts != 0 || state.has_expired)
            .map_or(Cell::Empty, Cell::Number),
        awaited(state.total),
        amount(state.what_if.map(|what_if| what_if.amount)),
    ])
}
