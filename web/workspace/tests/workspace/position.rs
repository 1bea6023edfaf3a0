//! The Position view of examples/book: what is held, and what shocks or one more trade would do.

use todtom_core::trade::Field;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

fn shocked() -> Tab {
    let mut tab = Tab::with_example();
    for (asset, rise) in [("CNY", "+5%"), ("USD", "-3"), ("GLD", "10")] {
        tab.set(Setting::Shock(asset.into()), rise);
    }
    tab
}

fn what_if(tab: &mut Tab) -> Option<String> {
    tab.ask(GetHeadline(View::Position)).what_if
}

#[test]
fn the_tiles_give_the_result_the_next_payment_and_the_initial_margin() {
    let mut tab = Tab::with_example();
    // The initial margin is 5,500 × 1,278.57.
    assert_eq!(tab.figures(View::Position), ["-36979.29", "-2429.53", "12549281.88", "7032135"]);
    let expected = [
        ("Result since Mon 12 Oct 2026", "after 4,569.93 of fees"),
        ("Result on Thu 15 Oct 2026", "9,046.00"),
        ("To pay on Fri 16 Oct 2026", "CNY to receive"),
        ("Initial margin", "contracts with no figure: 3"),
    ];
    for (tile, (name, note)) in tab.tiles(View::Position).iter().zip(expected) {
        assert_eq!((&*tile.name, &*tile.unit), (name, "RUB"));
        assert!(tile.note.contains(note), "{tile:?}");
    }
    assert_eq!(what_if(&mut tab), None);
}

#[test]
fn an_empty_worksheet_has_no_amount_and_no_row() {
    let mut tab = Tab::first();
    for view in VIEWS {
        let mut amounts = tab.tiles(view).into_iter().filter_map(|tile| tile.value.number());
        assert!(amounts.all(|amount| amount.is_zero()), "{view:?}");
    }
    for table in TableId::RESULTS {
        assert_eq!(tab.arranged(table, &table.usual_view()).len, 0, "{table:?}");
    }
}

#[test]
fn holdings_add_up_by_asset_and_only_their_roubles_add_up_across_assets() {
    let (mut tab, view) = (Tab::with_example(), TableId::Holdings.usual_view());
    let page = tab.arranged(TableId::Holdings, &view);
    let titles = "Asset|Settled|Unsettled|Futures|Net|A 1% rise, RUB";
    let mut assets = heads(&page, titles);
    assets.sort();
    assert_eq!(
        assets,
        [
            "CNY|2000000|3000000|-5500000|-500000|-75600",
            "GLD, g|-100||93.3104304|-6.6895696|-738.53",
            "USD|||-12274.2|-12274.2|-10568.87",
        ]
    );
    let parts = tab.arranged(TableId::Holdings, &filtered("CNY"));
    assert_eq!(lines(&parts, "Net|A 1% rise, RUB"), ["5000000|625430", "-5500000|-701030"]);
    assert_eq!(total(&page, titles), "All|||||-86907.4");
}

#[test]
fn shocks_give_each_effect_the_margin_call_and_the_implied_cross() {
    let mut tab = shocked();
    let page = tab.grouped(TableId::Holdings, "Asset");
    let mut assets = heads(&page, "Asset|What if, %|Effect, RUB");
    assets.sort();
    assert_eq!(assets, ["CNY|5|-378000", "GLD, g|10|-7385.3", "USD|-3|31706.61"]);
    assert_eq!(total(&page, "Effect, RUB|Of which margin"), "-353678.69|-3421754.69");
    // 1.10 / 0.97 = 1.1340.
    let said = what_if(&mut tab).unwrap();
    for part in ["lose 353,678.69 RUB", "call 3,421,754.69 RUB", "GLD/USD +13.40%"] {
        assert!(said.contains(part), "{said}");
    }
    assert_eq!(tab.figures(View::Position)[0], "-36979.29", "a shock is not in the result");
    tab.choose(SettingsEdit::ClearShocks);
    assert_eq!(what_if(&mut tab), None);
}

