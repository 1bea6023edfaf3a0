//! Stops a library's panic from reaching the caller. calamine panics on some damaged xls files.

/// What `work` returns, unless it panics.
#[cfg(not(all(feature = "js", target_arch = "wasm32")))]
pub(super) fn catch_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).ok()
}

/// What `work` returns, unless it panics. In wasm a panic is a trap, which only JavaScript can catch.
#[cfg(all(feature = "js", target_arch = "wasm32"))]
pub(super) fn catch_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(catch, js_namespace = Reflect)]
        fn apply(
            work: &mut dyn FnMut(),
            this: JsValue,
            arguments: js_sys::Array,
        ) -> Result<(), JsValue>;
    }

    let (mut work, mut result) = (Some(work), None);
    apply(&mut || result = work.take().map(|work| work()), JsValue::NULL, js_sys::Array::new())
        .ok()?;
    result
}
