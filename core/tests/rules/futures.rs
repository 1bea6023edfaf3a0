use todtom_core::futures::*;

use crate::support::*;

#[test]
fn the_example_of_appendix_2() {
    let code = decode("USD1RUB09J26", None).unwrap();
    let parts: Vec<_> = code.parts.iter().map(|(_, span)| &code.text[span.clone()]).collect();
    assert_eq!(parts, ["USD1RUB", "09", "J", "26"]);
    assert_eq!(
        (code.expiry, REFERENCE.contracts().underlying(&code)),
        (Some(day("2026-04-09")), Some("IUSD1"))
    );
    assert_eq!(
        final_margin_day(REFERENCE.calendars(), day("2026-04-30")).unwrap().0,
        day("2026-05-04")
    );
}

#[test]
fn a_designation_may_hold_digits_and_month_letters() {
    let code = decode("H1209J26", None).unwrap();
    assert_eq!(
        (code.designation.as_str(), REFERENCE.contracts().specification(&code)),
        ("H12", None)
    );
}

#[test]
fn slips_are_corrected_and_named() {
    let code = decode(" usd1rub 14К26", None).unwrap();
    assert_eq!(code.text, "USD1RUB14K26");
    assert_eq!(code.corrections, [Slip::Spaces, Slip::Cyrillic('К'), Correction::LetterCase]);
    assert!(decode("SiM6", None).unwrap().corrections.is_empty());
}

#[test]
fn an_error_points_at_the_wrong_characters() {
    for (typed, fault, wrong) in [
        ("USD1RUB09A26", CodeFault::MonthLetter, "A"),
        ("USD1RUB 31J26", CodeFault::NoSuchDate, "31J26"),
        ("USD1RUB29G26", CodeFault::NoSuchDate, "29G26"),
        ("USD1RUB9J26", CodeFault::Day, "B9"),
        ("USD1RUB09J2X", CodeFault::Year, "2X"),
        ("US09J26", CodeFault::DesignationLength, "US"),
        ("USD12RUB09J26", CodeFault::DesignationLength, "USD12RUB"),
        ("USDЖRUB09J26", CodeFault::Character, "Ж"),
        ("", CodeFault::Empty, ""),
    ] {
        let error = decode(typed, None).unwrap_err();
        assert_eq!((&error.fault, error.pieces()[1].as_str()), (&fault, wrong), "{typed}");
    }
    assert!(
        encode("USD1RUB", day("2100-01-01")).is_err() && encode("US", day("2026-04-09")).is_err()
    );
}

#[test]
fn other_families_are_told_apart() {
    for (typed, date, family, designation, expiry) in [
        ("SPBE_191225", "2026-01-12", Family::Spb2025, "SPBE", Some("2025-12-19")),
        ("CHINA201025", "2026-01-12", Family::Spb2025, "CHINA", Some("2025-10-20")),
        ("SiM6", "2026-01-12", Family::Moex, "Si", Some("2026-06-18")),
        ("SiM6", "2016-01-12", Family::Moex, "Si", Some("2016-06-16")),
        ("CRH0", "2029-12-03", Family::Moex, "CNY", Some("2030-03-21")),
        ("si-6.26", "2016-01-12", Family::Moex, "Si", Some("2026-06-18")),
        ("GOLD-12.26", "2026-01-12", Family::Moex, "GOLD", Some("2026-12-18")),
        ("CNYRUBF", "2026-01-12", Family::MoexPerpetual, "CNYRUBF", None),
    ] {
        let code = decode(typed, Some(day(date))).unwrap();
        assert_eq!(
            (code.family, code.designation.as_str(), code.expiry),
            (family, designation, expiry.map(day))
        );
    }
    assert_eq!(decode("SiM6", None).unwrap().expiry, None, "without a date the decade is unknown");
}
