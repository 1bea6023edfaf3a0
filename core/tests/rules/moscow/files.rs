use todtom_core::futures::{Quoted, Quotes};

use super::*;

#[test]
fn pages_of_history_add_up_in_any_order_and_form() {
    let json = r#"{"history": {"columns": ["SECID", "TRADEDATE", "SETTLEPRICE"], "data": [["SiZ6", "2026-10-12", 85240], ["SiH7", "2026-10-12", 0]]},
        "history.cursor": {"columns": ["INDEX", "TOTAL", "PAGESIZE"], "data": [[0, 250, 100]]}}"#;
    let csv = "history\n\nBOARDID;TRADEDATE;SECID;SETTLEPRICE\nRFUD;13.10.2026;SiZ6;85010,00000\n\nhistory.cursor\n\nINDEX;TOTAL;PAGESIZE\n100;250;100";
    let xml = r#"<document><data id="history"><rows><row BOARDID="RFUD" TRADEDATE="2026-10-14" SECID="SiZ6" SETTLEPRICE="85355"/></rows></data></document>"#;
    for files in [[json, csv, xml], [xml, json, csv]] {
        let reference = with(&files);
        let price = |code: &str, date| {
            reference.moscow_futures().quote(&Quoted::Price(code.into()), day(date))
        };
        let found = ["2026-10-12", "2026-10-13", "2026-10-14", "2026-10-15"]
            .map(|date| price("SiZ6", date));
        assert_eq!(found, [Some(dec("85240")), Some(dec("85010")), Some(dec("85355")), None]);
        assert_eq!(price("SiH7", "2026-10-12"), None, "the exchange's 0 is no price");
    }
}

#[test]
fn only_the_evening_rate_counts() {
    let rate = with(&[RATES])
        .moscow_futures()
        .quote(&Quoted::Rate("USD".parse().unwrap()), day("2026-10-12"));
    assert_eq!(rate, Some(dec("83.5187")));
}

#[test]
fn history_may_have_more_rows_than_any_other_reference_file() {
    let rows = (0..30_000).map(|at| {
        format!("{};S{:03};{}\n", day("2026-01-01") + chrono::Days::new(at / 300), at % 300, at + 1)
    });
    let reference = with(&[&format!("TRADEDATE;SECID;SETTLEPRICE\n{}", rows.collect::<String>())]);
    assert_eq!(
        reference.moscow_futures().quote(&Quoted::Price("S299".into()), day("2026-04-10")),
        Some(dec("30000"))
    );
}

#[test]
fn the_own_file_reads_back_and_names_a_damaged_line() {
    let text = own(
        "price,SiZ6,2026-10-12,85240; swap_rate,USDRUBF,2026-10-12,-0.5; rate,USD,2026-10-12,83.5; clearing,,2026-10-12,; tick_value,BR,,0.1 USD\n",
    );
    assert_eq!(Quotes::from_text(&text).unwrap().to_text(), text);
    assert_eq!(Quotes::from_text(&text.replace("85240", "0")), Err(3));
    assert_eq!(Quotes::from_text(&text.replace("prices,1", "prices,4")), Err(1));

    let identity = |text: &str| Quotes::from_text(text).unwrap().identity();
    for (part, other) in [
        ("85240", "85241"),
        ("SiZ6,2026-10-12", "SiZ6,2026-10-13"),
        ("SiZ6", "SiH7"),
        ("price,SiZ6", "swap_rate,SiZ6"),
        ("-0.5", "0.5"),
        (",,2026-10-12", ",,2026-10-13"),
        ("0.1 USD", "0.1 EUR"),
    ] {
        assert_ne!(identity(&text.replace(part, other)), identity(&text), "{other}");
    }
}

#[test]
fn a_price_with_grouped_digits_is_refused_and_not_taken_as_a_thousandth() {
    let file = "TRADEDATE;SECID;SETTLEPRICE\n2026-10-12;SiZ6;85,240\n2026-10-12;CRZ6;12,746";
    let loaded = import::reference_file(&REFERENCE, file.as_bytes(), "file", None).unwrap();
    assert_eq!(
        (kinds(&loaded.problems), loaded.layer.quotes().unwrap().count()),
        (vec!["input"], 1)
    );
}

#[test]
fn a_typed_price_whose_digits_may_be_grouped_is_refused() {
    let typed = |code: &str, text| {
        todtom_core::futures::Quoted::Price(code.into()).typed(text, todtom_core::Lang::Ru)
    };
    assert!(typed("SiH7", "85,250").is_err() && typed("SiH7", "85.250").is_err());
    assert_eq!(typed("CRH7", "11,250").unwrap().to_string(), "11.250");
}
