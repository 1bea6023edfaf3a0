//! The page's only line to another host: Moscow Exchange's data service, or the site's mirror of it.

mod failure;
mod http;
mod pages;
mod setting;

pub use failure::Failure;
pub use pages::{Fetched, Service};
pub use setting::Route;
