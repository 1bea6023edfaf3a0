//! What worksheets have coming up: expiries and payments.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use todtom_core::margin::{Either, PositionLine, Statements};
use todtom_core::money::Overflow;
use todtom_core::problem::Severity;
use todtom_core::words::unit_of;
use todtom_core::{Lang, say};
use todtom_protocol::{Cell, TablePage};

use super::margin_tables::{days_with_gaps, lacks_prices};
use super::table::Table;
use super::tables::{Report, incomplete};
use crate::worksheet::Figures;

const EXPIRY_HORIZON_DAYS: i64 = 14;
const MOST_ROWS: usize = 30;

pub struct Event {
    date: NaiveDate,
    worksheet: String,
    what: String,
    amount: Cell,
    note: Cell,
}

/// The first of `events`, by date.
pub fn table(mut events: Vec<Event>, lang: Lang) -> TablePage {
    events.sort_by_key(|event| event.date);
    let columns = vec![
        say!(lang, "Date", "Дата"),
        say!(lang, "Worksheet", "Лист"),
        say!(lang, "What", "Событие"),
        say!(lang, "Amount", "Сумма"),
        say!(lang, "Note", "Примечание"),
    ];
    let row = |Event { date, worksheet, what, amount, note }: &Event| {
        vec![
            Cell::Date(*date),
            Cell::text(worksheet),
            Cell::text(what),
            amount.clone(),
            note.clone(),
        ]
    };
    Table::new(String::new(), columns, events, row).page("", 0, MOST_ROWS, lang)
}

/// The day on which an open position is yet to be settled.
pub(super) fn awaited_expiry(
    statements: &Statements,
    position: &PositionLine<'_>,
) -> Option<NaiveDate> {
    match position.own {
        _ if position.quantity == 0 => None,
        Either::Spb(own) => own.awaits_index().then(|| statements.spb.contract_of(own).expiry),
        Either::Moscow(own) => statements.moscow.series_of(own).last_trading_day,
    }
}

impl Report<'_> {
    /// The worksheet's events from `today` on.
    pub(crate) fn upcoming(self, today: NaiveDate) -> Result<Vec<Event>, Overflow> {
        let lang = self.lang;
        let mut events = Vec::new();
        match self.figures {
            Figures::Margin(margin) => {
                let (statements, gaps) = (&margin.statements, days_with_gaps(&margin.statements));
                for day in statements.totals_by_day()?.iter().filter(|day| day.date >= today) {
                    let what = say!(lang, "Variation margin, RUB", "Вариационная маржа, руб.");
                    let mut event = self.event(day.date, what, Cell::Amount(day.amount));
                    if gaps.contains(&day.date) {
                        (event.amount, event.note) = (Cell::Empty, lacks_prices(lang));
                    }
                    events.push(event);
                }
                events.extend(self.expiries(statements, today));
            }
            Figures::Ladder(netted) => {
                let has_undelivered = !netted.undelivered().is_empty();
                for flow in netted.ladder.flows.iter().filter(|flow| flow.value_date >= today) {
                    let currency = unit_of(flow.currency, lang);
                    let what =
                        say!(lang, "Settlement, {currency}", "Расчёты, {currency}", currency);
                    let mut event = self.event(flow.value_date, what, Cell::Amount(flow.amount));
                    if has_undelivered {
                        event.note = Cell::Lacking(say!(
                            lang,
                            "the worksheet has deals without delivery",
                            "в листе есть сделки без поставки",
                        ));
                    } else if netted.is_short(flow.balance) {
                        let amount = flow.balance.abs();
                        event.note = Cell::Lacking(say!(
                            lang,
                            "short by {amount}",
                            "не хватает {amount}",
                            amount,
                        ));
                    }
                    events.push(event);
                }
            }
        }
        if self.figures.problems().count(Severity::Error) > 0 {
            events.iter_mut().for_each(|event| event.note = Cell::Warning(incomplete(lang)));
        }
        Ok(events)
    }

    fn event(self, date: NaiveDate, what: String, amount: Cell) -> Event {
        Event { date, worksheet: self.worksheet.name.clone(), what, amount, note: Cell::Empty }
    }

    fn expiries(self, statements: &Statements, today: NaiveDate) -> Vec<Event> {
        let mut open = BTreeMap::<_, usize>::new();
        for position in statements.positions() {
            let expiry = awaited_expiry(statements, &position);
            if let Some(expiry) =
                expiry.filter(|expiry| (*expiry - today).num_days() <= EXPIRY_HORIZON_DAYS)
            {
                let is_of_spb = matches!(position.own, Either::Spb(_));
                *open.entry((expiry, position.contract, is_of_spb)).or_default() += 1;
            }
        }
        let event = |((expiry, code, is_of_spb), count): ((NaiveDate, &str, bool), usize)| {
            let lang = self.lang;
            let what = say!(
                lang,
                "{code} expires; open positions: {count}",
                "Экспирация {code}; открытых позиций: {count}",
                code,
                count
            );
            let note = match is_of_spb {
                _ if expiry > today => Cell::Empty,
                true => Cell::Lacking(say!(lang, "needs the index", "нужен индекс")),
                false => {
                    Cell::Lacking(say!(lang, "needs the final price", "нужна цена исполнения"))
                }
            };
            Event { note, ..self.event(expiry, what, Cell::Empty) }
        };
        open.into_iter().map(event).collect()
    }
}
