//! The workspace as pages use it, over storage in memory.
#![cfg(not(target_arch = "wasm32"))]
#![expect(clippy::unwrap_used, reason = "helpers of tests panic as the tests do")]

mod backup;
mod book;
mod browser;
mod cash;
mod edits;
mod example;
mod exports;
mod filter;
mod ladder;
mod large;
mod layers;
mod margin;
mod migration;
mod model;
mod names;
mod owners;
mod position;
mod prices;
mod recalculation;
mod result;
mod screen;
mod storage;
mod subjects;
mod sums;
mod tab;
mod table;
