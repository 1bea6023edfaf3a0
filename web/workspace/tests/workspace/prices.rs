//! The prices and rates that all worksheets share.

use todtom_core::futures::{Quoted, Quotes};
use todtom_core::{Lang, Words};
use todtom_protocol::*;
use todtom_workspace::Refusal;

use crate::tab::*;

const EXAMPLE: &str = include_str!("../../../../examples/moex/prices.csv");
/// The sum of the table in examples/README.md.
const TOTAL: &str = "9606.47";

fn si() -> Quoted {
    Quoted::Price("SiZ6".into())
}

fn change(tab: &mut Tab, change: PriceChange, file: &str) -> Result<Vec<String>, Refusal> {
    let ((_, account), _) = tab.exchange(ChangePrices(change), file.as_bytes())?;
    Ok(account.iter().map(|line| line.words(Lang::En)).collect())
}

fn add(tab: &mut Tab, file: &str) -> Vec<String> {
    change(tab, PriceChange::Add { name: "page".into() }, file).unwrap()
}

fn typed(text: &str) -> PriceChange {
    PriceChange::Type { quoted: si(), date: "2026-10-15".parse().unwrap(), text: text.into() }
}

fn total(tab: &mut Tab) -> String {
    tab.margin_total().map_or("?".into(), |total| total.to_string())
}

/// A tab with the example's trades, and none of its prices.
fn without_prices() -> Tab {
    let mut tab = Tab::with_former_example();
    assert_eq!(total(&mut tab), TOTAL);
    assert_eq!(tab.ask(LoadLayers).prices, [], "invented prices are not shared");
    tab.edit(Edit::Settings(SettingsEdit::DropExamplePrices)).unwrap();
    tab
}

#[test]
fn what_is_missing_is_listed_with_its_address_until_it_comes() {
    let mut tab = without_prices();
    let tile = tab.tiles(View::Margin).remove(0);
    assert_eq!((tile.value, &*tile.name), (Cell::Unknown, "Payments worked out so far"));
    let gaps = tab.refresh().prices.gaps;
    assert_eq!((gaps.len(), gaps[0].count), (5, 3));
    let gold = "https://iss.moex.com/iss/history/engines/futures/markets/forts/securities/GDZ6.json?from=2026-10-12&till=2026-10-14&start=0";
    assert_eq!(tab.ask(GetWanted { asked: Vec::new() })[1].addresses(), [gold]);
    add(&mut tab, EXAMPLE);
    assert_eq!(total(&mut tab), TOTAL);
    assert_eq!(total(&mut tab.another()), TOTAL);
    assert!(add(&mut tab, EXAMPLE)[0].contains("New: 0"));
    assert_eq!(tab.ask(LoadLayers).prices.len(), 1, "the same file is stored once");
}

#[test]
fn a_typed_price_wins_until_it_is_cleared_and_a_bad_one_changes_nothing() {
    let mut tab = without_prices();
    change(&mut tab, typed("85 220"), "").unwrap();
    assert!(add(&mut tab, EXAMPLE).last().unwrap().contains("that you typed still win"));
    // Two contracts short lose a rouble each.
    assert_eq!(total(&mut tab), "9604.47");
    assert!(change(&mut tab, typed("0"), "").is_err());
    let grid = tab.ask(GetPrices { first: None, count: 10 });
    assert_eq!(grid.days[3].1[1], PriceCell::Typed(85_220.into()));
    change(&mut tab, typed(""), "").unwrap();
    assert_eq!(total(&mut tab), TOTAL);
}

#[test]
fn pasted_lines_may_name_their_contract_and_must_have_one_figure() {
    let mut tab = without_prices();
    let paste = |text: &str| PriceChange::Paste { quoted: si(), text: text.into() };
    let account = change(
        &mut tab,
        paste("Дата\tЦена\n12.10.2026\t85 240\nGOLD-12.26\t12.10.2026\t4110,7"),
        "",
    )
    .unwrap();
    assert!(account[0].contains("New: 2"), "{account:?}");
    assert_eq!(
        tab.ask(GetPrices { first: None, count: 10 }).days[0].1[0],
        PriceCell::Typed("4110.7".parse().unwrap())
    );
    assert_eq!(
        change(&mut tab, paste("13.10.2026\t85000\t85010"), ""),
        Err(Refusal::NotOneFigure(1))
    );
}

