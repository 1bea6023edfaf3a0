//! Tells what pasted columns hold when they have no titles.

use rust_decimal::Decimal;
use todtom_core::input::{parse_price, parse_quantity, parse_time};
use todtom_core::instrument::AsOf;
use todtom_core::internal::{Lean, date_as_typed};
use todtom_core::money::exact;
use todtom_core::trade::{Field, Side, Venue};
use todtom_core::{Words, say};
use todtom_protocol::Phrase;

use super::context::Context;

const LINES_LOOKED_AT: usize = 200;
/// The exchange's trade numbers have at least this many digits, and no quantity does.
const SHORTEST_TRADE_NUMBER: usize = 10;

/// Pasted lines with their cells sorted into fields.
pub struct Recognised<'a> {
    pub fields: Vec<Field>,
    pub lines: Vec<Vec<&'a str>>,
    /// What was taken for what.
    pub account: Phrase,
}

/// `06.04.2026 10:01:00` as its two parts.
fn date_and_time(cell: &str) -> Option<[&str; 2]> {
    let (date, time) = cell.trim().rsplit_once([' ', 'T'])?;
    (time.contains(':') && parse_time(time).is_ok()).then_some([date, time])
}

/// Nothing unless the lines have an instrument, a side, a quantity and a price.
pub fn recognise<'a>(lines: &[Vec<&'a str>], context: &Context<'_>) -> Option<Recognised<'a>> {
    let moment = lines.first()?.iter().position(|cell| date_and_time(cell).is_some());
    let split = |line: &Vec<&'a str>| {
        let mut cells = line.clone();
        if let Some(at) = moment.filter(|at| *at < cells.len()) {
            cells.splice(at..=at, date_and_time(line[at]).unwrap_or([line[at], ""]));
        }
        cells
    };
    let lines: Vec<_> = lines.iter().map(split).collect();
    let column = |at: usize| -> Vec<&str> {
        lines
            .iter()
            .take(LINES_LOOKED_AT)
            .filter_map(|line| Some(line.get(at)?.trim()).filter(|cell| !cell.is_empty()))
            .collect()
    };
    let columns: Vec<_> = (0..lines.iter().map(Vec::len).max()?).map(column).collect();
    let meanings = meanings(&columns, context)?;
    let kept = |line: &Vec<&'a str>| {
        (meanings.iter().enumerate().filter(|(_, field)| field.is_some()))
            .map(|(at, _)| line.get(at).copied().unwrap_or_default())
            .collect()
    };
    let account = Phrase::new(|lang| {
        let name = |(field, cells): (&Option<Field>, &Vec<&str>)| match (field, cells.first()) {
            (Some(field @ (Field::Quantity | Field::Price)), Some(cell)) => {
                Some(format!("{} ({cell}…)", field.words(lang)))
            }
            (Some(field), _) => Some(field.words(lang)),
            (None, cell) => {
                Some(say!(lang, "left out ({cell}…)", "пропущен ({cell}…)", cell = cell?))
            }
        };
        let names = meanings.iter().zip(&columns).filter_map(name).collect::<Vec<_>>().join(", ");
        say!(
            lang,
            "The pasted columns had no titles, and were taken as: {names}. If that is wrong, undo and paste them with titles.",
            "У вставленных столбцов нет заголовков, они распознаны так: {names}. Если это неверно, отмените вставку и повторите её с заголовками.",
            names
        )
    });
    Some(Recognised {
        fields: meanings.iter().flatten().copied().collect(),
        lines: lines.iter().map(kept).collect(),
        account,
    })
}

