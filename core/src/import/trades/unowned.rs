//! Finds parts of a file that may be different accounts', when nothing but their names could say so.
//!
//! A part is a sheet, a file of an archive or a list of JSON. Those of one account follow each
//! other in time, or hold different contracts.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};

use crate::trade::Trade;

type Moment = (NaiveDate, Option<NaiveTime>);

#[derive(Debug, Default)]
pub(super) struct Unowned {
    parts: Vec<String>,
    /// The first and last trade that has no account or client, by instrument and part.
    spans: BTreeMap<(usize, usize), [Moment; 2]>,
}

impl Unowned {
    pub fn enter_part(&mut self, name: &str) {
        if self.parts.last().is_none_or(|last| last != name) {
            self.parts.push(name.to_owned());
        }
    }

    #[inline]
    pub fn see(&mut self, instrument: usize, trade: &Trade<'_>) {
        if trade.account.is_empty() && trade.client.is_empty() {
            let (part, moment) = (self.parts.len() - 1, (trade.date, trade.time));
            let [first, last] = self.spans.entry((instrument, part)).or_insert([moment; 2]);
            (*first, *last) = (moment.min(*first), moment.max(*last));
        }
    }

    /// The names of two parts that trade one instrument over the same stretch of time.
    pub fn side_by_side(self) -> Option<[String; 2]> {
        let mut spans = Vec::from_iter(self.spans);
        spans.sort_by_key(|&((instrument, _), [first, _])| (instrument, first));
        spans.array_windows().find_map(|&[((a, earlier), [_, last]), ((b, later), [first, _])]| {
            (a == b && first <= last).then(|| [earlier, later].map(|part| self.parts[part].clone()))
        })
    }
}
