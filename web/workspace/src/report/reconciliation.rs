//! The broker's margin beside ours.

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use todtom_core::book::live::{Check, Reconciliation, Verdict};
use todtom_core::money::Overflow;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, Reconciled};

use super::cells::amount;
use super::table::Table;
use super::tables::Report;

impl<'a> Report<'a> {
    /// Nothing while the pasted figures cannot be read: a verdict without them would mislead.
    pub(super) fn reconciled(self) -> Option<Reconciled> {
        let Reconciliation { checks, total, is_by_payment } =
            self.figures.reconciliation.as_ref().ok()?;
        let count =
            |is_it: fn(Verdict) -> bool| checks.iter().filter(|check| is_it(check.verdict)).count();
        let (breaks, agreeing) =
            (count(Verdict::is_break), count(|verdict| verdict == Verdict::Agrees));
        let left_out = checks
            .iter()
            .filter(|check| check.verdict == Verdict::LeftOut)
            .map(|check| check.scope.contract.clone());
        (!checks.is_empty() && self.worksheet.settings.unread_postings.is_none()).then_some(
            Reconciled {
                breaks,
                total: *total,
                agreeing,
                unchecked: count(|verdict| matches!(verdict, Verdict::Unknown | Verdict::Earlier)),
                left_out: BTreeSet::from_iter(left_out).into_iter().collect(),
                is_by_payment: *is_by_payment,
            },
        )
    }

    /// The breaks, their total, and then all else.
    pub(super) fn reconciliation(self) -> Result<Table<'a>, Overflow> {
        let Reconciliation { checks, total, .. } =
            self.figures.reconciliation.as_ref().map_err(|overflow| *overflow)?;
        let checks = if self.reconciled().is_some() { &checks[..] } else { &[] };
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "Through", "По дату"),
            say!(lang, "Of", "Счёт, контракт"),
            say!(lang, "Calculated", "По расчёту"),
            say!(lang, "Posted", "У брокера"),
            say!(lang, "Difference", "Расхождение"),
            say!(lang, "Note", "Примечание"),
        ];
        let mut rows: Vec<_> = checks.iter().map(Some).collect();
        let breaks = checks.partition_point(|check| check.verdict.is_break());
        if breaks > 1 {
            rows.insert(breaks, None);
        }
        Ok(Table::new(say!(lang, "Reconciliation", "Сверка"), columns, rows, move |check| {
            match check {
                Some(check) => check_row(check, lang),
                None => {
                    let end = [
                        Cell::Amount(*total),
                        Cell::Break(say!(lang, "all breaks", "сумма расхождений")),
                    ];
                    std::iter::repeat_n(Cell::Empty, 5).chain(end).collect()
                }
            }
        }))
    }
}

/// A report may write `-96` for −96.00.
fn in_kopecks(mut amount: Decimal) -> Decimal {
    amount.rescale(amount.scale().max(2));
    amount
}

fn check_row(
    Check { scope, row, ours, posted, difference, verdict }: &Check,
    lang: Lang,
) -> Vec<Cell> {
    let row = row.map(|row| say!(lang, "row {row}", "строка {row}", row));
    let names =
        scope.owners.iter().chain([&scope.contract]).chain(&row).filter(|name| !name.is_empty());
    let note = match verdict {
        Verdict::Differs | Verdict::NotPosted => Cell::Break,
        Verdict::Unknown | Verdict::LeftOut => Cell::Lacking,
        Verdict::Earlier | Verdict::Agrees => Cell::Text,
    };
    vec![
        Cell::Date(scope.first),
        if scope.last == scope.first { Cell::Empty } else { Cell::Date(scope.last) },
        Cell::text(&names.map(String::as_str).collect::<Vec<_>>().join(" / ")),
        amount(ours.as_ref().ok().copied()),
        amount(posted.map(in_kopecks)),
        amount(*difference),
        note(if let Err(Some(obstacle)) = ours {
            obstacle.words(lang)
        } else {
            verdict.words(lang)
        }),
    ]
}
