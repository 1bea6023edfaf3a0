#![cfg(test)]

use std::sync::LazyLock;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_command::{Command, parse};
use todtom_core::input::InputError;
use todtom_core::trade::Side;
use todtom_core::{Lang, Reference};

static REFERENCE: LazyLock<Reference> = LazyLock::new(Reference::built_in);

fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

fn dec(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn command(text: &str) -> Command {
    parse(&REFERENCE, text, day("2026-06-18"), Lang::Ru)
}

#[test]
fn codes_and_names() {
    for (text, code) in
        [("CNYRUB_TOM", "CNYRUB_TOM"), ("usd000utstom", "USDRUB_TOM"), ("стнкги_ещь", "CNYRUB_TOM")]
    {
        assert_eq!(command(text), Command::Instrument(code.into()));
    }
    assert_eq!(command("золото"), Command::Search("золото".into()));
    assert_eq!(command("cnyr"), Command::Search("cnyr".into()));
    assert!(
        matches!(command("CNYRUB_TOX"), Command::Unknown(close) if close.contains(&"CNYRUB_TOM".into()))
    );
    for (text, code) in [
        ("USD1RUB09J26", "USD1RUB09J26"),
        ("SiM6", "SiM6"),
        ("ышь6", "SiM6"),
        ("гыв1кги09о26", "USD1RUB09J26"),
    ] {
        assert!(
            matches!(command(text), Command::Futures(Ok(found)) if found.text == code),
            "{text}"
        );
    }
}

#[test]
fn questions_about_dates() {
    for (text, first, date) in [
        ("cny 1m 30.12.2026", "CNY_TOM1M", "2026-12-30"),
        ("юань своп завтра", "CNY_TODTOM", "2026-06-19"),
        ("eur/usd spt", "EURUSD_SPT", "2026-06-18"),
        ("тенге 2н на 1 июля 2026", "KZT_TOM2W", "2026-07-01"),
        ("gldrub_tom 2026-07-01", "GLDRUB_TOM", "2026-07-01"),
        ("юань 1 месяц 30 декабря", "CNY_TOM1M", "2026-12-30"),
        ("cny o/n 15.01", "CNY_TODTOM", "2027-01-15"),
        ("доллар завтра", "USDRUB_TOD", "2026-06-19"),
    ] {
        let Command::Dates { codes, trade_date, .. } = command(text) else {
            panic!("{text}: {:?}", command(text))
        };
        assert_eq!((codes[0].as_str(), trade_date), (first, day(date)), "{text}");
    }
}

#[test]
fn deals() {
    for (text, code, side, numbers) in [
        ("buy 250k cnyrub_tom 10.8170", "CNYRUB_TOM", Side::Buy, "250000 10.8170"),
        ("продать 1 000 000 юаней по 10,817", "CNYRUB_TOM", Side::Sell, "1000000 10.817"),
        ("sell/buy 1m cny 1m 0.12 10.8", "CNY_TOM1M", Side::SellBuy, "1000000 0.12 10.8"),
        ("купить 1000 gldrub_tom 9 500,50", "GLDRUB_TOM", Side::Buy, "1000 9500.50"),
        ("купить 1,5 млн юаней по 10.12", "CNYRUB_TOM", Side::Buy, "1500000 10.12"),
        ("buy 250 lots cnyrub_tom @10.817", "CNYRUB_TOM", Side::Buy, "250000 10.817"),
        ("buy 100 gold", "GLDRUB_TOM", Side::Buy, "100"),
    ] {
        let mut numbers = numbers.split(' ').map(dec);
        let (numbers, trade_date) = (std::array::from_fn(|_| numbers.next()), day("2026-06-18"));
        assert_eq!(command(text), Command::Deal { code: code.into(), side, trade_date, numbers });
    }
}

#[test]
fn what_is_nearly_right_says_what_is_wrong_and_is_never_priced() {
    assert_eq!(
        command("cny 1m 31.11.2026"),
        Command::Invalid(InputError::NotADate("31.11.2026".into()))
    );
    assert_eq!(
        command("buy 1000 gldrub_tom 9500 12"),
        Command::Invalid(InputError::NotANumber("9500 12".into()))
    );
    assert!(matches!(command("USD1RUB31J26"), Command::Futures(Err(_))));
    assert!(matches!(command("buy 1m rub cnyrub_tom 10.8"), Command::Unknown(_)));
}
