use leptos::context::Provider;
use leptos::prelude::*;
use todtom_core::say;

use super::form::OrderForm;
use super::futures_outcome::FuturesOutcome;
use super::inputs::Inputs;
use super::outcome::Outcome;
use super::swap_tools::SwapTools;
use crate::components::Card;
use crate::screens::shared::ClosedToday;
use crate::state::{use_lang, use_market_data, use_router};

#[component]
pub fn DealScreen() -> impl IntoView {
    let (lang, inputs) = (use_lang(), Inputs { router: use_router(), data: use_market_data() });
    let priced = Memo::new_with_compare(move |_| inputs.price(lang), |_, _| true);
    let pair_of_swap = move || {
        priced.read().instrument.as_ref().ok().filter(|one| one.rule.is_swap()).map(|one| one.pair)
    };
    let outcome = move || match inputs.future() {
        Some(code) => {
            let (series, priced) = (inputs.series(), inputs.price_future());
            view! { <FuturesOutcome code series priced /> }.into_any()
        }
        None => view! { <Outcome priced=priced.get() /> }.into_any(),
    };
    view! {
        <Provider value=inputs>
            <div class="stack">
                <h1>{say!(lang, "Deal ticket", "Проверка заявки")}</h1>
                <ClosedToday />
                <div class="side-and-main">
                    <Card title=say!(lang, "Order", "Заявка")>
                        <OrderForm priced />
                    </Card>
                    {outcome}
                </div>
                <For each=pair_of_swap key=|pair| pair.code() let:pair>
                    <SwapTools pair priced />
                </For>
            </div>
        </Provider>
    }
}
