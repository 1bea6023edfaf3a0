//! Instruments, calendars and futures contracts together, in layers.

mod changes;
mod layer;
mod official;

use chrono::NaiveDate;
use strum::VariantArray;

pub use changes::Change;
pub(crate) use layer::{Content, OfficialDay, Span};
pub use layer::{Correction, Layer};

use crate::calendar::{self, Basis, Calendars, Certainty, Exception};
use crate::futures::{self, Contracts, MoscowFutures, Tick};
use crate::instrument::{self, Catalogue, Edition};
use crate::language::Text;

/// All the reference data that a calculation reads. It is a value: nothing else holds state.
#[derive(Clone, Debug)]
pub struct Reference {
    catalogue: Catalogue,
    calendars: Calendars,
    contracts: Contracts,
    moscow_futures: MoscowFutures,
}

impl Reference {
    /// The data that is compiled in.
    pub fn built_in() -> Self {
        Self {
            catalogue: Catalogue::built_in(),
            calendars: Calendars::built_in(),
            contracts: Contracts::built_in(),
            moscow_futures: MoscowFutures::built_in(),
        }
    }

    /// Moscow Exchange's instruments.
    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// The trading and settlement calendars.
    pub fn calendars(&self) -> &Calendars {
        &self.calendars
    }

    /// SPB Exchange's futures contracts.
    pub fn contracts(&self) -> &Contracts {
        &self.contracts
    }

    /// Moscow Exchange's futures, with their daily prices.
    pub fn moscow_futures(&self) -> &MoscowFutures {
        &self.moscow_futures
    }

    /// Lays `layer` over the data. Where they disagree, the layer wins.
    pub fn apply(&mut self, layer: &Layer) {
        match &layer.content {
            Content::Parameters { from, saved_on, listings } => {
                // On its own day a list outranks whatever was seen between the two.
                for day in [from].into_iter().chain(saved_on) {
                    listings
                        .iter()
                        .for_each(|listing| self.catalogue.add_listing(listing, *day, &layer.name));
                }
            }
            Content::Official { spans, days } => self.apply_official(spans, days, &layer.name),
            Content::FuturesList(all) => self.moscow_futures.add_list(all),
            Content::FuturesDays(days) => self.moscow_futures.add_calendar(days),
            Content::Quotes(quotes) => self.moscow_futures.add_quotes(&layer.name, quotes),
            Content::Corrections(corrections) => {
                corrections.iter().for_each(|correction| self.correct(correction));
            }
        }
    }

    fn correct(&mut self, correction: &Correction) {
        match correction {
            &Correction::Day { calendar, date, is_open, ref note } => {
                let name =
                    if note.is_empty() { plain_name(is_open, date) } else { Text::verbatim(note) };
                let (certainty, basis) = (Certainty::Provisional, Basis::Correction);
                let exception = Exception { date, is_open, name, certainty, basis };
                self.calendars.get_or_add(calendar).set(exception);
            }
            Correction::Expiry { code, date } => {
                self.contracts.move_expiry(code, *date);
                self.moscow_futures.move_expiry(code, *date);
            }
            Correction::Contract { designation, tick, tick_value } => {
                self.contracts
                    .define(designation, Tick { size: tick.get(), value: tick_value.get() });
            }
        }
    }

    /// The text of the built-in tables, for a fingerprint of them.
    #[doc(hidden)]
    pub fn built_in_tables() -> impl Iterator<Item = &'static str> {
        let editions = Edition::VARIANTS.iter().map(|edition| edition.table());
        editions
            .chain(instrument::TABLES)
            .chain(calendar::TABLES)
            .chain([futures::TABLE, futures::MOSCOW_TABLE])
    }
}

fn plain_name(is_open: bool, date: NaiveDate) -> Text {
    match (is_open, calendar::is_weekend(date)) {
        (true, true) => Text::new("Working weekend", "Рабочий день по переносу"),
        (true, false) => Text::new("Working day", "Рабочий день"),
        (false, _) => Text::new("Non-working day", "Нерабочий день"),
    }
}
