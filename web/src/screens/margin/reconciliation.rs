//! The broker's figures beside ours.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, Edit, Reconciled, Setting, SettingsEdit, TableId};

use crate::components::Kind;
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{ReportTable, SettingField};

fn use_reconciled() -> Signal<Option<Reconciled>> {
    let sheet = use_sheet().current;
    Signal::derive(move || sheet.read().margin.reconciled.clone())
}

/// One line on how the broker's figures compare, if there are any.
#[component]
pub fn Verdict() -> impl IntoView {
    let (lang, reconciled) = (use_lang(), use_reconciled());
    move || {
        let Reconciled { breaks, total, agreeing, unchecked, left_out, is_by_payment } =
            reconciled.get()?;
        let (class, mut text) = match (breaks, agreeing) {
            (0, 0) => ("notice", String::new()),
            (0, _) if !left_out.is_empty() => (
                "notice warning",
                say!(
                    lang,
                    "The broker's figures that agree with ours: {agreeing}.",
                    "Сошлось значений брокера: {agreeing}.",
                    agreeing
                ),
            ),
            (0, _) => (
                "notice good",
                say!(
                    lang,
                    "✓ The broker's margin agrees with ours. Figures compared: {agreeing}.",
                    "✓ Маржа брокера сходится с расчётом. Сверено значений: {agreeing}.",
                    agreeing
                ),
            ),
            _ => (
                "notice bad",
                say!(
                    lang,
                    "≠ Breaks with the broker: {breaks}, in all {total} RUB (the broker's less ours). Figures that agree: {agreeing}.",
                    "≠ Расхождений с брокером: {breaks}, на сумму {total} руб. (брокер минус расчёт). Сошлось значений: {agreeing}.",
                    breaks,
                    total = Cell::Amount(total).words(lang),
                    agreeing,
                ),
            ),
        };
        text.extend((!left_out.is_empty()).then(|| {
            say!(
                lang,
                " The broker's lines leave out {left_out}.",
                " В строках брокера нет контрактов: {left_out}.",
                left_out
            )
        }));
        text.extend((unchecked > 0).then(|| {
            say!(
                lang,
                " The broker's figures that cannot be checked here: {unchecked}.",
                " Значений брокера, которые пока не с чем сверить: {unchecked}.",
                unchecked
            )
        }));
        text.extend(is_by_payment.then(|| {
            say!(
                lang,
                " The broker's lines are taken to be dated by the day of payment.",
                " Даты в строках брокера приняты за дни выплаты."
            )
        }));
        Some(view! { <p class=format!("{class} reconciled")>{text.trim_start().to_owned()}</p> })
    }
}

#[component]
pub fn Reconciliation() -> impl IntoView {
    let (lang, sheet, reconciled) = (use_lang(), use_sheet(), use_reconciled());
    let label = say!(
        lang,
        "Margin posted by the broker: a date and an amount on each line",
        "Маржа по отчёту брокера: в каждой строке дата и сумма"
    );
    let placeholder = say!(
        lang,
        "2026-04-06  428.56\n2026-04-07  A1  SiM6  -528.57",
        "06.04.2026  428,56\n07.04.2026  A1  SiM6  -528,57"
    );
    let note = say!(
        lang,
        "A line may name an account and a contract too. The margin that a loaded report states is compared without asking. Every account is compared, whichever the worksheet shows.",
        "В строке можно указать также счёт и контракт. Маржа, указанная в загруженном отчёте, сверяется автоматически. Сверяются все счета, какой бы ни был выбран в листе.",
    );
    let forget = move |_| sheet.edit(Edit::Settings(SettingsEdit::ForgetReported));
    view! {
        <Show when=move || reconciled.get().is_some()>
            <ReportTable table=TableId::Reconciliation when_empty=String::new() />
        </Show>
        <SettingField setting=Setting::Posted label kind=Kind::Lines placeholder />
        <div class="controls quiet">
            <span class="note">{note}</span>
            <Show when=move || sheet.current.read().margin.has_reported>
                <button on:click=forget>
                    {say!(lang, "Forget the reports' totals", "Убрать итоги из отчётов")}
                </button>
            </Show>
        </div>
    }
}
