//! The rows of a table of trades.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::Scan;
use super::groups::TradeSigns;
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker};
use crate::import::trades::SkipReason;
use crate::import::trades::cell_units;
use crate::import::trades::claim::{Claim, Claimant};
use crate::import::trades::headings::Headings;
use crate::import::trades::instruments::Product;
use crate::import::trades::instruments::{Instrument, Kind};
use crate::import::trades::layout::{Layout, Picked};
use crate::import::trades::row::{Row, RowReader, is_rounded};
use crate::import::trades::shape::{
    self, is_date, is_figure, is_number, number_as_written, quoted,
};
use crate::import::trades::table::{Orders, Section};
use crate::input::{DateOrder, InputError, parse_date_as};
use crate::ledger::{Sink, Wanted};
use crate::problem::Fault;
use crate::trade::{Cause, Draft, Field, Hold, Record, Rejected, Side, Venue};

/// The longest that a deal waits for settlement, over a run of holidays.
const LONGEST_WAIT_DAYS: i64 = 14;

/// Only a report with other tables needs its trades' days, and a long plain file must not pay for them.
const MOST_DATED: usize = 1_000;

impl Scan<'_> {
    /// Deals with the line if it is a trade of any market, good or bad, or a movement of cash.
    #[inline]
    pub(super) fn trade(&mut self, table: usize, row: u32, line: &[Cell<'_>]) -> bool {
        let layout = &self.tables[table].layout;
        if self.context.sheet.separator != Some(',') || line.len() <= layout.columns.len() {
            return self.trade_in(table, row, line, None);
        }
        let mut joins = std::mem::take(&mut self.joins);
        let rejoined = joins.rejoin(layout, line);
        let is_dealt_with = self.trade_in(table, row, line, Some(rejoined.as_deref()));
        self.joins = joins;
        is_dealt_with
    }

    /// `rejoined` is there for a line with too many commas, and has its cells if they can be mended.
    fn trade_in(
        &mut self,
        table: usize,
        row: u32,
        line: &[Cell<'_>],
        rejoined: Option<Option<&[Cell<'_>]>>,
    ) -> bool {
        let (layout, cells) = (&self.tables[table].layout, rejoined.flatten().unwrap_or(line));
        let picked = layout.pick(cells);
        let is_misaligned = match rejoined {
            Some(rejoined) => rejoined.is_none(),
            None => {
                self.context.sheet.separator.is_some()
                    && layout.is_shifted(cells)
                    && is_number(picked[Field::Price])
            }
        };

        let has_side = picked.side.is_some_and(|side| {
            // A repeated header may have "B/S" over its sides.
            !side.is_swap() || is_number(picked[Field::Quantity])
        });
        let has_figures = !(picked[Field::Quantity].is_empty() && picked[Field::Price].is_empty());
        let has_comment = layout.cells(Column::Comment, cells).any(|comment| !comment.is_empty());
        // A total by side has a word, or nothing, where a trade has its number or its date.
        let starts_as_trade = |field| !picked[field].text().starts_with(char::is_alphabetic);
        let is_plain = has_side
            && has_figures
            && layout.has(Field::Side)
            && !picked[Field::Date].is_empty()
            && starts_as_trade(Field::Date)
            && starts_as_trade(Field::Number);
        if (!is_plain || has_comment) && self.moves_cash(table, cells, &picked) {
            self.note_stated(row, cells);
            self.skip(row, SkipReason::CashMovement, line);
            return true;
        }
        if !is_plain && !self.is_likely_trade(table, cells, &picked, has_side) {
            return false;
        }

        self.has_data = true;
        self.context.title = None;
        let (heading, wants_all) =
            (self.context.headings.instrument.as_ref(), self.reader.wanted == Wanted::ALL);
        let claimant =
            Claimant { cells, picked: &picked, heading, takes_unknown_futures: wants_all };
        let current = &mut self.tables[table];
        if current.preview.sample.is_empty() {
            current.preview.sample = shape::texts(cells);
        }
        let is_of_deals = current.has_product == [false, true] && self.reader.wants(Product::Fx)
            || !self.reader.wants(Product::Futures);
        let likeliest = if is_of_deals { Product::Fx } else { Product::Futures };
        match claimant.claim(current, &mut self.reader.instruments, likeliest) {
            Claim::Of(product, instrument) if self.reader.wants(product) => {
                let venue = match product {
                    Product::Fx => {
                        claimant.venue(current, &mut self.reader.instruments, &instrument)
                    }
                    Product::Futures => Ok(None),
                };
                current.has_product[product as usize] |= instrument.product().is_some();
                current.note_links(cells, picked[Field::Date]);
                if !self.set_aside(table, row, cells, &picked, product) {
                    let hold = is_misaligned.then(|| Hold::Misaligned(quoted(line)));
                    self.take(table, row, (cells, &picked), (&instrument, product), venue, hold);
                }
            }
            Claim::Option(option) if wants_all => {
                self.option(table, row, (cells, &picked), &option)
            }
            Claim::Unclear(its) if its.is_none_or(|its| self.reader.wants(its)) => {
                self.report_unread(row, cells, "")
            }
            claim => self.pass_over(table, row, line, &picked, &claim),
        }
        self.context.headings.cover(|| number_as_written(picked[Field::Price]));
        true
    }

    fn moves_cash(&self, table: usize, cells: &[Cell<'_>], picked: &Picked<'_>) -> bool {
        let (profile, layout) = (self.tables[table].profile, &self.tables[table].layout);
        let is_marked = profile.marks(Marker::NotASide, picked[Field::Side].text())
            || layout
                .cells(Column::Comment, cells)
                .any(|comment| profile.marks(Marker::NotATrade, comment.text()));
        // Titles of another table can have the same words.
        is_marked && shape::filled(cells).any(|cell| is_number(cell) || is_date(cell))
    }

    /// A row with a bad or missing cell is still a trade if two others look like one's.
    #[inline(never)]
    fn is_likely_trade(
        &mut self,
        table: usize,
        cells: &[Cell<'_>],
        picked: &Picked<'_>,
        has_side: bool,
    ) -> bool {
        let (date, time) = (picked[Field::Date], picked[Field::Time]);
        let is_dated = [date, time].into_iter().any(|cell| is_date(cell) || shape::has_time(cell))
            || date.shown().len() >= 5 && is_figure(date);
        let layout = &self.tables[table].layout;
        let is_given = |field| !picked[field].is_empty();
        let quantity = shape::number_in(picked[Field::Quantity]);
        let is_whole = (is_dated || !layout.has(Field::Date) && !layout.has(Field::Time))
            && (is_given(Field::Contract) || !layout.has(Field::Contract) && is_dated)
            && (has_side || is_given(Field::Side) || layout.is_signed())
            && is_given(Field::Price)
            && is_given(Field::Quantity)
            && !quantity.is_some_and(|net| net.is_zero());
        if self.label_of(table, cells, TradeSigns { is_dated, has_side, is_whole }).is_some() {
            return false;
        }
        let is_named = match self.reader.instruments.get(picked[Field::Contract].text()).kind {
            Kind::Listed(_) => true,
            Kind::MoscowFuture | Kind::Option => self.reader.wanted == Wanted::ALL,
            _ => picked[Field::Contract].is_uncalculated(),
        };
        let figures = [
            quantity.is_some() || picked[Field::Quantity].is_uncalculated(),
            is_figure(picked[Field::Price]),
        ];
        let clues = [is_dated, is_named, has_side, figures[0], figures[1]]
            .into_iter()
            .filter(|clue| *clue)
            .count();
        if has_side
            && self.tables[table].layout.has(Field::Side)
            && !(picked[Field::Quantity].is_empty() && picked[Field::Price].is_empty())
        {
            true
        } else if is_dated || is_named {
            clues >= 2
        } else {
            clues >= 3
        }
    }

    /// Sets a row of ours aside if its status, section or table says that it is not to be counted.
    #[inline]
    fn set_aside(
        &mut self,
        table: usize,
        row: u32,
        cells: &[Cell<'_>],
        picked: &Picked<'_>,
        product: Product,
    ) -> bool {
        let current = &self.tables[table];
        let is_unfilled =
            |status: Cell<'_>| current.profile.marks(Marker::NotFilled, status.text());
        let says_terminated =
            |comment: Cell<'_>| current.profile.marks(Marker::TerminatedSection, comment.text());
        let is_terminated = current.section == Section::Terminated
            || current.layout.cells(Column::Comment, cells).any(says_terminated);
        let (reason, fault) = match current.section {
            _ if let Some(orders) = current.plan.orders => (
                SkipReason::Order,
                (orders == Orders::Likely).then(|| Fault::NotATrade(quoted(cells))),
            ),
            Section::Holdings if !current.layout.has(Field::Number) => {
                let is_futures = product == Product::Futures;
                (
                    SkipReason::CarriedPosition,
                    is_futures.then(|| Fault::CarriedPosition(quoted(cells))),
                )
            }
            _ if is_terminated => (SkipReason::Terminated, Some(Fault::Terminated(quoted(cells)))),
            _ if current.layout.cells(Column::Status, cells).any(is_unfilled) => {
                (SkipReason::NotATrade, Some(Fault::NotATrade(quoted(cells))))
            }
            _ if current.section == Section::Unrecognised
                || current
                    .second_leg
                    .iter()
                    .any(|at| cells.get(*at).is_some_and(|cell| !cell.is_empty()))
                || self.has_earlier_date(table, cells, picked) =>
            {
                self.report_unread(row, cells, picked[Field::Contract].text());
                return true;
            }
            _ => return false,
        };
        self.tables[table].totals.pass_over();
        if let Some(fault) = fault {
            self.reading.problems.note(Some(row), None, fault);
        }
        self.skip(row, reason, cells);
        true
    }

    /// Whether a date that may be the day of settlement has an earlier one beside it, under a title
    /// that is not known. That one may be the trade's.
    fn has_earlier_date(&self, table: usize, cells: &[Cell<'_>], picked: &Picked<'_>) -> bool {
        let layout = &self.tables[table].layout;
        let date_in = |cell: Cell<'_>| match cell {
            Cell::Moment(date, _) => date,
            _ => parse_date_as(cell.text(), DateOrder::DayFirst).ok(),
        };
        let is_in_doubt = layout.settlement_or_date.is_some()
            && layout.settlement_or_date == layout.column_of(Field::Date);
        is_in_doubt
            && date_in(picked[Field::Date]).is_some_and(|date| {
                layout
                    .unused(cells)
                    .filter_map(date_in)
                    .any(|other| (1..=LONGEST_WAIT_DAYS).contains(&(date - other).num_days()))
            })
    }

    #[inline]
    fn take(
        &mut self,
        table: usize,
        row: u32,
        (cells, picked): (&[Cell<'_>], &Picked<'_>),
        (instrument, product): (&Instrument, Product),
        venue: Result<Option<Venue>, InputError>,
        mut hold: Option<Hold>,
    ) {
        let current = &mut self.tables[table];
        let [account, client] = owners(&current.layout, &self.context.headings, picked);
        current.marks.has_unit = false;
        let mut number = picked[Field::Number].shown();
        if is_rounded(&number) {
            let rounded = std::mem::take(&mut number).into_owned();
            self.reading.problems.in_row(row, (Field::Number, Fault::RoundedNumber(rounded)));
        }
        let names = [&*number, &account, &client];
        let mut draft = self
            .reader
            .read(current, Row { number: row, cells: picked, instrument, product, venue, names });
        // Those who ask for one product alone have no use for fees.
        if self.reader.wanted == Wanted::ALL {
            match RowReader::fees(current, row, cells) {
                Ok(fees) => draft.values.commission = fees,
                Err(foreign @ Fault::ForeignCommission) => self.reading.problems.once(foreign),
                Err(unread) => self.reading.problems.in_row(row, (Field::Commission, unread)),
            }
        }
        if current.marks.has_unit {
            let (reference, row) =
                (self.reader.instruments.reference, (picked, instrument, product));
            hold = hold.or_else(|| cell_units::disagreement(reference, row, &draft.values));
        }
        let mut figures = [Some(draft.values.quantity), draft.values.amount, None];
        // A contract's amount is its price times a factor, which would prove the wrong decimal mark.
        if product == Product::Fx || draft.values.amount.is_some() && !instrument.is_of_moscow {
            hold = hold.or(self.reader.weigh(
                current,
                (picked, instrument, product),
                &mut draft,
                &mut figures,
            ));
        }

        match hold.map_or_else(|| draft.finish(), |hold| Err(Cause::Held(hold))) {
            Ok(trade) => {
                current.totals.add(instrument.id, trade.side == Side::Sell, &figures);
                if current.has_product == [true; 2] {
                    // Nothing says which of the two products a total of this table covers.
                    current.totals.pass_over();
                }
                if let Some(first) = self.repeats.first_of(row, trade) {
                    self.sink.complete(first, trade);
                    return self.skip(row, SkipReason::Repeated, cells);
                }
                self.directions[product as usize].see(trade);
                self.sink.take(row, trade);
                if product == Product::Futures {
                    // On Moscow Exchange nothing depends on the order of a day's trades.
                    self.has_ordered_trades |= !instrument.is_of_moscow;
                    self.unowned.see(instrument.id, trade);
                }
                if product == Product::Futures
                    && (self.reading.rows_read < MOST_DATED || !self.reading.skipped.is_empty())
                {
                    let (date, time, day) = (trade.date, trade.time, trade.trading_day);
                    self.note_trading_day(day.map_or((date, time), |day| (day, None)));
                }
            }
            Err(cause) => {
                current.totals.pass_over();
                reject(self.sink, row, &draft, picked, cause);
            }
        }
        self.reading.rows_read += 1;
    }

    #[inline(never)]
    fn pass_over(
        &mut self,
        table: usize,
        row: u32,
        cells: &[Cell<'_>],
        picked: &Picked<'_>,
        claim: &Claim,
    ) {
        let current = &mut self.tables[table];
        current.totals.pass_over();
        current.marks.glance_at(picked[Field::Price]);
        self.reader.dates.glance_at(picked[Field::Date]);
        match claim {
            Claim::Of(..) | Claim::Unclear(_) if current.section != Section::Terminated => {
                let key = [Field::Number, Field::Date, Field::Contract, Field::Side]
                    .map(|field| picked[field].shown());
                let is_new =
                    key[0].is_empty() || self.offered.insert(FixedState::default().hash_one(key));
                self.reading.for_other_worksheet += usize::from(is_new);
            }
            // A trader may well expect these in the margin.
            Claim::MoscowFuture(future) | Claim::Option(future)
                if self.reader.wants(Product::Futures) && self.moscow_futures.insert(future.id) =>
            {
                self.reading
                    .problems
                    .in_row(row, (Field::Contract, Fault::OtherMarket(future.code.clone())));
            }
            _ => {}
        }
        self.skip(row, SkipReason::OtherMarket, cells);
    }
}

/// A row's account and client, from its own cells or from the headings above it.
#[inline]
pub(super) fn owners<'a>(
    layout: &Layout,
    headings: &'a Headings,
    picked: &Picked<'a>,
) -> [Cow<'a, str>; 2] {
    let owner = |field, above: &'a str| {
        if layout.has(field) { picked[field].shown() } else { above.into() }
    };
    [owner(Field::Account, &headings.account), owner(Field::Client, &headings.client)]
}

#[cold]
pub(super) fn reject(
    sink: &mut dyn Sink,
    row: u32,
    draft: &Draft<'_>,
    picked: &Picked<'_>,
    cause: Cause,
) {
    let texts = draft.texts(|field| picked[field].shown().into_owned());
    sink.reject(row, &Rejected { cells: Record(texts.each_ref().map(|text| &**text)), cause });
}
