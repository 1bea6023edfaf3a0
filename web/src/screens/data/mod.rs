//! Which calendars and parameters are in use, how to update them, and the user's own data.

mod backup;
mod closed_days;
mod contracts;
mod corrections;
mod coverage;
mod editions;
mod holidays;
mod layers;
mod prices;
mod screen;
mod update;
mod year;

pub use screen::DataScreen;
