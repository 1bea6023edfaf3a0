//! The files of `tests/data/trades`. Each once gave wrong money, and stands for a kind of fault.
//! `siblings.rs` has another of each kind.

use todtom_core::import::SkipReason;
use todtom_core::problem::Fault;

use super::*;

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/trades/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn fx_deals_give_their_flows_and_no_remark() {
    let two_thousand = "2026-04-07 CNY 2000, 2026-04-07 RUB -22400.00";
    for (name, flows) in [
        ("bcs-fx-table.xlsx", "2026-04-13 CNY 2000, 2026-04-13 RUB -22350.00"),
        ("uralsib-fx-table.xlsx", two_thousand),
        ("bcs-settlement-date-first.csv", "2026-04-13 CNY 3000, 2026-04-13 RUB -33600.00"),
        ("bcs-heading.csv", ""),
        ("vtb-shares-first.csv", two_thousand),
        ("heading-leaks.csv", two_thousand),
        ("mt5-utf16-parts.xlsx", two_thousand),
        (
            "vtb-otc-names.csv",
            "2021-06-08 RUB -10965.00, 2021-06-08 USD 150, 2026-04-09 CNY 150, 2026-04-09 RUB -1695.00",
        ),
        ("tbank-page-rows.csv", "2026-04-07 CNY 1000, 2026-04-07 RUB -11200.00"),
        ("small-deal-no-board.csv", "2023-03-16 RUB 11325.00, 2023-03-16 USD -150"),
        ("mixed-marks.csv", "2026-06-17 CNY 1000, 2026-06-17 RUB -10817.00"),
        (
            "alor-english-lots.csv",
            "2026-04-07 CNY 5000, 2026-04-07 RUB -56000.00, 2026-04-08 CNY 1000000, 2026-04-08 RUB -11200000.00",
        ),
        ("lots-title-amount-disagrees.csv", "2026-12-18 CNY 250000, 2026-12-18 RUB -2800000.00"),
    ] {
        assert_eq!(deals(case(name)), (vec![], flows.to_owned()), "{name}");
    }
    assert!(clean_futures(case("bcs-heading.csv")).positions.is_empty());
}

#[test]
fn futures_give_their_payments_and_positions_and_no_remark() {
    for (name, paid, held) in [
        ("bond-isin.csv", &["600.00"][..], &["/ 1000"][..]),
        ("foreign-isin.csv", &["600.00"], &["/ 1000"]),
        ("early-times.csv", &["2000.00"], &["/ 1000"]),
        ("numbered-without-time.csv", &["2000.00"], &["/ 1000"]),
        ("one-trade-two-tables.csv", &[], &["/ 1000"]),
        ("orders-above-trades.csv", &[], &["/ 10"]),
        ("account-named-total.csv", &["1000.00"], &["A1/ -5", "Total Return/ 0"]),
        ("aligned-blank-cell.txt", &[], &["/C1 1", "A1/C1 -1"]),
        ("records.xml", &["500.00"], &["/ 0"]),
        ("records.json", &["500.00"], &["/ 0"]),
        ("zipped.zip", &["428.57", "-0.01", "-528.57"], &["A1/C1 -2000", "A1/C2 1"]),
    ] {
        let (said, statement) = futures(case(name));
        assert_eq!(said, [""; 0], "{name}");
        assert_eq!(amounts(&statement), paid, "{name}");
        assert_eq!(positions(&statement), held, "{name}");
    }
}

#[test]
fn a_terminated_deal_is_set_aside_and_named() {
    let (ladder, reading) = read_deals(case("tbank-terminated.csv")).unwrap();
    assert_eq!(flows(&ladder), ["2026-04-07 CNY 1000", "2026-04-07 RUB -11200.00"]);
    assert_eq!(reading.skipped_for(SkipReason::Terminated), 1);
    assert!(messages(&reading.problems)[0].contains("terminated: “900000002"));
}

#[test]
fn lots_that_nothing_proves_are_read_with_a_warning() {
    let flows = "2026-12-18 CNY 250000000, 2026-12-18 RUB -2800000000.00";
    assert_eq!(
        deals(case("lots-title-no-amount.csv")),
        (vec!["quantityUnitAssumed"], flows.into())
    );
}

#[test]
fn each_difference_from_the_broker_has_both_values() {
    let (ladder, reading) = read_deals(case("broker-differs.csv")).unwrap();
    assert_eq!(flows(&ladder), ["2026-06-17 CNY 6000", "2026-06-17 RUB -64940.00"]);
    let found: Vec<_> =
        ladder.problems.list().iter().map(|problem| (problem.row, problem.fault.clone())).collect();
    let date = Fault::ValueDateDiffers { theirs: day("2026-06-25"), ours: day("2026-06-17") };
    let amount = Fault::AmountDiffers { theirs: dec("32409"), ours: dec("32490") };
    assert_eq!(found, [(Some(3), date), (Some(4), amount)]);
    let tallies = [reading.proof.amounts, reading.proof.value_dates];
    assert_eq!(tallies.map(|tally| (tally.agree, tally.differ)), [(2, 1); 2]);
}

#[test]
fn a_misspelt_code_or_an_error_cell_is_a_bad_row() {
    for (name, kind, held) in
        [("misspelt-code.csv", "futuresCode", "/ 10?"), ("error-cell.xlsx", "input", "A1/C1 3?")]
    {
        let (said, statement) = futures(case(name));
        assert_eq!((said, positions(&statement)), (vec![kind], vec![held.to_owned()]));
    }
}

#[test]
fn a_hidden_sheet_is_named_and_not_read() {
    let (said, statement) = futures(case("hidden-sheet.xlsx"));
    assert_eq!((said, amounts(&statement)), (vec!["hiddenSheet"], vec!["3.00".to_owned()]));
}

#[test]
fn a_later_trade_in_another_contract_does_not_stop_the_final_margin() {
    let mut options = Options::default();
    options.as_of = Some(day("2026-04-30"));
    options.settlement_prices.insert("USD1RUB09J26".into(), price("81"));
    assert_eq!(payments(&margin_with(case("later-trade.csv"), &options)), ["2026-04-10 / 1000.00"]);
}

#[test]
fn a_code_behind_a_bracket_is_not_taken_for_another_market() {
    let file = |name: &str| {
        format!(
            "date,contract,side,quantity,price\n\
             2026-04-06,USD1RUB18M26,buy,3,80.1\n2026-04-06,{name},sell,3,80.5"
        )
    };
    for name in ["Фьючерс [USD1RUB18M26]", "[USD1RUB18M26]", "\u{1b}[31mUSD1RUB18M26\u{1b}[0m"]
    {
        assert_eq!(futures(file(name)).0, ["futuresCode"], "{name}");
    }
    assert_eq!(futures(file("Сбербанк [МБ ФР: Т+ Акции]")).0, [""; 0]);
}
