use todtom_core::calendar::Certainty;
use todtom_core::instrument::Rule;
use todtom_core::value_date::*;
use todtom_core::{Lang, Words};

use crate::support::*;

fn legs(code: &str, trade_date: &str) -> String {
    match dates(code, trade_date) {
        ValueDates { not_traded: Some(_), .. } => "not traded".into(),
        ValueDates { near, far: Some(far), .. } => format!("{near} {far}"),
        ValueDates { near, .. } => near.to_string(),
    }
}

#[test]
fn dates_that_were_observed() {
    for (code, trade_date, expected) in [
        ("EURUSD_TOD", "2014-05-02", "not traded"), // https://moex.com/n5309
        ("GLD_TODTOM", "2014-05-02", "not traded"), // https://moex.com/n5309
        ("USDRUB_TOD", "2015-02-16", "not traded"), // https://moex.com/n8606
        ("HKDRUB_TOD", "2015-02-19", "not traded"), // https://moex.com/n8606
        ("EUR_TODTOM", "2016-12-29", "2016-12-29 2016-12-30"), // Bank of Russia
        ("USD_TODTOM", "2016-12-29", "2016-12-29 2016-12-30"), // Bank of Russia
        ("USD_TOMSPT", "2016-12-29", "2016-12-30 2017-01-09"), // Bank of Russia
        ("USDRUB_TOM", "2017-09-18", "2017-09-19"), // Moscow Exchange ISS
        ("EUR_TODTOM", "2022-02-25", "2022-02-25 2022-02-28"), // Bank of Russia
        ("USD_TODTOM", "2022-02-25", "2022-02-25 2022-02-28"), // Bank of Russia
        ("USD_TOMSPT", "2022-02-25", "2022-02-28 2022-03-01"), // Bank of Russia
        ("CNYRUB_TOM", "2025-01-03", "2025-01-09"), // Moscow Exchange ISS
        ("CNY_TODTOM", "2025-04-11", "2025-04-11 2025-04-14"), // Bank of Russia
        ("CNYRUB_TOD", "2026-06-19", "not traded"), // Moscow Exchange ISS
        ("TJSRUB_TOD", "2026-06-29", "not traded"), // exchange notice, reprinted
        ("CNYRUB_TOD", "2026-07-03", "2026-07-03"), // Moscow Exchange ISS
        ("CNYRUB_SPT", "2026-10-16", "2026-10-20"), // Moscow Exchange ISS
        ("CNYRUB_TOM", "2026-10-16", "2026-10-19"), // Moscow Exchange ISS
        ("GLDRUB_TOM", "2026-10-16", "2026-10-19"), // Moscow Exchange ISS
        ("USDRUBFIX0", "2026-10-16", "2026-10-19"), // Moscow Exchange ISS
    ] {
        assert_eq!(legs(code, trade_date), expected, "{code} on {trade_date}");
    }
}

#[test]
fn term_swaps_follow_section_2_3_of_the_2013_edition() {
    for (code, trade_date, expected, why) in [
        ("CNY_TOM1M", "2026-03-30", "2026-03-31 2026-04-30", "April has no 31st"),
        (
            "CNY_TOM1M",
            "2026-04-29",
            "2026-04-30 2026-05-29",
            "30 May is a Saturday, and Monday is in June",
        ),
        ("CNY_TOM1M", "2026-06-03", "2026-06-04 2026-07-06", "4 July is a Saturday"),
        ("CNY_TOM1M", "2026-06-29", "2026-06-30 2026-07-30", "there is no end-of-month rule"),
        (
            "CNY_TOM1W",
            "2026-04-23",
            "2026-04-24 2026-05-06",
            "weeks roll on through the May holidays",
        ),
        ("USD_TOM1W", "2023-12-24", "not traded", "a Sunday"),
        ("USD_TOM1Y", "2024-02-28", "2024-02-29 2025-02-28", "2025 has no 29 February"),
        ("USD_TODSPT", "2022-02-25", "2022-02-25 2022-03-01", "the far leg is SPT"),
    ] {
        assert_eq!(legs(code, trade_date), expected, "{why}");
    }
}

#[test]
fn both_spot_rules_are_shown_when_they_differ() {
    let mut friday = Request::on(day("2026-10-16"));
    let by_exchange = dates_in(&REFERENCE, "CNYRUB_SPT", friday);
    assert!(
        by_exchange.steps.contains(&Step::OtherSpotRule(SpotRule::Document, day("2026-10-19")))
    );
    friday.spot_rule = SpotRule::Document;
    assert_eq!(dates_in(&REFERENCE, "CNYRUB_SPT", friday).near, day("2026-10-19"));
    let tuesday = dates("CNYRUB_SPT", "2026-10-13").steps;
    assert!(!tuesday.iter().any(|step| matches!(step, Step::OtherSpotRule(..))));
}

#[test]
fn a_chosen_date_is_1_to_365_days_after_tom() {
    let near = |chosen: Option<&str>| {
        let mut request = Request::on(day("2021-06-01"));
        request.chosen_date = chosen.map(day);
        value_dates(REFERENCE.calendars(), "USDRUB".parse().unwrap(), Rule::ChosenDate, request)
            .map(|dates| dates.near)
    };
    let (first, last) = (day("2021-06-03"), day("2022-06-02"));
    assert_eq!(near(Some("2021-06-05")), Ok(day("2021-06-07")));
    assert_eq!(near(Some("2022-06-02")), Ok(last));
    assert_eq!(near(None), Err(DateError::ValueDateNeeded { first, last }));
    for outside in ["2021-06-02", "2022-06-03"] {
        assert_eq!(near(Some(outside)), Err(DateError::ValueDateOutOfBounds { first, last }));
    }
    assert_eq!(legs("EURRUB_LTV", "2021-06-03"), "2021-06-07");
}

#[test]
fn a_result_is_as_sure_as_its_weakest_day() {
    for (code, trade_date, expected) in [
        ("CNYRUB_TOM", "2026-09-30", Certainty::Published),
        ("CNYRUB_TOM", "2027-03-17", Certainty::Published),
        ("CNY_TOM6M", "2027-09-01", Certainty::Provisional),
        ("KZTRUB_TOM", "2026-06-18", Certainty::Provisional),
        ("GLDRUB_TOM", "2025-10-31", Certainty::Provisional),
        ("TRYRUB_TOM", "2026-06-18", Certainty::Published),
    ] {
        assert_eq!(dates(code, trade_date).certainty, expected, "{code} on {trade_date}");
    }
}

#[test]
fn a_holiday_over_a_weekend_is_one_step() {
    let steps: Vec<_> =
        dates("CNYRUB_TOM", "2026-09-30").steps.iter().map(|step| step.words(Lang::En)).collect();
    assert_eq!(
        steps,
        [
            "Wed 30 Sep 2026 + 1 day = Thu 1 Oct 2026",
            "1–7 October: China, National Day",
            "Value date: Thu 8 Oct 2026"
        ]
    );
}

#[test]
fn a_day_without_trading_is_not_official_until_a_file_says_so() {
    for shut in ["2020-06-24", "2024-04-28"] {
        let dates = dates("CNYRUB_TOD", shut);
        assert!(dates.not_traded.is_some());
        assert_eq!(dates.certainty, Certainty::Published, "{shut}");
    }
}
