//! The printed report. The screen shows a page of each table at a time, so it is fetched whole.

use leptos::prelude::*;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{GetPrintout, Setting, Sheet, TablePage, position_name};

use crate::components::{Card, List, ResultTable};
use crate::state::{SheetState, use_lang};

#[derive(Clone, Copy)]
pub struct Printed {
    sheet: SheetState,
    tables: RwSignal<Vec<TablePage>>,
}

impl Printed {
    pub fn new(sheet: SheetState) -> Self {
        let tables = RwSignal::new(Vec::new());
        // A report that is left over must not be printed after the worksheet has changed.
        Effect::new(move || {
            sheet.current.track();
            tables.set(Vec::new());
        });
        Self { sheet, tables }
    }

    pub fn print(self) {
        self.sheet.ask(GetPrintout(self.sheet.market), move |tables| {
            if self.tables.try_set(tables).is_none() {
                request_animation_frame(|| drop(window().print()));
            }
        });
    }
}

#[component]
pub fn Printout(printed: Printed) -> impl IntoView {
    let (lang, Printed { sheet, tables }) = (use_lang(), printed);
    let section = move |page: TablePage| {
        let (shown, all) = (page.rows.len(), page.len);
        let cut = (all > shown).then(|| {
            say!(
                lang,
                "The first {shown} rows of {all}. The workbook has them all.",
                "Первые строки: {shown} из {all}. Все строки — в книге Excel.",
                shown,
                all
            )
        });
        view! {
            <Card title=page.title.clone()>
                <ResultTable name=page.title.clone() page />
                <p class="note">{cut}</p>
            </Card>
        }
    };
    view! {
        <Show when=move || !tables.read().is_empty()>
            <div class="printed">
                <h1>{move || sheet.current.read().name.clone()}</h1>
                {move || view! { <List class="steps" items=basis(&sheet.current.read(), lang) /> }}
                {move || tables.get().into_iter().map(section).collect_view()}
            </div>
        </Show>
    }
}

/// Everything besides the trades and the reference data that the figures rest on.
fn basis(Sheet { margin, ladder, .. }: &Sheet, lang: Lang) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(
        margin.period.map(|period| {
            say!(lang, "Current period: {period}", "Текущий период: {period}", period)
        }),
    );
    let marked = margin.moscow.as_ref().and_then(|moscow| moscow.marked_through);
    lines.extend(marked.map(|day| {
        say!(
            lang,
            "Open positions on Moscow Exchange are marked through {day}",
            "Маржа по открытым позициям на Мосбирже рассчитана по {day} включительно",
            day
        )
    }));
    lines.extend(margin.settings.iter().filter_map(|(setting, value)| match setting {
        Setting::CutOff => {
            Some(say!(lang, "Cut-off time: {value}", "Время окончания периода: {value}", value))
        }
        Setting::OpeningDate => Some(say!(
            lang,
            "Opening positions are first marked on {value}",
            "Первый день начисления маржи по входящим позициям: {value}",
            value
        )),
        Setting::CurrentPrice(code) => Some(say!(
            lang,
            "Current price, {code}: {value}",
            "Текущая цена, {code}: {value}",
            code,
            value
        )),
        Setting::SettlementPrice(code) => Some(say!(
            lang,
            "Index at expiry, {code}: {value}",
            "Индекс на экспирацию, {code}: {value}",
            code,
            value
        )),
        Setting::AsOf | Setting::Posted => None,
    }));
    lines.extend(margin.openings.iter().map(|opening| {
        let name = position_name(&opening.account, &opening.client, &opening.contract);
        say!(
            lang,
            "Opening position, {name}: {quantity} at {price}",
            "Входящая позиция, {name}: {quantity} по {price}",
            name,
            quantity = opening.quantity,
            price = opening.average_price.get()
        )
    }));
    if let Some(((first, _), (last, _))) =
        ladder.days.first().zip(ladder.days.last()).filter(|_| ladder.earlier_days == 0)
    {
        lines.push(say!(
            lang,
            "Value dates from {first} to {last}",
            "Даты расчётов с {first} по {last}",
            first,
            last
        ));
    }
    let names = ladder.filter.0.iter().flatten().cloned().collect::<Vec<_>>();
    lines.extend(
        (!names.is_empty())
            .then(|| say!(lang, "Only the deals of: {names}", "Только сделки: {names}", names)),
    );
    lines.extend(
        ladder
            .balances
            .iter()
            .filter(|balance| ladder.filter.passes(&balance.account, &balance.client))
            .map(|balance| {
                let name =
                    position_name(&balance.account, &balance.client, balance.currency.code());
                say!(
                    lang,
                    "Opening balance, {name}: {amount}",
                    "Входящий остаток, {name}: {amount}",
                    name,
                    amount = balance.amount
                )
            }),
    );
    let counted = if ladder.counts_commissions {
        say!(lang, "counted", "учтены")
    } else {
        say!(lang, "not counted", "не учтены")
    };
    lines.extend((!ladder.commissions.is_zero()).then(|| {
        format!(
            "{}: {} RUB, {counted}",
            say!(lang, "Commissions", "Комиссии"),
            ladder.commissions.words(lang)
        )
    }));
    lines
}
