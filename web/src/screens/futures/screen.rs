use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::futures::{decode, encode};
use todtom_core::{Words, say};

use super::description::{Description, MarkedError};
use super::list::CodeList;
use crate::components::{Card, DateField, Field, Figure, Link};
use crate::route::Screen;
use crate::state::{Binding, use_lang, use_market_data, use_router};

/// The example of the specification's appendix 2.
const EXAMPLE: &str = "USD1RUB09J26";

#[component]
pub fn FuturesScreen() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let as_of =
        Signal::derive(move || router.date("date").ok().flatten().unwrap_or_else(|| data.today()));
    view! {
        <div class="stack">
            <h1>{say!(lang, "Futures codes", "Коды фьючерсов")}</h1>
            <div class="halves">
                <Decoder as_of />
                <div class="stack">
                    <Encoder />
                    <CodeList as_of />
                </div>
            </div>
        </div>
    }
}

#[component]
fn Decoder(as_of: Signal<NaiveDate>) -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let typed = Binding::new(
        move || router.subject(),
        move |code| router.change(&|address| address.subject.clone_from(&code)),
    );
    let decoded = move || {
        let typed = router.subject();
        decode(if typed.is_empty() { EXAMPLE } else { &typed }, Some(as_of.get()))
    };
    let answer = move || match decoded() {
        Ok(code) => {
            view! { <Description code reference=data.reference() as_of=as_of.get() /> }.into_any()
        }
        Err(error) => view! { <div class="marked-code"><MarkedError error /></div> }.into_any(),
    };
    view! {
        <Card title=say!(lang, "Decode", "Расшифровка")>
            <div class="form">
                <Field
                    label=say!(lang, "Code", "Код")
                    value=typed
                    placeholder=EXAMPLE
                    error=move || decoded().err().map(|error| error.words(lang))
                />
                <DateField
                    label=say!(lang, "As of", "На дату")
                    parameter="date"
                    default=move || Some(data.today())
                />
            </div>
            {answer}
        </Card>
    }
}

#[component]
fn Encoder() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let designation = move || {
        router.given("designation").filter(|typed| !typed.is_empty()).unwrap_or("USD1RUB".into())
    };
    let encoded = move || {
        Some(encode(&designation(), router.date("expiry").ok()?.unwrap_or_else(|| data.today())))
    };
    let answer = move || {
        let code = encoded()?.ok()?;
        Some(view! {
            <Figure name=say!(lang, "Code", "Код")>
                <Link class="code" to=Screen::Futures.about(&code) label=code />
            </Figure>
        })
    };
    view! {
        <Card title=say!(lang, "Make a code", "Составить код")>
            <div class="form">
                <Field
                    label=say!(lang, "Designation", "Обозначение")
                    value=router.binding("designation")
                    placeholder=designation
                    error=move || encoded()?.err().map(|error| error.words(lang))
                />
                <DateField
                    label=say!(lang, "Expiry date", "Дата экспирации")
                    parameter="expiry"
                    default=move || Some(data.today())
                />
            </div>
            {answer}
        </Card>
    }
}
