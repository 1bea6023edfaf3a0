use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::futures::encode;
use todtom_core::{Words, say};

use super::description::{Description, MarkedError, cautions};
use super::list::CodeList;
use crate::components::{Card, DateField, Field, Figure, Link, List};
use crate::route::Screen;
use crate::screens::shared::current_future;
use crate::state::{Binding, use_lang, use_market_data, use_router};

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
    let example = move || current_future(data);
    let decoded = move || {
        let typed =
            Some(router.subject()).filter(|typed| !typed.is_empty()).unwrap_or_else(example);
        data.reference().moscow_futures().decode(&typed, Some(as_of.get()))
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
                    placeholder=example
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
    let default_expiry = move || {
        let (reference, today) = (data.reference(), data.today());
        let moscow = reference.moscow_futures();
        let of_root = moscow
            .root_named(&designation())
            .and_then(|root| moscow.next_series(root, today)?.last_trading_day);
        of_root.or(Some(data.next_trading_day()))
    };
    let encoded = move || {
        let (reference, expiry) =
            (data.reference(), router.date("expiry").ok()?.or_else(default_expiry)?);
        let moscow = reference.moscow_futures();
        Some(match moscow.root_named(&designation()) {
            Some(root) => {
                Ok(moscow.series_of(root, expiry)).map(|series| vec![series.code, series.name])
            }
            None => encode(&designation(), expiry).map(|code| vec![code]),
        })
    };
    let answer = move || {
        let (mut codes, reference) = (encoded()?.ok()?, data.reference());
        codes.dedup();
        let decoded = reference.moscow_futures().decode(codes.last()?, None).ok();
        let doubts =
            decoded.map(|code| cautions(&code, &reference, data.today(), lang)).unwrap_or_default();
        let figure = |(code, name): (String, String)| {
            view! {
                <Figure name>
                    <Link class="code" to=Screen::Futures.about(&code) label=code />
                </Figure>
            }
        };
        let names = [say!(lang, "Code", "Код"), say!(lang, "Also written", "Другая запись")];
        Some(view! {
            <div class="figures">{codes.into_iter().zip(names).map(figure).collect_view()}</div>
            <List class="notes warning" items=doubts />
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
                >
                    <span class="hint">
                        {say!(lang, "or a root such as Si", "или контракт, например Si")}
                    </span>
                </Field>
                <DateField
                    label=say!(lang, "Expiry date", "Дата экспирации")
                    parameter="expiry"
                    default=default_expiry
                />
            </div>
            {answer}
        </Card>
    }
}
