//! One table of trades: how this pass reads it, and what it shows for the next.

use foldhash::HashSet;

use super::instruments::Product;
use super::layout::Layout;
use super::marks::{MarkEvidence, MarkPlan};
use super::totals::Totals;
use super::units::{self, UnitEvidence};
use super::{Answers, Preview};
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker, Profile};
use crate::input::split_date_and_time;
use crate::trade::{Field, QuantityUnit, TradeNumber};

const MOST_ROWS_NOTED: usize = 1_000;

/// What the title above a table says of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Section {
    #[default]
    Plain,
    Trades,
    Fx,
    OverTheCounter,
    Orders,
    Holdings,
    Terminated,
    /// It should be one that the profile names, and is not.
    Unrecognised,
}

/// What a title or a class says is traded. It settles only names that are not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goods {
    Futures,
    Securities,
}

impl Goods {
    pub fn named_in(profile: &Profile, text: &str) -> Option<Self> {
        match [Marker::FuturesSection, Marker::SecuritiesSection]
            .map(|marker| profile.marks(marker, text))
        {
            [true, false] => Some(Self::Futures),
            [false, true] => Some(Self::Securities),
            _ => None,
        }
    }
}

/// The choices that a table's cells leave open one by one, and settle together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub marks: MarkPlan,
    pub unit: QuantityUnit,
    /// Its amounts point both ways, so some are wrong, and no row follows its own.
    pub is_unit_fixed: bool,
    /// A name that nobody knows is a slip for one of ours, since the table holds ours.
    pub are_unknown_names_errors: bool,
    /// It lists the orders behind the trades of another table.
    pub orders: Option<Orders>,
}

/// How sure it is that a table lists orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Orders {
    Likely,
    /// Its title says so, or trades give its order numbers.
    Sure,
}

/// Tables with the same titles under the same kind of section are one.
pub(super) struct Table {
    pub profile: &'static Profile,
    pub layout: Layout,
    pub section: Section,
    pub preview: Preview,
    /// Its titles or its section say that every row is an FX deal.
    pub is_fx: bool,
    /// By the title above the rows that are being read.
    pub goods: Option<Goods>,
    pub plan: Plan,

    pub marks: MarkEvidence,
    pub units: UnitEvidence,
    pub totals: Totals,
    /// Whether some row is in a wanted instrument, by [`Product`].
    pub has_product: [bool; 2],
    pub has_unknown_names: bool,
    /// Some quantity has carried a sign.
    pub has_signs: bool,
    rows_noted: usize,
    /// The order numbers of its first rows.
    orders: HashSet<TradeNumber>,
    /// The days of its first rows, as they are written.
    days: HashSet<String>,
    /// Columns of the far leg of a swap that takes one row.
    pub second_leg: Vec<usize>,
}

impl Table {
    pub fn new(
        profile: &'static Profile,
        layout: Layout,
        section: Section,
        preview: Preview,
        answers: &Answers,
    ) -> Self {
        let plan = Plan {
            marks: MarkPlan::likely(layout.is_russian),
            unit: answers.quantity_unit.unwrap_or(units::by_title(layout.unit)),
            are_unknown_names_errors: false,
            orders: None,
            is_unit_fixed: false,
        };
        let is_fx = section == Section::Fx
            || preview.titles.iter().any(|title| profile.marks(Marker::FxTable, title));
        let is_second_leg = |at: &usize| {
            profile.marks(Marker::SecondLeg, &preview.titles[*at]) && !layout.is_answered
        };
        let second_leg = (0..preview.titles.len()).filter(is_second_leg).collect();
        let (marks, units, totals, orders, days, rows_noted) = Default::default();
        let (has_product, has_unknown_names, has_signs) = Default::default();
        Self {
            profile,
            layout,
            section,
            preview,
            is_fx,
            goods: None,
            plan,
            marks,
            units,
            totals,
            has_product,
            has_unknown_names,
            has_signs,
            rows_noted,
            orders,
            days,
            second_leg,
        }
    }

    /// Whether some row is in a wanted instrument.
    pub fn has_ours(&self) -> bool {
        self.has_product != [false; 2]
    }

    pub fn has(&self, product: Product) -> bool {
        self.has_product[product as usize]
    }

    /// Whether its rows stand under the name of their instrument.
    pub fn is_grouped(&self) -> bool {
        !self.layout.has(Field::Contract)
    }

    /// Keeps what can link this table's rows to another's.
    #[inline]
    pub fn note_links(&mut self, cells: &[Cell<'_>], date: Cell<'_>) {
        if self.rows_noted < MOST_ROWS_NOTED {
            self.rows_noted += 1;
            let numbers =
                self.layout.cells(Column::Order, cells).map(|cell| TradeNumber::new(&cell.shown()));
            self.orders.extend(numbers.filter(|number| number.is_given()));
            self.days.insert(split_date_and_time(&date.shown()).0.to_owned());
        }
    }

    /// Whether this table lists the orders whose trades are in `other`.
    pub fn lists_orders_of(&self, other: &Self) -> Option<Orders> {
        let (own, others) = (&self.layout, &other.layout);
        if !(self.has_ours() && other.has_ours()) || other.section == Section::Orders {
            return None;
        }
        if self.section == Section::Orders {
            return Some(Orders::Sure);
        }
        let has_order_numbers =
            !self.orders.is_empty() && !own.has(Field::Number) && !own.has(Field::ValueDate);
        let has_statuses = own.has_column(Column::Status)
            && self.orders.is_empty()
            && !others.has_column(Column::Status)
            && !other.orders.is_empty();
        let could_be =
            self.section == Section::Plain && !own.is_answered && others.has(Field::Number);
        match could_be && (has_order_numbers || has_statuses) {
            true if !self.orders.is_disjoint(&other.orders) => Some(Orders::Sure),
            true if !self.days.is_disjoint(&other.days) => Some(Orders::Likely),
            _ => None,
        }
    }
}
