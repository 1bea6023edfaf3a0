strings! {
    title: "Futures codes", "Коды фьючерсов";
    decode: "Decode", "Расшифровка";
    code: "Code", "Код";
    as_of: "As of", "На дату";
    family: "Contract", "Контракт";
    underlying: "Underlying", "Базисный актив";
    unknown: "not known", "неизвестен";
    other_form: "Also written", "Другая запись";
    month: "Month", "Месяц";
    tick: "Tick", "Шаг цены";
    tick_and_value(tick, value): "{tick} points, worth {value} RUB", "{tick} пункта, стоимость {value} руб.";
    expiry: "Expiry date", "Дата экспирации";
    days_left: "Left", "Осталось";
    expired(days): "expired {days} ago", "истёк {days} назад";
    final_margin: "Final margin due", "Уплата итоговой маржи";
    corrected(what): "Corrected: {what}.", "Исправлено: {what}.";
    moved(coded): "The reference data moves the expiry from {coded}.", "В справочных данных экспирация перенесена с {coded}.";
    not_a_trading_day: "The expiry date is not a trading day. Check the code.", "Дата экспирации — не торговый день. Проверьте код.";
    needs_terms: "The tick of this designation is not known. Define it under Data to get a margin.",
        "Шаг цены для этого обозначения неизвестен. Задайте его в разделе «Данные», чтобы считать маржу.";
    assumed: "The specification does not give this designation, so its underlying is assumed.",
        "В спецификации этого обозначения нет, базисный актив предполагается.";
    calendar_assumed: "The final margin falls due on the next trading day (specification, 5.2). SPB Exchange is assumed to trade on Russian working days.",
        "Итоговая маржа уплачивается в следующий торговый день (спецификация, 5.2). Предполагается, что СПБ Биржа торгует по рабочим дням России.";
    third_thursday: "The expiry is the third Thursday, as seen in earlier contracts.", "Экспирация — третий четверг месяца, как у прежних контрактов.";
    no_expiry: "The day of expiry is not in the code.", "Дня экспирации в коде нет.";
    other_rules: "It settles daily under other rules, so the margin worksheet does not price it.",
        "Маржа по нему считается ежедневно по другим правилам, лист маржи его не рассчитывает.";
    encode: "Make a code", "Составить код";
    designation: "Designation", "Обозначение";
    list: "Decode a list", "Расшифровка списка";
    codes: "Codes", "Коды";
    list_columns: "Code|Expiry|What it is", "Код|Экспирация|Что это";
    first_only(count): "Only the first {count} are shown.", "Показаны только первые {count}.";
}
