//! The workspace as pages use it, over storage in memory.
#![cfg(not(target_arch = "wasm32"))]
#![expect(clippy::unwrap_used, reason = "helpers of tests panic as the tests do")]

mod backup;
mod browser;
mod edits;
mod ladder;
mod large;
mod layers;
mod margin;
mod model;
mod prices;
mod storage;
mod tab;
