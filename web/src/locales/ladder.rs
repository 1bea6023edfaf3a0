strings! {
    title: "Settlement ladder", "Неттинг по датам расчётов";
    net(currency): "Net, {currency}", "Нетто, {currency}";
    incomplete: "Incomplete: deals with errors are left out, so these figures cannot be relied on. See Problems below.",
        "Неполные данные: сделки с ошибками не учтены, полагаться на эти цифры нельзя. См. «Замечания» ниже.";
    by_date: "By value date", "По датам расчётов";
    value_date: "Value date", "Дата расчётов";
    balance(amount): "balance {amount}", "остаток {amount}";
    flagged: "breaks a rule", "есть нарушение";
    provisional: "provisional", "предварительно";
    hint: "Click an amount to see the deals behind it.", "Щелчок по сумме покажет сделки, из которых она сложилась.";
    behind(currency, date): "Deals behind {currency} on {date}", "Сделки по {currency} на {date}";
    deals: "Deals", "Сделки";
    earlier_days(count): "Earlier dates not shown: {count}. They are in the balances and in the exported files.",
        "Не показано более ранних дат: {count}. Они учтены в остатках и есть в выгрузках.";
    average_rates: "Weighted-average rates", "Средневзвешенные курсы";
    average_note: "By instrument and trade date, without negotiated deals, swaps and basket legs.",
        "По инструменту и дате сделки, без внесистемных сделок, свопов и частей корзины.";
    swaps: "Swaps", "Свопы";
    swap_side: "A swap's “buy” or “sell” refers to", "«Покупка» или «продажа» свопа относится";
    swap_note: "The documents do not say which leg a swap's side means. To be sure, write buy/sell or sell/buy.",
        "Документы не говорят, к какой части относится направление свопа. Надёжнее писать «покупка/продажа» или «продажа/покупка».";
}
