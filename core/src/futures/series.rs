//! One contract of Moscow Exchange.

use chrono::{Datelike, Months, NaiveDate};

use super::listed::Listed;
use super::quotes::Quoted;
use super::root::{ExpiryRule, Group, Root};

/// One contract: a root in one month, or a perpetual.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Series {
    /// The SECID, such as `SiZ6`, or the long code if the root's short one is not known.
    pub code: String,
    /// The long code, such as `Si-12.26`. Unlike a SECID, it does not come round in ten years.
    pub name: String,
    pub root: Root,
    /// The first day of its month.
    pub month: Option<NaiveDate>,
    pub last_trading_day: Option<NaiveDate>,
    pub listed: Option<Listed>,
    /// The exchange or the user gives its last trading day, and no rule is relied on.
    #[doc(hidden)]
    pub is_expiry_given: bool,
}

impl Series {
    /// Whether `code` is either of its spellings.
    pub fn is_called(&self, code: &str) -> bool {
        self.code == code || self.name == code
    }

    /// Whether its last trading day follows a rule that no real series of its kind confirms.
    pub fn is_expiry_assumed(&self) -> bool {
        let is_unseen = self.month.is_some_and(|month| (2016..=2019).contains(&month.year()));
        let is_by_rule = self.last_trading_day.is_some() && !self.is_expiry_given;
        is_by_rule
            && (is_unseen
                || matches!(self.root.expiry, ExpiryRule::AssumedFriday | ExpiryRule::ThirdFriday))
    }

    /// Whether it expires, on a day that nothing gives.
    #[doc(hidden)]
    pub fn is_expiry_unknown(&self) -> bool {
        self.month.is_some() && self.last_trading_day.is_none()
    }

    /// Its last trading day or, while that is not known, the end of its month: no series trades past that.
    pub(crate) fn last_possible_day(&self) -> Option<NaiveDate> {
        self.last_trading_day.or_else(|| self.month?.checked_add_months(Months::new(1))?.pred_opt())
    }

    /// Whether it ends in a delivery. Of a root that only a list has, the list must say so.
    pub(crate) fn delivers_shares(&self) -> bool {
        let by_list = || self.listed.as_ref().is_some_and(|listed| listed.is_delivered);
        self.month.is_some()
            && self.root.group().map_or_else(by_list, |group| group == Group::Share)
    }

    /// What the exchange's data service calls it, if that is known.
    pub(crate) fn secid(&self) -> Option<&str> {
        let own = (self.month.is_none() || self.code != self.name).then_some(self.code.as_str());
        self.listed.as_ref().map(|listed| listed.secid.as_str()).or(own)
    }

    pub fn price(&self) -> Quoted {
        Quoted::Price(self.code.clone())
    }

    /// Only a perpetual has one.
    pub fn swap_rate(&self) -> Option<Quoted> {
        self.root.is_perpetual().then(|| Quoted::SwapRate(self.code.clone()))
    }

    /// Only a perpetual on a share or a share index has any.
    #[doc(hidden)]
    pub fn dividend(&self) -> Option<Quoted> {
        self.root.pays_dividends().then(|| Quoted::Dividend(self.code.clone()))
    }

    /// Only a contract with a tick value in another currency needs one.
    pub fn rate(&self) -> Option<Quoted> {
        self.root.foreign_currency().map(Quoted::Rate)
    }
}
