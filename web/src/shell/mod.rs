//! The frame around every screen: navigation, the command box, language, theme and notices.

mod answer;
mod app;
mod command_box;
mod header;
mod open_screen;
mod restored;
mod sources;

pub use app::App;
