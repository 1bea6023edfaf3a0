//! Finds rows by what the grid shows of them, in either language.
//!
//! Spelling out every cell of a large worksheet takes too long, so the filter is put the way cells are stored.

use std::collections::BTreeSet;

use todtom_core::trade::Field;

use crate::partial_date::{LANGUAGES, PartialDate, begins_a_word_of};
use crate::worksheet::{Row, Typist};

const DATES: [Field; 3] = [Field::Date, Field::TradingDay, Field::ValueDate];
/// These are stored as a code and shown as a name.
const NAMED: [Field; 2] = [Field::Side, Field::Board];

/// A row passes if it has every term.
pub struct Filter(Vec<Term>);

/// One word, or the several words of a date or a number. A row has it if it has any spelling.
struct Term {
    spellings: Vec<String>,
    date: Option<PartialDate>,
}

impl Filter {
    pub fn new(text: &str, rows: &[Row], typist: Typist<'_>) -> Self {
        let text = text.to_lowercase().replace('−', "-");
        let words: Vec<_> = text.split_whitespace().collect();
        let names = if words.is_empty() { Vec::new() } else { shown_names(rows) };
        let (mut rest, mut terms) = (&words[..], Vec::new());
        while !rest.is_empty() {
            let date = PartialDate::at_start_of(rest);
            let length = date.as_ref().map_or_else(|| number_length(rest), |(_, length)| *length);
            let (own, later) = rest.split_at(length);
            let spellings = match date {
                Some(_) => vec![own.join(" ")],
                None => spellings(&own.concat(), &names, typist),
            };
            terms.push(Term { spellings, date: date.map(|(date, _)| date) });
            rest = later;
        }
        Self(terms)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn passes(&self, row: &Row) -> bool {
        let has_date = |wanted: &PartialDate| {
            let record = row.record();
            DATES.iter().any(|&field| record[field].parse().is_ok_and(|date| wanted.fits(date)))
        };
        self.is_empty() || {
            let line = row.line().to_lowercase();
            self.0.iter().all(|Term { spellings, date }| {
                spellings.iter().any(|one| line.contains(one))
                    || date.as_ref().is_some_and(has_date)
            })
        }
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_group(text: &str) -> bool {
    text.len() == 3 && is_digits(text)
}

/// How many of the first words make one number, such as "1 250 000". Any other word stands alone.
fn number_length(words: &[&str]) -> usize {
    let [first, rest @ ..] = words else { return 0 };
    let digits = first.trim_start_matches('-');
    let ends_number = |word: &&str| word.split([',', '.']).next().is_some_and(is_group);
    if !is_digits(digits) || digits.len() > 3 {
        return 1;
    }
    let groups = rest.iter().take_while(|word| is_group(word)).count();
    1 + groups + usize::from(rest.get(groups).is_some_and(ends_number))
}

/// Each side and board in `rows`: as it is shown in a language, and as it is stored.
fn shown_names(rows: &[Row]) -> Vec<(String, String)> {
    let (mut seen, mut names) = (BTreeSet::new(), Vec::new());
    for row in rows {
        let record = row.record();
        for field in NAMED.into_iter().filter(|&field| seen.insert(record[field])) {
            let name = |lang| (row.shown(field, lang).to_lowercase(), record[field].to_lowercase());
            names.extend(LANGUAGES.map(name));
        }
    }
    names
}

/// `word` as it is typed, and as each kind of cell would store it.
fn spellings(word: &str, names: &[(String, String)], typist: Typist<'_>) -> Vec<String> {
    let stored = |field| Row::default().with(field, word, typist).record()[field].to_lowercase();
    let mut all = Vec::from([Field::Account, Field::Date, Field::Side, Field::Board].map(stored));
    let named = names.iter().filter(|(shown, _)| begins_a_word_of(shown, word));
    all.extend(named.map(|(_, stored)| stored.clone()));
    all.push(word.replace(',', "."));
    if word.split('.').next().is_some_and(|whole| whole.split(',').skip(1).all(is_group)) {
        all.push(word.replace(',', ""));
    }
    all.extend(word.trim_end_matches('.').split_once('.').map(|parts| match parts {
        (month, year) if year.len() == 4 => format!("{year}-{month:0>2}-"),
        (day, month) => format!("-{month}-{day:0>2}"),
    }));
    all.sort_unstable();
    all.dedup();
    all
}