#[test]
fn the_client_who_loses_most_comes_first() {
    let mut tab = shocked();
    assert_eq!(
        heads(&tab.grouped(TableId::Holdings, "Client"), "Client|Effect, RUB|Of which margin"),
        ["Treasury|-378000|-3505150", "Trading|24321.31|83395.31"]
    );
    tab.set(Setting::Shock("CNY".into()), "-5");
    assert_eq!(
        heads(&tab.grouped(TableId::Holdings, "Client"), "Client|Effect, RUB"),
        ["Trading|24321.31", "Treasury|378000"]
    );
    tab.choose(SettingsEdit::ClearShocks);
    assert_eq!(
        heads(&tab.grouped(TableId::Holdings, "Client"), "Client|A 1% rise, RUB"),
        ["Treasury|-75600", "Trading|-11307.4"]
    );
}

#[test]
fn the_roubles_move_leaves_crosses_alone_and_gives_way_to_an_assets_own_shock() {
    let mut tab = Tab::with_example();
    tab.set(Setting::RoubleMove, "10");
    // The margin is a tenth of −70,103,000 in CRZ6 and +1,675,200 in USDRUBF. GDZ6's two sides cancel.
    let said = what_if(&mut tab).unwrap();
    assert!(said.contains("lose 869,074.00") && said.contains("call 6,842,780.00"), "{said}");
    assert!(!said.contains("GLD/USD"), "{said}");
    tab.set(Setting::Shock("CNY".into()), "0");
    let said = what_if(&mut tab).unwrap();
    assert!(said.contains("lose 113,074.00") && said.contains("bring in 167,520.00"), "{said}");
}

#[test]
fn an_impossible_shock_changes_nothing_and_a_possible_one_is_stored() {
    let mut tab = shocked();
    let before = what_if(&mut tab);
    for text in ["-100", "1001", "much"] {
        let edit = SettingsEdit::Set(Setting::Shock("CNY".into()), text.into());
        assert!(tab.edit(Edit::Settings(edit)).is_err(), "{text}");
    }
    assert_eq!([what_if(&mut tab), what_if(&mut tab.another())], [before.clone(), before]);
}

#[test]
fn a_shock_without_a_price_has_no_known_effect() {
    let mut tab = shocked();
    tab.choose(SettingsEdit::DropExamplePrices);
    assert!(what_if(&mut tab).unwrap().contains("not known"));
    assert_eq!(total(&tab.table(TableId::Holdings), "Effect, RUB"), "?");
}

fn preview(tab: &mut Tab, trade: &str) -> TablePage {
    let fields = [Field::Date, Field::Contract, Field::Side, Field::Quantity, Field::Price];
    tab.ask(PreviewTrade(fields.into_iter().zip(trade.split(',').map(str::to_owned)).collect()))
}

#[test]
fn a_trade_is_previewed_against_the_position_and_is_not_added() {
    let (mut tab, titles) = (Tab::with_example(), "Asset|Net now|This deal|Net after");
    for (trade, expected) in [
        ("2026-10-15,CNYRUB_TOM,buy,500000,12.5", "CNY|-500000|500000|0"),
        ("2026-10-15,CRZ6,sell,100,12.75", "CNY|-500000|-100000|-600000"),
        ("2026-10-16,SiZ6,buy,2,85000", "USD|-12274.2|2000|-10274.2"),
        ("2026-10-15,SLVRUB_TOM,buy,100,130", "SLV, g|0|100|100"),
    ] {
        assert_eq!(lines(&preview(&mut tab, trade), titles), [expected]);
    }
    assert_eq!(preview(&mut tab, "2026-10-15,Nonsense,buy,1,1").len, 0);
    let sheet = tab.refresh();
    assert_eq!((sheet.rows, sheet.can_undo), (9, false));

    tab.only_client("Trading");
    let page = preview(&mut tab, "2026-10-15,CNYRUB_TOM,buy,1000,12.5");
    assert_eq!(lines(&page, titles), ["CNY|0|1000|1000"]);
    assert!(page.title.contains("Trading"), "{}", page.title);
}
