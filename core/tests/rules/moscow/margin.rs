use todtom_core::margin::OpeningPosition;

use super::*;

#[test]
fn the_example_gives_its_table_from_the_exchanges_files_and_from_its_own() {
    let own = include_str!("../../../../examples/moex/prices.csv");
    for files in [&[HISTORY, RATES][..], &[RATES, HISTORY], &[own]] {
        let both = settled(&with(files), SAMPLE);
        assert_eq!(days_of(&both, "SiZ6"), "420.00 -690.00 1210.00 272.00");
        assert_eq!(days_of(&both, "GDZ6"), "-4910.92 9039.03 -2751.84 6449.52");
        assert_eq!(days_of(&both, "USDRUBF"), "176.74 -420.00 676.54 135.40");
        let left: Vec<_> =
            both.positions().map(|position| (position.contract, position.quantity)).collect();
        assert_eq!(left, [("GDZ6", 0), ("SiZ6", -2), ("USDRUBF", 2)]);
        assert_eq!(messages(&both.problems), [""; 0]);
    }
}

#[test]
fn funding_stands_apart_from_the_price_move() {
    let both = settled(&with(&[HISTORY]), &trades("2026-10-12,15:30,USDRUBF,buy,2,83.41"));
    let first = both.moscow.payments[0];
    // 2 × 0.11 × 1,000, and 2 × 0.02163 × 1,000.
    assert_eq!((first.price_move, first.funding), (Some(dec("220")), Some(dec("-43.26"))));
}

#[test]
fn uralsib_charged_96_roubles_on_an_evening_trade() {
    let reference = with(&[&own("price,SiZ1,2021-06-22,70844")]);
    let both = settled(&reference, &trades("2021-06-21,20:13:00,SiZ1,buy,2,70892"));
    assert_eq!(
        (both.moscow.payments[0].date, &*days_of(&both, "SiZ1")),
        (day("2021-06-22"), "-96.00")
    );
}

/// The amounts and rates are real. Rounding the difference instead would give 14,281.14.
#[test]
fn t_bank_paid_these_amounts_on_brent() {
    let file = trades("2026-07-21,12:00,BRQ6,buy,6,88.70");
    let prices = own(
        "price,BRQ6,2026-07-21,91.73; price,BRQ6,2026-07-22,93.29; price,BRQ6,2026-07-23,100.46; rate,USD,2026-07-21,78.554; rate,USD,2026-07-22,78.4756; rate,USD,2026-07-23,78.4049",
    );
    assert_eq!(days_of(&settled(&with(&[&prices]), &file), "BRQ6"), "14281.08 7345.32 33729.78");
}

#[test]
fn a_missing_figure_is_never_zero_nor_another_days() {
    let history = HISTORY.replace("85010", "0").replace("-0.00827", "null");
    let both = settled(&with(&[&history, &RATES.replace("83.3092", "null")]), SAMPLE);
    assert_eq!(days_of(&both, "SiZ6"), "420.00 ? ? 272.00");
    assert_eq!(days_of(&both, "GDZ6"), "-4910.92 ? -2751.84 6449.52");
    assert_eq!(days_of(&both, "USDRUBF"), "176.74 -420.00 ? 135.40");
    let missing: Vec<_> = both
        .moscow
        .missing()
        .map(|needed| format!("{:?} {}", needed.quoted, needed.date))
        .collect();
    assert_eq!(missing.len(), 3, "{missing:?}");
    // Si's days telescope, so its total is known all the same.
    let totals: Vec<_> = both.moscow.positions.iter().map(|position| position.total).collect();
    assert_eq!(totals, [None, Some(dec("1212")), None]);
    assert!(both.total().unwrap().is_partial);
}

#[test]
fn the_final_price_ends_a_position_even_off_the_tick() {
    let prices = own(
        "price,SiZ6,2026-12-16,85100; price,SiZ6,2026-12-17,85050.5; price,SiZ6,2036-12-16,99000",
    );
    let both = settled(
        &with(&[&prices]),
        &trades("2026-12-16,12:00,SiZ6,buy,2,85000; 2026-12-18,12:00,SiZ6,buy,1,85000"),
    );
    assert_eq!(days_of(&both, "SiZ6"), "200.00 -99.00");
    assert_eq!(
        (both.moscow.positions[0].quantity, both.moscow.positions[0].has_expired),
        (0, true)
    );
    assert_eq!(kinds(&both.problems), ["afterExpiry"]);
}

#[test]
fn an_opening_position_is_marked_from_its_price_and_a_what_if_from_the_last() {
    let mut options = Options::default();
    let (account, client, contract) = (String::new(), String::new(), "Si-12.26".into());
    options.opening_positions.push(OpeningPosition {
        account,
        client,
        contract,
        quantity: -3,
        average_price: price("85000"),
    });
    options.current_prices.insert("SiZ6".into(), price("85300"));
    let both = read(&with(&[HISTORY]), trades("2026-10-13,12:00,SiZ6,buy,1,85100"), &options).0;
    // −3 × 10 and 1 × −90; then −2 × 345, −2 × −136 and −2 × 81.
    assert_eq!(days_of(&both, "SiZ6"), "-120.00 -690.00 272.00");
    assert_eq!(both.moscow.positions[0].what_if.unwrap().amount, dec("-162"));
}

#[test]
fn one_file_holds_both_exchanges_each_under_its_own_rules() {
    let file = format!("{}\n{}", TRADES.trim_end(), SAMPLE.split_once('\n').unwrap().1);
    let both = settled(&with(&[HISTORY, RATES]), &file);
    assert_eq!(payments(&both.spb), PAYMENTS);
    assert_eq!((both.trades_read(), both.payments().len()), (13, 15));
    assert_eq!(
        payments(&crate::support::margin(&file)),
        PAYMENTS,
        "the released call is as it was"
    );
}

#[test]
fn a_price_in_the_wrong_unit_is_questioned() {
    let both = settled(&with(&[HISTORY]), &trades("2026-10-12,12:00,SiZ6,buy,1,85"));
    assert_eq!(kinds(&both.problems), ["farFromSettlement"]);
}

#[test]
fn a_trading_day_that_the_file_gives_is_not_shifted_again() {
    let day_of = |title: &str| {
        let file = format!(
            "{title};Время;Код инструмента;Операция;Кол-во;Цена\n19.03.2026;20:00:00;SiM6;Купля;1;80000"
        );
        settled(&REFERENCE, &file).moscow.payments[0].date
    };
    assert_eq!(["Дата торгов", "Дата сделки"].map(day_of), [day("2026-03-19"), day("2026-03-20")]);
}
