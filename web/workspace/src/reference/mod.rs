//! The layers of reference data: the site's files, the user's files, then the user's corrections.

mod corrections_file;
mod layers;
mod reader;
mod site;
mod site_copies;
mod site_list;

pub use corrections_file::corrections_file;
pub(crate) use layers::ReferenceLayers;
