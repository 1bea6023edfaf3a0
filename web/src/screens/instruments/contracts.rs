//! The futures in the list of instruments.

use leptos::prelude::*;
use todtom_core::futures::Specification;
use todtom_core::search::Query;
use todtom_core::{Reference, Words, say};

use super::listing::Criteria;
use crate::components::{Card, Column, Link, Table};
use crate::route::Screen;
use crate::state::use_lang;

pub fn spb_contracts(reference: &Reference, criteria: &Criteria) -> Vec<Specification> {
    let query = Query::new(&criteria.typed);
    let is_wanted = |known: &&Specification| {
        let (designation, underlying) = (&known.designation, known.underlying.unwrap_or_default());
        query.matches_text(&format!(
            "{designation} {underlying} SPB futures index dollar СПБ фьючерс индекс доллар"
        ))
    };
    let all = reference.contracts().all();
    all.iter().filter(|_| criteria.takes_futures()).filter(is_wanted).cloned().collect()
}

#[component]
pub fn SpbContracts(contracts: Vec<Specification>) -> impl IntoView {
    let lang = use_lang();
    let row = move |known: Specification| {
        let to = Screen::Futures.address().with("designation", &known.designation);
        let name = known.underlying.map(|index| {
            say!(
                lang,
                "Cash-settled future on the index {index}",
                "Расчётный фьючерс на индекс {index}",
                index
            )
        });
        let source = match known.row {
            Some(row) => say!(
                lang,
                "Specification, order 79/3, appendix 1, row {row}",
                "Спецификация, приказ № 79/3, приложение 1, строка {row}",
                row
            ),
            None => say!(lang, "Defined in the reference data", "Задан в справочных данных"),
        };
        let assumed = known
            .is_designation_assumed
            .then(|| say!(lang, "designation assumed", "обозначение не подтверждено"));
        view! {
            <tr>
                <th scope="row"><Link class="code" to label=known.designation /></th>
                <td class="prose">{name}</td>
                <td class="number">{known.tick.size.words(lang)}</td>
                <td class="number">{known.tick.value.words(lang)}</td>
                <td class="prose">{source}</td>
                <td>
                    {assumed.map(|text| view! { <span class="badge provisional">{text}</span> })}
                </td>
            </tr>
        }
    };
    let title = say!(lang, "SPB Exchange", "СПБ Биржа");
    let columns = vec![
        Column::text(say!(lang, "Designation", "Обозначение")),
        Column::text(say!(lang, "Name", "Название")),
        Column::number(say!(lang, "Tick, points", "Шаг цены, пункты")),
        Column::number(say!(lang, "Tick value, RUB", "Стоимость шага, руб.")),
        Column::text(say!(lang, "Source", "Источник")),
        Column::text(say!(lang, "Status", "Статус")),
    ];
    let note = say!(
        lang,
        "A lot is one contract. Prices are in points, and margin is paid in roubles.",
        "Лот — один контракт. Цена указывается в пунктах, расчёты по марже — в рублях."
    );
    (!contracts.is_empty()).then(|| {
        view! {
            <Card title=title.clone()>
                <Table name=title columns>{contracts.into_iter().map(row).collect_view()}</Table>
                <p class="note">{note}</p>
            </Card>
        }
    })
}
