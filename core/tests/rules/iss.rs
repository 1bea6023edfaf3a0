//! The replies of the exchange's data service, page by page.

use todtom_core::internal::{BadReply, Reply, read_reply};
use todtom_core::iss::{History, Want};

use crate::moscow::with;
use crate::support::*;

fn history() -> Want {
    Want::History(History::Future("SiZ6".into()), [day("2026-10-12"), day("2026-10-14")])
}

fn page(rows: &[(u8, u32)], index: usize, total: usize) -> String {
    let rows = Vec::from_iter(
        rows.iter().map(|(day, price)| format!(r#"["RFUD", "2026-10-{day}", "SiZ6", {price}]"#)),
    );
    format!(
        r#"{{"history": {{"metadata": {{"SECID": {{"type": "string"}}}}, "columns": ["BOARDID", "TRADEDATE", "SECID", "SETTLEPRICE"], "data": [{}]}},
        "history.cursor": {{"columns": ["INDEX", "TOTAL", "PAGESIZE"], "data": [[{index}, {total}, 2]]}}}}"#,
        rows.join(", ")
    )
}

/// The row of the next page, or the figures in TodTom's own form.
fn read(want: &Want, pages: &[&str]) -> Result<String, BadReply> {
    let pages = Vec::from_iter(pages.iter().map(|page| page.as_bytes()));
    Ok(match read_reply(&REFERENCE, want, &pages)? {
        Reply::More(start) => format!("from row {start}"),
        Reply::Figures(quotes, _) => {
            let text = quotes.to_text();
            Vec::from_iter(text.lines().skip(2).filter(|line| !line.starts_with("clearing")))
                .join("; ")
        }
        Reply::File(_) => "a file".into(),
        Reply::Empty => "empty".into(),
        Reply::NoDeals => "no deals".into(),
    })
}

#[test]
fn the_cursor_is_followed_and_only_the_days_that_were_asked_for_are_kept() {
    let (first, second) =
        (page(&[(12, 85_240), (13, 85_010)], 0, 4), page(&[(14, 85_355), (15, 85_219)], 2, 4));
    assert_eq!(read(&history(), &[&first]).unwrap(), "from row 2");
    assert_eq!(
        read(&history(), &[&first, &second]).unwrap(),
        "price,SiZ6,2026-10-12,85240; price,SiZ6,2026-10-13,85010; price,SiZ6,2026-10-14,85355"
    );
    assert_eq!(
        read(&history(), &[&first, &first]),
        Err(BadReply::Other),
        "a mirror that ignores the query"
    );
    assert!(read(&history(), &[&first, &page(&[], 2, 4)]).unwrap().ends_with("85010"));
}

#[test]
fn days_without_a_price_are_no_failure() {
    assert_eq!(read(&history(), &[&page(&[], 0, 0)]).unwrap(), "");
    assert_eq!(read(&history(), &[&page(&[(12, 0)], 0, 1)]).unwrap(), "");
    let calendar = r#"{"calendar": {"columns": ["engine", "date", "is_work_day"], "data": []}}"#;
    assert_eq!(read(&Want::FuturesCalendar, &[calendar]).unwrap(), "empty");
}

#[test]
fn no_part_of_a_bad_reply_is_used() {
    let whole = page(&[(12, 85_240), (13, 85_010)], 0, 2);
    for end in 1..whole.len() {
        assert_eq!(read(&history(), &[&whole[..end]]), Err(BadReply::Cut), "{end}");
    }
    for (reply, why) in [
        (" \n", BadReply::Blank),
        ("<!doctype html><title>Sign in</title>", BadReply::WebPage),
        ("Access denied", BadReply::Other),
        (r#"{"error": "no"}"#, BadReply::Other),
        (&whole.replace(r#""SiZ6", 85010"#, "85010"), BadReply::Other),
    ] {
        assert_eq!(read(&history(), &[reply]), Err(why), "{reply}");
    }
    assert_eq!(read(&Want::Futures, &[&whole]), Err(BadReply::Other));
}

const LIST: &str = r#"{"securities": {"columns": ["SECID", "BOARDID", "SHORTNAME", "LASTTRADEDATE", "LOTVOLUME", "MINSTEP", "STEPPRICE"], "data": [
    ["SiZ6", "RFUD", "Si-12.26", "2026-12-17", 1000, 1, 1], ["SiH7", "RFUD", "Si-3.27", "2027-03-18", 1000, 1, 1]]},
    "marketdata": {"columns": ["SECID", "BOARDID", "LAST", "SETTLEPRICE", "UPDATETIME", "TIME", "SYSTIME", "TRADEDATE"], "data": [
    ["SiZ6", "RFUD", 85300, 85290, "10:35:14", "10:35:02", "2026-10-16 10:50:14", "2026-10-16"],
    ["SiH7", "RFUD", 0, 86474, "10:35:14", "07:00:00", "2026-10-16 10:50:14", null]]}}"#;

