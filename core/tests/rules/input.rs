use todtom_core::Lang;
use todtom_core::input::*;
use todtom_core::money::{Overflow, exact};

use crate::support::*;

#[test]
fn numbers_in_every_usual_spelling() {
    for (text, expected) in [
        ("80.25", "80.25"),
        ("80,25", "80.25"),
        ("1 000", "1000"),
        ("10\u{a0}237,65", "10237.65"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1,000,000", "1000000"),
        ("0,125", "0.125"),
        ("−5", "-5"),
        ("(5.5)", "-5.5"),
        ("+7", "7"),
        ("1e-05", "0.00001"),
        ("8,01E+01", "80.1"),
        ("80,10 руб.", "80.10"),
    ] {
        assert_eq!(parse_number(text), Ok(dec(expected)), "{text}");
    }
}

#[test]
fn text_that_is_no_number_is_refused() {
    for text in ["80 10", "1,2,3", "1.2.3", "abc", "-", ".", "5-5", "NaN", "1e", "12,34.5"] {
        assert_eq!(parse_number(text), Err(InputError::NotANumber(text.into())), "{text}");
    }
    assert!(matches!(parse_number("1e40"), Err(InputError::TooManyDigits(_))));
}

#[test]
fn a_lone_comma_before_three_digits_needs_more_to_go_on() {
    assert_eq!(parse_number("-1,020"), Err(InputError::AmbiguousNumber("-1,020".into())));
    assert_eq!(parse_number_as("-1,020", DecimalMark::Point), Ok(dec("-1020")));
    assert_eq!(parse_price("11,716", Lang::Ru), Ok(dec("11.716")));
    assert!(parse_price("11,716", Lang::En).is_err() && parse_quantity("4,000", Lang::Ru).is_err());
    assert_eq!(parse_quantity("250к", Lang::Ru), Ok(dec("250000")));
    assert_eq!(parse_quantity("1,000", Lang::En), Ok(dec("1000")));
}

#[test]
fn dates_in_every_usual_spelling() {
    let spellings = "2026-04-09|09.04.2026|9.4.26|2026.04.09|2026/04/09|20260409|9 Apr 2026|09-Apr-26|\
        April 9th, 2026|9 апреля 2026 г.|чт 09.04.2026|Thu 9 Apr 2026";
    for text in spellings.split('|') {
        assert_eq!(parse_date(text), Ok(day("2026-04-09")), "{text}");
    }
    assert_eq!(parse_date("04/13/2026"), Ok(day("2026-04-13")));
    assert!(matches!(parse_date("04/09/2026"), Err(InputError::AmbiguousDate(_))));
    for text in ["2026-02-30", "31.04.2026", "04.13.2026", "9 Foo 2026", "80.25"] {
        assert!(matches!(parse_date(text), Err(InputError::NotADate(_))), "{text}");
    }
}

#[test]
fn times_are_moscow_times() {
    for (text, expected) in [
        ("6:59:12", "06:59:12"),
        ("18:45", "18:45:00"),
        ("12:05 AM", "00:05:00"),
        ("3:00:00 PM", "15:00:00"),
        ("100100", "10:01:00"),
        ("10:01:00+03:00", "10:01:00"),
    ] {
        assert_eq!(parse_time(text).unwrap().to_string(), expected);
    }
    assert!(parse_time("10:01:00Z").is_err() && parse_time("24:00").is_err());
}

#[test]
fn rounding_is_half_away_from_zero() {
    for (value, expected) in [
        ("0.005", "0.01"),
        ("-0.005", "-0.01"),
        ("0.025", "0.03"),
        ("-0.004", "0.00"),
        ("2", "2.00"),
    ] {
        assert_eq!(exact::round(dec(value), 2).unwrap().to_string(), expected);
    }
}

#[test]
fn a_quotient_just_under_a_half_is_not_tipped_by_an_earlier_rounding() {
    // The quotient is 0.00499999…, with more nines than a Decimal holds.
    let divisor = dec("200.00000000000000000000000001");
    assert_eq!(exact::div_round(dec("1"), divisor, 2), Ok(dec("0.00")));
}

#[test]
fn a_result_that_cannot_be_exact_is_an_error() {
    assert_eq!(exact::add(rust_decimal::Decimal::MAX, dec("0.1")), Err(Overflow));
    assert_eq!(exact::mul(dec("1.000000000000001"), dec("1.000000000000001")), Err(Overflow));
    assert_eq!(exact::div_round(dec("1"), dec("0"), 2), Err(Overflow));
}

#[test]
fn a_user_may_type_a_value_short() {
    use todtom_core::internal::{Lean, date_as_typed, price_as_typed, time_as_typed};
    let date =
        |text, lean| date_as_typed(text, day("2026-12-20"), lean).ok().map(|date| date.to_string());
    for (text, past, future) in [
        ("30.12", "2026-12-30", "2026-12-30"),
        ("15.06", "2026-06-15", "2027-06-15"),
        ("9 янв", "2027-01-09", "2027-01-09"),
        ("Завтра", "2026-12-21", "2026-12-21"),
    ] {
        assert_eq!(
            [Lean::Past, Lean::Future].map(|lean| date(text, lean).unwrap()),
            [past, future]
        );
    }
    assert_eq!(
        ["15,12", "31.11", "1230", "05/06"].map(|text| date(text, Lean::Past)),
        [None, None, None, None]
    );
    let time = |text| time_as_typed(text).ok().map(|time| time.to_string());
    assert_eq!(
        ["1230", "930", "12.30"].map(|text| time(text).unwrap()),
        ["12:30:00", "09:30:00", "12:30:00"]
    );
    assert_eq!(["2460", "12.3", "12"].map(time), [None, None, None]);
    assert_eq!(price_as_typed("85,2к", todtom_core::Lang::Ru), Ok(dec("85200")));
}
