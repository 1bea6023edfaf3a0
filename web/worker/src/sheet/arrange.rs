//! The order in which the grid shows a worksheet's rows.

use todtom_core::input::parse_number;
use todtom_core::trade::Field;
use todtom_core::worksheet::{Row, Worksheet};
use todtom_protocol::Arrangement;

use super::Context;

/// As in a spreadsheet, a row that is edited keeps its place until the grid is arranged again.
#[derive(Default)]
pub struct View {
    pub arrangement: Arrangement,
    /// Indices of rows, unless the grid shows the worksheet as it is.
    order: Option<Vec<usize>>,
    is_stale: bool,
}

impl View {
    pub fn arrange(
        &mut self,
        arrangement: Arrangement,
        worksheet: &Worksheet,
        context: &Context<'_>,
    ) {
        let words: Vec<_> =
            arrangement.filter.split_whitespace().map(|word| spellings(word, context)).collect();
        let field =
            arrangement.sort.and_then(|(column, _)| worksheet.market.fields().get(column).copied());
        let order = (field.is_some() || !words.is_empty()).then(|| {
            let passes = |&at: &usize| {
                let line = if words.is_empty() {
                    String::new()
                } else {
                    worksheet.rows[at].line().to_lowercase()
                };
                words
                    .iter()
                    .all(|spellings| spellings.iter().any(|spelling| line.contains(spelling)))
            };
            let mut order: Vec<usize> = (0..worksheet.rows.len()).filter(passes).collect();
            if let Some(field) = field {
                order.sort_by_cached_key(|&at| {
                    let text = worksheet.rows[at].record()[field];
                    (parse_number(text).ok(), text)
                });
            }
            if arrangement.sort.is_some_and(|(_, is_descending)| is_descending) {
                order.reverse();
            }
            order
        });
        *self = Self { arrangement, order, is_stale: false };
    }

    pub fn repeatable_arrangement(&self) -> Option<Arrangement> {
        (!self.is_stale).then(|| self.arrangement.clone())
    }

    pub fn len(&self, worksheet: &Worksheet) -> usize {
        self.order.as_ref().map_or(worksheet.rows.len(), Vec::len)
    }

    /// The indices of the rows shown from `first` to `last`.
    pub fn indices(&self, [first, last]: [usize; 2], worksheet: &Worksheet) -> Vec<usize> {
        let positions = first..self.len(worksheet).min(last.saturating_add(1));
        positions
            .map(|position| self.order.as_ref().map_or(position, |order| order[position]))
            .collect()
    }

    pub fn position_of(&self, index: usize) -> Option<usize> {
        self.order.as_ref().map_or(Some(index), |order| order.iter().position(|&at| at == index))
    }

    /// Shows the rows that an edit of cells added to the worksheet's `old_len`, after the others.
    pub fn follow_cell_edit(&mut self, old_len: usize, worksheet: &Worksheet) {
        if let Some(order) = &mut self.order {
            order.extend(old_len..worksheet.rows.len());
            self.is_stale = true;
        }
    }

    /// Shows a row inserted at `index` at `position`, moving no other.
    pub fn follow_insertion(&mut self, position: usize, index: usize) {
        if let Some(order) = &mut self.order {
            order.iter_mut().filter(|at| **at >= index).for_each(|at| *at += 1);
            order.insert(position.min(order.len()), index);
            self.is_stale = true;
        }
    }
}

/// A filter's word as it is typed, and as each kind of cell would store it.
fn spellings(word: &str, context: &Context<'_>) -> Vec<String> {
    let stored = |field| {
        Row::default().with(field, word, context.call.lang, &context.library.reference).record()
            [field]
            .to_lowercase()
    };
    let month_and_day = word.split_once('.').map(|(day, month)| format!("-{month}-{day}"));
    [Field::Account, Field::Date, Field::Side, Field::Board, Field::Price]
        .map(stored)
        .into_iter()
        .chain(month_and_day)
        .collect()
}
