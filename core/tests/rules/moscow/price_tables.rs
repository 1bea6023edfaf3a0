//! Files of prices as people keep and save them.

use todtom_core::futures::Quotes;
use todtom_core::import::ImportError;
use todtom_core::problem::Fault;
use todtom_core::{Lang, Words};

use super::*;

fn load(file: impl AsRef<[u8]>) -> Result<import::Loaded, ImportError> {
    import::reference_file(&REFERENCE, file.as_ref(), "file", None)
}

/// The file's lines in TodTom's own form, and the kinds of its problems.
fn figures(file: impl AsRef<[u8]>) -> (String, Vec<&'static str>) {
    let loaded = load(file).unwrap();
    let text = loaded.layer.quotes().unwrap().to_text();
    (Vec::from_iter(text.lines().skip(2)).join("; "), kinds(&loaded.problems))
}

const SI: &str = "price,SiZ6,2026-10-12,85240; price,SiZ6,2026-10-13,85010";

#[test]
fn the_three_usual_forms_are_read() {
    assert_eq!(
        figures(include_bytes!("../../data/prices/long-form-1251.csv")),
        (SI.into(), vec![])
    );
    assert_eq!(
        figures(include_bytes!("../../data/prices/ours-saved-by-excel.csv")),
        (format!("{SI}; swap_rate,USDRUBF,2026-10-12,0.02163"), vec![])
    );
    let others = "price,USD1RUB17Z26,2026-10-12,85.15; price,USD1RUB17Z26,2026-10-13,84.95; spot,CNY,2026-10-12,12.4711; spot,CNY,2026-10-13,12.4532";
    assert_eq!(
        figures(include_bytes!("../../data/prices/a-column-each.txt")),
        (format!("{SI}; {others}"), vec![])
    );
}

#[test]
fn notes_totals_classes_and_other_prices_do_no_harm() {
    for file in [
        "Date,SiZ6,Note,№\n2026-10-12,85240,rolled,1\n2026-10-13,85010,,2\nTotal,170250,,",
        "Цены на 14.10.2026\n\nДата;Код;Цена;Расчётная цена\n12.10.2026;SPBFUT.SiZ6;85200;85 240\n13.10.2026;siz6 [ФОРТС: Фьючерсы];85000;85 010",
        r#"[{"date": "2026-10-12", "code": "SiZ6", "price": 85240}, {"date": "2026-10-13", "code": "Si-12.26", "price": 85010}]"#,
        "Our prices\nValue,Date,Kind,Subject\n\"85240\",10/12/2026,Price,si-12.26\n85010,10/13/2026,PRICE,SiZ6",
        "TodTom prices,1\nkind,subject,date,value\nprice,siz6,2026-10-12,85240\nprice,SiZ6,2026-10-13,85010",
    ] {
        assert_eq!(figures(file), (SI.into(), vec![]), "{file}");
    }
    let sheet = "TodTom prices|#1\nkind|subject|date|value\nprice|SiZ6|#46307|#85240\nprice|SiZ6|#46308|#85010";
    assert_eq!(figures(workbook(&[("Prices", sheet)])), (SI.into(), vec![]));
}

#[test]
fn swap_rates_dividends_and_indicative_rates_go_by_their_titles() {
    let by_row = "Дата;Код;Расчётная цена;Фандинг;Дивиденд\n20.07.2026;SBERF;300,5;-0,02;37,64\n20.07.2026;SiU6;79134;0;";
    let expected = "price,SBERF,2026-07-20,300.5; price,SiU6,2026-07-20,79134; swap_rate,SBERF,2026-07-20,-0.02; dividend,SBERF,2026-07-20,37.64";
    assert_eq!(figures(by_row), (expected.into(), vec![]));
    let by_column =
        "Date\tUSDRUBF\tUSDRUBF, swap rate\tUSD/RUB, indicative rate\n2026-10-15\t83.76\t0\t83.76";
    let expected =
        "price,USDRUBF,2026-10-15,83.76; swap_rate,USDRUBF,2026-10-15,0; rate,USD,2026-10-15,83.76";
    assert_eq!(figures(by_column), (expected.into(), vec![]));
}

#[test]
fn a_row_that_cannot_be_read_is_named_and_gives_no_price() {
    let price = "price,CRZ6,2026-10-13,12.7".to_owned();
    let split = "date,code,price\n2026-10-12,CRZ6,12,746\n2026-10-13,CRZ6,12.7";
    assert_eq!(figures(split), (price.clone(), vec!["misaligned"]));
    assert_eq!(
        figures(own("price,CRZ6,2026-10-12,12,7; price,CRZ6,2026-10-13,12.7")),
        (price.clone(), vec!["misaligned"])
    );
    assert_eq!(
        figures(own("price,=1+1,2026-10-12,2; price,CRZ6,2026-10-13,12.7")),
        (price.clone(), vec!["notPriced"])
    );
    assert_eq!(figures("date,CRZ6,CRZ66\n2026-10-13,12.7,12.8"), (price, vec!["notPriced"]));
    assert_eq!(
        load(own(SI).replace("prices,1", "prices,4")).unwrap_err(),
        ImportError::NewerVersion(4)
    );
}

