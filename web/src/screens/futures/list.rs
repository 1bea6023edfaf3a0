//! Decodes a pasted list of codes.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::futures::{Code, CodeError, decode};
use todtom_core::{Lang, Reference, Words, say};

use super::description::MarkedError;
use crate::components::{Card, Column, Field, Kind, Link, Table};
use crate::route::Screen;
use crate::screens::shared::expiry_of;
use crate::state::{use_lang, use_market_data, use_router};

const MOST_LISTED: usize = 500;

#[component]
pub fn CodeList(as_of: Signal<NaiveDate>) -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let title = move || say!(lang, "Decode a list", "Расшифровка списка");
    let results = move || {
        let (pasted, reference) = (router.parameter("list"), data.reference());
        let codes = codes_in(&pasted);
        let rows = codes.iter().take(MOST_LISTED);
        let rows = rows
            .map(|typed| {
                row(reference.moscow_futures().decode(typed, Some(as_of.get())), &reference, lang)
            })
            .collect_view();
        let cut = (codes.len() > MOST_LISTED).then(|| {
            say!(
                lang,
                "Only the first {count} are shown.",
                "Показаны только первые {count}.",
                count = MOST_LISTED
            )
        });
        let columns = vec![
            Column::text(say!(lang, "Code", "Код")),
            Column::text(say!(lang, "Expiry", "Экспирация")),
            Column::text(say!(lang, "What it is", "Что это")),
        ];
        (!codes.is_empty()).then(|| {
            view! {
                <Table name=title() columns>{rows}</Table>
                <p class="note">{cut}</p>
            }
        })
    };
    view! {
        <Card title=title()>
            <Field
                label=say!(lang, "Codes", "Коды")
                kind=Kind::Lines
                value=router.binding("list")
                placeholder="USD1RUB09J26\nSiM6\nSPBE_191225"
            />
            {results}
        </Card>
    }
}

/// Spaces part codes, unless they are strays within one.
fn codes_in(pasted: &str) -> Vec<&str> {
    let items = pasted.split(['\n', '\t', ',', ';']).map(str::trim);
    let codes = items.flat_map(|item| match decode(item, None) {
        Ok(_) => vec![item],
        Err(_) => item.split_whitespace().collect(),
    });
    codes.collect()
}

fn row(decoded: Result<Code, CodeError>, reference: &Reference, lang: Lang) -> AnyView {
    match decoded {
        Err(error) => view! {
            <tr>
                <th scope="row"><MarkedError error=error.clone() /></th>
                <td></td>
                <td class="prose paid">{error.words(lang)}</td>
            </tr>
        }
        .into_any(),
        Ok(code) => {
            let what = [
                Some(code.family.words(lang)),
                reference.contracts().underlying(&code).map(str::to_owned),
                (!code.corrections.is_empty()).then(|| code.corrections.words(lang)),
            ];
            let expiry =
                expiry_of(&code, reference).map_or_else(|| "—".to_owned(), |day| day.words(lang));
            view! {
                <tr>
                    <th scope="row">
                        <Link class="code" to=Screen::Futures.about(&code.text) label=code.text />
                    </th>
                    <td>{expiry}</td>
                    <td class="prose">
                        {what.into_iter().flatten().collect::<Vec<_>>().join(" · ")}
                    </td>
                </tr>
            }
            .into_any()
        }
    }
}
