//! What the calculator keeps of each position and instrument between edits.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::ledger;
use crate::position::{Horizon, Instrument, Opening, Outcome, moex};
use crate::trade::Side;

/// What is known of a position's trades before any of them is worked out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Activity {
    /// The first and the last trading day.
    pub days: Option<[NaiveDate; 2]>,
    /// The last trading day up to today.
    pub last_by_today: Option<NaiveDate>,
    /// What its trades up to today leave, in contracts or in the lot currency. Swaps leave nothing.
    pub net: Decimal,
    /// The lowest and the highest price, on SPB Exchange.
    pub prices: Option<[Decimal; 2]>,
}

/// `range`, stretched to hold `other`.
pub(super) fn widened<T: Ord + Copy>(
    range: Option<[T; 2]>,
    other: Option<[T; 2]>,
) -> Option<[T; 2]> {
    range.zip(other).map(|([a, b], [c, d])| [a.min(c), b.max(d)]).or(range).or(other)
}

impl Activity {
    pub(super) fn of(
        position: &ledger::Position,
        instrument: &Instrument,
        today: Option<NaiveDate>,
    ) -> Self {
        let (mut activity, has_prices) =
            (Self::default(), matches!(instrument, Instrument::Spb(_)));
        for fill in position.fills.iter().filter(|fill| fill.counts()) {
            activity.days = widened(activity.days, Some([fill.day; 2]));
            if has_prices {
                activity.prices = widened(activity.prices, Some([fill.price; 2]));
            }
            if today.is_none_or(|today| fill.day <= today) {
                activity.last_by_today = activity.last_by_today.max(Some(fill.day));
                activity.net = match fill.side {
                    Side::Buy => activity.net.saturating_add(fill.quantity),
                    Side::Sell => activity.net.saturating_sub(fill.quantity),
                    Side::BuySell | Side::SellBuy => activity.net,
                };
            }
        }
        activity
    }
}

/// What is kept of one position of the ledger.
#[derive(Debug, Default)]
pub(crate) struct Kept {
    pub activity: Activity,
    /// With its owner's spelling.
    pub opening: Option<(Opening, u32)>,
    /// The spelling of the owner of an opening position that was given for it, and is bad.
    pub bad_opening: Option<u32>,
    /// Absent while it is due to be worked out.
    pub outcome: Option<Outcome>,
}

/// What one instrument's positions share.
#[derive(Debug, Default)]
pub(crate) struct Shared {
    pub horizon: Horizon,
    /// The first and the last day of its trades that are in time.
    pub(super) days: Option<[NaiveDate; 2]>,
    pub marking: moex::Marking,
}
