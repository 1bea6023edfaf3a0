//! The choice of whose trades are shown holds in every view.

use todtom_core::trade::Field;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

#[test]
fn each_view_has_the_chosen_clients_figures() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    assert_eq!(tab.figures(View::Position), ["-42306.35", "-4887.65", "12548500", "7032135"]);
    assert_eq!(tab.figures(View::Result), ["-42306.35", "-30000", "-8000", "-4306.35"]);
    assert_eq!(tab.figures(View::Margin), ["-143000", "-38500", "1"]);
    assert_eq!(tab.closing(), "CNY 5000000, RUB -62633306.35");

    tab.only_client("trading");
    assert_eq!(tab.figures(View::Position), ["5327.06", "2458.12", "781.88", "?"]);
    assert_eq!(tab.figures(View::Result), ["5327.06", "6903.84", "-1313.2", "-263.58"]);
    assert_eq!(tab.figure(View::Margin, "Open positions"), Some(3.into()));
    assert_eq!(tab.figure(View::Cash, "Net, RUB"), "1109267.06".parse().ok());
}

#[test]
fn no_table_of_figures_has_another_clients_row() {
    let mut tab = Tab::with_example();
    tab.only_client("Trading");
    for table in TableId::RESULTS.into_iter().chain([TableId::Cash, TableId::Working]) {
        let text = tab.copy(table);
        assert!(!text.contains("Treasury") && !text.contains("CNYRUB"), "{text}");
    }
}

#[test]
fn the_choice_outlasts_an_edit_and_a_reload() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    let row = tab.window().rows.into_iter().find(|row| row.number == 2).unwrap();
    tab.edit(write(&row, Field::Client, "Trading")).unwrap();
    // The yuan deals alone are left.
    assert_eq!(tab.figures(View::Result)[0], "103938.65");
    assert_eq!(tab.table(TableId::Payments).len, 0);
    let mut other = tab.another();
    assert_eq!(VIEWS.map(|view| other.tiles(view)), VIEWS.map(|view| tab.tiles(view)));
}
