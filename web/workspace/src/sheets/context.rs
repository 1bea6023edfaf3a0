//! What a request about a worksheet may draw on.

use chrono::NaiveDate;
use todtom_core::Reference;
use todtom_protocol::SheetId;

use crate::platform::Call;
use crate::reference::Prices;
use crate::storage::{Head, Records, keys};
use crate::worksheet::{Provenance, Typist};

pub struct Context<'a> {
    pub records: Records<'a>,
    pub reference: &'a Reference,
    pub provenance: &'a Provenance,
    pub prices: &'a Prices,
    pub call: &'a Call,
    /// Milliseconds since 1970.
    pub now: u64,
}

impl Context<'_> {
    pub fn today(&self) -> NaiveDate {
        self.call.today
    }

    pub fn typist(&self) -> Typist<'_> {
        Typist { lang: self.call.lang, today: self.today(), reference: self.reference }
    }

    /// The id of the worksheet that this request makes.
    pub fn new_id(&self) -> SheetId {
        SheetId(format!("{}{}", keys::NEW_WORKSHEETS, self.call.unique_name()))
    }

    /// The head with which this request writes the record after `last`.
    pub fn head_after(&self, last: Option<&Head>, name: &str) -> Head {
        Head::after(last, name, self.call.stamp, self.now)
    }
}
