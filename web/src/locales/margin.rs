strings! {
    title: "Variation margin", "Вариационная маржа";
    total: "All payments, RUB", "Все платежи, руб.";
    on_day(date): "Of which on {date}", "Из них за {date}";
    conditional: "Conditional margin, RUB", "Условная маржа, руб.";
    open_positions: "Open positions", "Открытых позиций";
    incomplete: "Incomplete: some rows have errors, so these figures cannot be relied on. See Problems below.",
        "Неполные данные: в строках есть ошибки, полагаться на эти цифры нельзя. См. «Замечания» ниже.";
    payments: "Payments", "Платежи";
    by_day: "Totals by day", "Итоги по дням";
    positions: "Positions", "Позиции";
    working: "Working", "Расчёт";
    show: "Show", "Открыть";
    current_price(code): "Current price, {code}", "Текущая цена, {code}";
    index(code): "Index at expiry, {code}", "Индекс на экспирацию, {code}";
    index_hint(date): "at 14:00 Moscow time on {date}", "на 14:00 мск {date}";
    needs_index(date): "needed: 14:00 Moscow time on {date}", "нужен: 14:00 мск {date}";

    period: "Period", "Период учёта";
    cut_off: "Cut-off time", "Время окончания периода";
    no_cut_off: "end of day", "конец дня";
    as_of: "Current period", "Текущий период";
    period_note: "The cut-off is in the clearing report. Later trades fall in the next trading day's period; SPB Exchange is assumed to trade on Russian working days.",
        "Время окончания периода указано в клиринговом отчёте. Более поздние сделки относятся к следующему торговому дню; предполагается, что СПБ Биржа торгует по рабочим дням России.";
    openings: "Opening positions", "Входящие позиции";
    opening_fields: "Account|Client|Contract|Position|Average price", "Счёт (ТКС)|Клиент|Контракт|Позиция|Средняя цена";
    add_opening: "Carry in", "Добавить";
    openings_note: "A short position is negative.", "Короткая позиция — со знаком минус.";
    remove: "Remove", "Убрать";
    reconcile: "Reconcile", "Сверка";
    posted: "Margin posted by the broker: a date and an amount on each line", "Маржа по отчёту брокера: в каждой строке дата и сумма";
    posted_example: "2026-04-06  428.56\n2026-04-07  -528.57", "06.04.2026  428,56\n07.04.2026  -528,57";
}
