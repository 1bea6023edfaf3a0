//! Lots and ticks: on which board, by which document, and what changed.

mod detail;
mod list;

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::input::InputError;
use todtom_core::instrument::{AsOf, Edition};

pub use detail::detail;
pub use list::list;

use super::shared::date_field;
use crate::app::{date_parameter, parameter, today};
use crate::locales::instruments as text;
use crate::widgets::field::select_parameter;
use crate::widgets::when;

/// An edition if one is chosen, else the date, which is today by default.
fn as_of() -> Result<AsOf, InputError> {
    match parameter("edition").parse() {
        Ok(edition) => Ok(AsOf::Edition(edition)),
        Err(_) => Ok(AsOf::Date(date_parameter("date")?.unwrap_or_else(today))),
    }
}

fn as_of_fields() -> [AnyView; 2] {
    let editions = Edition::VARIANTS
        .iter()
        .map(|edition| (edition.id().to_owned(), text::edition_alone(&edition.id())));
    let choices =
        [(String::new(), text::by_date().to_owned())].into_iter().chain(editions).collect();
    let is_by_date = || parameter("edition").parse::<Edition>().is_err();
    let date = when(is_by_date, || date_field(text::date(), "date", || Some(today())).view());
    [select_parameter(text::as_of(), "edition", choices), date]
}