#[test]
fn a_current_price_has_its_time_and_is_no_settlement_price() {
    let figures = read(&Want::Futures, &[LIST]).unwrap();
    assert!(
        figures.starts_with("current_price,Si-12.26,2026-10-16,85300 at 10:35:02; series,Si-12.26"),
        "{figures}"
    );
    let reference = with(&[LIST]);
    let series = reference
        .moscow_futures()
        .series(&reference.moscow_futures().decode("Si-12.26", None).unwrap());
    assert_eq!(
        reference.moscow_futures().latest_quote(&series.unwrap().price(), day("2026-12-31")),
        None
    );

    let after_midnight = r#"{"marketdata": {"columns": ["SECID", "BOARDID", "LAST", "TIME", "SYSTIME"], "data": [
        ["CNYRUB_TOM", "CETS", 12.5, "18:59:58", "2026-10-17 00:05:00"], ["CNYRUB_TOM", "CNGD", 12.9, "19:30:00", "2026-10-17 00:05:00"],
        ["GLDRUB_TOM", "CETS", null, "10:00:00", "2026-10-17 00:05:00"]]}}"#;
    assert_eq!(
        read(&Want::CurrentSpots, &[after_midnight]).unwrap(),
        "current_spot,CNY,2026-10-16,12.5 at 18:59:58"
    );
}

#[test]
fn what_is_kept_for_subscribers_is_not_taken_for_a_sign_in() {
    let refusal = "<html><body>Информация доступна только подписчикам</body></html>";
    let sign_in = "<!doctype html><title>Sign in</title>";
    for calendar in [Want::TradingCalendar, Want::FuturesCalendar, Want::SettlementCalendar(2026)] {
        assert_eq!(read(&calendar, &[refusal]), Err(BadReply::ForSubscribers));
        assert_eq!(read(&calendar, &[sign_in]), Err(BadReply::CalendarWithheld));
    }
    assert_eq!(read(&Want::Parameters, &[sign_in]), Err(BadReply::WebPage));
    // Windows-1251 has the Russian letters in Unicode's order, from 0xC0.
    let byte =
        |letter: char| u8::try_from(letter).unwrap_or_else(|_| (letter as u32 - 0x350) as u8);
    let old = Vec::from_iter(refusal.chars().map(byte));
    assert_eq!(read_reply(&REFERENCE, &history(), &[&old]).unwrap_err(), BadReply::ForSubscribers);
}

#[test]
fn days_without_deals_are_final_only_once_the_last_is_published() {
    let reply = r#"{"history": {"columns": ["BOARDID", "TRADEDATE", "SECID", "WAPRICE"], "data": [["CETS", "2026-10-14", "USD000UTSTOM", null]]}}"#;
    let through =
        |last| Want::History(History::Spot("USD000UTSTOM".into()), [day("2026-10-14"), day(last)]);
    assert_eq!(read(&through("2026-10-14"), &[reply]).unwrap(), "no deals");
    assert_eq!(read(&through("2026-10-15"), &[reply]).unwrap(), "");
    assert_eq!(
        read(&through("2026-10-14"), &[&reply.replace("null", "83.5")]).unwrap(),
        "spot,USD,2026-10-14,83.5"
    );
}
