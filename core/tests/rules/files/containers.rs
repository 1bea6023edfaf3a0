//! Archives, and workbooks whose parts are in UTF-16.

use std::io::{Cursor, Read};

use todtom_core::import::Limit;

use super::*;

#[test]
fn every_report_in_an_archive_is_read_and_rows_name_their_file() {
    let (header, rows) = TRADES.split_once('\n').unwrap();
    let (monday, tuesday) = rows.split_at(rows.find("2026-04-07").unwrap());
    let tuesday = workbook(&[("Day", &format!("{header}\n{tuesday}").replace(',', "|"))]);
    let monday = windows_1251(&format!("Отчёт\n{header}\n{monday}"));
    let file = zip(&[
        ("b/7.xlsx", &tuesday),
        ("a.zip", &zip(&[("6.csv", &monday)])),
        ("7.xlsx.sig", &[0; 9]),
        ("__MACOSX/._7", &[0; 9]),
    ]);
    assert_eq!(payments(&clean_futures(&file)), PAYMENTS);
    let reading = read(&file).unwrap().1;
    assert_eq!(
        [1, 10].map(|row| reading.locate(row)),
        [(Some("6.csv"), 1), (Some("b/7.xlsx: Day"), 2)]
    );
}

#[test]
fn a_file_that_is_not_read_or_is_there_twice_is_pointed_out() {
    assert_eq!(
        futures(zip(&[("a.csv", TRADES.as_bytes()), ("b.pdf", b"%PDF-1.7")])).0,
        ["unreadFile"]
    );
    assert_eq!(
        futures(zip(&[("a.csv", TRADES.as_bytes()), ("b.csv", TRADES.as_bytes())])).0,
        ["lookAlikes"]
    );
}

#[test]
fn sheets_that_may_be_two_accounts_are_not_netted_in_silence() {
    let sheet =
        |rows: &[&str]| format!("date|time|contract|side|quantity|price\n{}", rows.join("\n"));
    let said = |first: &str, second: &str| futures(workbook(&[("A1", first), ("A2", second)])).0;
    let round_trip = sheet(&[
        "2026-04-06|10:00:00|USD1RUB18M26|buy|3|80.10",
        "2026-04-07|12:00:00|USD1RUB18M26|sell|3|80.50",
    ]);
    let during = sheet(&["2026-04-06|11:00:00|USD1RUB18M26|buy|1|80.30"]);
    assert_eq!(said(&round_trip, &during), ["sheetsAsOneAccount"]);
    assert_eq!(said(&during, &round_trip), ["sheetsAsOneAccount"]);

    let afterwards = sheet(&["2026-04-07|13:00:00|USD1RUB18M26|buy|1|80.30"]);
    for harmless in [afterwards, during.replace("18M26", "17U26"), format!("Account: A2\n{during}")]
    {
        assert_eq!(said(&round_trip, &harmless), [""; 0], "{harmless}");
    }
}

#[test]
fn lists_of_json_that_may_be_two_accounts_are_not_netted_in_silence() {
    let list = |day: u8, side: &str| {
        format!(
            r#"[{{"date":"2026-04-0{day}","contract":"USD1RUB18M26","side":"{side}","quantity":3,"price":80.1}}]"#
        )
    };
    let said =
        |day| futures(format!(r#"{{"A1":{},"A2":{}}}"#, list(6, "buy"), list(day, "sell"))).0;
    assert_eq!(said(6), ["sheetsAsOneAccount"]);
    assert_eq!(said(7), [""; 0]);
}

#[test]
fn an_archive_without_a_report_or_past_a_limit_is_refused() {
    let error = |files: &[(&str, &[u8])]| read(zip(files)).unwrap_err();
    assert_eq!(error(&[]), ImportError::EmptyFile);
    assert_eq!(error(&[("a.pdf", b"%PDF-1.7")]), ImportError::UnsupportedFile);
    assert_eq!(
        error(&[("[Content_Types].xml", b"<a/>"), ("word/document.xml", b"<a/>")]),
        ImportError::UnsupportedFile
    );
    let nested = zip(&[("b", &zip(&[("c", TRADES.as_bytes())]))]);
    assert_eq!(error(&[("a", &nested)]), ImportError::TooLarge(Limit::NestedArchives));
    let blank = vec![b' '; 17 << 20];
    assert_eq!(
        error(&[("a", &zip(&[("b", &blank)])), ("c", &blank)]),
        ImportError::TooLarge(Limit::UnpackedBytes)
    );
    let names: Vec<_> = (0..=1000).map(|at| at.to_string()).collect();
    let files: Vec<_> = names.iter().map(|name| (name.as_str(), &b"x"[..])).collect();
    assert_eq!(error(&files), ImportError::TooLarge(Limit::ArchiveFiles));
}

#[test]
fn a_workbook_in_either_order_of_utf_16_is_read() {
    let file = workbook(&[("Сделки", &TRADES.replace(',', "|").replace("buy", "Покупка"))]);
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    for (mark, bytes_of) in
        [("\u{feff}", u16::to_be_bytes as fn(u16) -> [u8; 2]), ("", u16::to_le_bytes)]
    {
        let parts = (0..archive.len()).map(|at| {
            let (mut part, mut text) = (archive.by_index(at).unwrap(), mark.to_owned());
            part.read_to_string(&mut text).unwrap();
            let bytes: Vec<u8> =
                text.replace("UTF-8", "UTF-16").encode_utf16().flat_map(bytes_of).collect();
            (part.name().unwrap().into_owned(), bytes)
        });
        let parts: Vec<_> = parts.collect();
        let file =
            zip(&Vec::from_iter(parts.iter().map(|(name, bytes)| (name.as_str(), &bytes[..]))));
        assert_eq!(payments(&clean_futures(file)), PAYMENTS);
    }
}

#[test]
fn a_workbook_gives_the_fifteen_digits_that_excel_shows() {
    // Each is one step of a double away from a short decimal, as a formula leaves it.
    let sheet = "date|contract|side|quantity|price\n\
                 2026-04-06|USD1RUB18M26|buy|#3.0000000000000004|#80.10000000000001\n\
                 2026-04-07|USD1RUB18M26|sell|#2.9999999999999996|#80.49999999999999";
    let (said, statement) = futures(workbook(&[("Trades", sheet)]));
    assert_eq!(said, [""; 0]);
    assert_eq!(payments(&statement), ["2026-04-07 / 1.20"]);
}
