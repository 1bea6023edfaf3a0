//! The layers of reference data: the site's files, the user's files, then the user's corrections.
//! Prices and rates lie over them all.

mod corrections_file;
mod layers;
mod prices;
mod reader;
mod site;
mod site_copies;
mod site_list;
mod typed_prices;

pub use corrections_file::corrections_file;
pub(crate) use layers::ReferenceLayers;
pub(crate) use prices::{Prices, read as read_prices};
