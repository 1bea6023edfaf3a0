//! Words for a problem: how grave it is, and where.

mod faults;

use crate::language::{Lang, Words};
use crate::problem::{Problem, Severity};
use crate::say;

/// Says that `count` problems are not listed.
pub fn more_problems(count: usize, lang: Lang) -> String {
    say!(
        lang,
        "Further problems that are not listed: {count}.",
        "Не показано замечаний: {count}.",
        count
    )
}

impl Words for Severity {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Error => say!(lang, "error", "ошибка"),
            Self::Warning => say!(lang, "warning", "предупреждение"),
        }
    }
}

impl Words for Problem {
    fn words(&self, lang: Lang) -> String {
        let fault = &self.fault;
        match (self.row.map(|row| row.to_string()), self.field) {
            (Some(row), Some(field)) => say!(
                lang,
                "Row {row}, {field}: {fault}",
                "Строка {row}, {field}: {fault}",
                row,
                field,
                fault
            ),
            (Some(row), None) => {
                say!(lang, "Row {row}: {fault}", "Строка {row}: {fault}", row, fault)
            }
            (None, _) => fault.words(lang),
        }
    }
}
