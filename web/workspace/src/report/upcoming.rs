//! What worksheets have coming up: expiries and payments.

use chrono::NaiveDate;
use todtom_core::margin::Statement;
use todtom_core::money::Overflow;
use todtom_core::problem::Severity;
use todtom_core::{Lang, say};
use todtom_protocol::{Cell, TablePage};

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
        say!(lang, "Note", "Отметка"),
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

impl Report<'_> {
    /// The worksheet's events from `today` on.
    pub(crate) fn upcoming(self, today: NaiveDate) -> Result<Vec<Event>, Overflow> {
        let lang = self.lang;
        let mut events = Vec::new();
        match self.figures {
            Figures::Margin(statement) => {
                for day in statement.totals_by_day()?.iter().filter(|day| day.date >= today) {
                    let what = say!(lang, "Variation margin, RUB", "Вариационная маржа, руб.");
                    events.push(self.event(day.date, what, Cell::Amount(day.amount)));
                }
                events.extend(self.expiries(statement, today));
            }
            Figures::Ladder(ladder) => {
                for flow in ladder.flows.iter().filter(|flow| flow.value_date >= today) {
                    let currency = flow.currency;
                    let what =
                        say!(lang, "Settlement, {currency}", "Расчёты, {currency}", currency);
                    events.push(self.event(flow.value_date, what, Cell::Amount(flow.amount)));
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

    fn expiries(self, statement: &Statement, today: NaiveDate) -> impl Iterator<Item = Event> {
        let near = (statement.contracts.iter())
            .filter(move |contract| (contract.expiry - today).num_days() <= EXPIRY_HORIZON_DAYS);
        near.filter_map(move |contract| {
            let count = (statement.positions.iter())
                .filter(|position| position.awaits_index())
                .filter(|position| statement.contract_of(position).code == contract.code)
                .count();
            let what = say!(
                self.lang,
                "{code} expires; open positions: {count}",
                "Экспирация {code}; открытых позиций: {count}",
                code = contract.code,
                count,
            );
            let mut event = self.event(contract.expiry, what, Cell::Empty);
            if contract.expiry <= today {
                event.note = Cell::Warning(say!(self.lang, "needs the index", "нужен индекс"));
            }
            (count > 0).then_some(event)
        })
    }
}
