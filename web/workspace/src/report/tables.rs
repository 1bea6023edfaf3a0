//! The tables of a worksheet's report. The screen, the printed page and every file show these.

use todtom_core::margin::Statements;
use todtom_core::money::Overflow;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, TableId};

use super::table::Table;
use crate::worksheet::{Figures, Row, Worksheet};

/// A worksheet with its figures, to be put in `lang`.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub worksheet: &'a Worksheet,
    pub figures: &'a Figures,
    pub lang: Lang,
}

impl<'a> Report<'a> {
    /// Every table that has rows, in the order of a workbook's sheets.
    pub fn tables(self) -> Result<Vec<Table<'a>>, Overflow> {
        self.tables_among(TableId::RESULTS.into_iter().chain([TableId::Trades, TableId::Working]))
    }

    pub(crate) fn tables_among(
        self,
        ids: impl Iterator<Item = TableId>,
    ) -> Result<Vec<Table<'a>>, Overflow> {
        let tables: Vec<_> = ids.map(|id| self.table(id)).collect::<Result<_, _>>()?;
        Ok(tables.into_iter().flatten().filter(|table| table.len > 0).collect())
    }

    /// One table, if the worksheet's market has it.
    pub fn table(self, id: TableId) -> Result<Option<Table<'a>>, Overflow> {
        Ok(Some(match (id, self.figures) {
            (TableId::Trades, _) => self.trades(),
            (TableId::Problems, _) => self.problems(),
            (TableId::Days, Figures::Margin(margin)) => self.days(&margin.statements)?,
            (TableId::Payments, Figures::Margin(margin)) => self.payments(&margin.statements),
            (TableId::Positions, Figures::Margin(margin)) => self.positions(&margin.statements),
            (TableId::Reconciliation, Figures::Margin(margin)) => {
                self.reconciliation(margin.reconciliation.as_ref().map_err(|overflow| *overflow)?)
            }
            (TableId::Prices, Figures::Margin(margin)) => self.prices(&margin.statements),
            (TableId::Working, Figures::Margin(margin)) => self.working(&margin.statements),
            (TableId::Flows, Figures::Ladder(netted)) => self.flows(netted),
            (TableId::AverageRates, Figures::Ladder(netted)) => self.average_rates(&netted.ladder),
            _ => return Ok(None),
        }))
    }

    pub(crate) fn statements(self) -> Option<&'a Statements> {
        if let Figures::Margin(margin) = self.figures { Some(&margin.statements) } else { None }
    }

    pub(super) fn incomplete(self, is_incomplete: bool) -> Cell {
        if is_incomplete { Cell::Warning(incomplete(self.lang)) } else { Cell::Empty }
    }

    /// Under titles that the reader knows, so that the table loads back.
    fn trades(self) -> Table<'a> {
        let (fields, lang) = (self.worksheet.market.fields(), self.lang);
        let columns: Vec<_> = fields.iter().map(|field| field.words(lang)).collect();
        let row = move |row: &Row| fields.iter().map(|&field| row.cell(field, lang)).collect();
        Table::new(say!(lang, "Trades", "Сделки"), columns, &self.worksheet.rows[..], row)
    }

    fn problems(self) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Row", "Строка"),
            say!(lang, "Column", "Столбец"),
            say!(lang, "Kind", "Вид"),
            say!(lang, "Problem", "Замечание"),
        ];
        Table::new(
            say!(lang, "Problems", "Замечания"),
            columns,
            self.figures.problems().list(),
            move |problem| {
                vec![
                    problem.row.map_or(Cell::Empty, |row| Cell::Number(row.into())),
                    problem.field.map_or(Cell::Empty, |field| Cell::Text(field.words(lang))),
                    Cell::Text(problem.fault.severity().words(lang)),
                    Cell::Text(problem.fault.words(lang)),
                ]
            },
        )
    }
}

pub(super) fn incomplete(lang: Lang) -> String {
    say!(lang, "incomplete", "неполные данные")
}
