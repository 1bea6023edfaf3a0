//! The tables of a worksheet's report. The screen, the printed page and every file show these.

use chrono::NaiveDate;
use todtom_core::book::live::{Interval, Ladder, Margin, OwnerFilter};
use todtom_core::money::Overflow;
use todtom_core::problem::Severity;
use todtom_core::trade::Field;
use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::{COLUMNS, Cell, Subject, TableId};

use super::cells::incomplete;
use super::table::{Column, Table};
use crate::worksheet::{Figures, Row, Worksheet};

/// A worksheet with its figures, to be put in `lang`.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub worksheet: &'a Worksheet,
    pub figures: &'a Figures,
    /// What the figures were worked out with.
    pub reference: &'a Reference,
    pub lang: Lang,
}

impl<'a> Report<'a> {
    pub fn table(self, id: TableId) -> Result<Table<'a>, Overflow> {
        Ok(match id {
            TableId::Trades => self.trades(),
            TableId::Problems => self.problems(),
            TableId::Days => self.days()?,
            TableId::Payments => self.payments(),
            TableId::Positions => self.positions(),
            TableId::Reconciliation => self.reconciliation()?,
            TableId::Result => self.result()?,
            TableId::ResultByDay => self.result_over_time(Interval::Day)?,
            TableId::ResultByMonth => self.result_over_time(Interval::Month)?,
            TableId::Holdings => self.holdings()?,
            TableId::InitialMargin => self.initial_margin_table()?,
            TableId::Cash => self.cash_from(NaiveDate::MIN)?,
            TableId::CashAhead => self.cash_from(self.first_due_day())?,
            TableId::Behind(date) => self.behind(date),
            TableId::Prices => self.prices()?,
            TableId::Working => self.working(),
            TableId::Flows => self.flows()?,
            TableId::AverageRates => self.average_rates()?,
            TableId::Basis => self.basis(&Vec::new()),
        })
    }

    /// Whose trades the views show.
    pub(super) fn owners(self) -> &'a OwnerFilter {
        &self.worksheet.settings.ladder.filter
    }

    pub(super) fn margin(self) -> Margin<'a> {
        self.figures.margin()
    }

    pub(super) fn ladder(self) -> Result<&'a Ladder, Overflow> {
        self.figures.ladder.as_ref().map_err(|overflow| *overflow)
    }

    pub(super) fn has_errors(self) -> bool {
        self.figures.problems().count(Severity::Error) > 0
    }

    pub(super) fn incomplete(self, is_incomplete: bool) -> Cell {
        if is_incomplete { Cell::Warning(incomplete(self.lang)) } else { Cell::Empty }
    }

    /// Under titles that the reader knows, so that the table loads back. Of the columns that only some
    /// trades have, it has those in use.
    fn trades(self) -> Table<'a> {
        let (lang, mut is_used) = (self.lang, COLUMNS.map(|_| false));
        for record in self.worksheet.rows.iter().map(Row::record) {
            is_used
                .iter_mut()
                .zip(COLUMNS)
                .for_each(|(is_used, field)| *is_used |= !record[field].is_empty());
        }
        let common = COLUMNS.iter().position(|field| *field == Field::Number);
        let fields =
            COLUMNS.into_iter().enumerate().filter(|(at, _)| Some(*at) <= common || is_used[*at]);
        let fields: Vec<_> = fields.map(|(_, field)| field).collect();
        let columns: Vec<_> = fields.iter().map(|field| field.words(lang)).collect();
        let row = move |row: &Row| fields.iter().map(|&field| row.cell(field, lang)).collect();
        Table::new(say!(lang, "Trades", "Сделки"), columns, &self.worksheet.rows[..], row)
    }

    /// Grouped by the problem, those of one kind are one line.
    fn problems(self) -> Table<'a> {
        let (lang, problems) = (self.lang, self.figures.problems().list());
        let columns = vec![
            say!(lang, "Row", "Строка").into(),
            say!(lang, "Column", "Столбец").into(),
            Column::grouping(say!(lang, "Kind", "Вид")),
            Column::grouping(say!(lang, "Problem", "Замечание")),
        ];
        let (kinds, rows): (Vec<&'static str>, Vec<_>) =
            problems.iter().map(|problem| (<&str>::from(&problem.fault), problem.row)).unzip();
        let mut table = Table::new(
            say!(lang, "Problems", "Замечания"),
            columns,
            problems,
            move |problem| {
                vec![
                    problem.row.map_or(Cell::Empty, |row| Cell::Number(row.into())),
                    problem.field.map_or(Cell::Empty, |field| Cell::Text(field.words(lang))),
                    Cell::Text(problem.fault.severity().words(lang)),
                    Cell::Text(problem.fault.words(lang)),
                ]
            },
        );
        table.kinds = Some((3, Box::new(move |at| kinds[at])));
        table.about(move |at| rows[at].map(Subject::Row))
    }
}
