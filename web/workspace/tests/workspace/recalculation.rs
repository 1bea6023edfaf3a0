//! A worksheet that has been edited equals one that is loaded afresh.

use fastrand::Rng;
use todtom_core::trade::Field;
use todtom_protocol::*;

use crate::screen::VIEWS;
use crate::tab::*;

const PRICES: &str = include_str!("../../../../examples/moex/prices.csv");
const TRADED: [(&str, &str, &str); 7] = [
    ("SiZ6", "2", "85100"),
    ("Si-12.26", "2", "85100"),
    ("USDRUBF", "1", "83.5"),
    ("GDZ6", "1", "4100"),
    ("USD1RUB17Z26", "10", "83.2"),
    ("CNYRUB_TOM", "1000", "12.48"),
    ("Nonsense", "1", "1"),
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Few values for each cell, so that rows often repeat or contradict each other.
fn cell(rng: &mut Rng, field: Field) -> &'static str {
    match field {
        Field::Date => pick(
            rng,
            &["2026-10-12", "2026-10-12", "2026-10-13", "2026-10-14", "2026-10-20", "never"],
        ),
        Field::Time => pick(rng, &["", "10:00", "19:30"]),
        Field::Account => pick(rng, &["A", "a", "B", ""]),
        Field::Side => pick(rng, &["buy", "sell"]),
        Field::Number => pick(rng, &["", "1", "2"]),
        Field::Commission => pick(rng, &["", "1.5"]),
        Field::Contract => TRADED[rng.usize(..TRADED.len())].0,
        _ => pick(rng, &["1", "2", "x"]),
    }
}

fn trade(rng: &mut Rng) -> Vec<(Field, String)> {
    let (code, quantity, price) = TRADED[rng.usize(..TRADED.len())];
    let text = |field| match field {
        Field::Contract => code,
        Field::Quantity => quantity,
        Field::Price => price,
        Field::Client | Field::TradingDay | Field::Margin => "",
        _ => cell(rng, field),
    };
    COLUMNS.into_iter().zip(COLUMNS[..12].iter().copied().map(text).map(str::to_owned)).collect()
}

fn change(tab: &mut Tab, rng: &mut Rng) {
    let seen = tab.window();
    let at = rng.usize(..seen.len.max(1));
    let edit = match (rng.u8(..10), seen.rows.get(at)) {
        (0..=2, Some(row)) => {
            let field = [
                Field::Date,
                Field::Account,
                Field::Contract,
                Field::Side,
                Field::Quantity,
                Field::Number,
            ][rng.usize(..6)];
            write(row, field, cell(rng, field))
        }
        (3, Some(_)) => Edit::RemoveRows(block(&seen, [at, at + rng.usize(..2)], 0)),
        (4, _) => [Edit::Undo, Edit::Redo][usize::from(rng.u8(..3) == 0)].clone(),
        (5, _) => {
            let (setting, texts) = [
                (Setting::AsOf, ["", "2026-10-13"]),
                (Setting::CutOff, ["", "18:00"]),
                (Setting::CurrentPrice("USD1RUB17Z26".into()), ["", "83.9"]),
            ][rng.usize(..3)]
            .clone();
            Edit::Settings(SettingsEdit::Set(setting, pick(rng, &texts).into()))
        }
        (6, _) => {
            let line =
                |_| trade(rng).into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(",");
            let (request, rows) = (tab.import_of(), packed(&[(); 3].map(line).join("; ")));
            return drop(tab.exchange(request, &rows).unwrap());
        }
        (_, row) => {
            let before = row.filter(|_| rng.bool()).map(|row| RowName::Seen(row.version));
            Edit::AddRow { id: RowId { batch: tab.stamp(), index: 0 }, before, cells: trade(rng) }
        }
    };
    // There may be nothing to undo.
    drop(tab.edit(edit));
}

fn shown(tab: &mut Tab) -> impl PartialEq + std::fmt::Debug + use<> {
    let tables = TableId::RESULTS.into_iter().chain([TableId::Working, TableId::Basis]);
    let tables: Vec<_> = tables.map(|table| tab.copy(table)).collect();
    let (tiles, sheet) = (VIEWS.map(|view| tab.tiles(view)), tab.refresh());
    (tables, tiles, sheet.margin, sheet.ladder)
}

#[test]
fn after_any_edits_every_table_is_that_of_a_fresh_load() {
    for seed in 0..6 {
        let (mut tab, mut rng) = (Tab::first(), Rng::with_seed(seed));
        tab.exchange(ChangePrices(PriceChange::Add { name: "prices".into() }), PRICES.as_bytes())
            .unwrap();
        for step in 0..60 {
            change(&mut tab, &mut rng);
            if step % 3 == 2 {
                assert_eq!(shown(&mut tab), shown(&mut tab.another()), "seed {seed}, step {step}");
            }
        }
    }
}
