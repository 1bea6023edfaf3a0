//! Lines that no table of trades has taken. None that may be a trade of ours passes unreported.

use std::rc::Rc;

use super::{Contents, Place, Scan};
use crate::import::format::Cell;
use crate::import::profile::{Marker, Profile};
use crate::import::trades::instruments::Product;
use crate::import::trades::instruments::{Instrument, Kind};
use crate::import::trades::layout::{Layout, key_of};
use crate::import::trades::shape::{self, Clues, filled, quoted};
use crate::import::trades::{Preview, SkipReason};
use crate::input::InputError;
use crate::input::spreadsheet::UNCALCULATED;
use crate::problem::Fault;
use crate::trade::{Cause, Field, Hold, Record, Rejected};

impl Scan<'_> {
    /// The instrument of ours that a line is about. A code among other words, or a bare pair, is
    /// as often a comment or a rate, and counts only beside a side or, for a pair, an amount.
    fn subject(&mut self, cells: &[Cell<'_>], clues: Clues) -> Option<Rc<Instrument>> {
        let instruments = &mut self.reader.instruments;
        let named = filled(cells).find_map(|cell| {
            let word =
                instruments.among_words(cell.text()).filter(|word| word.product().is_some())?;
            let is_whole =
                matches!(instruments.get(cell.text()).kind, Kind::Listed(_) | Kind::Misspelt(_));
            let is_priced_pair = matches!(word.kind, Kind::Pair(_)) && shape::has_product(cells);
            (is_whole || clues.has_side || is_priced_pair).then_some(word)
        });
        let heading = self.context.headings.instrument.as_ref().map(|heading| &heading.instrument);
        named
            .or_else(|| heading.filter(|heading| heading.product().is_some()).cloned())
            .or_else(|| self.traded_currency(cells))
    }

    /// The currency of a row on the FX market that names no pair. A price tells it from cash.
    fn traded_currency(&mut self, cells: &[Cell<'_>]) -> Option<Rc<Instrument>> {
        let profile = self.profile();
        if !(cells.iter().any(|cell| profile.marks(Marker::FxPlace, cell.text()))
            && shape::has_product(cells))
        {
            return None;
        }
        filled(cells)
            .map(|cell| self.reader.instruments.get(cell.text()))
            .find(|named| matches!(named.kind, Kind::Currency(_)))
    }

    /// Deals with the line if it looks like a trade of ours.
    pub(super) fn unread(&mut self, row: u32, cells: &[Cell<'_>]) -> bool {
        let clues = Clues::of(cells);
        let could_be_trade = match self.context.place {
            _ if self.context.place.is_in_own_results() => false,
            Place::Outside { contents: Contents::NoTrades, .. } => false,
            Place::Outside { contents: Contents::Holdings, .. } => clues.has_side || clues.has_time,
            // The fields of a record of XML or JSON, said again above the records inside it.
            _ => !filled(cells).all(|cell| cell.text().contains(": ")),
        };
        if !(could_be_trade && clues.suggest_a_trade()) {
            return false;
        }
        let is_fx_deal =
            matches!(self.context.place, Place::Outside { contents: Contents::FxDeals, .. })
                && (clues.has_side || shape::has_product(cells));
        let subject = self.subject(cells, clues);
        if subject.is_none() && !is_fx_deal {
            return false;
        }
        self.context.headings.cover(|| None);
        self.has_data = true;
        if self
            .reader
            .wants(subject.as_ref().and_then(|subject| subject.product()).unwrap_or(Product::Fx))
        {
            self.report_unread(row, cells, subject.as_ref().map_or("", |subject| &subject.code));
        } else {
            self.reading.for_other_worksheet += 1;
            self.skip(row, SkipReason::OtherMarket, cells);
        }
        true
    }

    /// Deals with a line of formulas without values, under no titles. They may be formulas too.
    pub(super) fn uncalculated(&mut self, row: u32, cells: &[Cell<'_>]) -> bool {
        const FEWEST_OF_TRADE: usize = 4;
        let is_it = matches!(&self.context.place, Place::Outside { header, .. } if header.is_empty())
            && filled(cells).all(Cell::is_uncalculated)
            && filled(cells).count() >= FEWEST_OF_TRADE;
        if is_it {
            self.has_data = true;
            let mut record = Record::default();
            (record[Field::Date], record[Field::Contract]) = (UNCALCULATED, UNCALCULATED);
            let cause = Cause::Cell(Field::Date, InputError::NotADate(UNCALCULATED.to_owned()));
            self.sink.reject(row, &Rejected { cells: record, cause });
        }
        is_it
    }

    pub(super) fn report_unread(&mut self, row: u32, cells: &[Cell<'_>], code: &str) {
        if self.unread_table.is_none() {
            self.unread_table =
                Some(Preview { sample: shape::texts(cells), ..self.current_table(cells.len()) });
        }
        if let Place::Trades(table) = self.context.place {
            self.tables[table].totals.pass_over();
        }
        let mut record = Record::default();
        // A worksheet passes over a row without any cell.
        record[Field::Contract] = if code.is_empty() { "?" } else { code };
        self.sink.reject(
            row,
            &Rejected { cells: record, cause: Cause::Held(Hold::Unread(quoted(cells))) },
        );
    }

    fn current_table(&self, width: usize) -> Preview {
        match &self.context.place {
            Place::Trades(table) => self.tables[*table].preview.clone(),
            Place::Outside { header, .. } if header.is_empty() => Preview {
                key: format!("#{width}"),
                titles: Vec::new(),
                columns: vec![None; width],
                sample: Vec::new(),
            },
            Place::Outside { header, .. } => {
                let profile = self
                    .letterhead
                    .0
                    .or_else(|| Profile::of_header(header))
                    .unwrap_or(Profile::common());
                let columns = Layout::guess(profile, header).columns;
                Preview { key: key_of(header), titles: header.clone(), columns, sample: Vec::new() }
            }
        }
    }

    /// Sets aside a line that is nothing else. Figures among our own rows earn a warning.
    pub(super) fn stray(&mut self, row: u32, cells: &[Cell<'_>]) {
        let clues = Clues::of(cells);
        self.has_data |= filled(cells).nth(2).is_some() && filled(cells).any(shape::is_number);
        let is_ours = matches!(self.context.place, Place::Trades(_))
            && clues.has_figures
            && self.subject(cells, clues).is_some_and(|subject| self.reader.is_wanted(&subject));
        if is_ours {
            self.reading.problems.note(Some(row), None, Fault::NotATrade(quoted(cells)));
        }
        if clues.has_figures {
            self.context.headings.cover(|| None);
        }
        self.skip(
            row,
            if is_ours { SkipReason::NotATrade } else { SkipReason::OutsideTable },
            cells,
        );
    }

    /// A hidden sheet is not read. It earns a warning if it seems to hold wanted trades.
    pub(super) fn hidden(&mut self, row: u32, cells: &[Cell<'_>]) {
        let [was_named, had_trade] = self.context.hidden_clues;
        if !(was_named && had_trade) {
            let names_ours = |cell: &Cell<'_>| {
                self.reader
                    .instruments
                    .among_words(cell.text())
                    .is_some_and(|named| self.reader.is_wanted(&named))
            };
            self.context.hidden_clues = [
                was_named || cells.iter().any(names_ours),
                had_trade || Clues::of(cells).suggest_a_trade(),
            ];
            if self.context.hidden_clues == [true; 2] {
                self.has_data = true;
                self.reading
                    .problems
                    .in_general(Fault::HiddenSheet(self.context.sheet.name.clone()));
            }
        }
        self.skip(row, SkipReason::HiddenSheet, cells);
    }
}
