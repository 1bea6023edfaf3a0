//! What the lines above a row say of it: whose it is, and in which instrument.

use std::rc::Rc;

use rust_decimal::Decimal;

use super::instruments::{Instrument, Kind};
use super::shape::filled;
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker, Profile};
use crate::import::trades::instruments::Product;
use crate::money::exact;
use crate::trade::Field;

/// The name over a group of rows.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub instrument: Rc<Instrument>,
    /// It stands alone and has had no row yet, so a header that follows is of its own table.
    pub awaits_table: bool,
    /// The last price under it.
    pub price: Option<Decimal>,
    /// The product and last price of a group of ours that this name broke into before its total.
    interrupted: Option<(Product, Option<Decimal>)>,
}

impl Heading {
    /// The product that a row of unknown instrument may belong to, because of this heading.
    ///
    /// An unknown name may be a note in the middle of a group. The rows after it are then priced
    /// like those before.
    pub fn product_of_stray(&self, price: Option<Decimal>, has_own_name: bool) -> Option<Product> {
        let is_alike = |before: Decimal, now: Decimal| {
            exact::sub(before, now)
                .and_then(|gap| exact::mul(gap.abs(), 4.into()))
                .is_ok_and(|gap| gap <= before)
        };
        let (product, before) = self.interrupted.filter(|_| !has_own_name)?;
        before.zip(price).is_none_or(|(before, now)| is_alike(before, now)).then_some(product)
    }
}

#[derive(Debug, Default)]
pub(super) struct Headings {
    pub account: String,
    pub client: String,
    pub instrument: Option<Heading>,
}

impl Headings {
    /// Takes note of a line such as "Код клиента: 1234". Returns whether it is one.
    pub fn note_owner(&mut self, profile: &Profile, cells: &[Cell<'_>]) -> bool {
        let is_pair = filled(cells).count() == 2;
        let (mut cells, mut is_found) = (filled(cells).peekable(), false);
        while let Some(cell) = cells.next() {
            let text = cell.text();
            let parted = text
                .split_once(':')
                .or_else(|| text.split_once(" №"))
                .or(is_pair.then_some((text, "")));
            let Some((label, value)) = parted.or_else(|| code_after_words(text)) else { continue };
            let owner = match profile.title(label).map(|title| title.column) {
                Some(Column::Field(Field::Account)) => &mut self.account,
                Some(Column::Field(Field::Client)) => &mut self.client,
                _ if profile.marks(Marker::OwnerHeading, label) => &mut self.account,
                _ => continue,
            };
            *owner = match (value.trim(), cells.peek()) {
                ("", Some(next)) if !next.text().contains(':') => next.shown().into_owned(),
                // An agreement's number is followed by its date.
                (value, _) => value.split(" от ").next().unwrap_or(value).to_owned(),
            };
            is_found = true;
        }
        is_found
    }

    pub fn open(&mut self, instrument: Rc<Instrument>, stands_alone: bool) {
        let before = self
            .instrument
            .take()
            .filter(|_| matches!(instrument.kind, Kind::Unknown | Kind::Security));
        let interrupted = before.and_then(|before| {
            before
                .instrument
                .product()
                .map(|product| (product, before.price))
                .or(before.interrupted)
        });
        self.instrument =
            Some(Heading { instrument, awaits_table: stands_alone, price: None, interrupted });
    }

    /// Notes a row under the heading.
    #[inline]
    pub fn cover(&mut self, price: impl FnOnce() -> Option<Decimal>) {
        if let Some(heading) = &mut self.instrument {
            (heading.awaits_table, heading.price) = (false, price());
        }
    }

    /// A new table starts. Only a name that stands just above it goes on.
    pub fn enter_table(&mut self) {
        self.instrument
            .take_if(|heading| !heading.awaits_table || heading.instrument.kind == Kind::Unknown);
    }
}

/// Parts "Субсчет A1" before its last word, if that has a digit.
fn code_after_words(text: &str) -> Option<(&str, &str)> {
    text.rsplit_once(' ').filter(|(_, code)| code.contains(|symbol: char| symbol.is_ascii_digit()))
}
