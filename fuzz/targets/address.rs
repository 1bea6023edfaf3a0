#![no_main]

// The page's crate is a wasm binary, so its address parser is taken as a file.
#[path = "../../web/src/address.rs"]
#[expect(dead_code, reason = "only parsing and writing are fuzzed")]
mod address;

use address::Address;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let address = Address::parse(text);
    assert_eq!(Address::parse(&address.to_string()), address);
});