fn meanings(columns: &[Vec<&str>], context: &Context<'_>) -> Option<Vec<Option<Field>>> {
    let (reference, lang) = (context.reference, context.call.lang);
    let number = |cell: &str| parse_price(cell, lang).or_else(|_| parse_quantity(cell, lang)).ok();
    let is_deal = |cell: &str| reference.catalogue().code_of(cell).is_some();
    let is_code =
        |cell: &str| is_deal(cell) || reference.moscow_futures().decode(cell, None).is_ok();
    let has_deals = columns.iter().flatten().any(|cell| is_deal(cell));
    let is_possible = |field: &Field| {
        has_deals || ![Field::ValueDate, Field::Board, Field::Amount].contains(field)
    };
    let is_date = |cell: &str| {
        number(cell).is_none() && date_as_typed(cell, context.today(), Lean::Past).is_ok()
    };
    let is_short_date =
        |cell: &str| cell.len() == 5 && date_as_typed(cell, context.today(), Lean::Past).is_ok();
    let is_text =
        |cell: &str| number(cell).is_none() || cell.starts_with('0') && !cell.contains(['.', ',']);
    let mut meanings = vec![None; columns.len()];
    // One bad cell must not hide what its column is.
    let mut claim = |field: Field, fits: &dyn Fn(&str) -> bool| {
        let is_it = |at: &usize| {
            meanings[*at].is_none()
                && columns[*at].iter().filter(|cell| fits(cell)).count() * 2 > columns[*at].len()
        };
        let found = (0..columns.len()).find(is_it).filter(|_| is_possible(&field));
        found.inspect(|at| meanings[*at] = Some(field))
    };
    let contract = claim(Field::Contract, &is_code)?;
    claim(Field::Side, &|cell| Side::parse(cell).is_ok())?;
    let is_dated = claim(Field::Date, &is_date).is_some();
    claim(Field::ValueDate, &is_date);
    claim(Field::Time, &|cell| cell.contains(':') && parse_time(cell).is_ok());
    claim(Field::Board, &|cell| Venue::parse(cell).is_ok());
    claim(Field::Number, &|cell| {
        cell.len() >= SHORTEST_TRADE_NUMBER && cell.bytes().all(|byte| byte.is_ascii_digit())
    });
    for owner in [Field::Account, Field::Client] {
        claim(owner, &|cell| is_text(cell) && !is_date(cell));
    }

    let numbers =
        |at: usize| columns[at].iter().filter_map(|cell| number(cell)).collect::<Vec<_>>();
    let mut free: Vec<_> = (0..columns.len())
        .filter(|at| meanings[*at].is_none() && numbers(*at).len() * 2 > columns[*at].len())
        .collect();
    if let Some(at) = free.iter().position(|at| {
        !is_dated && free.len() > 2 && columns[*at].iter().all(|cell| is_short_date(cell))
    }) {
        meanings[free.remove(at)] = Some(Field::Date);
    }
    let firsts: Vec<_> = free.iter().map(|at| numbers(*at)[0]).collect();
    if let [a, b, c] = firsts[..]
        && let Some(at) = [[a, b, c], [a, c, b], [b, c, a]]
            .iter()
            .position(|[x, y, product]| is_product(*x, *y, *product))
    {
        meanings[free.remove(2 - at)] = Some(Field::Amount).filter(is_possible);
    }
    let [first, second] = free[..] else { return None };
    let is_metal = columns[contract]
        .first()
        .and_then(|code| reference.catalogue().get(code, AsOf::Latest).ok())
        .is_some_and(|instrument| instrument.pair.base.is_metal());
    let has_fractions = |at: usize| numbers(at).iter().any(|number| number.scale() > 0);
    // Where both are whole, as in Si or gold, prices lie closer together than quantities, and are mostly larger.
    let is_price_first = match (has_fractions(first), has_fractions(second)) {
        (false, false) => {
            let [a, b] = [first, second].map(numbers);
            match (is_narrow(&a), is_narrow(&b)) {
                (is_first, is_second) if is_first != is_second => is_first,
                _ => (!has_deals || is_metal) && a.iter().min() > b.iter().min(),
            }
        }
        (is_first, is_second) => is_first && !is_second,
    };
    let (quantity, price) = if is_price_first { (second, first) } else { (first, second) };
    (meanings[quantity], meanings[price]) = (Some(Field::Quantity), Some(Field::Price));
    Some(meanings)
}

/// Whether the numbers differ, but by no more than a fifth.
fn is_narrow(numbers: &[Decimal]) -> bool {
    let Some((least, most)) = numbers.iter().min().zip(numbers.iter().max()) else { return false };
    least < most && exact::mul(*least, Decimal::new(12, 1)).is_ok_and(|limit| *most <= limit)
}

fn is_product(a: Decimal, b: Decimal, product: Decimal) -> bool {
    exact::mul(a, b).and_then(|exact| exact::round(exact, 2)) == Ok(product)
}
