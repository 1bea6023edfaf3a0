//! One book of all trades: what each owner holds, made and must pay, and what a move in prices would do.
//!
//! [`book`] works a [`Book`] out of lists of trades, and [`import::book`](crate::import::book) out of files.
//! FX and metal deals, swaps and both exchanges' futures go in together.

mod calculator;
mod cash;
mod checks;
mod exposure;
mod focus;
mod kept;
mod ladder;
mod margin;
mod needs;
mod options;
mod periods;
mod positions;
mod postings;
mod reconcile;
mod report;
mod result;
mod roster;
mod stakes;
mod valuation_day;
mod wanted;

pub use cash::Cash;
pub use exposure::{Exposure, Shock};
pub use options::{Balance, OpeningPosition, Options};
pub use report::{Book, book};
pub use result::Profit;

#[doc(inline)]
pub use crate::market::{Quote, Source};
#[doc(inline)]
pub use crate::position::fx::DateSource;
#[doc(inline)]
pub use crate::position::{Asset, CashKind, Term, TermKind};

/// The calculator that a worksheet keeps between edits, and its views. They may change in any release.
#[doc(hidden)]
pub mod live {
    pub use super::calculator::Calculator;
    pub use super::cash::InitialMargin;
    pub use super::exposure::{implied_rise, rouble_move, shocks, sum_of_known};
    pub use super::focus::Focus;
    pub use super::ladder::{
        AverageRate, Contribution, Ladder, OwnerFilter, Rung, Selection, Shortfall,
    };
    pub(crate) use super::margin::totals_by_day;
    pub use super::margin::{DayTotal, Margin, PaymentLine, Total};
    pub use super::periods::{Interval, Span, Step};
    pub use super::positions::Position;
    pub use super::postings::{Posting, Scope, parse_postings, summed};
    pub use super::reconcile::{Check, Obstacle, Reconciliation, Verdict};
    pub use super::result::TotalProfit;
    pub use super::roster::MarginOrder;
    pub use super::stakes::{Stake, total_effect};
    pub(crate) use super::valuation_day::price_for;
}
