//! The rows of options, for those who want every trade. None is an error, or raises a question.

use super::Scan;
use super::rows::{owners, reject};
use crate::futures::is_option;
use crate::import::format::Cell;
use crate::import::profile::{Column, Marker};
use crate::import::trades::SkipReason;
use crate::import::trades::instruments::{Instrument, Product};
use crate::import::trades::layout::Picked;
use crate::import::trades::row::{Row, RowReader};
use crate::import::trades::table::Section;
use crate::problem::Fault;
use crate::trade::Field;

impl Scan<'_> {
    /// Hands the row to the sink, whose ledger sets it aside by its name.
    #[inline(never)]
    pub(super) fn option(
        &mut self,
        table: usize,
        row: u32,
        (cells, picked): (&[Cell<'_>], &Picked<'_>),
        option: &Instrument,
    ) {
        let is_first = self.moscow_futures.insert(option.id);
        let current = &mut self.tables[table];
        current.totals.pass_over();
        let is_unfilled =
            |status: Cell<'_>| current.profile.marks(Marker::NotFilled, status.text());
        if matches!(current.section, Section::Holdings | Section::Terminated | Section::Orders)
            || current.plan.orders.is_some()
            || current.layout.cells(Column::Status, cells).any(is_unfilled)
        {
            return self.skip(row, SkipReason::OtherMarket, cells);
        }
        // Only its class tells that it is an option, and a ledger would take it for a bad code.
        if !is_option(&option.code) {
            if is_first {
                let fault = Fault::OptionSetAside(option.code.clone());
                self.reading.problems.in_row(row, (Field::Contract, fault));
            }
            return self.skip(row, SkipReason::OtherMarket, cells);
        }

        let ([account, client], number) = (
            owners(&current.layout, &self.context.headings, picked),
            picked[Field::Number].shown(),
        );
        let (names, instrument) = ([&*number, &account, &client], &*option.as_future());
        // What its cells show must settle nothing for the other rows.
        let evidence = (current.marks.clone(), self.reader.first_undated);
        let mut draft = self.reader.read(
            current,
            Row {
                number: row,
                cells: picked,
                instrument,
                product: Product::Futures,
                venue: Ok(None),
                names,
            },
        );
        draft.values.commission = RowReader::fees(current, row, cells).ok().flatten();
        (current.marks, self.reader.first_undated) = evidence;
        match draft.finish() {
            Ok(trade) if self.repeats.first_of(row, trade).is_some() => {
                return self.skip(row, SkipReason::Repeated, cells);
            }
            Ok(trade) => self.sink.take(row, trade),
            Err(cause) => reject(self.sink, row, &draft, picked, cause),
        }
        self.reading.rows_read += 1;
    }
}
