//! What the saved worksheets have coming up: expiries and payments.

use chrono::NaiveDate;
use todtom_core::export::Cell;
use todtom_core::problem::Severity;
use todtom_core::worksheet::Figures;
use todtom_core::{Lang, Words};
use todtom_protocol::{Phrase, Reply, TablePage};

use crate::sheet::{Context, Open, Shelf};
use crate::{Outcome, Refusal, locales};

const EXPIRY_HORIZON_DAYS: i64 = 14;
const MOST_ROWS: usize = 30;

pub async fn table(shelves: &mut [Shelf], today: NaiveDate, context: &Context<'_>) -> Outcome {
    let lang = context.call.lang;
    let mut events = Vec::new();
    for shelf in shelves {
        for (key, _) in shelf.all(context).await {
            match shelf.held.iter().find(|open| open.key == key) {
                Some(open) => events.extend(events_of(open, today, lang)?),
                // One that does not open is reported on its own screen.
                None => {
                    if let Ok(Some(open)) = Open::load(&key, context).await {
                        events.extend(events_of(&open, today, lang)?);
                    }
                }
            }
        }
    }
    events.sort_by_key(|(date, _)| *date);
    let page = TablePage {
        title: String::new(),
        columns: locales::outlook_columns().words(lang).split('|').map(str::to_owned).collect(),
        len: events.len(),
        rows: events.into_iter().map(|(_, cells)| cells).take(MOST_ROWS).enumerate().collect(),
    };
    Ok(Reply::Tables(vec![page]).into())
}

fn events_of(
    open: &Open,
    today: NaiveDate,
    lang: Lang,
) -> Result<Vec<(NaiveDate, Vec<Cell>)>, Refusal> {
    let has_gaps = open.figures.problems().count(Severity::Error) > 0;
    let mut events = Vec::new();
    let mut add = |date, what: Phrase, amount, note: Option<Phrase>| {
        let note = has_gaps.then(locales::incomplete_note).or(note);
        let note = note.map_or(Cell::Empty, |note| Cell::Warning(note.words(lang)));
        let name = Cell::Text(open.worksheet.name.clone());
        events
            .push((date, vec![Cell::Date(date), name, Cell::Text(what.words(lang)), amount, note]));
    };
    match &open.figures {
        Figures::Margin(statement) => {
            for day in statement.totals_by_day()?.iter().filter(|day| day.date >= today) {
                add(day.date, locales::margin_due(), Cell::Amount(day.amount), None);
            }
            let near = statement
                .contracts
                .iter()
                .filter(|contract| (contract.expiry - today).num_days() <= EXPIRY_HORIZON_DAYS);
            for contract in near {
                let positions =
                    statement.positions.iter().filter(|position| position.awaits_index());
                let count = positions
                    .filter(|position| statement.contract_of(position).code == contract.code)
                    .count();
                if count > 0 {
                    let note = (contract.expiry <= today).then(locales::needs_index);
                    add(
                        contract.expiry,
                        locales::expires(&contract.code, &count),
                        Cell::Empty,
                        note,
                    );
                }
            }
        }
        Figures::Ladder(ladder) => {
            for flow in ladder.flows.iter().filter(|flow| flow.value_date >= today) {
                add(
                    flow.value_date,
                    locales::settlement_due(&flow.currency),
                    Cell::Amount(flow.amount),
                    None,
                );
            }
        }
    }
    Ok(events)
}
