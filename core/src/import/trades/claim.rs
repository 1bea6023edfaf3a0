//! Decides whose a row of a table of trades is.

use std::rc::Rc;

use super::classes::Class;
use super::headings::Heading;
use super::instruments::{Instrument, Instruments, Kind};
use super::layout::Picked;
use super::shape::{self, number_as_written};
use super::table::{Goods, Section, Table};
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker};
use crate::import::trades::instruments::Product;
use crate::input::InputError;
use crate::input::figi::is_figi;
use crate::instrument::Board;
use crate::ledger::could_be_perpetual;
use crate::money::{Currency, Pair};
use crate::trade::{Field, Venue};

pub(super) enum Claim {
    /// It is a trade in this product, though its code may be bad.
    Of(Product, Rc<Instrument>),
    /// It may be a trade in this product, or in either, but its instrument cannot be told.
    Unclear(Option<Product>),
    /// A future that only those who want every trade can take, if anyone.
    MoscowFuture(Rc<Instrument>),
    Option(Rc<Instrument>),
    Foreign,
}

/// A row, with what stands above it.
pub(super) struct Claimant<'a> {
    pub cells: &'a [Cell<'a>],
    pub picked: &'a Picked<'a>,
    pub heading: Option<&'a Heading>,
    /// Futures of unknown roots are taken too, since a list that is loaded later prices them.
    pub takes_unknown_futures: bool,
}

