use todtom_core::say;
use todtom_protocol::Phrase;

strings! {
    today: "Today", "Сегодня";
    instruments: "Instruments", "Инструменты";
    dates: "Value dates", "Даты расчётов";
    deal: "Ticket", "Заявка";
    ladder: "Ladder", "Неттинг";
    futures: "Futures codes", "Коды фьючерсов";
    margin: "Margin", "Маржа";
    data: "Data", "Данные";
    not_found: "There is no such page", "Такой страницы нет";
    screens: "Screens", "Разделы";
    skip: "Skip to the content", "Перейти к содержимому";
    other_language: "Русский", "English";
    theme: "Theme", "Тема";

    command: "Ask anything", "Любой запрос";
    command_hint: "A code, a currency, a date or a deal", "Код, валюта, дата или сделка";
    answers: "Answers", "Ответы";
    examples: "CNYRUB_TOM=lot, tick and value date|gold=find instruments|cny 1m 30.12.2026=value dates|USD1RUB09J26=decode a futures code|buy 250k cnyrub_tom 10.8170=price a deal",
        "CNYRUB_TOM=лот, шаг цены и дата расчётов|золото=поиск инструментов|юань своп завтра=даты расчётов|USD1RUB09J26=расшифровка кода фьючерса|купить 250к cnyrub_tom 10,8170=расчёт сделки";
    found(count): "Instruments found: {count}", "Найдено инструментов: {count}";
    not_understood: "Not understood. Try a code, a currency with a date, or a deal.", "Запрос не понят. Введите код, валюту с датой или сделку.";
    did_you_mean: "No such code. Did you mean:", "Такого кода нет. Возможно:";
    instrument(name, lot, tick): "{name} · lot {lot} · tick {tick}", "{name} · лот {lot} · шаг {tick}";
    value_date(trade, near): "Dealt {trade}, settles {near}", "Сделка {trade}, расчёты {near}";
    swap_dates(trade, near, far): "Dealt {trade}, settles {near} → {far}", "Сделка {trade}, расчёты {near} → {far}";
    expires(date): "expires {date}", "экспирация {date}";
    needs_numbers: "Add the quantity and the price.", "Добавьте количество и цену.";

    copied: "Copied.", "Скопировано.";
    not_copied: "The browser refused to copy. Try again, or save the table as CSV.", "Браузер не дал скопировать. Повторите или сохраните таблицу в CSV.";
    not_downloaded: "The browser refused the download.", "Браузер не дал скачать файл.";
    download_record: "Download it as it is", "Скачать как есть";
    one_file_at_a_time: "Please load one file at a time.", "Загружайте файлы по одному.";
    restarted: "The background worker stopped and was restarted. Your work is intact.", "Фоновый процесс остановился и был перезапущен. Ваша работа цела.";
}

pub fn worker_failed() -> Phrase {
    Phrase::new(|lang| {
        say!(
            lang,
            "The background worker could not do this. Saved work is safe. If it happens again, reload the page.",
            "Фоновый процесс не смог это выполнить. Сохранённая работа цела. Если сбой повторится, обновите страницу.",
        )
    })
}

pub fn layers_not_loaded() -> Phrase {
    Phrase::new(|lang| {
        say!(
            lang,
            "The site's and your own reference files could not be loaded, so only the built-in data is in use. Reload the page to try again.",
            "Справочные файлы сайта и ваши собственные не загрузились, действуют только встроенные данные. Обновите страницу.",
        )
    })
}
