//! What a loaded file or a user's corrections say, as plain data.

use std::sync::Arc;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::calendar::CalendarId;
use crate::futures::{Listed, Quotes};
use crate::instrument::Listing;
use crate::money::Price;

/// Reference data to lay over what is already known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layer {
    /// The name of the file, shown as the source of what it changes.
    pub name: String,
    pub(crate) content: Content,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Content {
    Parameters {
        from: NaiveDate,
        /// The list's own day, if the user has it apply from an earlier one.
        #[serde(default)]
        saved_on: Option<NaiveDate>,
        listings: Vec<Listing>,
    },
    Official {
        spans: Vec<Span>,
        days: Vec<OfficialDay>,
    },
    Corrections(Vec<Correction>),
    FuturesList(Vec<Listed>),
    /// Whether each day has a clearing of its own.
    FuturesDays(Vec<(NaiveDate, bool)>),
    Quotes(Arc<Quotes>),
}

/// The days of one year for which a file speaks on one calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub calendar: CalendarId,
    pub first: NaiveDate,
    pub last: NaiveDate,
    /// The date of the file's last row for this calendar.
    pub last_named: NaiveDate,
    /// The user vouches that it has no exceptions but those listed.
    pub is_complete: bool,
}

impl Span {
    pub fn dates(&self) -> impl Iterator<Item = NaiveDate> {
        self.first.iter_days().take_while(|date| *date <= self.last)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OfficialDay {
    pub calendar: CalendarId,
    pub date: NaiveDate,
    /// `None` where the file itself does not know yet.
    pub is_open: Option<bool>,
}

/// One thing that a user knows better than the data.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Correction {
    /// A holiday or a working day.
    Day { calendar: CalendarId, date: NaiveDate, is_open: bool, note: String },
    /// An expiry date that the exchange has moved.
    Expiry { code: String, date: NaiveDate },
    /// The tick and tick value of a futures designation.
    Contract { designation: String, tick: Price, tick_value: Price },
}

impl Correction {
    /// Whether both correct the same thing, so that the later replaces the earlier.
    pub fn has_subject_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Day { calendar: a, date: x, .. }, Self::Day { calendar: b, date: y, .. }) => {
                (a, x) == (b, y)
            }
            (Self::Expiry { code: a, .. }, Self::Expiry { code: b, .. })
            | (Self::Contract { designation: a, .. }, Self::Contract { designation: b, .. }) => {
                a == b
            }
            _ => false,
        }
    }
}

impl Layer {
    #[doc(hidden)]
    pub fn of_quotes(name: String, quotes: Arc<Quotes>) -> Self {
        Self { name, content: Content::Quotes(quotes) }
    }

    /// The daily figures that the layer holds, if it is a file of those.
    #[doc(hidden)]
    pub fn quotes(&self) -> Option<&Arc<Quotes>> {
        if let Content::Quotes(quotes) = &self.content { Some(quotes) } else { None }
    }

    /// Whether it is about Moscow Exchange's futures alone: their list, calendar or daily figures.
    #[doc(hidden)]
    pub fn is_of_futures(&self) -> bool {
        matches!(
            self.content,
            Content::FuturesList(_) | Content::FuturesDays(_) | Content::Quotes(_)
        )
    }

    /// The corrections that the layer holds; none if it is an exchange's file.
    pub fn corrections(&self) -> &[Correction] {
        match &self.content {
            Content::Corrections(corrections) => corrections,
            _ => &[],
        }
    }

    /// All that it says, less its name, for a fingerprint of it.
    #[doc(hidden)]
    pub fn content(&self) -> &impl Serialize {
        &self.content
    }

    /// Whether the two differ in nothing but their names.
    #[doc(hidden)]
    pub fn says_the_same_as(&self, other: &Self) -> bool {
        self.content == other.content
    }

    /// The first day of a parameter list.
    pub fn first_day(&self) -> Option<NaiveDate> {
        match self.content {
            Content::Parameters { from, .. } => Some(from),
            _ => None,
        }
    }
}
