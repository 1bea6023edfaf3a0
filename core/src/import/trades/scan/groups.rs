//! Groups of rows: the headings that open them, and the totals that close them.

use super::{Place, Scan};
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker, Profile};
use crate::import::trades::SkipReason;
use crate::import::trades::instruments::Kind;
use crate::import::trades::instruments::Product;
use crate::import::trades::marks::NUMBERS;
use crate::import::trades::shape::{Clues, filled, number_in, quoted};
use crate::import::trades::table::Table;
use crate::import::trades::totals::{Figure, Scopes};
use crate::input::fold;
use crate::money::exact;
use crate::problem::Fault;
use crate::trade::Field;

/// What a row has of a trade.
#[derive(Clone, Copy, Default)]
pub(super) struct TradeSigns {
    pub is_dated: bool,
    pub has_side: bool,
    /// It fills every cell that its table's trades must.
    pub is_whole: bool,
}

impl Scan<'_> {
    fn is_in_grouped_table(&self) -> bool {
        matches!(self.context.place, Place::Trades(table) if self.tables[table].is_grouped())
    }

    /// Whether a line of words names an instrument or an owner, and so is no header.
    pub(super) fn is_heading_like(&mut self, cells: &[Cell<'_>]) -> bool {
        let is_labelled = |cell: Cell<'_>| cell.text().contains(':');
        let has_values_by_labels = filled(cells).all(|cell| cell.text().contains(": "));
        has_values_by_labels
            || filled(cells).any(is_labelled)
                && (self.is_in_grouped_table() || filled(cells).next().is_some_and(is_labelled))
            || cells.iter().any(|cell| self.reader.instruments.among_words(cell.text()).is_some())
    }

    pub(super) fn starts_with_label(&self, cells: &[Cell<'_>]) -> bool {
        let is_label = |cell: Cell<'_>| {
            [Marker::Total, Marker::CarriedIn]
                .iter()
                .any(|marker| self.profile().marks(*marker, cell.text()))
        };
        filled(cells).next().is_some_and(is_label)
    }

    /// Takes note of the owner or the instrument that a line names for the rows below.
    pub(super) fn heading(&mut self, row: u32, cells: &[Cell<'_>]) -> bool {
        let (count, is_grouped) = (filled(cells).count(), self.is_in_grouped_table());
        let (profile, clues) = (self.profile(), Clues::of(cells));
        let names_owner = self.context.headings.note_owner(profile, cells);
        let is_labelled = filled(cells).all(|cell| cell.text().contains(": "));
        let first = filled(cells).next().map_or("", Cell::text);
        let is_wordy = is_labelled || !clues.has_figures && (count == 1 || !clues.has_date);

        let instruments = &mut self.reader.instruments;
        let code = cells.iter().find_map(|cell| instruments.among_words(cell.text()));
        // A pair in a title is as likely to be a rate, and a label is no name.
        let code =
            code.filter(|code| is_wordy && (is_grouped || !matches!(code.kind, Kind::Pair(_))));
        let is_name =
            is_grouped && is_wordy && !names_owner && first.starts_with(char::is_alphabetic);
        let name =
            first.rsplit(':').next().map(str::trim).filter(|name| is_name && !name.is_empty());
        let named = code.or_else(|| Some(instruments.get(name?)));
        let is_heading = names_owner || named.is_some();
        if let Some(instrument) = named {
            self.context.headings.open(instrument, count <= 2 || is_labelled);
        }
        if count == 1 && !first.is_empty() && !names_owner {
            self.note_title(first);
        }
        if is_heading {
            self.skip(row, SkipReason::Heading, cells);
        }
        is_heading
    }

    /// The words that mark a row as a total or a carried position, and which.
    ///
    /// An account may be called "Total Return", so in a dated row such a name must be the word alone.
    /// A note, such as «всего закрыл», makes no total of a whole trade.
    pub(super) fn label_of<'c>(
        &self,
        table: usize,
        cells: &[Cell<'c>],
        TradeSigns { is_dated, has_side, is_whole }: TradeSigns,
    ) -> Option<(SkipReason, &'c str)> {
        let Table { profile, layout, .. } = &self.tables[table];
        let is_owner = |at| {
            (is_dated || is_whole)
                && [Field::Account, Field::Client]
                    .iter()
                    .any(|field| layout.column_of(*field) == Some(at))
        };
        let is_free_text = |at: usize| {
            matches!(layout.columns.get(at), None | Some(None | Some(Column::Comment))) && at > 0
        };
        let is_note = |at: usize, text: &str| match layout.columns.get(at).copied().flatten() {
            Some(Column::Comment | Column::Status | Column::Place | Column::Order) => true,
            Some(_) => false,
            // Totals have their label in the first column, whatever that holds.
            None => !profile.marks(Marker::CarriedIn, text) && (at > 0 || !is_label(profile, text)),
        };
        let labels = cells.iter().map(|cell| cell.text()).enumerate().filter(|(at, text)| {
            text.starts_with(char::is_alphabetic)
                && (!is_owner(*at) || !has_side && is_label(profile, text))
                && !(is_dated && has_side && is_free_text(*at))
                && !(is_whole && is_note(*at, text))
        });
        labels.into_iter().find_map(|(_, label)| {
            let is = |marker| profile.marks(marker, label);
            let reason = if is(Marker::CarriedIn) {
                Some(SkipReason::CarriedPosition)
            } else {
                is(Marker::Total).then_some(SkipReason::Total)
            };
            Some((reason?, label))
        })
    }

    /// Deals with a total or a carried position.
    pub(super) fn total(&mut self, row: u32, cells: &[Cell<'_>]) -> bool {
        let Place::Trades(table) = self.context.place else {
            let is_total = self.starts_with_label(cells) && !Clues::of(cells).has_side;
            if is_total {
                self.context.headings.instrument = None;
                self.skip(row, SkipReason::OutsideTable, cells);
            }
            return is_total;
        };
        let Some((reason, label)) = self.label_of(table, cells, TradeSigns::default()) else {
            return false;
        };
        let named = cells.iter().find_map(|cell| self.reader.instruments.among_words(cell.text()));
        let heading =
            self.context.headings.instrument.as_ref().map(|heading| heading.instrument.clone());
        let subject =
            named.as_ref().or(heading.as_ref()).filter(|named| self.reader.is_wanted(named));
        let (is_ours, is_future) = (
            subject.is_some(),
            subject.and_then(|named| named.product()) == Some(Product::Futures),
        );

        if reason == SkipReason::CarriedPosition {
            let is_nil = filled(cells)
                .filter_map(number_in)
                .map(|number| number.is_zero())
                .reduce(|a, b| a && b);
            if is_future && is_nil != Some(true) {
                self.reading.problems.note(Some(row), None, Fault::CarriedPosition(quoted(cells)));
            }
        } else {
            let current = &mut self.tables[table];
            let is_under_other_name =
                heading.as_ref().is_some_and(|heading| heading.product().is_none());
            if is_ours
                && is_under_other_name
                && current.totals.has_only_uncounted()
                && !current.is_fx
            {
                // The rows above were taken for another market's, and their total says otherwise.
                self.report_unread(row, cells, named.as_ref().map_or("", |named| &named.code));
            }
            // A pair covers any number of instruments.
            let code = named.as_ref().filter(|named| !matches!(named.kind, Kind::Pair(_)));
            let scopes = self.tables[table].totals.close(code.map(|code| code.id));
            let is_sure = code.is_some() || is_bare_total(self.profile(), label);
            self.check_total(table, row, cells, &scopes, is_sure);
            if named.is_some() || heading.is_some_and(|heading| label.contains(&heading.code)) {
                self.context.headings.instrument = None;
            }
        }
        self.skip(row, reason, cells);
        true
    }

    /// A total that says not what it covers, as "Total for the day" does not, can only agree.
    fn check_total(
        &mut self,
        table: usize,
        row: u32,
        cells: &[Cell<'_>],
        scopes: &Scopes,
        is_sure: bool,
    ) {
        let (Some(narrowest), current) = (scopes.sums.first(), &mut self.tables[table]) else {
            return;
        };
        for (cell, column) in cells.iter().zip(&current.layout.columns) {
            let (field, figure, usual) = match column {
                Some(Column::Field(Field::Quantity)) => (Field::Quantity, Figure::Quantity, 0),
                Some(Column::Bought) => (Field::Quantity, Figure::Quantity, 2),
                Some(Column::Sold) => (Field::Quantity, Figure::Quantity, 3),
                Some(Column::Field(Field::Amount)) => (Field::Amount, Figure::Amount, 0),
                _ => continue,
            };
            let at = NUMBERS.iter().position(|number| *number == field).unwrap_or_default();
            let Some(theirs) = current.plan.marks.read(at, *cell).filter(|total| !total.is_zero())
            else {
                continue;
            };
            let ours = narrowest.readings(figure)[usual];
            let agrees = scopes.sums.iter().any(|sums| sums.could_be(figure, theirs));
            if field == Field::Amount && current.units.has_unproved {
                let fits = |figure| {
                    scopes.sums.iter().any(|sums| {
                        sums.readings(figure)[..4].iter().any(|sum| exact::are_near(*sum, theirs))
                    })
                };
                match [Figure::Amount, Figure::AmountInOtherUnit].map(fits) {
                    [true, false] => current.units.note_proved(current.plan.unit),
                    [false, true] => current.units.note_proved(current.plan.unit.other()),
                    _ => {}
                }
            }
            if agrees || is_sure && scopes.are_complete && !narrowest.readings(figure)[0].is_zero()
            {
                self.reading.proof.totals.count(agrees);
                if !agrees {
                    self.reading
                        .problems
                        .in_row(row, (field, Fault::TotalDiffers { theirs: theirs.abs(), ours }));
                }
            }
        }
    }
}

/// «Итого», «Итого по счёту» or "Total sold:", and not «Итоговая» or "Total Return".
fn is_label(profile: &Profile, text: &str) -> bool {
    let mut words = text.split_whitespace();
    let is_preposition = |word: &str| {
        ["по", "за", "на", "for", "by", "of"].iter().any(|known| fold(known) == fold(word))
    };
    let is_of_code =
        |word: &str| word.contains(|symbol: char| symbol.is_ascii_digit() || symbol == '_');
    text.ends_with(':')
        || profile.spells(Marker::Total, text)
        || words.next().is_some_and(|first| profile.spells(Marker::Total, first))
            && words.next().is_some_and(|next| is_preposition(next) || is_of_code(next))
}

/// "Итого" or "Total:", with no word after it.
fn is_bare_total(profile: &Profile, label: &str) -> bool {
    profile.marks(Marker::Total, label)
        && (!label.trim().contains(' ') || fold(label) == fold("grand total"))
}
