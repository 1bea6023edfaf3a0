use leptos::prelude::*;
use todtom_core::say;

use super::expiries::Expiries;
use super::holidays::HolidayStrip;
use super::open_sheet::OpenSheet;
use super::pairs::{Pinned, PinnedPairs};
use super::start::Start;
use super::upcoming::Upcoming;
use crate::components::{Card, Link};
use crate::route::Screen;
use crate::screens::shared::age_of_parameters;
use crate::state::{use_lang, use_market_data};

#[component]
pub fn TodayScreen() -> impl IntoView {
    let (lang, data, pinned) = (use_lang(), use_market_data(), Pinned(expect_context()));
    view! {
        <div class="stack">
            <h1>
                {move || {
                    say!(
                        lang,
                        "Today in Moscow: {date}",
                        "Сегодня в Москве: {date}",
                        date = data.today(),
                    )
                }}
            </h1>
            <Start />
            <OpenSheet />
            <Card title=say!(lang, "Value dates", "Даты расчётов")>
                <PinnedPairs pinned />
            </Card>
            <Card
                title=say!(lang, "Holidays in the next 30 days", "Нерабочие дни на 30 дней вперёд")
            >
                {move || view! {
                    <HolidayStrip
                        reference=data.reference()
                        pairs=pinned.get()
                        today=data.today()
                    />
                }}
            </Card>
            <Card
                title=say!(
                    lang,
                    "Next expiries on Moscow Exchange",
                    "Ближайшие экспирации на Мосбирже",
                )
            >
                <Expiries />
            </Card>
            <Card
                title=say!(
                    lang,
                    "Coming up in your worksheets",
                    "Ближайшие события по вашим листам",
                )
            >
                <Upcoming />
            </Card>
            <div class="controls note">
                <span>{move || age_of_parameters(data, lang)}</span>
                <Link
                    to=Screen::Data.address()
                    label=say!(lang, "Update the data", "Обновить данные")
                />
            </div>
        </div>
    }
}
