//! Which column of a table holds what.

use std::ops::{Index, IndexMut};

use strum::VariantArray;

use super::shape::number_in;
use crate::import::format::Cell;
use crate::import::profile::{Column, Hint, Marker, Profile, Title};
use crate::input::fold;
use crate::input::zone::Zone;
use crate::trade::{FIELDS, Field, Side};

const DATE: Column = Column::Field(Field::Date);
const QUANTITY: Column = Column::Field(Field::Quantity);
const PRICE: Column = Column::Field(Field::Price);
const COMMISSION: Column = Column::Field(Field::Commission);
const AMOUNT: Column = Column::Field(Field::Amount);

/// The cells of one row, by what they hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Picked<'a> {
    cells: [Cell<'a>; FIELDS],
    /// What the side's cell says, or which of two columns is filled.
    pub side: Option<Side>,
}

impl<'a> Index<Field> for Picked<'a> {
    type Output = Cell<'a>;

    fn index(&self, field: Field) -> &Cell<'a> {
        &self.cells[field as usize]
    }
}

impl<'a> IndexMut<Field> for Picked<'a> {
    fn index_mut(&mut self, field: Field) -> &mut Cell<'a> {
        &mut self.cells[field as usize]
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub columns: Vec<Option<Column>>,
    /// For each meaning, the indices of its columns, the likeliest first.
    ranked: [Vec<usize>; Column::COUNT],
    at: [Option<usize>; FIELDS],
    present: Vec<Field>,
    /// The fields that have several columns, of which each row uses the first that it fills.
    doubled: Vec<Field>,
    /// For a table with a column each for bought and sold: those, each with its own price.
    two_sided: Option<[(usize, Option<usize>); 2]>,
    /// A column that gives the day of settlement, and the trade's date where that is the same.
    pub settlement_or_date: Option<usize>,
    commission_currencies: Vec<usize>,
    /// Its dates are trading days: an evening trade is under the next already.
    pub has_trading_days: bool,
    /// How many cells a row has at the least, unless some have slipped out of place.
    least_cells: usize,
    /// What the quantity's title, or else the profile, says that it counts.
    pub unit: Hint,
    /// The title or the user says that the quantity's sign gives the side.
    pub are_signs_sure: bool,
    pub is_russian: bool,
    /// The zone that the title of its times names.
    pub zone: Option<Zone>,
    /// The user gave these columns.
    pub is_answered: bool,
}

/// The same for all tables with these titles.
pub(super) fn key_of(header: &[String]) -> String {
    let titles: Vec<_> = header.iter().map(|title| fold(title)).collect();
    titles.join("|").trim_end_matches('|').to_owned()
}

/// Each title's meaning, where that depends on the titles beside it.
fn titles_in_context(profile: &Profile, header: &[String]) -> Vec<Option<Title>> {
    let mut titles: Vec<_> = header.iter().map(|title| profile.title(title)).collect();
    let has =
        |titles: &[Option<Title>], test: fn(&Title) -> bool| titles.iter().flatten().any(test);
    let has_symbol = has(&titles, |title| title.hint == Hint::Symbol);
    let has_quantity = has(&titles, |title| title.column == QUANTITY && title.hint != Hint::Volume);
    let has_own_date = has(&titles, |title| title.column == DATE && title.hint != Hint::Settlement);
    let rank_of = |is_it: fn(Hint) -> bool| {
        titles
            .iter()
            .flatten()
            .filter(|title| title.column == DATE && is_it(title.hint))
            .map(|title| title.rank)
            .min()
    };
    let has_trade_date = rank_of(|hint| hint == Hint::None)
        .is_some_and(|own| Some(own) < rank_of(|hint| hint == Hint::TradingDay));
    let first_price = titles.iter().flatten().find(|title| title.column == PRICE);
    let mut halves = vec![Column::Sold, Column::Bought];
    if first_price.is_some_and(|title| title.hint == Hint::Sold) {
        halves.reverse();
    }
    for title in titles.iter_mut().flatten() {
        match title.hint {
            Hint::Volume if !has_symbol || has_quantity => title.column = AMOUNT,
            Hint::BoughtThenSold => title.column = halves.pop().unwrap_or(Column::Comment),
            Hint::TradingDay if has_trade_date => title.column = Column::Field(Field::TradingDay),
            Hint::Settlement if has_own_date => {
                (title.column, title.rank) = (Column::Field(Field::ValueDate), (usize::MAX, 0));
            }
            _ => {}
        }
    }
    // Records leave out a field that none of them fills, so an empty column stands in for it.
    if let Some(half) = titles.iter().flatten().find(|title| title.hint == Hint::Alone).copied() {
        let other = if half.column == Column::Bought { Column::Sold } else { Column::Bought };
        if !titles.iter().flatten().any(|title| title.column == other) {
            titles.push(Some(Title { column: other, ..half }));
        }
    }
    // Beside columns for bought and sold, a "type" tells how the deal was made.
    if has(&titles, |title| title.column == Column::Sold)
        && !has(&titles, |title| title.column == QUANTITY)
    {
        let sides =
            titles.iter_mut().flatten().filter(|title| title.column == Column::Field(Field::Side));
        sides.for_each(|title| title.column = Column::Place);
    }
    titles
}

