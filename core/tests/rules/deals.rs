use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::deal::swap::{Figures, Swap};
use todtom_core::deal::{self, Fix, Leg, Order, Ticket, valid_elsewhere};
use todtom_core::import::{self, Answers};
use todtom_core::instrument::{Board, Parameter};
use todtom_core::trade::{Field, Side, SwapSide};

use crate::support::*;

fn order(code: &str, side: Side, quantity: &str, price: &str) -> Order {
    Order::new(code, day("2026-06-18"), side, dec(quantity), dec(price))
}

fn ticket(order: &Order) -> Ticket {
    deal::price(&REFERENCE, order).unwrap()
}

fn legs(order: &Order) -> Vec<String> {
    let line = |leg: &Leg| {
        format!(
            "{} {} {} at {} for {}",
            leg.value_date,
            leg.base.amount,
            leg.base.currency,
            leg.rate.get(),
            leg.quote.amount
        )
    };
    ticket(order).legs.iter().map(line).collect()
}

fn violations(order: &Order) -> Vec<(&'static str, Vec<Fix>)> {
    ticket(order)
        .violations
        .into_iter()
        .map(|violation| (violation.kind(), violation.fixes))
        .collect()
}

#[test]
fn amounts_follow_the_quote_unit_and_round_half_away() {
    assert_eq!(
        legs(&order("UZSRUB_TOM", Side::Sell, "1000000", "65.4325")),
        ["2026-06-19 -1000000 UZS at 65.4325 for 6543.25"]
    );
    assert_eq!(
        legs(&order("CNYRUB_TMS", Side::Buy, "50", "10.8101")),
        ["2026-06-22 50 CNY at 10.8101 for -540.51"]
    );
    assert_eq!(
        legs(&order("USDJPY_TOM", Side::Buy, "500", "150.001")),
        ["2026-06-22 500 USD at 150.001 for -75001"]
    );
}

#[test]
fn a_swap_has_two_legs_a_cost_and_a_rate() {
    let swap = order("CNY_TODTOM", Side::SellBuy, "100000", "0.01226")
        .with(&Fix::BaseRate(dec("10.8171")));
    assert_eq!(
        legs(&swap),
        [
            "2026-06-18 -100000 CNY at 10.8171 for 1081710.00",
            "2026-06-22 100000 CNY at 10.82936 for -1082936.00"
        ]
    );
    let figures = Figures::of(&swap, &ticket(&swap)).unwrap().unwrap();
    // 0.01226 / 10.8171 × 365 / 4 = 0.103421…
    assert_eq!(
        (figures.days, figures.net.amount, figures.implied_rate),
        (4, dec("-1226"), dec("10.3422"))
    );
    assert!(violations(&swap.with(&Fix::Price(dec("-0.0002")))).is_empty());
}

#[test]
fn points_reproduce_the_bank_of_russias_swaps() {
    for (near, far, base, rub, fx, tick, points) in [
        ("2022-02-25", "2022-02-28", "96.8252", "10.5", "-0.576", "0.0001", "0.0882"),
        ("2022-02-25", "2022-02-28", "87.1154", "10.5", "0.05", "0.0001", "0.0748"),
        ("2022-02-25", "2022-02-28", "87.1154", "8.5", "1.55", "0.0001", "0.0496"),
        ("2022-02-28", "2022-03-01", "87.1154", "8.5", "1.55", "0.0001", "0.0165"),
        ("2023-06-20", "2023-06-21", "11.730496", "6.5", "4.489", "0.000001", "0.000626"),
        ("2025-04-11", "2025-04-14", "11.492630", "21", "21", "0.00001", "-0.00028"),
        ("2025-09-19", "2025-09-22", "11.683650", "17", "17", "0.00001", "-0.00023"),
    ] {
        let swap = Swap::new(price(base), day(near), day(far));
        assert_eq!(swap.points_from_two_rates(dec(rub), dec(fx), dec(tick)), Ok(dec(points)));
    }
    // 73 × 10% × 5 / 365.
    let swap = Swap::new(price("73"), day("2026-06-01"), day("2026-06-06"));
    assert_eq!(swap.points_from_rate(dec("10"), dec("0.0001")), Ok(dec("0.1")));
}

#[test]
fn the_basket_splits_as_section_5_says() {
    let mut basket =
        Order::new("BKTRUB_TOM", day("2013-06-03"), Side::Buy, dec("100000"), dec("36.2005"));
    basket.usd_rate = Some(dec("31.9"));
    // (36.2005 − 31.9 × 0.55) / 0.45 = 41.45666…
    assert_eq!(
        legs(&basket),
        [
            "2013-06-04 55000 USD at 31.9 for -1754500.00",
            "2013-06-04 45000 EUR at 41.4567 for -1865551.50"
        ]
    );
}