#[test]
fn terms_and_current_prices_outlive_the_own_file_and_a_spreadsheet() {
    let lines = "dividend,SBERF,2026-07-20,37.64; current_price,Si-12.26,2026-10-16,85157 at 10:35:14; last_day,BR-9.26,2026-08-31,; \
        series,QC-12.26,2026-12-17,QCZ6 7 0.2 0.2 1500.4 0.3 - 2026-10-16 07:00:05 delivery";
    let text = own(&format!("{lines}\n")).replace("prices,1", "prices,3");
    assert_eq!(Quotes::from_text(&text).unwrap().to_text(), text);
    assert_eq!(figures(text.replace(',', ";").replace("37.64", "37,64")), (lines.into(), vec![]));
}

#[test]
fn a_history_without_rows_says_so() {
    for file in [
        r#"{"history": {"columns": ["TRADEDATE", "SECID", "SETTLEPRICE"], "data": []}}"#,
        "Дата;Код;Цена\n",
    ] {
        assert!(
            load(file).unwrap_err().words(Lang::En).contains("no rows for those dates"),
            "{file}"
        );
    }
}

#[test]
fn a_renamed_series_is_read_under_its_own_code() {
    let page =
        "BOARDID;TRADEDATE;SECID;SETTLEPRICE;SHORTNAME\nrfud;2015-12-01;SiZ5_2015;66800;Si-12.15";
    let both = settled(&with(&[page]), &trades("2015-12-01,12:00,SiZ5,buy,1,66500"));
    assert_eq!(days_of(&both, "SiZ5"), "300.00");
}

#[test]
fn terms_are_read_in_any_case_and_with_any_space_or_dash() {
    let zinc = "series,ZINC-12.26,2026-12-15,ZCZ6 100 0.5 4.1 3000 - - - - delivery";
    for (written, meant) in [
        ("last_day,br-11.26,2026-11-02,", "last_day,BR-11.26,2026-11-02,"),
        ("Last day,BR–11.26,46328,", "last_day,BR-11.26,2026-11-02,"),
        ("last_day,BRX6,2026-11-02,", "last_day,BR-11.26,2026-11-02,"),
        ("tick_value,si,,1 rub", "tick_value,Si,,1 RUB"),
        ("tick_value,BR,,0.05\u{a0}USD", "tick_value,BR,,0.05 USD"),
        (
            "current_price,siz6,2026-10-16,85\u{a0}300 AT 10:35:14",
            "current_price,Si-12.26,2026-10-16,85300 at 10:35:14",
        ),
        ("series,zinc-12.26,2026-12-15,zcz6 100 0.5 4.1 3000 – – — – Delivery", zinc),
        ("price,lkohf,2026-10-12,5500", "price,LKOHF,2026-10-12,5500"),
        (
            &format!("tick_value,zinc,,0.05 usd; {zinc}"),
            &format!("tick_value,ZINC,,0.05 USD; {zinc}"),
        ),
    ] {
        assert_eq!(figures(own(written)), (meant.into(), vec![]), "{written}");
    }
}

#[test]
fn a_bad_line_is_named_by_its_own_cause() {
    for (line, kind, words) in [
        ("tick_value,BR,,abc USD", "unreadValue", "“abc USD”"),
        ("tick_value,BR,,0.05", "unreadValue", "“0.1 USD”"),
        ("series,SBERF,,SBERF 100 0.01 1 - - - - - delivry", "unreadValue", "delivry"),
        ("tick_valu,BR,,abc USD", "unknownPriceKind", "“tick_valu”"),
        ("price.,GDZ6,2026-10-12,4100", "unknownPriceKind", "“price.”"),
        (",USDRUBF,2026-10-12,0.02", "unknownPriceKind", "has no kind"),
        ("last_day,Brent,2026-11-02,", "notALongCode", "“Brent”"),
        ("last_day,BR-11.26,soon,", "notADate", "“soon”"),
        ("price,SBERF,today,abc", "notANumber", "“abc”"),
        ("tick_value,ZINK,,0.05 USD", "unlistedRoot", "“ZINK”"),
        ("price,SBERF.,2026-10-12,301.75", "doubtfulCode", "“SBERF.”"),
        ("price,SiZ66,2026-10-12,85240", "doubtfulCode", "“SiZ66”"),
    ] {
        let problems = load(own(&format!("{line}; {SI}"))).unwrap().problems;
        let [problem] = problems.list()[..] else { panic!("{line}: {problems:?}") };
        let named = match &problem.fault {
            Fault::Input(error) => <&str>::from(error),
            fault => fault.into(),
        };
        assert_eq!((problem.row, named), (Some(3), kind), "{line}");
        assert!(problem.words(Lang::En).contains(words), "{}", problem.words(Lang::En));
    }
    assert_eq!(figures("date,code,price\n,SBERF,closed").1.len(), 1);
    let others = "price,W5Z6,2026-10-12,1; price,ZINC-12.26,2026-10-12,1; ,,,RUB; Total,,,2; ```";
    assert_eq!(figures(own(others)).1, [""; 0]);
}
