//! The one calculator. It keeps each position's outcome, and works out again only those whose rows,
//! opening position or horizon have changed. A first load is the case where all have.

use std::cell::OnceCell;

use chrono::NaiveDate;

use super::kept::{Activity, Kept, Shared, widened};
use super::options::Options;
use super::roster::{MarginOrder, Roster};
use crate::ledger::{self, Doubts, Ledger, Resolution};
use crate::position::{Horizon, Input, Instrument, Opening, Rules, fx};
use crate::problem::{Fault, Problems};
use crate::proof::Proof;
use crate::reference::Reference;

/// Past this, a statement would not fit in a browser's memory.
const MOST_PAYMENTS: usize = 5_000_000;

pub struct Calculator {
    pub(crate) ledger: Ledger,
    pub(crate) options: Options,
    /// One for each position of the ledger.
    pub(crate) kept: Vec<Kept>,
    /// One for each instrument of the ledger.
    pub(crate) shared: Vec<Shared>,
    sessions: fx::Sessions,
    pub(super) roster: Roster,
    pub(super) doubts: Doubts,
    pub(crate) problems: Problems,
    pub(super) proof: Proof,
    pub(super) first_day: Option<NaiveDate>,
    pub(super) valuation_day: Option<NaiveDate>,
    pub(super) margin_order: OnceCell<MarginOrder>,
    /// How many positions the last settling worked out.
    worked_out: usize,
}

impl Calculator {
    /// With no rows. Enter them in [`Self::ledger`], and then [`Self::settle`].
    pub fn new(options: Options) -> Self {
        Self::of(Ledger::new(options.resolution()), options)
    }

    pub(crate) fn of(ledger: Ledger, options: Options) -> Self {
        let (kept, shared, sessions, roster, doubts) = Default::default();
        let (problems, proof, first_day, valuation_day, margin_order, worked_out) =
            Default::default();
        Self {
            ledger,
            options,
            kept,
            shared,
            sessions,
            roster,
            doubts,
            problems,
            proof,
            first_day,
            valuation_day,
            margin_order,
            worked_out,
        }
    }

