//! Which column of a table holds what.

use strum::VariantArray;

use super::Column;
use super::vocabulary::{self, Title};
use crate::import::source::bare;
use crate::input::{DecimalMark, fold, parse_number_as};
use crate::trade::{Field, Record, Side};

const FIELDS: usize = Field::VARIANTS.len();

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub columns: Vec<Option<Column>>,
    at: [Option<usize>; FIELDS],
    /// Every column that may hold the side, the likeliest first: "Type" and "Direction", say.
    sides: Vec<usize>,
    /// Every column that may hold the contract, the likeliest first.
    contracts: Vec<usize>,
    /// For a table with a column each for bought and sold: those, each with its own price.
    two_sided: Option<[(usize, Option<usize>); 2]>,
    comment: Option<usize>,
    status: Option<usize>,
    /// How many cells a row has at the least, unless some have slipped out of place.
    least_cells: usize,
    pub is_in_lots: bool,
    pub is_russian: bool,
    /// The user gave these columns, so they need no confirming.
    pub is_answered: bool,
}

/// The same for all tables with these titles.
pub(super) fn key_of(header: &[&str]) -> String {
    let titles: Vec<_> = header.iter().copied().map(fold).collect();
    titles.join("|").trim_end_matches('|').to_owned()
}

impl Layout {
    /// What the vocabulary makes of a row taken as a header. It may be no table of trades.
    pub fn guess(header: &[&str]) -> Self {
        let mut titles: Vec<Option<Title>> =
            header.iter().copied().map(vocabulary::title).collect();
        let has_hint =
            |titles: &[Option<Title>], hint| titles.iter().flatten().any(|t| t.hint == hint);
        let is_quik = has_hint(&titles, "quik");
        if !has_hint(&titles, "symbol") {
            titles
                .iter_mut()
                .for_each(|title| *title = title.filter(|title| title.hint != "volume"));
        }

        let mut ranked: Vec<usize> = (0..titles.len()).collect();
        ranked.sort_by_key(|&at| titles[at].map(|title| title.rank));
        let is_two_sided = titles.iter().flatten().any(|title| title.column == Column::Sold);
        let columns = titles.iter().map(|title| {
            let Title { column, rank, .. } = (*title)?;
            let rivals = || titles.iter().flatten().filter(|other| other.column == column);
            let is_wanted = match column {
                Column::Field(Field::Side | Field::Contract) => true,
                _ if rivals().any(|rival| rival.rank < rank) => false,
                Column::Field(Field::Price) if is_two_sided => true,
                // Two prices or two quantities with one title are for the user to choose from.
                Column::Field(Field::Price | Field::Quantity) => {
                    rivals().filter(|rival| rival.rank == rank).count() == 1
                }
                _ => true,
            };
            is_wanted.then_some(column)
        });
        let mut layout = Self::new(columns.collect(), &ranked, header);
        let quantity = layout.at[Field::Quantity as usize].and_then(|at| titles[at]);
        layout.is_in_lots =
            quantity.is_some_and(|title| is_quik || matches!(title.hint, "lots" | "volume"));
        layout
    }

    /// The columns as the user gave them.
    pub fn answered(columns: &[Option<Column>], header: &[&str]) -> Self {
        let in_order: Vec<usize> = (0..columns.len()).collect();
        let is_in_lots = Self::guess(header).is_in_lots;
        Self { is_answered: true, is_in_lots, ..Self::new(columns.to_vec(), &in_order, header) }
    }

