//! The grid's filter finds what the grid shows.

use todtom_protocol::*;

use crate::tab::*;

const ROWS: &str = "2026-04-06,,x1,,USD1RUB09J26,buy,3000,80.10; \
    2026-04-16,,x2,May,USD1RUB09J26,sell,1250000,80.25; \
    2026-05-06,,x3,,CNYRUB_TOM,sell,7000,11.5,,,,,CNGD";

#[test]
fn dates_numbers_and_names_are_found_as_either_language_shows_them() {
    let mut tab = Tab::first();
    let import = tab.import_of();
    tab.exchange(import, &packed(ROWS)).unwrap();
    for (filters, expected) in [
        (&["Mon 6 Apr 2026", "6 Apr", "6 april 2026", "Mon", "2026-04-06"][..], "x1"),
        (&["пн 06.04.2026", "06.04.2026", "06.04", "6 апреля", "пн"], "x1"),
        (&["Apr 2026", "апрель", "04.2026"], "x1 x2"),
        (&["7 Apr 2026", "Tue 6 Apr 2026", "Apr 2025", "вт 06.04.2026"], ""),
        (&["may"], "x2 x3"),
        (&["3,000", "3\u{a0}000", "3 000", "3000", "80,10", "80.10"], "x1"),
        (&["1,250,000", "1 250 000", "16 Apr Sell", "Thu 16 Apr 2026 80,25"], "x2"),
        (&["Buy", "Покупка", "покуп"], "x1"),
        (&["Продажа", "прод"], "x2 x3"),
        (&["Negotiated", "negot", "CNGD", "11,5"], "x3"),
    ] {
        for filter in filters {
            let arrangement = Arrangement { filter: (*filter).into(), ..Arrangement::default() };
            tab.ask(ArrangeGrid { arrangement });
            let found = tab.rows().join(" ");
            assert_eq!(found.replace(" May", ""), expected, "{filter}");
        }
    }
}