#[test]
fn prices_travel_in_a_backup_and_restoring_keeps_those_typed_here() {
    let mut tab = without_prices();
    add(&mut tab, EXAMPLE);
    change(&mut tab, typed("85220"), "").unwrap();
    let backup = tab.exchange(BackUp(Vec::new()), &[]).unwrap().1;
    for (typed_here, expected) in [("", "9604.47"), ("85221", "9602.47")] {
        let mut other = Tab::first();
        change(&mut other, typed(typed_here), "").unwrap();
        other.exchange(RestoreBackup, &backup).unwrap();
        assert_eq!(total(&mut other.another()), expected);
    }
}

#[test]
fn real_trades_never_meet_the_examples_prices() {
    let mut tab = Tab::with_former_example();
    assert!(!tab.import(&["real"]).margin.uses_example_prices);
    assert!(tab.edit(Edit::Undo).unwrap().margin.uses_example_prices);
}

fn fetched(text: &str) -> PriceChange {
    PriceChange::Fetched(Quotes::from_text(text).unwrap().into())
}

#[test]
fn what_is_fetched_adds_up_in_one_record_and_never_replaces_a_typed_price() {
    let mut tab = without_prices();
    change(&mut tab, typed("85220"), "").unwrap();
    let (start, end) = EXAMPLE.split_at(EXAMPLE.find("price,USDRUBF").unwrap());
    change(&mut tab, fetched(start), "").unwrap();
    change(&mut tab, fetched(&format!("TodTom prices,1\nkind,subject,date,value\n{end}")), "")
        .unwrap();
    assert_eq!(total(&mut tab.another()), "9604.47");
    let origins = Vec::from_iter(tab.ask(LoadLayers).prices.iter().map(|source| source.origin));
    assert_eq!(origins, [PriceOrigin::Exchange, PriceOrigin::Typed]);
}

#[test]
fn saying_that_there_were_no_dividends_keeps_one_that_has_just_been_typed() {
    let mut tab = Tab::first();
    let request = tab.import_of();
    tab.exchange(request, &packed("2026-10-12,,,,SBERF,buy,1,300; ")).unwrap();
    let days = (12..=15)
        .map(|day| format!("price,SBERF,2026-10-{day},300\nswap_rate,SBERF,2026-10-{day},0\n"));
    add(
        &mut tab,
        &format!("TodTom prices,1\nkind,subject,date,value\n{}", days.collect::<String>()),
    );
    let (code, unknown) = tab.refresh().prices.unknown_dividends.remove(0);
    assert_eq!((&*code, unknown.len(), total(&mut tab)), ("SBERF", 3, "0.00".into()));
    let dividend = PriceChange::Type {
        quoted: Quoted::Dividend(code.clone()),
        date: unknown[1],
        text: "7".into(),
    };
    change(&mut tab, dividend, "").unwrap();
    change(&mut tab, PriceChange::NoDividends(code, unknown), "").unwrap();
    assert_eq!(
        (tab.refresh().prices.unknown_dividends, total(&mut tab)),
        (vec![], "700.00".into())
    );
}

#[test]
fn typed_prices_take_their_turn_in_undo_and_redo() {
    let mut tab = without_prices();
    add(&mut tab, EXAMPLE);
    change(&mut tab, typed("85 220"), "").unwrap();
    tab.edit(Edit::Settings(SettingsEdit::CountsCommissions(false))).unwrap();
    let pasted = PriceChange::Paste { quoted: si(), text: "15.10.2026\t85221".into() };
    change(&mut tab, pasted, "").unwrap();
    // Two contracts short lose a rouble each for every point above 85,219.
    for (edit, expected, sources) in [
        (Edit::Undo, "9604.47", 2),
        (Edit::Undo, "9604.47", 2),
        (Edit::Undo, TOTAL, 1),
        (Edit::Redo, "9604.47", 2),
        (Edit::Redo, "9604.47", 2),
        (Edit::Redo, "9602.47", 2),
    ] {
        tab.edit(edit).unwrap();
        assert_eq!(total(&mut tab), expected);
        assert_eq!(tab.ask(LoadLayers).prices.len(), sources);
    }
    assert!(!tab.refresh().can_redo);
}

#[test]
fn undo_leaves_the_prices_that_another_tab_has_typed() {
    let mut tab = without_prices();
    change(&mut tab, typed("85 220"), "").unwrap();
    let date = "2026-10-14".parse().unwrap();
    let theirs = PriceChange::Type { quoted: si(), date, text: "85 000".into() };
    change(&mut tab.another(), theirs, "").unwrap();
    tab.edit(Edit::Undo).unwrap();
    let left = tab.ask(LoadLayers).prices.remove(0);
    assert_eq!((left.figures, left.days), (1, Some([date; 2])));
}
