//! The parts of the page that the first screen does without. Each is fetched when it is needed.

use leptos::prelude::*;
use leptos::wasm_split;
use todtom_core::Lang;

use super::answer::{Line, answer};
use crate::route::Screen;
use crate::screens::{
    DataScreen, DatesScreen, DealScreen, FuturesScreen, InstrumentsScreen, LadderScreen,
    MarginScreen, TodayScreen,
};
use crate::state::MarketData;

type Loaded<T> = Result<T, wasm_split::SplitLoaderError>;
type Draw = fn() -> AnyView;
pub type Answer = fn(&str, MarketData, Lang) -> Vec<Line>;

#[cfg_attr(not(feature = "whole"), wasm_split::wasm_split(worksheets, fallible, wasm_split_path = ::leptos::wasm_split))]
fn worksheet_screen(screen: Screen) -> Loaded<Draw> {
    Ok(if screen == Screen::Margin {
        || MarginScreen().into_any()
    } else {
        || LadderScreen().into_any()
    })
}

#[cfg_attr(not(feature = "whole"), wasm_split::wasm_split(lookups, fallible, wasm_split_path = ::leptos::wasm_split))]
fn lookup_screen(screen: Screen) -> Loaded<Draw> {
    Ok(match screen {
        Screen::Instruments => || InstrumentsScreen().into_any(),
        Screen::Dates => || DatesScreen().into_any(),
        Screen::Deal => || DealScreen().into_any(),
        Screen::Futures => || FuturesScreen().into_any(),
        _ => || DataScreen().into_any(),
    })
}

#[cfg_attr(not(feature = "whole"), wasm_split::wasm_split(lookups, fallible, wasm_split_path = ::leptos::wasm_split))]
fn lookup_answers() -> Loaded<Answer> {
    Ok(answer)
}

/// Calling a part of the page fetches it, unless the page is built whole.
macro_rules! fetch {
    ($call:expr) => {
        cfg_select! {
            feature = "whole" => $call,
            _ => $call.await,
        }
    };
}

pub async fn screen(screen: Screen) -> Loaded<Draw> {
    match screen {
        Screen::Today => Ok(|| TodayScreen().into_any()),
        Screen::Margin | Screen::Ladder => fetch!(worksheet_screen(screen)),
        _ => fetch!(lookup_screen(screen)),
    }
}

/// What answers the command box.
pub async fn answers() -> Loaded<Answer> {
    fetch!(lookup_answers())
}