impl Claimant<'_> {
    /// A row that shows no product of its own is taken to be in the `likeliest`.
    #[inline]
    pub fn claim(
        &self,
        table: &mut Table,
        instruments: &mut Instruments<'_>,
        likeliest: Product,
    ) -> Claim {
        let named = self.instrument(table, instruments);
        let class = match instruments.class(self.picked[Field::Board].text()) {
            Class::NotGiven => named.class,
            class => class,
        };
        match (named.kind, class) {
            (_, Class::MoscowFutures) if named.is_of_moscow => Claim::Of(Product::Futures, named),
            (Kind::Option, _) | (_, Class::MoscowOptions) => Claim::Option(named),
            (Kind::MoscowFuture, _) | (_, Class::MoscowFutures) => {
                self.claim_unpriced(table, instruments, named, class)
            }
            (Kind::Listed(_), Class::Elsewhere) if named.is_of_moscow => Claim::Foreign,
            (Kind::Listed(product), _) => Claim::Of(product, named),
            (Kind::Elsewhere, _) | (_, Class::Elsewhere) => Claim::Foreign,
            _ => self.claim_unlisted(table, instruments, likeliest, named, class),
        }
    }

    /// Of several columns that name it, the first with a code wins. A heading serves for none.
    #[inline]
    fn instrument(&self, table: &Table, instruments: &mut Instruments<'_>) -> Rc<Instrument> {
        let is_code = |named: &Instrument| {
            matches!(
                named.kind,
                Kind::Listed(_) | Kind::MoscowFuture | Kind::Option | Kind::Elsewhere
            )
        };
        let first = instruments.get(&self.picked[Field::Contract].shown());
        if is_code(&first) {
            return first;
        }
        let others = table.layout.cells(Column::Field(Field::Contract), self.cells);
        let by_code =
            others.map(|cell| instruments.get(&cell.shown())).find(|named| is_code(named));
        let by_heading = self
            .heading
            .filter(|_| first.kind == Kind::Blank)
            .map(|heading| Rc::clone(&heading.instrument));
        by_code.or(by_heading).unwrap_or(first)
    }

    /// A row with a future's code or class, and no root that is priced.
    #[inline(never)]
    fn claim_unpriced(
        &self,
        table: &Table,
        instruments: &mut Instruments<'_>,
        named: Rc<Instrument>,
        class: Class,
    ) -> Claim {
        if !self.takes_unknown_futures || matches!(named.kind, Kind::Listed(_) | Kind::Pair(_)) {
            return Claim::MoscowFuture(named);
        }
        // A ticker of four characters can look like a short code.
        let has_isin = |cell: Cell<'_>| {
            instruments.among_words(cell.text()).is_some_and(|word| word.kind == Kind::Elsewhere)
        };
        let names = table.layout.cells(Column::Field(Field::Contract), self.cells);
        let is_security = class == Class::Elsewhere
            || class != Class::MoscowFutures
                && (self.goods(table) == Some(Goods::Securities)
                    || names.chain(table.layout.unused(self.cells)).any(has_isin));
        if is_security { Claim::Foreign } else { Claim::Of(Product::Futures, named.as_future()) }
    }

    /// What the row's class says in words, or else its section.
    fn goods(&self, table: &Table) -> Option<Goods> {
        Goods::named_in(table.profile, self.picked[Field::Board].text()).or(table.goods)
    }

    #[inline(never)]
    fn claim_unlisted(
        &self,
        table: &mut Table,
        instruments: &mut Instruments<'_>,
        likeliest: Product,
        named: Rc<Instrument>,
        class: Class,
    ) -> Claim {
        let layout = &table.layout;
        let beside: Vec<_> = layout
            .unused(self.cells)
            .filter_map(|cell| instruments.among_words(cell.text()))
            .collect();
        if beside.iter().any(|other| other.kind == Kind::Elsewhere)
            && !matches!(named.kind, Kind::Misspelt(_))
        {
            return Claim::Foreign;
        }
        let is_fx = table.is_fx
            || self.cells.iter().any(|cell| table.profile.marks(Marker::FxPlace, cell.text()))
            || matches!(class, Class::Fx(Venue::Exchange(_)));
        let paid = layout
            .cells(Column::Currency, self.cells)
            .find_map(|cell| cell.text().parse::<Currency>().ok());
        match named.kind {
            Kind::Pair(_) if table.profile.are_pairs_foreign => return Claim::Foreign,
            Kind::Pair(pair)
                if is_fx || pair.quote == Currency::RUB || layout.has(Field::ValueDate) =>
            {
                return Claim::Of(Product::Fx, named);
            }
            Kind::Currency(base) => {
                let pair = paid.filter(|quote| *quote != base).map(|quote| Pair { base, quote });
                return Claim::Of(
                    Product::Fx,
                    pair.map_or(named, |pair| instruments.get(&pair.code())),
                );
            }
            Kind::Misspelt(product) | Kind::Mentions(product) => return Claim::Of(product, named),
            _ => {}
        }

        let is_listed = |other: &&Rc<Instrument>| {
            matches!(other.kind, Kind::Listed(_) | Kind::Misspelt(_))
                || !layout.has(Field::Contract)
        };
        let hinted = beside.iter().filter(is_listed).find_map(|other| other.product());
        let price = number_as_written(self.picked[Field::Price]);
        let hinted =
            hinted.or_else(|| self.heading?.product_of_stray(price, layout.has(Field::Contract)));
        match named.kind {
            Kind::Blank
                if layout.is_answered || layout.has(Field::Contract) && !layout.is_signed() =>
            {
                Claim::Of(hinted.unwrap_or(likeliest), named)
            }
            _ if self.picked[Field::Contract].is_uncalculated() => Claim::Of(likeliest, named),
            _ if hinted.is_some() => Claim::Unclear(hinted),
            Kind::Blank if table.is_grouped() => {
                let has_a_name = layout
                    .unused(self.cells)
                    .any(|cell| cell.text().contains(char::is_alphabetic) && !shape::is_date(cell));
                if is_fx {
                    Claim::Unclear(Some(Product::Fx))
                } else if has_a_name && !table.has_ours() {
                    Claim::Foreign
                } else {
                    Claim::Unclear(None)
                }
            }
            _ if is_fx => Claim::Of(Product::Fx, named),
            _ if class == Class::SpbDerivatives => Claim::Of(Product::Futures, named),
            kind if self.takes_unknown_futures
                && (kind == Kind::Unknown && !table.is_grouped()
                    || could_be_perpetual(&named.code))
                && self.goods(table) == Some(Goods::Futures) =>
            {
                Claim::Of(Product::Futures, named.as_future())
            }
            Kind::Security => Claim::Foreign,
            // A FIGI alone does not tell its market.
            _ if class == Class::NotGiven && is_figi(&named.code) => Claim::Of(likeliest, named),
            // A broker's own names are not misspelt, and a heading may be any issuer's.
            _ if class != Class::NotGiven
                || table.profile.broker.is_some()
                || table.is_grouped() =>
            {
                Claim::Foreign
            }
            _ => {
                table.has_unknown_names = true;
                if table.plan.are_unknown_names_errors {
                    Claim::Of(likeliest, named)
                } else {
                    Claim::Foreign
                }
            }
        }
    }

    /// Where an FX deal was made. A place that says "over the counter" wins over a borrowed board.
    pub fn venue(
        &self,
        table: &Table,
        instruments: &mut Instruments<'_>,
        named: &Instrument,
    ) -> Result<Option<Venue>, InputError> {
        let is_marked = |marker| {
            table
                .layout
                .cells(Column::Place, self.cells)
                .any(|place| table.profile.marks(marker, place.text()))
        };
        let board = self.picked[Field::Board].shown();
        match (instruments.class(&board), named.class) {
            _ if table.section == Section::OverTheCounter || is_marked(Marker::OverTheCounter) => {
                Ok(Some(Venue::OverTheCounter))
            }
            (Class::Fx(venue), _) | (Class::NotGiven, Class::Fx(venue)) => Ok(Some(venue)),
            (Class::NotGiven, _) => {
                Ok(is_marked(Marker::Negotiated).then_some(Venue::Exchange(Board::Negotiated)))
            }
            _ => Err(InputError::NotABoard(board.into_owned())),
        }
    }
}
