//! The form in which corrections are stored, and handed to colleagues.

use todtom_core::internal::{CORRECTIONS_TITLE, CORRECTIONS_VERSION};
use todtom_core::reference::Correction;

use crate::report::spreadsheet::{BYTE_ORDER_MARK, delimited, guarded};

/// Corrections as the small CSV file that colleagues can load.
pub fn corrections_file(corrections: &[Correction]) -> Vec<u8> {
    let none = String::new;
    let rows = corrections.iter().map(|correction| match correction {
        Correction::Day { calendar, date, is_open, note } => {
            let kind = if *is_open { "working" } else { "holiday" };
            vec![kind.into(), calendar.to_string(), date.to_string(), none(), none(), guarded(note)]
        }
        Correction::Expiry { code, date } => {
            vec!["expiry".into(), code.clone(), date.to_string(), none(), none(), none()]
        }
        Correction::Contract { designation, tick, tick_value } => {
            let [tick, value] = [tick, tick_value].map(|price| price.get().to_string());
            vec!["contract".into(), designation.clone(), none(), tick, value, none()]
        }
    });
    let title = vec![CORRECTIONS_TITLE.to_owned(), CORRECTIONS_VERSION.to_string()];
    let header =
        ["kind", "subject", "date", "tick", "tick_value", "note"].map(String::from).to_vec();
    delimited([title, header].into_iter().chain(rows), b',', BYTE_ORDER_MARK)
}
