//! Finds sheets that may be different accounts', when nothing but their names could say so.
//!
//! Sheets for one account follow each other in time, or hold different contracts.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};

use crate::trade::Trade;

type Moment = (NaiveDate, Option<NaiveTime>);

/// The first and last trade that has no account or client, by instrument and sheet.
#[derive(Debug, Default)]
pub(super) struct Unowned(BTreeMap<(usize, usize), [Moment; 2]>);

impl Unowned {
    #[inline]
    pub fn see(&mut self, instrument: usize, sheet: usize, trade: &Trade<'_>) {
        if trade.account.is_empty() && trade.client.is_empty() {
            let moment = (trade.date, trade.time);
            let [first, last] = self.0.entry((instrument, sheet)).or_insert([moment; 2]);
            (*first, *last) = (moment.min(*first), moment.max(*last));
        }
    }

    /// Two sheets that trade one instrument over the same stretch of time.
    pub fn side_by_side(self) -> Option<[usize; 2]> {
        let mut spans = Vec::from_iter(self.0);
        spans.sort_by_key(|&((instrument, _), [first, _])| (instrument, first));
        spans.array_windows().find_map(|&[((a, earlier), [_, last]), ((b, later), [first, _])]| {
            (a == b && first <= last).then_some([earlier, later])
        })
    }
}
