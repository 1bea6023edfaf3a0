strings! {
    working: "Working on the file…", "Обрабатываем файл…";
    cancel: "Cancel", "Отмена";
    close: "Close", "Закрыть";
    untouched: "The worksheet is unchanged.", "Лист не изменился.";
    added(count): "Added: {count}.", "Добавлено: {count}.";
    known(count): "Already here, by trade number: {count}.", "Уже были (по номеру сделки): {count}.";
    conflicting(count, numbers): "Not added, because the worksheet has the same number with another quantity or price: {count} ({numbers}).",
        "Не добавлено, так как в листе есть тот же номер с другим количеством или ценой: {count} ({numbers}).";
    look_alikes_skipped(count): "Not added, because they equal rows already here and have no trade number to tell them apart: {count}.",
        "Не добавлено строк, совпадающих с имеющимися и не различимых по номеру сделки: {count}.";
    look_alikes_kept(count): "Added, though they equal rows already here: {count}.", "Добавлено строк, совпадающих с имеющимися: {count}.";
    count_as_new: "Count them as new trades", "Считать их новыми сделками";
    quantities: "The file's quantities", "Количество в файле";
    decimal_mark: "Decimal mark", "Десятичный разделитель";
    date_order: "Dates", "Даты";
    trade_date: "Date of the trades", "Дата сделок";
    use_date: "Use this date", "Использовать эту дату";
    newest_first: "The newest trade is first", "Новые сделки сверху";
    columns: "Columns", "Столбцы";
    column(number): "Column {number}", "Столбец {number}";
    column_titles: "Taken as|Title in the file|First value", "Понят как|Заголовок в файле|Первое значение";
    not_used: "not used", "не используется";
    use_columns: "Read with these columns", "Прочитать с этими столбцами";
    locked: "The worksheet has changed since. To read the file another way, undo back to before it and load it again.",
        "С тех пор лист изменился. Чтобы прочитать файл иначе, отмените его загрузку и загрузите заново.";
    skipped: "Skipped rows", "Пропущенные строки";
}
