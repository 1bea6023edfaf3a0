//! Joins the workspace and the file jobs to the browser: messages, IndexedDB and the site's host.

mod indexed_db;
pub mod page;
mod platform;

pub use platform::Browser;
