strings! {
    title(date): "Today in Moscow: {date}", "Сегодня в Москве: {date}";
    value_dates: "Value dates", "Даты расчётов";
    columns: "Pair|TOD|TOM|SPT|Notes|>Pinned", "Пара|TOD|TOM|SPT|Примечания|>В списке";
    closed(why, next): "The FX market is closed today ({why}). These dates are for deals on {next}.",
        "Сегодня валютный рынок закрыт ({why}). Даты показаны для сделок {next}.";
    not_listed: "not listed", "нет в списке";
    not_traded: "not traded", "не торгуется";
    pin: "Pin a pair", "Добавить пару";
    unpin: "Unpin", "Убрать";
    next_days: "Holidays in the next 30 days", "Нерабочие дни на 30 дней вперёд";
    calendar: "Calendar", "Календарь";
    market: "Trading", "Торги";
    no_holidays: "No holidays in these currencies.", "Праздников по этим валютам нет.";
    coming_up: "Coming up in your worksheets", "Ближайшее по вашим листам";
    nothing_due: "No payments are due and no open position is near expiry.", "Предстоящих платежей и позиций с близкой экспирацией нет.";
    open_margin: "Open the margin worksheet", "Открыть лист маржи";
    more(count): "Later events not shown: {count}", "Не показано более поздних событий: {count}";
    update: "Update the data", "Обновить данные";
}
