//! Stamps, which tell this tab's requests, rows and imports from all others.

use std::cell::Cell;

use todtom_protocol::Stamp;

pub fn next_stamp() -> Stamp {
    thread_local! {
        static LAST: Cell<Stamp> =
            Cell::new(Stamp { tab: (js_sys::Math::random() * 4e9) as u32, serial: 0 });
    }
    LAST.set(Stamp { serial: LAST.get().serial + 1, ..LAST.get() });
    LAST.get()
}