impl Layout {
    /// What a profile makes of a row taken as a header. It may be no table of trades.
    pub fn guess(profile: &Profile, header: &[String]) -> Self {
        let titles = titles_in_context(profile, header);
        let is_two_sided = titles.iter().flatten().any(|title| title.column == Column::Sold);
        let columns = titles.iter().map(|title| {
            let Title { column, rank, .. } = (*title)?;
            let rivals = || titles.iter().flatten().filter(|other| other.column == column);
            let is_wanted = match column {
                Column::Field(Field::Side | Field::Contract | Field::Time) | Column::Place => true,
                PRICE | AMOUNT if is_two_sided => true,
                _ if rivals().any(|rival| rival.rank < rank) => false,
                // Two prices or two quantities with one title are for the user to choose from.
                PRICE | QUANTITY => rivals().filter(|rival| rival.rank == rank).count() == 1,
                _ => true,
            };
            is_wanted.then_some(column)
        });
        let mut order: Vec<usize> = (0..titles.len()).collect();
        order.sort_by_key(|&at| titles[at].map(|title| title.rank));
        let layout = Self::new(columns.collect(), &order, header).with_commissions(profile, header);

        let hint = layout
            .column_of(Field::Quantity)
            .or(layout.all(Column::Bought).next())
            .and_then(|at| titles[at])
            .map_or(Hint::None, |title| title.hint);
        let unit = match (hint, profile.quantities) {
            (Hint::Lots | Hint::Currency, _) => hint,
            (Hint::Volume, Hint::None) => Hint::MaybeLots,
            (Hint::Plain, Hint::None)
                if titles
                    .iter()
                    .zip(header)
                    .any(|(title, text)| title.is_none() && !text.is_empty()) =>
            {
                Hint::None
            }
            (_, Hint::None) => hint,
            (_, of_profile) => of_profile,
        };
        let is_settlement =
            |title: &Option<Title>| title.is_some_and(|title| title.hint == Hint::Settlement);
        Self {
            unit,
            are_signs_sure: hint == Hint::Signed,
            has_trading_days: layout
                .column_of(Field::Date)
                .and_then(|at| titles[at])
                .is_some_and(|title| title.hint == Hint::TradingDay),
            settlement_or_date: titles.iter().position(is_settlement),
            ..layout
        }
    }

    /// Commissions go by too many titles to list, and so take no part in telling what a table is.
    fn with_commissions(mut self, profile: &Profile, header: &[String]) -> Self {
        let is_trades = self.holds_trades();
        for (at, title) in
            header.iter().enumerate().filter(|(at, _)| is_trades && self.columns[*at].is_none())
        {
            if profile.marks(Marker::CommissionCurrencyTitle, title) {
                self.commission_currencies.push(at);
            } else if profile.marks(Marker::CommissionTitle, title)
                && !profile.marks(Marker::NotCommissionTitle, title)
                && !title.contains('%')
            {
                self.ranked[COMMISSION.index()].push(at);
            }
        }
        self
    }

