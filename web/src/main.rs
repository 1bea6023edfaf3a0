//! TodTom's page. It holds no rule: it asks the core or a worker, and shows the answer.

mod address;
mod browser;
mod components;
mod exchange;
mod route;
mod screens;
mod shell;
mod state;
mod workers;
mod worksheet;

#[cfg(test)]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

fn main() {
    // boot.js turns this into a message: after a panic, no Rust here can be trusted to run.
    std::panic::set_hook(Box::new(|panic| browser::report_panic(&panic.to_string())));
    leptos::mount::mount_to_body(shell::App);
}
