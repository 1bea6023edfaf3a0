//! Finds the working of whatever the user has chosen, and the trades behind it.

use todtom_core::book::live::{Focus, OwnerFilter, Position};
use todtom_core::money::Overflow;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, Subject, Working};

use super::cells::awaited;
use super::table::{Column, Table};
use super::tables::Report;
use super::working::{MOST_LISTED, name_of};

fn focus_on(position: Position<'_>) -> Focus {
    let instrument = Some(position.instrument.code().to_owned());
    Focus { owners: OwnerFilter::only(position.owner), instrument, ..Focus::default() }
}

impl Report<'_> {
    /// All that the worksheet's filter passes.
    pub(super) fn whole(self) -> Focus {
        Focus { owners: self.owners().clone(), ..Focus::default() }
    }

    pub(super) fn name_of_focus(self, focus: &Focus) -> String {
        let what = focus.instrument.as_ref().or(focus.root.as_ref());
        let parts = focus.owners.0.iter().flatten().chain(&focus.asset).chain(what);
        let name = parts
            .filter(|part| !part.is_empty())
            .cloned()
            .reduce(|all, part| format!("{all} / {part}"));
        name.unwrap_or_else(|| say!(self.lang, "All trades", "Все сделки"))
    }

    /// Only the open worksheet knows the grid's rows, and the page lists a day's cash itself.
    pub(crate) fn working_of(self, subject: &Subject) -> Result<Working, Overflow> {
        let (lang, margin) = (self.lang, self.margin());
        let told = |title, lines: Option<_>| Working {
            title,
            lines: lines.unwrap_or_default(),
            tables: Vec::new(),
        };
        Ok(match *subject {
            Subject::GridRow(_) | Subject::Row(_) => Working::default(),
            Subject::CashOn(date) => {
                told(say!(lang, "Due on {date}", "Расчёты {date}", date), None)
            }
            Subject::Payment(at) => {
                let title = margin.payment(at).map(|(position, payment)| {
                    format!("{}, {}", name_of(position), payment.date.words(lang))
                });
                told(title.unwrap_or_default(), self.payment_working(at))
            }
            Subject::Position(at) => told(
                margin.position(at).map(name_of).unwrap_or_default(),
                self.position_working(at),
            ),
            Subject::MarginOn(date) => {
                let payments = margin.payments().filter(|(_, payment)| payment.date == date);
                let rows = payments.map(|(position, payment)| {
                    vec![Cell::Text(name_of(position)), awaited(payment.amount)]
                });
                let columns = vec![
                    say!(lang, "Position", "Позиция").into(),
                    Column::summed(say!(lang, "Margin, RUB", "Маржа, руб.")),
                ];
                let table = Table::new(String::new(), columns, Vec::from_iter(rows), Vec::clone);
                Working {
                    tables: vec![table.top(MOST_LISTED, lang)?],
                    ..told(say!(lang, "Margin of {date}", "Маржа за {date}", date), None)
                }
            }
            Subject::Held(ref focus) => self.working_of_holding(focus)?,
            Subject::Made(ref focus) => self.working_of_result(focus)?,
            Subject::InitialMargin(ref focus) => self.working_of_initial_margin(focus)?,
        })
    }

    /// The numbers of the rows behind `subject`, in order.
    pub(crate) fn rows_behind(self, subject: &Subject) -> Vec<u32> {
        let (calculator, margin) = (&self.figures.calculator, self.margin());
        let of_positions = |positions: &mut dyn Iterator<Item = Position<'_>>, days| {
            positions.flat_map(|position| position.rows(days)).collect()
        };
        let mut rows: Vec<u32> = match *subject {
            Subject::GridRow(_) => Vec::new(),
            Subject::Row(number) => vec![number],
            Subject::Payment(at) => {
                margin.payment(at).map_or_else(Vec::new, |(position, payment)| {
                    calculator.rows_in(&Focus {
                        days: Some([chrono::NaiveDate::MIN, payment.date]),
                        ..focus_on(position)
                    })
                })
            }
            Subject::Position(at) => of_positions(&mut margin.position(at).into_iter(), None),
            Subject::MarginOn(date) => of_positions(&mut margin.positions(), Some([date; 2])),
            Subject::CashOn(date) => {
                self.parts_on(date).into_iter().filter_map(|(_, part)| part.row).collect()
            }
            Subject::Held(ref focus) | Subject::Made(ref focus) => calculator.rows_in(focus),
            Subject::InitialMargin(ref focus) => of_positions(
                &mut calculator.positions_in(focus).filter(|one| one.outcome.contracts != 0),
                None,
            ),
        };
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}
