//! What worksheets have coming up: expiries and payments.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use todtom_core::book::CashKind;
use todtom_core::book::live::{Ladder, OwnerFilter, Rung, Selection};
use todtom_core::money::{Currency, Overflow};
use todtom_core::words::unit_of;
use todtom_core::{Lang, say};
use todtom_protocol::{Cell, TablePage};

use super::cells::{amount, incomplete, lacks_index, lacks_prices};
use super::margin_summary::is_open;
use super::table::Table;
use super::tables::Report;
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
pub fn table(mut events: Vec<Event>, lang: Lang) -> Result<TablePage, Overflow> {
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
    Table::new(String::new(), columns, events, row).top(MOST_ROWS, lang)
}

impl Report<'_> {
    /// The events of all the worksheet's accounts from `today` on, whichever account and day its screens show.
    pub(crate) fn upcoming(self, today: NaiveDate) -> Result<Vec<Event>, Overflow> {
        let mut settings = self.worksheet.settings.clone();
        if settings.uses_example_prices || settings.margin.as_of.take().is_none() {
            return self.events(today);
        }
        let figures = Figures::under(&settings, &self.worksheet.rows, self.reference, today);
        Report { figures: &figures, ..self }.events(today)
    }

    fn events(self, today: NaiveDate) -> Result<Vec<Event>, Overflow> {
        let (lang, calculator) = (self.lang, &self.figures.calculator);
        let ladder = calculator.ladder(Selection {
            owners: &OwnerFilter::default(),
            ..self.worksheet.settings.ladder.selection()
        })?;
        let flows = calculator.positions().flat_map(|position| position.settled().flows());
        let (mut with_margin, mut with_delivery) = (BTreeSet::new(), BTreeSet::new());
        for flow in flows.filter(|flow| flow.date >= today && flow.currency == Currency::RUB) {
            with_margin.extend((flow.kind == CashKind::Margin).then_some(flow.date));
            with_delivery.extend((flow.kind == CashKind::Delivery).then_some(flow.date));
        }
        let has_undelivered = !self.undelivered().is_empty();
        let event = |rung: &Rung| {
            let has_margin = rung.currency == Currency::RUB && with_margin.contains(&rung.date);
            let what = match (has_margin, with_delivery.contains(&rung.date)) {
                (true, false) => say!(lang, "Variation margin, RUB", "Вариационная маржа, руб."),
                (true, true) => say!(
                    lang,
                    "Settlement and variation margin, RUB",
                    "Расчёты и вариационная маржа, руб."
                ),
                (false, _) => say!(
                    lang,
                    "Settlement, {unit}",
                    "Расчёты, {unit}",
                    unit = unit_of(rung.currency, lang)
                ),
            };
            let note = match shortfall(&ladder, rung, lang) {
                _ if rung.is_partial => lacks_prices(lang),
                _ if has_undelivered => Cell::Lacking(say!(
                    lang,
                    "the worksheet has deals without delivery",
                    "в листе есть сделки без поставки"
                )),
                shortfall => shortfall.map_or(Cell::Empty, Cell::Lacking),
            };
            Event { note, ..self.event(rung.date, what, amount(rung.amount)) }
        };
        let mut events: Vec<_> =
            ladder.rungs.iter().filter(|rung| rung.date >= today).map(event).collect();
        events.extend(self.expiries(today));
        if self.has_errors() {
            events.iter_mut().for_each(|event| event.note = Cell::Warning(incomplete(lang)));
        }
        Ok(events)
    }

    fn event(self, date: NaiveDate, what: String, amount: Cell) -> Event {
        Event { date, worksheet: self.worksheet.name.clone(), what, amount, note: Cell::Empty }
    }

    fn expiries(self, today: NaiveDate) -> Vec<Event> {
        let mut open = BTreeMap::<_, usize>::new();
        for position in self.figures.calculator.margin().positions().filter(is_open) {
            let is_near = |expiry: &NaiveDate| (*expiry - today).num_days() <= EXPIRY_HORIZON_DAYS;
            if let Some(expiry) = position.instrument.expiry().filter(is_near) {
                *open
                    .entry((expiry, position.instrument.code(), position.on_spb().is_some()))
                    .or_default() += 1;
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
                true => lacks_index(lang),
                false => {
                    Cell::Lacking(say!(lang, "needs the final price", "нужна цена исполнения"))
                }
            };
            Event { note, ..self.event(expiry, what, Cell::Empty) }
        };
        open.into_iter().map(event).collect()
    }
}

/// Each account that is short on the day of `rung`, or else all of them together.
fn shortfall(ladder: &Ladder, rung: &Rung, lang: Lang) -> Option<String> {
    let of_day = ladder
        .shortfalls
        .iter()
        .filter(|one| (one.date, one.currency) == (rung.date, rung.currency));
    let named = of_day.filter_map(|one| {
        let (holder, amount) =
            (one.holder.as_ref().filter(|holder| !holder.is_empty())?, one.amount.abs());
        Some(say!(
            lang,
            "{holder} is short by {amount}",
            "на счёте {holder} не хватает {amount}",
            holder,
            amount
        ))
    });
    let of_all =
        || say!(lang, "short by {amount}", "не хватает {amount}", amount = rung.balance.abs());
    named.reduce(|all, next| format!("{all}; {next}")).or_else(|| rung.is_short.then(of_all))
}
