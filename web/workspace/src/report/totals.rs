//! One line that stands for many: a group's, or a whole table's.

use todtom_core::book::live::sum_of_known;
use todtom_core::money::Overflow;
use todtom_protocol::{Cell, Subject};

use super::table::{Column, Sum};

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub cells: Vec<Cell>,
    pub subject: Option<Subject>,
}

impl Line {
    /// The sums of `lines`, with what they all share and what any of them lacks.
    pub fn summing(lines: &[Self], columns: &[Column]) -> Result<Self, Overflow> {
        let cell = |(at, column): (usize, &Column)| match column.sum {
            Sum::Always => sum(lines, at),
            Sum::Within(unit) if shared(lines, unit).is_some() => sum(lines, at),
            Sum::Within(_) => Ok(Cell::Empty),
            Sum::Never => Ok(cautions(lines, at).or_else(|| shared(lines, at)).unwrap_or_default()),
        };
        let cells = columns.iter().enumerate().map(cell).collect::<Result<_, _>>()?;
        Ok(Self { cells, subject: common_subject(lines) })
    }
}

/// The cell that every line has in this column.
pub fn shared(lines: &[Line], at: usize) -> Option<Cell> {
    let first = &lines.first()?.cells[at];
    lines.iter().all(|line| line.cells[at] == *first).then(|| first.clone())
}

fn sum(lines: &[Line], at: usize) -> Result<Cell, Overflow> {
    let cells = || lines.iter().map(|line| &line.cells[at]).filter(|cell| **cell != Cell::Empty);
    Ok(match (cells().next(), sum_of_known(cells().map(Cell::number))?) {
        (None, _) => Cell::Empty,
        (_, None) => Cell::Unknown,
        (Some(Cell::Gain(_)), Some(sum)) => Cell::Gain(sum),
        (Some(Cell::Amount(_)), Some(sum)) => Cell::Amount(sum),
        (_, Some(sum)) => Cell::Number(sum),
    })
}

/// A warning outweighs all else. Otherwise each thing that is lacking is said once.
fn cautions(lines: &[Line], at: usize) -> Option<Cell> {
    const MOST_SAID: usize = 4;
    let mut lacking = Vec::new();
    for cell in lines.iter().map(|line| &line.cells[at]) {
        match cell {
            Cell::Warning(_) => return Some(cell.clone()),
            Cell::Lacking(text) => {
                for part in text.split("; ") {
                    if lacking.len() < MOST_SAID && !lacking.contains(&part) {
                        lacking.push(part);
                    }
                }
            }
            _ => {}
        }
    }
    (!lacking.is_empty()).then(|| Cell::Lacking(lacking.join("; ")))
}

fn common_subject(lines: &[Line]) -> Option<Subject> {
    use Subject::{Held, InitialMargin, Made};
    let mut common = lines.first()?.subject.clone()?;
    for line in lines {
        match (&mut common, line.subject.as_ref()?) {
            (Held(all), Held(one))
            | (Made(all), Made(one))
            | (InitialMargin(all), InitialMargin(one)) => {
                all.widen(one);
            }
            (all, one) if all == one => {}
            _ => return None,
        }
    }
    Some(common)
}
