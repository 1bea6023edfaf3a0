//! The JavaScript package, as wasm-pack builds it. The bindings are the core's feature `js`.

pub use todtom_core::js::Desk;
