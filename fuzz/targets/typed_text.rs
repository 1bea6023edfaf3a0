#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| todtom_fuzz::typed_text(text));