#[test]
fn violations_offer_the_nearest_valid_values() {
    let quantities =
        |values: &[&str]| values.iter().map(|value| Fix::Quantity(dec(value))).collect::<Vec<_>>();
    let odd = order("CNYRUB_TOM", Side::Buy, "1500", "10.8172");
    let prices = vec![Fix::Price(dec("10.8170")), Fix::Price(dec("10.8175"))];
    assert_eq!(violations(&odd), [("lot", quantities(&["1000", "2000"])), ("tick", prices)]);
    assert_eq!(
        violations(&order("USDRUB_TMB", Side::Buy, "5000", "80")),
        [("minOrder", quantities(&["1000000"]))]
    );
    assert_eq!(
        violations(&order("CNYRUB_TMS", Side::Buy, "1000", "10")),
        [("maxOrder", quantities(&["999.99"]))]
    );
    let gold = order("GLDRUB_TOD", Side::Buy, "1", "9000").with(&Fix::Board(Board::OrderBook));
    assert_eq!(violations(&gold), [("board", vec![Fix::Board(Board::Negotiated)])]);
    let holiday =
        order("CNYRUB_TOD", Side::Buy, "1000", "10").with(&Fix::TradeDate(day("2026-06-19")));
    assert_eq!(
        violations(&holiday),
        [("notTraded", ["2026-06-18", "2026-06-22"].map(|d| Fix::TradeDate(day(d))).into())]
    );
}

#[test]
fn a_small_order_is_valid_elsewhere() {
    let small = order("CNYRUB_TOM", Side::Buy, "500", "10.8170");
    let elsewhere = valid_elsewhere(&REFERENCE, &small, &ticket(&small));
    assert_eq!(
        elsewhere[..2],
        [Fix::Board(Board::Negotiated), Fix::Instrument("CNYRUB_TMS".into(), Board::OrderBook)]
    );
}

#[test]
fn a_tick_that_is_not_stated_is_not_passed_in_silence() {
    assert_eq!(
        ticket(&order("KGSRUB_TOM", Side::Buy, "1000", "90.1234")).unchecked,
        [Parameter::Tick]
    );
}

#[test]
fn bad_input_names_its_field() {
    for (order, field) in [
        (order("CNYRUB_TOM", Side::Buy, "0", "10"), Field::Quantity),
        (order("CNYRUB_TOM", Side::Buy, "1000", "-10"), Field::Price),
        (order("CNYRUB_TOM", Side::BuySell, "1000", "10"), Field::Side),
        (order("CNY_TODTOM", Side::BuySell, "100000", "0.01"), Field::BaseRate),
        (order("BKTRUB_TOM", Side::Buy, "100000", "90"), Field::UsdRate),
        (order("USDRUB_LTV", Side::Buy, "1", "80"), Field::ValueDate),
        (order("CNYRUB_TOM", Side::Buy, "79000000000000000000000000000", "10"), Field::Quantity),
    ] {
        assert_eq!(deal::price(&REFERENCE, &order).unwrap_err().field(), field, "{order:?}");
    }
}

#[test]
fn the_example_deals_net_as_their_readme_works_out() {
    let ladder = ladder(FX_DEALS);
    let expected = "2026-06-18 CNY -100000|2026-06-18 RUB 1081710.00|2026-06-19 KZT 1000000|\
        2026-06-19 RUB -152525.00|2026-06-22 CNY 131234|2026-06-22 RUB -1420826.72";
    assert_eq!(flows(&ladder).join("|"), expected);
    assert_eq!(ladder.flows[5].balance, dec("-491641.72"));
    let rates: Vec<_> =
        ladder.average_rates.iter().map(|rate| format!("{} {}", rate.code, rate.rate)).collect();
    assert_eq!(rates, ["CNYRUB_TOM 10.8180", "KZTRUB_TOM 15.2525"]);
    assert!(messages(&ladder.problems).is_empty());
}

#[test]
fn a_swaps_side_can_be_that_of_its_near_leg() {
    let (ladder, _) =
        import::ladder(&REFERENCE, FX_DEALS.as_bytes(), &Answers::default(), SwapSide::NearLeg)
            .unwrap();
    assert_eq!(flows(&ladder)[0], "2026-06-18 CNY 100000");
}

#[test]
fn a_deal_that_breaks_a_rule_is_netted_and_flagged() {
    let ladder = ladder(FX_DEALS.replace("CNGD", "CETS"));
    assert_eq!(
        (ladder.flows[4].amount, ladder.flows[4].is_flagged, ladder.flows[0].is_flagged),
        (dec("131234"), true, false)
    );
    assert!(
        messages(&ladder.problems)[0]
            .starts_with("Row 4, Quantity: The quantity is not a whole number of lots")
    );
}

#[test]
fn a_rate_typed_as_a_swaps_price_is_pointed_out() {
    let ladder = ladder(FX_DEALS.replace("0.01226,10.8171", "10.8171,0.01226"));
    assert!(messages(&ladder.problems)[0].starts_with("Row 6, Price: The price looks like a rate"));
}

#[test]
fn the_edges_of_numbers_and_dates_give_errors() {
    let (today, one) = (day("2026-06-18"), Decimal::ONE);
    for (date, quantity, price) in [
        (today, Decimal::MAX, dec("2")),
        (today, dec("1000"), Decimal::MAX),
        (today, dec("1.1"), dec("0.0000000000000000000000000001")),
        (day("2035-12-31"), one, one),
        (NaiveDate::MAX, one, one),
        (NaiveDate::MIN, one, one),
    ] {
        assert!(
            deal::price(&REFERENCE, &Order::new("CNYRUB_TOM", date, Side::Buy, quantity, price))
                .is_err()
        );
    }
}
