//! When a period ends, and what is assumed of each exchange.

use leptos::prelude::*;
use todtom_core::{Lang, say};
use todtom_protocol::Setting;

use crate::components::{Card, Kind, List};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::SettingField;

#[component]
pub fn Period() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let has_spb = move || {
        sheet.with(|sheet| sheet.margin.moscow.is_none() || !sheet.margin.contracts.is_empty())
    };
    let note = move || {
        say!(
            lang,
            "The cut-off is in SPB Exchange's clearing report. Later trades fall in the next trading day's period. That exchange is assumed to trade on Russian working days.",
            "Время окончания периода указано в клиринговом отчёте СПБ Биржи. Более поздние сделки относятся к следующему торговому дню. Предполагается, что биржа торгует по рабочим дням России."
        )
    };
    view! {
        <Card title=say!(lang, "Period", "Период учёта")>
            <div class="form two-up">
                <Show when=has_spb>
                    <SettingField
                        setting=Setting::CutOff kind=Kind::Time
                        label=say!(lang, "Cut-off time", "Время окончания периода")
                        placeholder=say!(lang, "end of day", "конец дня")
                    />
                </Show>
            </div>
            <p class="note">{move || has_spb().then(note)}</p>
            <Show when=move || sheet.read().margin.moscow.is_some()>
                <List class="steps note" items=moscow_assumptions(lang) />
            </Show>
        </Card>
    }
}

fn moscow_assumptions(lang: Lang) -> Vec<String> {
    vec![
        say!(
            lang,
            "Moscow Exchange marks every position daily. Every open one is marked through the valuation day, which by default is the last with a trade or a price.",
            "На Мосбирже маржа начисляется каждый день. По всем открытым позициям она считается по дату оценки. По умолчанию это последний день со сделкой или ценой.",
        ),
        say!(
            lang,
            "Until 23 March 2026 a trade from 19:00 belonged to the next trading day. A weekend's trades still do. Trading days are taken to be the FX market's.",
            "До 23 марта 2026 года сделки с 19:00 относились к следующему торговому дню. Для сделок в выходные это правило действует и сейчас. Торговые дни приняты как на валютном рынке.",
        ),
        say!(
            lang,
            "Real charges confirm the formula for a long position in a dated contract. None has confirmed perpetuals and their funding, metals, crosses, short positions or expiry.",
            "С реальными списаниями сверена формула для длинной позиции во фьючерсе с датой экспирации. Вечные фьючерсы и фандинг, металлы, кросс-курсы, короткие позиции и исполнение не сверены.",
        ),
    ]
}
