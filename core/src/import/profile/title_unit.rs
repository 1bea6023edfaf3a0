//! What the words after a title say of its figures, as in «Количество, шт (не в лотах)».

use crate::input::unit::Unit;
use crate::input::{capital, fold};

const NEGATIONS: [&str; 7] = ["не", "без", "вместо", "not", "no", "instead", "rather"];
const FILLERS: [&str; 8] = ["в", "а", "in", "of", "than", "but", "base", "базовой"];

/// What a quantity counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counted {
    Lots,
    /// Units of currency, unless the title itself is "Lots".
    Pieces,
    Currency,
    /// The words name lots and something else, and do not choose.
    Unclear,
}

fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|known| known.chars().map(capital).eq(word.chars().map(capital)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn counted_by(word: &str) -> Option<Counted> {
    match Unit::named(word) {
        Some(Unit::Lots) => Some(Counted::Lots),
        Some(Unit::Pieces | Unit::Grams) => Some(Counted::Pieces),
        _ => is_among(word, &["валюта", "валюте", "валюты", "currency", "ccy"])
            .then_some(Counted::Currency),
    }
}

/// The parts between commas and brackets, less those that only tell a lot's size: «1 лот = 1 000 шт».
fn clauses(unit: &str) -> Vec<String> {
    let tells_size = |clause: &&str| {
        let is_figure = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
        let mut after_lot =
            words(clause).skip_while(|word| counted_by(word) != Some(Counted::Lots));
        clause.contains('=')
            || words(clause).any(|word| is_among(word, &["лоте", "размер", "size", "per", "по"]))
            || after_lot.any(is_figure)
    };
    let unit = unit.replace(",0", "0");
    let parts = unit.split([',', ';', '(', ')', '[', ']']);
    parts.filter(|clause| !tells_size(clause)).map(str::to_owned).collect()
}

/// Whether the figures are in thousands or millions.
pub(super) fn is_scaled(unit: &str) -> bool {
    let has = |text: &str, scale: &str| fold(text).contains(&fold(scale));
    ["тыс", "млн", "thousand", "mln"].iter().any(|scale| has(unit, scale))
        || clauses(unit).iter().any(|clause| has(clause, "000"))
}

/// Whether the words tell a lot's size and no more.
pub(super) fn only_tells_size(unit: &str) -> bool {
    clauses(unit).iter().all(|clause| words(clause).next().is_none())
}

pub(super) fn counted(unit: &str) -> Option<Counted> {
    let (mut named, mut denied) = (Vec::new(), None);
    for clause in clauses(unit) {
        // «В валюте лота» and "lot currency" count no lots.
        let is_of_currency = words(&clause).any(|word| counted_by(word) == Some(Counted::Currency));
        let mut is_negated = false;
        for word in words(&clause) {
            let is_lot_itself = is_of_currency && is_among(word, &["лота", "lot"]);
            match counted_by(word).filter(|_| !is_lot_itself) {
                Some(what) if std::mem::take(&mut is_negated) => denied = Some(what),
                Some(what) => named.push(what),
                None => is_negated |= is_among(word, &NEGATIONS),
            }
        }
    }
    match (&named[..], denied) {
        ([], None) => None,
        ([], Some(Counted::Lots)) => Some(Counted::Currency),
        ([], Some(_)) => Some(Counted::Unclear),
        ([.., last], _) if !named.contains(&Counted::Lots) => Some(*last),
        _ if named.iter().all(|what| *what == Counted::Lots) => Some(Counted::Lots),
        _ => Some(Counted::Unclear),
    }
}

/// Parts a title from a unit that no comma or bracket sets off, as in «Количество в лотах».
pub(super) fn split_off(title: &str) -> Option<(&str, &str)> {
    let end = title.find([',', '(', '[']).unwrap_or(title.len());
    let is_of_unit = |word: &str| {
        counted_by(word).is_some() || is_among(word, &NEGATIONS) || is_among(word, &FILLERS)
    };
    let cuts = title[..end].rmatch_indices([' ', '_']).map(|(at, _)| at);
    let cut = cuts.take_while(|at| words(&title[*at..end]).all(is_of_unit)).last()?;
    counted(&title[cut..end]).map(|_| title.split_at(cut))
}
