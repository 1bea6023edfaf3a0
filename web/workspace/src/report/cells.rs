//! The cells and columns that many tables have.

use rust_decimal::Decimal;
use todtom_core::{Lang, say};
use todtom_protocol::{Cell, Rank};

use super::table::Column;

/// An amount that a row may not have.
pub fn amount(given: Option<Decimal>) -> Cell {
    given.map_or(Cell::Empty, Cell::Amount)
}

/// An amount that a row has, although it may not be known.
pub fn awaited(known: Option<Decimal>) -> Cell {
    known.map_or(Cell::Unknown, Cell::Amount)
}

pub fn gain(known: Option<Decimal>) -> Cell {
    known.map_or(Cell::Unknown, Cell::Gain)
}

pub fn incomplete(lang: Lang) -> String {
    say!(lang, "incomplete", "неполные данные")
}

pub fn estimate(lang: Lang) -> String {
    say!(lang, "an estimate at current prices", "оценка по текущим ценам")
}

pub fn lacks_prices(lang: Lang) -> Cell {
    Cell::Lacking(say!(lang, "needs a price or rate", "нет цены или курса"))
}

pub fn lacks_dividends(lang: Lang) -> Cell {
    Cell::Lacking(say!(lang, "dividends left out", "без учёта дивидендов"))
}

pub fn lacks_index(lang: Lang) -> Cell {
    Cell::Lacking(say!(lang, "needs the index", "нужен индекс"))
}

pub fn note_column(lang: Lang) -> Column {
    say!(lang, "Note", "Примечание").into()
}

/// The account and the client. Grouped by either, a table has the lowest in `worst_first` at its top.
pub fn owner_columns(worst_first: Option<usize>, rank: Rank, lang: Lang) -> [Column; 2] {
    [say!(lang, "Account", "Счёт (ТКС)"), say!(lang, "Client", "Клиент")].map(|title| Column {
        worst_first,
        rank,
        ..Column::grouping(title)
    })
}

pub fn roubles(lang: Lang) -> String {
    say!(lang, "RUB", "руб.")
}
