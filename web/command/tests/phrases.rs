//! Phrases as a dealer types them, each with what it means. The tables say how they were written.
#![cfg(test)]

use std::sync::LazyLock;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use strum::VariantArray;
use todtom_command::{Command, Example, Parsed, parse};
use todtom_core::{Lang, Reference};

static REFERENCE: LazyLock<Reference> = LazyLock::new(Reference::built_in);

/// A Wednesday.
const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 11, 11).unwrap();

fn parsed(text: &str) -> Parsed {
    parse(&REFERENCE, text, TODAY, Lang::Ru)
}

/// In the notation of the tables.
fn meaning(text: &str) -> String {
    let numbers = |all: &[Option<Decimal>]| {
        let shown = all.iter().enumerate().filter(|(at, number)| *at < 2 || number.is_some());
        shown
            .map(|(_, number)| number.map_or("-".into(), |number| number.normalize().to_string()))
            .collect::<Vec<_>>()
            .join(" ")
    };
    match parsed(text).command {
        Command::Instrument(code) => format!("instrument {code}"),
        Command::Search(_) => "search".into(),
        Command::Dates { codes, trade_date, .. } => format!("dates {} {trade_date}", codes[0]),
        Command::Deal { code, side, numbers: all, .. } => {
            format!("deal {} {code} {}", side.map_or("-", Into::into), numbers(&all))
        }
        Command::Futures(Ok(code)) => format!("future {}", code.text),
        Command::Futures(Err(_)) => "bad-code".into(),
        Command::FuturesDeal { code, side, numbers: all } => {
            format!("futures-deal {} {} {}", <&str>::from(side), code.text, numbers(&all))
        }
        Command::Designation(designation) => format!("designation {designation}"),
        Command::NoSuchTenor(..) => "no-such-tenor".into(),
        Command::Expiries => "expiries".into(),
        Command::Holidays { currency, .. } => format!("holidays {currency}"),
        Command::Day { date, .. } => format!("day {date}"),
        Command::Screen(name) => format!("screen {name}"),
        Command::Invalid(_) => "invalid".into(),
        Command::Miss(_) => "miss".into(),
    }
}

fn check(table: &str, least: usize) {
    let rows: Vec<_> = table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split_once('\t').unwrap())
        .collect();
    let without_zeros = |word: &str| {
        word.parse::<Decimal>().map_or(word.to_owned(), |number| number.normalize().to_string())
    };
    let is_wrong = |(phrase, expected): &&(&str, &str)| {
        meaning(phrase) != expected.split(' ').map(without_zeros).collect::<Vec<_>>().join(" ")
    };
    let wrong: Vec<_> = rows
        .iter()
        .filter(is_wrong)
        .map(|(phrase, expected)| format!("{phrase}: {}, not {expected}", meaning(phrase)))
        .collect();
    assert!(
        wrong.is_empty() && rows.len() >= least,
        "{} of {}:\n{}",
        wrong.len(),
        rows.len(),
        wrong.join("\n")
    );
}

#[test]
fn phrases_written_with_the_parser() {
    check(include_str!("phrases.tsv"), 75);
}

#[test]
fn phrases_written_without_sight_of_it() {
    check(include_str!("blind-phrases.tsv"), 75);
}

#[test]
fn every_example_is_wholly_understood() {
    for phrase in Example::VARIANTS.iter().flat_map(|example| example.phrases()) {
        assert!(
            !["miss", "invalid", "search"].contains(&&*meaning(phrase))
                && parsed(phrase).passed_over.is_empty(),
            "{phrase}"
        );
    }
}

#[test]
fn a_miss_says_what_was_understood_and_what_is_near() {
    let miss = |text| match parsed(text).command {
        Command::Miss(miss) => miss,
        other => panic!("{text}: {other:?}"),
    };
    assert_eq!(
        (miss("купить 100 бананов").understood, miss("купить 100 бананов").nearest),
        (vec!["купить".into(), "100".into()], Example::Deal)
    );
    assert_eq!(miss("праздники атлантиды").nearest, Example::Holidays);
    assert!(miss("CNYRUB_TOX").close_codes.contains(&"CNYRUB_TOM".into()));
}

#[test]
fn a_word_without_a_meaning_is_named() {
    assert_eq!(parsed("срочно купить 1000 юаней по 11,2").passed_over, ["срочно"]);
}

#[test]
fn a_deal_for_a_later_value_date_is_dealt_when_it_would_settle_then() {
    let Command::Deal { code, trade_date, .. } =
        parsed("купить 1 млн юаней по 11,25 на 23.11").command
    else {
        panic!("no deal")
    };
    assert_eq!(format!("{code} {trade_date}"), "CNYRUB_TOM 2026-11-20");
}

#[test]
fn what_the_box_cannot_give_is_told_apart() {
    assert!(parsed("курс юаня").asks_for_price && !parsed("шаг цены юань").asks_for_price);
    assert!(
        matches!(parsed("buy 100 oz gold").command, Command::Miss(miss) if miss.has_other_unit)
    );
}
