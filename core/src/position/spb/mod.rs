//! SPB Exchange's futures. Open positions are not marked to market: money moves on closing trades
//! and at expiry only.

mod contract;
mod formula;
mod settle;
mod value;

pub use contract::Contract;
pub use formula::{Conditional, OpenContracts, Working};
pub use settle::{Entry, Expiry, PaymentKind, State};
pub(crate) use settle::{history, in_order, settle};
pub(crate) use value::{earned, holdings};