    /// Whether a row names another currency than the rouble for any of its fees.
    pub fn has_foreign_fee(&self, cells: &[Cell<'_>]) -> bool {
        let is_rouble = |cell: &Cell<'_>| {
            ["RUB", "RUR", "SUR", "руб"]
                .iter()
                .any(|name| fold(cell.text()).starts_with(&fold(name)))
        };
        let mut currencies = self.commission_currencies.iter().filter_map(|at| cells.get(*at));
        currencies.any(|cell| is_filled(*cell) && !is_rouble(cell))
    }

    /// The columns as the user gave them.
    pub fn answered(columns: &[Option<Column>], profile: &Profile, header: &[String]) -> Self {
        let mut columns = columns.to_vec();
        columns.resize(columns.len().max(header.len()), None);
        let in_order: Vec<usize> = (0..columns.len()).collect();
        let (guess, layout) = (Self::guess(profile, header), Self::new(columns, &in_order, header));
        let unit = guess.unit;
        Self {
            has_trading_days: guess.has_trading_days
                && guess.column_of(Field::Date) == layout.column_of(Field::Date),
            is_answered: true,
            are_signs_sure: true,
            unit,
            ..layout.with_commissions(profile, header)
        }
    }

    fn new(columns: Vec<Option<Column>>, order: &[usize], header: &[String]) -> Self {
        let mut layout = Self::default();
        for (column, at) in order.iter().filter_map(|&at| Some((columns[at]?, at))) {
            layout.ranked[column.index()].push(at);
        }
        let first = |wanted| layout.all(wanted).next();
        let mut prices: Vec<usize> = layout.all(PRICE).collect();
        prices.sort_unstable();
        let priced =
            |at: usize| (at, prices.iter().find(|price| **price > at).or(prices.last()).copied());
        let two_sided = (first(Column::Bought).zip(first(Column::Sold)))
            .filter(|_| first(QUANTITY).is_none())
            .map(|(bought, sold)| [priced(bought), priced(sold)]);
        let at = std::array::from_fn(|at| first(Column::Field(Field::VARIANTS[at])));
        let present = Field::VARIANTS
            .iter()
            .copied()
            .filter(|field| layout.has_column(Column::Field(*field)))
            .collect();
        let is_doubled = |field: &Field| layout.all(Column::Field(*field)).nth(1).is_some();
        layout.doubled =
            [Field::Time, Field::Contract, Field::Amount].into_iter().filter(is_doubled).collect();
        layout.least_cells = columns
            .iter()
            .rposition(is_always_filled)
            .filter(|_| two_sided.is_none())
            .map_or(0, |last| last + 1);
        let is_russian = header.concat().contains(|letter| matches!(letter, 'А'..='я'));
        let clock = at[Field::Time as usize].or(at[Field::Date as usize]);
        let zone = clock.and_then(|at| Zone::in_title(header.get(at)?));
        Self { at, present, two_sided, is_russian, zone, columns, ..layout }
    }

    /// The indices of the columns with one meaning, the likeliest first.
    #[inline]
    pub fn all(&self, wanted: Column) -> impl Iterator<Item = usize> + Clone {
        self.ranked[wanted.index()].iter().copied()
    }

