//! The Russian and English words for results, working and errors.
//!
//! Everything that the rules return is typed. It gets its words here, through [`Words`].

mod book;
mod daily;
mod dates;
mod deals;
mod fee;
#[cfg(feature = "files")]
mod files;
mod futures;
mod history;
mod input;
mod instruments;
mod iss;
mod margin;
mod problems;
mod reference;

pub use book::{exposure_working, result_working};
pub use daily::{
    clearing_working, daily_caveats, daily_position_working, dividend_working, lot_of_root,
    mark_working, name_of_root,
};
pub use deals::{implausible_points, not_checked, price_per_unit, unit_of};
pub use fee::fee_working;
pub use instruments::{
    instrument_name, nearest_edition, short_title, trading_hours, unknown_terms,
};
pub use margin::{conditional_working, payment_working, trade_working};
pub use problems::more_problems;

use crate::language::{Lang, Words};

/// "3 days", "3 дня".
pub fn days(count: i64, lang: Lang) -> String {
    let noun = lang.plural(count.unsigned_abs(), ["day", "days"], ["день", "дня", "дней"]);
    format!("{} {noun}", count.words(lang))
}

/// A user's text in quotation marks, cut short if it is long.
fn quoted(text: &str, lang: Lang) -> String {
    const LONGEST: usize = 160;
    let shown: String = text.chars().take(LONGEST).collect();
    let [open, close] = lang.pick(['“', '”'], ['«', '»']);
    format!("{open}{shown}{}{close}", if shown.len() < text.len() { "…" } else { "" })
}

impl<T: Words> Words for Vec<T> {
    fn words(&self, lang: Lang) -> String {
        self.iter().map(|item| item.words(lang)).collect::<Vec<_>>().join("; ")
    }
}

/// Errors display in English; [`Words`] gives either language.
macro_rules! errors {
    ($($error:ty),* $(,)?) => {$(
        impl std::fmt::Display for $error {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&self.words(Lang::En))
            }
        }

        impl std::error::Error for $error {}
    )*};
}

errors! {
    crate::calendar::OutOfRange,
    crate::deal::DealError,
    crate::futures::CodeError,
    crate::input::InputError,
    crate::instrument::LookupError,
    crate::money::NotACurrency,
    crate::money::NotPositive,
    crate::money::Overflow,
    crate::value_date::DateError,
}
#[cfg(feature = "files")]
errors!(crate::import::ImportError);
