use leptos::prelude::*;
use todtom_core::say;

use super::backup::Backup;
use super::closed_days::ClosedDays;
use super::contracts::ContractCorrections;
use super::coverage::Coverage;
use super::editions::Editions;
use super::holidays::HolidayEditor;
use super::layers::LayersInUse;
use super::prices::PriceSources;
use super::update::Update;
use crate::screens::shared::age_of_parameters;
use crate::state::{use_lang, use_market_data};

#[component]
pub fn DataScreen() -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    view! {
        <div class="stack">
            <h1>{say!(lang, "Reference data", "Справочные данные")}</h1>
            <p class="lead">{move || age_of_parameters(data, lang)}</p>
            <div class="halves">
                <div class="stack">
                    <Update />
                    <LayersInUse />
                    <ContractCorrections />
                </div>
                <div class="stack">
                    <Backup />
                    <PriceSources />
                    <Coverage />
                </div>
            </div>
            <HolidayEditor />
            <div class="halves">
                <Editions />
                <ClosedDays />
            </div>
        </div>
    }
}
