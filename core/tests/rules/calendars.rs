use todtom_core::calendar::*;

use crate::support::*;

fn closed_weekdays(id: &str, year: i32) -> String {
    let is_closed = |date: &_| {
        !is_weekend(*date)
            && !REFERENCE.calendars().day(id.parse().unwrap(), *date).unwrap().is_open
    };
    days_of_year(year)
        .filter(is_closed)
        .map(|date| date.to_string()[5..].to_owned())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn every_day_of_a_year_against_its_source() {
    // Moscow Exchange's schedule for 2026, and the Russian days off that it lists.
    assert_eq!(closed_weekdays("FX", 2026), "01-01 01-02 01-07 02-23 05-01 06-12 11-04 12-31");
    let russia =
        "01-01 01-02 01-05 01-06 01-07 01-08 01-09 02-23 03-09 05-01 05-11 06-12 11-04 12-31";
    assert_eq!(["RUB", "SPB", "GLD"].map(|id| closed_weekdays(id, 2026)), [russia; 3]);
    // TARGET's six closing days; 26 December 2026 is a Saturday.
    assert_eq!(closed_weekdays("EUR", 2026), "01-01 04-03 04-06 05-01 12-25");
    // The Federal Reserve does not move a Saturday holiday, such as 4 July 2026, to the Friday.
    assert_eq!(
        closed_weekdays("USD", 2026),
        "01-01 01-19 02-16 05-25 06-19 09-07 10-12 11-11 11-26 12-25"
    );
}

#[test]
fn the_gaps_of_the_holidays_package_are_filled() {
    assert!(closed_weekdays("RUB", 2014).contains("03-10"));
    assert!(closed_weekdays("RUB", 2028).contains("11-06"), "4 November 2028 is a Saturday");
    assert!(closed_weekdays("TJS", 2026).contains("06-29"));
}

#[test]
fn the_schedule_of_2027_is_projected_and_says_so() {
    assert_eq!(closed_weekdays("FX", 2027), "01-01 01-07 02-23 03-08 11-04 12-31");
    let verdict = |date| REFERENCE.calendars().trading(day(date)).unwrap();
    assert!(verdict("2027-01-05").is_open() && verdict("2027-02-20").is_open());
    assert_eq!(verdict("2027-01-05").certainty, Certainty::Provisional);
    assert!(verdict("2027-03-17").doubts.is_empty());
}

#[test]
fn which_days_settle() {
    for (pair, date, expected, why) in [
        ("EURUSD", "2026-06-12", false, "a cross stops on Russian days off"),
        ("USDRUB", "2019-12-31", false, "a working day on which the market is shut"),
        ("USDRUB", "2020-04-08", true, "a non-working day of 2020"),
        ("USDRUB", "2013-01-08", true, "a day off that settled"),
        ("GLDRUB", "2018-04-28", false, "a working Saturday without same-day deals"),
        ("GLDRUB", "2025-11-01", true, "a Russian working Saturday"),
        ("CNYRUB", "2025-11-01", false, "which China does not share"),
        ("BKTRUB", "2026-04-03", false, "the basket needs the euro"),
    ] {
        let verdict = REFERENCE.calendars().settlement(pair.parse().unwrap(), day(date)).unwrap();
        assert_eq!(verdict.is_open(), expected, "{why}");
    }
}

#[test]
fn there_is_no_guess_outside_the_known_years() {
    for date in [day("2012-12-31"), day("2036-01-01")] {
        assert_eq!(REFERENCE.calendars().trading(date).unwrap_err(), OutOfRange(date));
    }
}
