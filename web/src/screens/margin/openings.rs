//! The positions that are carried in from before the first trade.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::book::OpeningPosition;
use todtom_core::futures::decode;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, Phrase, Setting, SettingsEdit, TypedOpening, position_name};

use crate::components::{Card, Field, Kind};
use crate::state::{remembered, use_lang, use_sheet};
use crate::worksheet::SettingField;

#[derive(Clone, Copy, Default)]
struct OpeningForm {
    account: RwSignal<String>,
    client: RwSignal<String>,
    contract: RwSignal<String>,
    quantity: RwSignal<String>,
    average_price: RwSignal<String>,
    error: RwSignal<Option<Phrase>>,
}

impl OpeningForm {
    fn typed(self) -> TypedOpening {
        TypedOpening {
            account: self.account.get_untracked(),
            client: self.client.get_untracked(),
            contract: self.contract.get_untracked(),
            quantity: self.quantity.get_untracked(),
            average_price: self.average_price.get_untracked(),
        }
    }

    fn clear(self) {
        for field in [self.account, self.client, self.contract, self.quantity, self.average_price] {
            field.set(String::new());
        }
    }
}

#[component]
pub fn Openings() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let form: OpeningForm = remembered(sheet.id_untracked());
    let add = move |_| {
        let typed = form.typed();
        let added = sheet.try_edit(Edit::Settings(SettingsEdit::AddOpening(typed.clone())));
        spawn_local(async move {
            let refusal = added.await.err();
            if refusal.is_none() && form.typed() == typed {
                form.clear();
            }
            form.error.set(refusal);
        });
    };
    let has_moscow_opening = move || {
        let is_of_moscow = |opening: &OpeningPosition| {
            decode(&opening.contract, None).is_ok_and(|code| code.is_of_moscow())
        };
        sheet.current.read().margin.openings.iter().any(is_of_moscow)
    };
    let carried = move || {
        let openings = sheet.current.read().margin.openings.clone();
        openings.into_iter().map(|opening| view! { <Opening opening /> }).collect_view()
    };
    view! {
        <Card title=say!(lang, "Opening positions", "Входящие позиции")>
            {carried}
            <div class="form compact">
                <Field label=say!(lang, "Account", "Счёт (ТКС)") value=form.account />
                <Field label=say!(lang, "Client", "Клиент") value=form.client />
                <Field label=say!(lang, "Contract", "Контракт") value=form.contract />
                <Field label=say!(lang, "Position", "Позиция") value=form.quantity />
                <Field label=say!(lang, "Average price", "Средняя цена") value=form.average_price />
            </div>
            {move || {
                form.error.get().map(|why| view! { <p class="notice bad">{why.words(lang)}</p> })
            }}
            <div class="controls">
                <button on:click=add>{say!(lang, "Carry in", "Добавить")}</button>
                <span class="note">
                    {say!(
                        lang,
                        "A short position is negative. On Moscow Exchange the price is the last settlement price before the first day here.",
                        "Короткая позиция — со знаком минус. Для Мосбиржи цена — последняя расчётная перед первым днём в листе.",
                    )}
                </span>
            </div>
            <Show when=has_moscow_opening>
                <SettingField
                    setting=Setting::OpeningDate
                    label=say!(lang, "First marked on", "Первый день начисления")
                    kind=Kind::PastDate
                    placeholder=say!(lang, "first trade", "первая сделка")
                />
            </Show>
        </Card>
    }
}

#[component]
fn Opening(opening: OpeningPosition) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let name = position_name(&opening.account, &opening.client, &opening.contract);
    let (quantity, price) = (opening.quantity, opening.average_price.get());
    let text = say!(
        lang,
        "{name}: {quantity} at {price}",
        "{name}: {quantity} по {price}",
        name,
        quantity,
        price
    );
    let remove = move |_| sheet.edit(Edit::Settings(SettingsEdit::RemoveOpening(opening.clone())));
    view! {
        <div class="controls">
            <span>{text}</span>
            <button class="link" on:click=remove>{say!(lang, "Remove", "Убрать")}</button>
        </div>
    }
}