    fn new(columns: Vec<Option<Column>>, ranked: &[usize], header: &[&str]) -> Self {
        let all = |wanted| {
            ranked.iter().copied().filter(|&at| columns[at] == Some(wanted)).collect::<Vec<_>>()
        };
        let first = |wanted| all(wanted).first().copied();
        let prices = all(Column::Field(Field::Price));
        let priced =
            |at: usize| (at, prices.iter().find(|price| **price > at).or(prices.last()).copied());
        Self {
            at: std::array::from_fn(|at| first(Column::Field(Field::VARIANTS[at]))),
            sides: all(Column::Field(Field::Side)),
            contracts: all(Column::Field(Field::Contract)),
            two_sided: (first(Column::Bought).zip(first(Column::Sold)))
                .filter(|_| first(Column::Field(Field::Quantity)).is_none())
                .map(|(bought, sold)| [priced(bought), priced(sold)]),
            comment: first(Column::Comment),
            status: first(Column::Status),
            least_cells: (columns.iter().rposition(is_always_filled))
                .filter(|_| first(Column::Sold).is_none())
                .map_or(0, |last| last + 1),
            is_russian: header.concat().contains(|letter| matches!(letter, 'А'..='я')),
            columns,
            ..Self::default()
        }
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.at[field as usize]
    }

    pub fn has(&self, field: Field) -> bool {
        self.column_of(field).is_some()
    }

    /// Whether only the quantity's sign can tell the side.
    pub fn is_signed(&self) -> bool {
        self.sides.is_empty() && self.two_sided.is_none()
    }

    /// Whether the columns are those of trades. A table of positions has no side and no date.
    pub fn holds_trades(&self) -> bool {
        let has_quantity = self.has(Field::Quantity) || self.two_sided.is_some();
        let is_dated = self.has(Field::Date) || self.has(Field::Time) || self.is_answered;
        has_quantity && self.has(Field::Price) && (!self.is_signed() || is_dated)
    }

    pub fn comment<'a>(&self, cells: &[&'a str]) -> &'a str {
        self.comment.and_then(|at| cells.get(at).copied()).unwrap_or_default()
    }

    pub fn status<'a>(&self, cells: &[&'a str]) -> Option<&'a str> {
        cells.get(self.status?).copied()
    }

    /// Whether a row of text has lost or gained a separator, so that its cells may have slipped.
    pub fn is_shifted(&self, cells: &[&str]) -> bool {
        let surplus = cells.get(self.columns.len()..).unwrap_or_default();
        cells.len() < self.least_cells
            || surplus.iter().any(|cell| bare(cell).starts_with(|c: char| c.is_ascii_digit()))
    }

    /// The cells of one row, as they stand.
    #[inline]
    pub fn pick<'a>(&self, cells: &[&'a str]) -> Record<'a> {
        let cell = |at: usize| cells.get(at).map_or("", |cell| bare(cell));
        let mut record = Record::default();
        for (slot, at) in record.0.iter_mut().zip(&self.at) {
            *slot = at.map_or("", cell);
        }
        if self.sides.len() > 1 {
            let filled = || self.sides.iter().map(|&at| cell(at)).filter(|side| !side.is_empty());
            let side = filled().find(|side| Side::parse(side).is_ok()).or_else(|| filled().next());
            record[Field::Side] = side.unwrap_or_default();
        }
        if record[Field::Contract].is_empty() {
            let mut contracts = self.contracts.iter().map(|&at| cell(at));
            record[Field::Contract] = contracts.find(|code| !code.is_empty()).unwrap_or_default();
        }
        if let Some(sides) = self.two_sided {
            let (side, (quantity, price)) = match sides.map(|(at, _)| is_filled(cell(at))) {
                [true, false] => ("buy", sides[0]),
                [false, true] => ("sell", sides[1]),
                _ => ("", sides[0]),
            };
            record[Field::Side] = side;
            (record[Field::Quantity], record[Field::Price]) =
                (cell(quantity), price.map_or("", cell));
        }
        record
    }
}

/// People leave the other columns off the end of a row that has no use for them.
fn is_always_filled(column: &Option<Column>) -> bool {
    use Field::*;
    matches!(column, Some(Column::Field(field)) if !matches!(field, BaseRate | UsdRate | ValueDate | Board))
}

fn is_filled(quantity: &str) -> bool {
    !matches!(quantity, "" | "-" | "–" | "—")
        && !parse_number_as(quantity, DecimalMark::Point).is_ok_and(|number| number.is_zero())
}
