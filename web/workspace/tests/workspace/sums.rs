//! Whatever the trades, the parts of a figure add up to it.

use std::collections::BTreeMap;

use chrono::{Datelike, Days, NaiveDate};
use fastrand::Rng;
use rust_decimal::Decimal;
use todtom_core::Reference;
use todtom_core::book::live::{OwnerFilter, Span};
use todtom_core::futures::Quotes;
use todtom_core::reference::Layer;
use todtom_protocol::*;
use todtom_workspace::worksheet::{Figures, Worksheet};

use crate::screen::*;
use crate::tab::*;

/// Each with its lot, its usual price in ticks, and the decimal places of a tick.
const TRADED: [(&str, u32, i64, u32); 6] = [
    ("SiZ6", 1, 85_000, 0),
    ("GDZ6", 1, 41_000, 1),
    ("USDRUBF", 1, 8_350, 2),
    ("USD1RUB17Z26", 10, 8_500, 2),
    ("CNYRUB_TOM", 1_000, 12_480, 3),
    ("GLDRUB_TOM", 1, 110_000, 1),
];

/// From 21 September to 15 October, so that they span two months.
fn weekdays() -> Vec<NaiveDate> {
    let days = (october(15) - Days::new(24)).iter_days().take(25);
    days.filter(|day| day.weekday().number_from_monday() <= 5).collect()
}

fn near(rng: &mut Rng, ticks: i64, places: u32) -> Decimal {
    Decimal::new(ticks + rng.i64(-200..200), places)
}

fn prices(rng: &mut Rng) -> String {
    let futures =
        TRADED[..4].iter().map(|&(code, _, ticks, places)| ("price", code, ticks, places));
    let others = [
        ("swap_rate", "USDRUBF", 0, 5),
        ("rate", "USD", 835_000, 4),
        ("spot", "CNY", 124_800, 4),
        ("spot", "GLD", 110_000, 1),
    ];
    let mut text = "TodTom prices,3\nkind,subject,date,value\n".to_owned();
    for (kind, subject, ticks, places) in futures.chain(others) {
        for day in weekdays() {
            text += &format!("{kind},{subject},{day},{}\n", near(rng, ticks, places));
        }
    }
    text
}

fn trades(rng: &mut Rng) -> Vec<String> {
    let days = weekdays();
    let trade = |number: usize| {
        let (code, lot, ticks, places) = TRADED[rng.usize(..TRADED.len())];
        let (day, price) = (days[number * days.len() / 30], near(rng, ticks, places));
        let (client, side) = (["A", "B", "C"][rng.usize(..3)], ["buy", "sell"][rng.usize(..2)]);
        let (quantity, fee) = (lot * rng.u32(1..4), near(rng, 300, 2));
        format!("{day},12:00,,{client},{code},{side},{quantity},{price},{number},,,{fee}")
    };
    (0..30).map(trade).collect()
}

#[test]
fn days_months_and_instruments_add_up_to_the_period() {
    for seed in 0..8 {
        let (mut tab, mut rng) = (Tab::first(), Rng::with_seed(seed));
        let (request, add) = (tab.import_of(), PriceChange::Add { name: "prices".into() });
        tab.exchange(request, &packed(&trades(&mut rng).join("; "))).unwrap();
        tab.exchange(ChangePrices(add), prices(&mut rng).as_bytes()).unwrap();
        let from = Span::From(october(10) - Days::new(rng.u64(..20)));
        for span in [Span::All, Span::Month, Span::Day, from] {
            assert_eq!(tab.choose(SettingsEdit::Span(span)).errors, 0);
            let whole = tab.figure(View::Result, "Result").unwrap();
            for table in [TableId::ResultByDay, TableId::ResultByMonth, TableId::Result] {
                let parts = lines(&tab.table(table), "Result, RUB");
                let sum: Decimal = parts.iter().map(|part| part.parse::<Decimal>().unwrap()).sum();
                assert_eq!(sum, whole, "seed {seed}, {span:?}, {table:?}");
            }
        }
    }
}

#[test]
fn stakes_add_up_to_the_exposures() {
    for seed in 0..20 {
        let (mut reference, mut rng) = (Reference::built_in(), Rng::with_seed(seed));
        let quotes = Quotes::from_text(&prices(&mut rng)).unwrap();
        reference.apply(&Layer::of_quotes("prices".into(), quotes.into()));
        let rows = trades(&mut rng).iter().map(|line| row(line)).collect();
        let figures = Figures::of(&Worksheet { rows, ..Worksheet::new("") }, &reference, TODAY);
        let mut sums = BTreeMap::<_, [Decimal; 4]>::new();
        for stake in figures.calculator.stakes(&reference, &OwnerFilter::default()).unwrap() {
            let (value, one) = (stake.value().unwrap().unwrap(), stake.exposure);
            let sum = sums.entry((one.owner.client.clone(), one.asset.to_string())).or_default();
            let parts = [one.settled, one.unsettled, one.net.unwrap(), value];
            sum.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part);
        }
        for one in figures.calculator.exposures(&reference).unwrap() {
            let [amounts @ .., value] =
                sums.remove(&(one.owner.client.clone(), one.asset.to_string())).unwrap();
            assert_eq!(amounts, [one.settled, one.unsettled, one.net.unwrap()], "seed {seed}");
            assert!((value - one.value.unwrap()).abs() <= Decimal::new(5, 3), "seed {seed}");
        }
        assert!(sums.values().all(|[.., net, _]| net.is_zero()), "seed {seed}: {sums:?}");
    }
}
