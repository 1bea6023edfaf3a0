//! Worksheets through their files: read, saved, exported and read again.
#![cfg(not(target_arch = "wasm32"))]
#![expect(clippy::unwrap_used, reason = "helpers of tests panic as the tests do")]

mod export;
mod robustness;
mod support;
mod tables;
mod worksheets;