    /// After any change to it, the figures are stale until [`Self::settle`].
    pub fn ledger(&mut self) -> &mut Ledger {
        &mut self.ledger
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Takes up new options. Returns whether it could: some change how rows are resolved, and need a new calculator.
    pub fn set_options(&mut self, options: Options) -> bool {
        let is_resolved_alike = |new: Resolution| new == self.ledger.resolution;
        if !is_resolved_alike(options.resolution()) {
            return false;
        }
        let old = std::mem::replace(&mut self.options, options);
        if (old.today, old.value_dates) != (self.options.today, self.options.value_dates) {
            self.ledger.positions.iter_mut().for_each(|position| position.is_changed = true);
        }
        true
    }

    /// Makes way for new rows that will have the numbers `rows`, which rise.
    pub fn insert_rows(&mut self, rows: &[u32]) {
        // The row that had the number `row - at` is the first after the new `row`.
        let displaced: Vec<_> = rows.iter().zip(0..).map(|(row, at)| row - at).collect();
        self.renumber(rows.first(), |row| {
            row + displaced.partition_point(|first| *first <= row) as u32
        });
    }

    /// Forgets `rows`, which rise, and closes the gaps.
    pub fn remove_rows(&mut self, rows: &[u32]) {
        self.ledger.clear_rows(rows);
        self.renumber(rows.first(), |row| {
            row - rows.partition_point(|removed| *removed <= row) as u32
        });
    }

    fn renumber(&mut self, first: Option<&u32>, new_row: impl Fn(u32) -> u32) {
        if first.is_some_and(|first| self.ledger.reaches(*first)) {
            self.ledger.renumber(&new_row);
            self.kept
                .iter_mut()
                .filter_map(|kept| kept.outcome.as_mut())
                .for_each(|outcome| outcome.renumber(&new_row));
        }
    }

    /// How many positions the last settling worked out, and did not take as they were.
    pub fn worked_out(&self) -> usize {
        self.worked_out
    }

    /// The first step of settling: takes up the ledger's changes.
    pub(crate) fn survey(&mut self) {
        self.problems = Problems::default();
        self.ledger.finish();
        self.kept.resize_with(self.ledger.positions.len(), Kept::default);
        for (at, kept) in self.kept.iter_mut().enumerate() {
            if std::mem::take(&mut self.ledger.positions[at].is_changed) {
                let position = &self.ledger.positions[at];
                let instrument = &self.ledger.instruments()[position.instrument];
                (kept.activity, kept.outcome) =
                    (Activity::of(position, instrument, self.options.today), None);
            }
        }
    }

    /// The second: files the opening positions. Those on Moscow Exchange are first marked on `day`.
    pub(crate) fn carry_in(&mut self, reference: &Reference, day: Option<NaiveDate>) {
        let (moscow, mut carried) = (reference.moscow_futures(), foldhash::HashMap::default());
        self.kept.iter_mut().for_each(|kept| kept.bad_opening = None);
        for given in &self.options.opening_positions {
            let placed = self.ledger.place_opening(
                reference,
                [&given.account, &given.client],
                &given.contract,
                day,
            );
            self.kept.resize_with(self.ledger.positions.len(), Kept::default);
            let filed = placed.and_then(|(at, spelling)| {
                let instrument = &self.ledger.instruments()[self.ledger.positions[at].instrument];
                let day = day.filter(|_| matches!(instrument, Instrument::Moscow(_)));
                let day =
                    day.map(|day| moscow.trading_day(reference.calendars(), day, None)).transpose();
                let fault = match (day, instrument.expiry()) {
                    (Err(error), _) => Fault::OutOfRange(error),
                    (Ok(Some(day)), Some(last)) if day > last => Fault::AfterExpiry(last),
                    _ if carried.contains_key(&at) => {
                        Fault::RepeatedOpening(given.contract.clone())
                    }
                    (Ok(day), _) => {
                        match Opening::new(given.quantity, given.average_price.get(), day) {
                            Ok(opening) => {
                                carried.insert(at, (opening, spelling));
                                return Ok(());
                            }
                            Err(overflow) => overflow.into(),
                        }
                    }
                };
                self.kept[at].bad_opening = Some(spelling);
                Err(fault)
            });
            filed.unwrap_or_else(|fault| self.problems.in_general(fault));
        }
        for (at, kept) in self.kept.iter_mut().enumerate() {
            let opening = carried.remove(&at);
            if std::mem::replace(&mut kept.opening, opening) != opening {
                kept.outcome = None;
            }
        }
    }

    /// Each instrument's first and last trading day, an opening position's included.
    pub(crate) fn days_by_instrument(&self) -> Vec<Option<[NaiveDate; 2]>> {
        let mut days = vec![None; self.ledger.instruments().len()];
        for (position, kept) in self.ledger.positions.iter().zip(&self.kept) {
            let opened = kept.opening.and_then(|(opening, _)| opening.day).map(|day| [day; 2]);
            days[position.instrument] =
                widened(days[position.instrument], widened(kept.activity.days, opened));
        }
        days
    }

    /// The last: works out every position that is due, each instrument's to its own horizon.
    pub(crate) fn work_out(
        &mut self,
        reference: &Reference,
        horizon_of: impl Fn(&Instrument, Option<[NaiveDate; 2]>) -> Horizon,
    ) {
        let (instruments, all_days) = (self.ledger.instruments(), self.days_by_instrument());
        self.shared.resize_with(instruments.len(), Shared::default);
        let mut is_moved = Vec::new();
        for ((instrument, shared), all_days) in
            instruments.iter().zip(&mut self.shared).zip(&all_days)
        {
            let horizon = horizon_of(instrument, *all_days);
            let in_time = |[first, last]: [NaiveDate; 2]| match horizon.last_day {
                // Marking runs to the horizon, whichever day the last trade is on.
                Some(end) => (first <= end).then_some([first; 2]),
                None => Some([first, last]),
            };
            let days =
                all_days.filter(|_| matches!(instrument, Instrument::Moscow(_))).and_then(in_time);
            is_moved.push((horizon, days) != (shared.horizon, shared.days));
            if is_moved[is_moved.len() - 1] {
                *shared = Shared {
                    horizon,
                    days,
                    marking: instrument.marking(reference, &horizon, days),
                };
            }
        }

        self.roster = Roster::of(
            &mut self.ledger,
            &self.kept,
            &self.options,
            std::mem::take(&mut self.roster),
        );
        let (mut payments, mut worked_out, mut kept) = (0, 0, std::mem::take(&mut self.kept));
        for (position, kept) in self.ledger.positions.iter().zip(&mut kept) {
            kept.outcome.take_if(|_| is_moved[position.instrument]);
        }
        for at in self.roster.positions.iter().map(|listed| listed.position) {
            let (position, opening) =
                (&self.ledger.positions[at], kept[at].opening.map(|(opening, _)| opening));
            let (instrument, shared) = (
                &self.ledger.instruments()[position.instrument],
                &self.shared[position.instrument],
            );
            if payments > MOST_PAYMENTS {
                kept[at].outcome = None;
                self.problems.once(Fault::TooManyPayments(MOST_PAYMENTS));
                continue;
            }
            let outcome = kept[at].outcome.get_or_insert_with(|| {
                worked_out += 1;
                instrument.settle(
                    &self.input(position, opening),
                    &shared.marking,
                    &self.rules(reference),
                )
            });
            payments += outcome.payments.len();
        }
        (self.kept, self.worked_out) = (kept, worked_out);
        (self.doubts, self.margin_order) = (Doubts::of(&self.ledger.strays), OnceCell::new());
        self.gather_problems(reference, &all_days);
    }

    pub(crate) fn input<'a>(
        &'a self,
        position: &'a ledger::Position,
        opening: Option<Opening>,
    ) -> Input<'a> {
        let horizon = &self.shared[position.instrument].horizon;
        Input { fills: &position.fills, opening, horizon, backwards: &self.ledger.backwards }
    }

    pub(crate) fn rules<'a>(&'a self, reference: &'a Reference) -> Rules<'a> {
        let has_cut_off = self.options.cut_off.is_some();
        Rules {
            reference,
            has_cut_off,
            value_dates: self.options.value_dates,
            sessions: &self.sessions,
        }
    }

    /// What is wrong with the rows, or with the whole.
    pub fn problems(&self) -> &Problems {
        &self.problems
    }

    /// The broker's amounts and dates against ours.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}