    /// A row's cells in the columns with one meaning.
    #[inline]
    pub fn cells<'a>(
        &self,
        wanted: Column,
        cells: &[Cell<'a>],
    ) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.all(wanted).filter_map(|at| cells.get(at).copied())
    }

    /// A row's cells in the columns that have no meaning.
    pub fn unused<'a>(&self, cells: &[Cell<'a>]) -> impl Iterator<Item = Cell<'a>> {
        cells
            .iter()
            .zip(&self.columns)
            .filter(|(_, column)| column.is_none())
            .map(|(cell, _)| *cell)
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.at[field as usize]
    }

    pub fn has(&self, field: Field) -> bool {
        self.column_of(field).is_some()
    }

    pub fn has_column(&self, column: Column) -> bool {
        self.all(column).next().is_some()
    }

    /// Whether only the quantity's sign can tell the side.
    pub fn is_signed(&self) -> bool {
        !self.has(Field::Side) && self.two_sided.is_none()
    }

    /// Whether the columns are those of trades. A table of positions has no side and no date.
    pub fn holds_trades(&self) -> bool {
        let has_quantity = self.has(Field::Quantity) || self.two_sided.is_some();
        let is_dated = self.has(Field::Date) || self.has(Field::Time) || self.is_answered;
        has_quantity && self.has(Field::Price) && (!self.is_signed() || is_dated)
    }

    /// Whether a row of text has lost or gained a separator, so that its cells may have slipped.
    pub fn is_shifted(&self, cells: &[Cell<'_>]) -> bool {
        let surplus = cells.get(self.columns.len()..).unwrap_or_default();
        cells.len() < self.least_cells
            || surplus.iter().any(|cell| cell.text().starts_with(|c: char| c.is_ascii_digit()))
    }

    #[inline(always)]
    pub fn pick<'a>(&self, cells: &[Cell<'a>]) -> Picked<'a> {
        let cell =
            |at: Option<usize>| at.and_then(|at| cells.get(at)).copied().unwrap_or(Cell::EMPTY);
        let mut picked = Picked { cells: [Cell::EMPTY; FIELDS], side: None };
        for &field in &self.present {
            picked[field] = cell(self.column_of(field));
        }
        for &field in &self.doubled {
            picked[field] = self.first_filled(Column::Field(field), cells);
        }
        for cell in self.cells(Column::Field(Field::Side), cells).filter(|cell| !cell.is_empty()) {
            picked.side = Side::parse(cell.text()).ok();
            if picked.side.is_some() || picked[Field::Side].is_empty() {
                picked[Field::Side] = cell;
            }
            if picked.side.is_some() {
                break;
            }
        }
        if self.settlement_or_date.is_some() && picked[Field::Date].is_empty() {
            // One date for both says nothing of the day of settlement that ours could be checked by.
            picked[Field::Date] = cell(self.settlement_or_date);
            if self.column_of(Field::ValueDate) == self.settlement_or_date {
                picked[Field::ValueDate] = Cell::EMPTY;
            }
        }
        if let Some(halves) = self.two_sided {
            let (side, (quantity, price)) = match halves.map(|(at, _)| is_filled(cell(Some(at)))) {
                [true, false] => (Some(Side::Buy), halves[0]),
                [false, true] => (Some(Side::Sell), halves[1]),
                _ => (None, halves[0]),
            };
            (picked.side, picked[Field::Quantity]) = (side, cell(Some(quantity)));
            picked[Field::Price] = Some(cell(price))
                .filter(|price| is_filled(*price))
                .unwrap_or_else(|| self.first_filled(PRICE, cells));
        }
        picked
    }

    fn first_filled<'a>(&self, column: Column, cells: &[Cell<'a>]) -> Cell<'a> {
        self.cells(column, cells).find(|cell| is_filled(*cell)).unwrap_or(Cell::EMPTY)
    }
}

/// People leave the other columns off the end of a row that has no use for them.
fn is_always_filled(column: &Option<Column>) -> bool {
    use Field::*;
    let is_optional = |field| {
        matches!(
            field,
            BaseRate | UsdRate | ValueDate | Board | Amount | TradingDay | Margin | Commission
        )
    };
    matches!(*column, Some(Column::Field(field)) if !is_optional(field))
}

fn is_filled(cell: Cell<'_>) -> bool {
    !cell.is_empty()
        && !matches!(cell.text(), "-" | "–" | "—")
        && !number_in(cell).is_some_and(|number| number.is_zero())
}
