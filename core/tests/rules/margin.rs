use todtom_core::Lang;
use todtom_core::margin::reconcile::{parse_posted, reconcile};
use todtom_core::margin::*;

use crate::support::*;

const CODE: &str = "USD1RUB09J26";

/// Rows of `date,time,side,quantity,price` in one position.
fn book(rows: &[&str]) -> String {
    rows.iter().fold("contract,date,time,side,quantity,price".into(), |file, row| {
        format!("{file}\n{CODE},{row}")
    })
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn open(statement: &Statement) -> Vec<String> {
    let open = statement.positions.iter().filter_map(Position::remaining);
    open.map(|open| format!("{} at {}", open.quantity, open.average_price.normalize())).collect()
}

fn incomplete(statement: &Statement) -> Vec<bool> {
    statement.positions.iter().map(|position| position.is_incomplete).collect()
}

#[test]
fn the_example_trades() {
    let statement = margin_with(
        TRADES,
        &options(|o| o.current_prices = [(CODE.into(), price("79.75"))].into()),
    );
    assert_eq!(payments(&statement), PAYMENTS);
    assert_eq!(open(&statement), ["-2000 at 80.05", "1 at 85.015"]);
    let conditional: Vec<_> =
        statement.positions.iter().map(|p| p.conditional_margin.unwrap()).collect();
    assert_eq!(conditional, [dec("71.43"), dec("-5.27")]);
    assert_eq!(statement.explain(3).unwrap().1.working.after.average_price, dec("80.185714"));
    assert!(messages(&statement.problems).is_empty());
    // 71.43 at 79.75, and 2,000 more for each point down.
    assert_eq!(
        statement.positions[0].conditional.unwrap().break_even(),
        Some(Ok(dec("79.785715")))
    );
}

#[test]
fn the_index_settles_what_is_open_on_the_next_trading_day() {
    let statement = margin_with(
        TRADES,
        &options(|o| o.settlement_prices = [(CODE.into(), price("79.6543"))].into()),
    );
    assert_eq!(payments(&statement)[3..], ["2026-04-10 A1/C1 791.40", "2026-04-10 A1/C2 -5.36"]);
    assert_eq!(statement.positions[0].expiry.unwrap().vm2, dec("-791.40"), "the buyer pays");
    assert!(open(&statement).is_empty());
}

#[test]
fn one_period_can_close_a_long_and_a_short() {
    // +10 on the long, then the short of 5 at 81 is bought back at 80.50 for +2.50.
    let statement = margin(book(&[
        "2026-04-06,,buy,10,80",
        "2026-04-06,,sell,15,81",
        "2026-04-06,,buy,5,80.50",
    ]));
    assert_eq!(amounts(&statement), ["12.50"]);
    assert_eq!(statement.explain(4).unwrap().1.working.v, Some(dec("-2.5")));
}

#[test]
fn vm1_rounds_once_for_the_period() {
    // The average is 80.005, so each sale gives 0.005: 0.01 together, not 0.02.
    let buys = ["2026-04-06,,buy,1,80.00", "2026-04-06,,buy,1,80.01"];
    let sale = "2026-04-06,,sell,1,80.01";
    assert_eq!(amounts(&margin(book(&[buys[0], buys[1], sale, sale]))), ["0.01"]);
}

#[test]
fn trades_apply_by_date_time_and_number() {
    let file = "number,date,contract,side,quantity,price
        1925030000000000002,2026-04-06,USD1RUB09J26,sell,1,82
        1925030000000000003,2026-04-06,usd1rub09j26,buy,1,90
        1925030000000000001,2026-04-06,USD1RUВ09J26,buy,1,80
        1925030000000000001,2026-04-06,USD1RUB09J26,buy,1,80";
    let statement = margin(file);
    assert_eq!(
        (amounts(&statement), open(&statement)),
        (vec!["2.00".into()], vec!["1 at 90".into()])
    );
    assert!(messages(&statement.problems)[0].starts_with("Row 5, Trade number: An earlier row"));
}

#[test]
fn a_trade_without_a_time_stays_behind_the_one_above() {
    let rows = ["2026-04-06,10:00,buy,1,80", "2026-04-06,11:00,sell,1,82", "2026-04-06,,buy,1,90"];
    assert_eq!(amounts(&margin(book(&rows))), ["2.00"]);
}

#[test]
fn a_cut_off_moves_later_trades_to_the_next_trading_day() {
    let rows = [
        "2026-04-03,10:00,buy,4,80",
        "2026-04-03,18:45:00,sell,1,81",
        "2026-04-03,18:45:01,sell,1,82",
        "2026-04-09,19:00,sell,1,83",
    ];
    let statement = margin_with(book(&rows), &options(|o| o.cut_off = "18:45:00".parse().ok()));
    assert_eq!(
        payments(&statement),
        ["2026-04-03 / 1.00", "2026-04-06 / 2.00", "2026-04-10 / 3.00"]
    );
    assert!(messages(&statement.problems)[0].contains("Give the index"));
}

#[test]
fn an_opening_position_is_carried_in() {
    let carried = options(|o| {
        let (account, client, contract) = (String::new(), String::new(), CODE.into());
        o.opening_positions = vec![OpeningPosition {
            account,
            client,
            contract,
            quantity: -10,
            average_price: price("81.123456"),
        }];
        o.current_prices.insert(CODE.into(), price("80"));
    });
    let statement = margin_with(book(&["2026-04-06,,buy,4,80.50"]), &carried);
    // 4 × 0.623456, and for the conditional margin 6 × 1.123456 more.
    assert_eq!(
        (amounts(&statement), open(&statement)),
        (vec!["2.49".into()], vec!["-6 at 81.123456".into()])
    );
    assert_eq!(statement.positions[0].conditional_margin, Some(dec("9.23")));
}

#[test]
fn an_earlier_period_leaves_later_trades_out_and_says_so() {
    let statement = margin_with(TRADES, &options(|o| o.as_of = Some(day("2026-04-06"))));
    assert_eq!(open(&statement)[0], "5000 at 80.185714");
    assert_eq!(messages(&statement.problems), ["Trades after the valuation day are left out: 2."]);
}

#[test]
fn a_bad_row_is_named_and_marks_its_position() {
    for (good, bad, start) in [
        ("85.02", "8s.02", "Row 5, Price:"),
        ("85.02", "-85.02", "Row 5, Price:"),
        ("buy,1,85.02", "buy,1.5,85.02", "Row 5, Quantity:"),
        ("buy,1,85.02", "buy,0,85.02", "Row 5, Quantity:"),
        ("buy,1,85.02", "hold,1,85.02", "Row 5, Side:"),
        (",buy,1,85.02", "", "Row 5, Side:"),
        ("2026-04-06,10:08", "2026-04-31,10:08", "Row 5, Date:"),
        ("2026-04-06,10:08", "2026-04-10,10:08", "Row 5, Date: The trade is after"),
        ("buy,1,85.02", "buy,9000000000000000,85.02", "Row 5, Quantity: The numbers are too large"),
    ] {
        let statement = margin(TRADES.replace(good, bad));
        assert!(
            messages(&statement.problems)[0].starts_with(start),
            "{bad}: {:?}",
            messages(&statement.problems)
        );
        assert_eq!(incomplete(&statement), [false, true], "{bad}");
    }
}

#[test]
fn a_bad_contract_marks_every_position_of_its_owner() {
    let statement = margin(TRADES.replace("09J26,buy,1000", "31J26,buy,1000"));
    assert_eq!(incomplete(&statement), [true, false]);
}

#[test]
fn an_unknown_contract_gets_no_default_multiplier() {
    let statement = margin(TRADES.replace("USD1RUB", "EUR1RUB"));
    assert!(statement.payments.is_empty() && incomplete(&statement) == [true, true]);
    assert!(messages(&statement.problems)[0].contains("EUR1RUB are not known"));
}

#[test]
fn the_brokers_figures_are_compared_day_by_day() {
    let posted = parse_posted(
        "Дата;Сумма\n06.04.2026;428,57\n6 апреля 2026 -0,01\n08.04.2026 18:45\t1 000\nИтого 1 428,56",
        Lang::Ru,
    )
    .unwrap();
    let days = reconcile(&margin(TRADES), &posted).unwrap();
    assert_eq!(
        days.iter().map(|day| day.difference).collect::<Vec<_>>(),
        [dec("0"), dec("528.57"), dec("1000")]
    );
    assert_eq!(parse_posted("2026-04-06 1\n2026-04-07 one", Lang::En).unwrap_err().0, 2);
}

#[test]
fn likely_slips_are_pointed_out() {
    let first_message = |good, bad| messages(&margin(TRADES.replace(good, bad)).problems).remove(0);
    assert!(
        first_message("80.25", "8025").starts_with("Row 3, Price: The price is far from 80.10")
    );
    assert!(first_message("16:00:00,A1", "16:00:00,А1").contains("Cyrillic and Latin"));
}

#[test]
fn the_index_settles_nothing_in_a_statement_that_stops_short() {
    let statement = margin_with(
        TRADES,
        &options(|o| {
            (o.as_of, o.settlement_prices) =
                (Some(day("2026-04-06")), [(CODE.into(), price("79"))].into())
        }),
    );
    assert_eq!(payments(&statement), PAYMENTS[..2]);
}
