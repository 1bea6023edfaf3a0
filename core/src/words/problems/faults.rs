//! The sentence for each fault. It is one match, so that no fault can be left without its words.

use chrono::Datelike;

use crate::instrument::Note;
use crate::language::{Lang, Words, typed_date};
use crate::money::Overflow;
use crate::problem::Fault;
use crate::say;
use crate::words::quoted;

impl Words for Fault {
    fn words(&self, lang: Lang) -> String {
        let quote = |text: &String| quoted(text, lang);
        match self {
            Self::Input(error) => error.words(lang),
            Self::FuturesCode(error) => {
                say!(
                    lang,
                    "{code} is not a futures code. {error}",
                    "{code} — не код фьючерса. {error}",
                    code = quote(&error.typed),
                    error
                )
            }
            Self::Deal(error) => error.words(lang),
            Self::Currency(error) => error.words(lang),
            Self::OutOfRange(error) => error.words(lang),
            Self::Overflow => Overflow.words(lang),
            Self::Violation(violation) => violation.words(lang),
            Self::Status { code, status } => format!("{code}: {}", status.words(lang)),
            Self::OtherRules(code) => say!(
                lang,
                "{code} settles under other rules, so it is not priced here.",
                "По {code} маржа считается по другим правилам, поэтому здесь расчёта нет.",
                code,
            ),
            Self::UnknownContract(designation) => say!(
                lang,
                "The tick and tick value of {designation} are not known. Define them in the reference data to get its margin.",
                "Шаг цены и его стоимость для {designation} неизвестны. Для расчёта маржи задайте их в разделе «Данные».",
                designation,
            ),
            Self::AfterExpiry(expiry) => say!(
                lang,
                "The trade is after the contract's expiry on {expiry}.",
                "Сделка заключена после экспирации ({expiry}).",
                expiry
            ),
            Self::Misaligned => say!(
                lang,
                "The row has more or fewer cells than the header, so its values may be in the wrong columns.",
                "Число ячеек в строке не совпадает с заголовком: значения могли попасть не в свои столбцы.",
            ),
            Self::PriceJump(before) => say!(
                lang,
                "The price is far from {before} on an earlier row. Check its decimal mark.",
                "Цена сильно отличается от {before} в строке выше. Проверьте десятичный разделитель.",
                before,
            ),
            Self::SimilarOwners([first, second]) => say!(
                lang,
                "{first} and {second} differ only in letter case or in Cyrillic and Latin letters, and count as two positions.",
                "{first} и {second} различаются только регистром или русскими и латинскими буквами и считаются разными позициями.",
                first = quote(first),
                second = quote(second),
            ),
            Self::ImplausiblePoints => crate::words::implausible_points(lang),
            Self::RepeatedOpening(code) => say!(
                lang,
                "One account and client have two opening positions in {code}.",
                "У одного счёта и клиента две входящие позиции по {code}.",
                code,
            ),
            Self::UnknownCorrection(kind) => say!(
                lang,
                "{kind} is none of holiday, working, expiry and contract.",
                "{kind} — не holiday, working, expiry или contract.",
                kind = quote(kind),
            ),
            Self::OffTick(tick) => say!(
                lang,
                "The price is not on the tick of {tick}. It is used as it is.",
                "Цена не кратна шагу {tick} и взята как есть.",
                tick
            ),
            Self::NotTradingDay(date) => say!(
                lang,
                "SPB Exchange is not known to trade on {date}.",
                "По календарю СПБ Биржи {date} — не торговый день.",
                date
            ),
            Self::NoTime => say!(
                lang,
                "The trade has no time, so the cut-off cannot be checked for it.",
                "У сделки нет времени, поэтому сверить её с концом периода нельзя.",
            ),
            Self::RepeatedTrade => say!(
                lang,
                "An earlier row has the same trade and number. It is counted once.",
                "Та же сделка с тем же номером уже есть выше. Она учтена один раз.",
            ),
            Self::LaterTrades(count) => say!(
                lang,
                "Trades after the valuation day are left out: {count}.",
                "Не учтены сделки позже даты оценки: {count}.",
                count
            ),
            Self::CountedRepeat => say!(
                lang,
                "An earlier row has the same trade and number, under the same name in other letters or spacing. Both count. If they are one trade, delete this row.",
                "Выше есть та же сделка с тем же номером, а имя отличается только регистром или пробелами. Учтены обе. Если это одна сделка, удалите эту строку.",
            ),
            Self::ConflictHeldBack => say!(
                lang,
                "An earlier source has this trade number with another time, quantity or price. That row counts, and this one is left out.",
                "В одном из предыдущих файлов есть этот номер сделки с другим временем, количеством или ценой. Учтена та строка, а эта пропущена.",
            ),
            Self::LookAlikeHeldBack => say!(
                lang,
                "An earlier source has a row like this, and there is no trade number to tell them apart. This one is left out.",
                "В одном из предыдущих файлов есть такая же строка, и по номеру сделки их не различить. Эта строка пропущена.",
            ),
            Self::OtherOwner(owner) => say!(
                lang,
                "An earlier source has this trade and number under {owner}. It is probably the same trade, so this row is left out.",
                "В одном из предыдущих файлов эта сделка с тем же номером записана на {owner}. Вероятно, это она же, поэтому строка пропущена.",
                owner = quoted(&owner.words(lang), lang),
            ),
            Self::AfterToday(date) => say!(
                lang,
                "The trade is dated {date}, which is after today, so it does not count yet. Check the date.",
                "Сделка датирована будущим днём ({date}) и пока не учитывается. Проверьте дату.",
                date
            ),
            Self::ValuedAfterToday(date) => say!(
                lang,
                "{date} has not come yet, so the figures are for today.",
                "Выбранный день ({date}) ещё не наступил, поэтому расчёт сделан на сегодня.",
                date
            ),
            Self::TradingDayDiffers(day) => say!(
                lang,
                "The trading day, {day}, does not follow from the trade's date and time. The trading day was taken.",
                "Торговый день ({day}) не соответствует дате и времени сделки. В расчёт взят торговый день.",
                day
            ),
            Self::OddRate { currency, date, rate } => say!(
                lang,
                "{rate} is an unlikely rate for {currency}/RUB on {date}. Check its decimal mark.",
                "Курс {currency}/RUB на {date} выглядит неправдоподобно: {rate}. Проверьте десятичный разделитель.",
                currency,
                date,
                rate
            ),
            Self::OpeningOfDeal(code) => say!(
                lang,
                "{code} is no future. Give the currency that was held as a balance.",
                "{code} — не фьючерс. Валюту на начало периода укажите как остаток.",
                code = quote(code)
            ),
            Self::NotPriced(code) => say!(
                lang,
                "{code} is no future, currency, pair with the rouble or TOM instrument, so its price is left out.",
                "{code} — не фьючерс, не валюта, не пара с рублём и не инструмент TOM, поэтому цена пропущена.",
                code = quote(code)
            ),
            Self::UnknownPriceKind(kind) if kind.is_empty() => say!(
                lang,
                "The row has no kind, such as price, swap_rate or rate.",
                "В строке не указан вид (kind), например price, swap_rate или rate."
            ),
            Self::UnknownPriceKind(kind) => say!(
                lang,
                "{kind} is no kind of row in a file of prices, such as price, swap_rate or rate.",
                "{kind} — неизвестный вид строки в файле цен. Нужен, например, price, swap_rate или rate.",
                kind = quote(kind)
            ),
            Self::UnreadValue { kind, value, example } => say!(
                lang,
                "The value of {kind} is {value}, and must be like {example}.",
                "Значение {kind} — {value}, а нужно такого вида: {example}.",
                kind,
                value = quote(value),
                example = quoted(example, lang)
            ),
            Self::NotALongCode(code) => say!(
                lang,
                "{code} is no long code of a future, such as BR-11.26.",
                "{code} — не полный код фьючерса вида BR-11.26.",
                code = quote(code)
            ),
            Self::DoubtfulCode(code) => say!(
                lang,
                "{code} cannot be a future's code. Its figures are kept, but no contract will use them.",
                "{code} не может быть кодом фьючерса. Значения сохранены, но ни к одному контракту не подойдут.",
                code = quote(code)
            ),
            Self::UnlistedRoot(asset) => say!(
                lang,
                "No root {asset} is known, so its tick value has no effect. Check the code, or load the list of futures first.",
                "Базовый актив {asset} неизвестен, поэтому стоимость его шага не применяется. Проверьте код или сначала загрузите список фьючерсов.",
                asset = quote(asset)
            ),
            Self::OptionSetAside(code) => say!(
                lang,
                "{code} is an option. Options are not priced, so its trades are left out of every total.",
                "{code} — опцион. Опционы не рассчитываются, поэтому сделки с ним не входят в итоги.",
                code = quote(code)
            ),
            Self::ImplausiblePrice { code, price, in_points: None } => say!(
                lang,
                "{price} cannot be a price of {code}. It may be a contract's worth in roubles, or have a wrong decimal mark. The figures use it as it is.",
                "Цена {code} не может быть равна {price}. Возможно, это стоимость контракта в рублях или ошибка в десятичном разделителе. В расчёт она взята как есть.",
                code,
                price
            ),
            Self::ImplausiblePrice { code, price, in_points: Some(points) } => say!(
                lang,
                "{price} cannot be a price of {code}. It looks like a contract's worth in roubles, at a price of {points}. The figures use it as it is.",
                "Цена {code} не может быть равна {price}. Похоже, это стоимость контракта в рублях при цене {points}. В расчёт она взята как есть.",
                code,
                price,
                points
            ),
            Self::DividendsLeftOut(code) => say!(
                lang,
                "The dividends of {code} are not known for the days on which it was held, so they are left out of its margin.",
                "Дивиденды по {code} за дни удержания позиции неизвестны, поэтому в марже они не учтены.",
                code
            ),
            Self::ExpiryUnknown(code) => say!(
                lang,
                "The last trading day of {code} is not known, so its position may be shown as open after expiry. Get prices, or load the exchange's list of series.",
                "Последний день торгов {code} неизвестен, поэтому позиция может числиться открытой и после экспирации. Получите цены с биржи или загрузите её список серий.",
                code
            ),
            Self::SharesNotFollowed(code) => say!(
                lang,
                "{code} was held to expiry and ends at its final price. The shares that it delivers are not followed.",
                "Позиция по {code} оставалась открытой до экспирации и закрыта по последней расчётной цене. Поставленные акции не учитываются.",
                code
            ),
            Self::UnreadFee(text) if text == crate::input::spreadsheet::UNCALCULATED => say!(
                lang,
                "The fee's formula has never been calculated, so this trade counts without fees. Open the workbook in Excel, save it, and load it again.",
                "Формула комиссии не вычислена, поэтому сделка учтена без комиссий. Откройте книгу в Excel, сохраните и загрузите снова.",
            ),
            Self::UnreadFee(text) => say!(
                lang,
                "The fee {text} is not a number, so this trade counts without fees.",
                "Комиссия {text} — не число, поэтому сделка учтена без комиссий.",
                text = quote(text)
            ),
            Self::AwaitsIndex(code) => say!(
                lang,
                "{code} has reached expiry. Give the index at 14:00 Moscow time to get the final margin.",
                "Наступила экспирация {code}. Укажите индекс на 14:00 мск, чтобы рассчитать итоговую маржу.",
                code,
            ),
            Self::OtherMarket(code) => say!(
                lang,
                "{code} is a Moscow Exchange contract that is not priced here, so its trades are set aside. Options are never priced, and a future that is not built in needs the exchange's list.",
                "Контракт Мосбиржи {code} здесь не рассчитывается, его сделки не учтены. Опционы не рассчитываются, а для фьючерса, которого нет среди встроенных, нужен список биржи.",
                code = quote(code)
            ),
            Self::UnknownRoot(code) => say!(
                lang,
                "The terms of {code} are not known. Check the code, or load the exchange's list of futures.",
                "Параметры {code} неизвестны. Проверьте код или загрузите список фьючерсов биржи.",
                code
            ),
            Self::UnknownTickValue(asset) => say!(
                lang,
                "The tick value of {asset} or its currency is not known. Name them to get a margin.",
                "Стоимость шага {asset} или её валюта неизвестны. Для расчёта маржи укажите их.",
                asset
            ),
            Self::OpeningDateNeeded(code) => say!(
                lang,
                "Give the first day on which the opening position in {code} is marked.",
                "Укажите день, с которого считается маржа по входящей позиции {code}.",
                code
            ),
            Self::TooManyPayments(most) => say!(
                lang,
                "There are over {most} daily payments, so some positions are left out. Split the trades by account or by period.",
                "Ежедневных платежей больше {most}, часть позиций не рассчитана. Разделите сделки по счетам или периодам.",
                most
            ),
            Self::MissingQuotes(count) => say!(
                lang,
                "Prices and rates that are missing: {count}. The payments that need them are left out.",
                "Не хватает цен и курсов: {count}. Платежи, для которых они нужны, не рассчитаны.",
                count
            ),
            Self::SessionAssumed(count) => say!(
                lang,
                "Trades without a time, taken as made before 19:00: {count}. Until 23 March 2026 a later one belonged to the next trading day.",
                "Сделок без времени, отнесённых к дневной сессии: {count}. До 23 марта 2026 года сделки с 19:00 относились к следующему торговому дню.",
                count
            ),
            Self::ExpiryOnDayOff { code, expiry } => say!(
                lang,
                "By the usual rule {code} expires on {expiry}, which is no trading day. The trading day before is taken. Load the list of futures to be sure.",
                "По обычному правилу экспирация {code} приходится на неторговый день, {expiry}. Взят предыдущий торговый день. Для проверки загрузите список фьючерсов.",
                code,
                expiry
            ),
            Self::FarFromSettlement(price) => say!(
                lang,
                "The price is far from the day's settlement price, {price}. Check both.",
                "Цена сильно отличается от расчётной цены дня ({price}). Проверьте обе.",
                price
            ),
            Self::SettlementJump { asset, date } => say!(
                lang,
                "The settlement price of {asset} on {date} is far from the one before. Check both.",
                "Расчётная цена {asset} на {date} сильно отличается от предыдущей. Проверьте обе.",
                asset,
                date
            ),
            Self::FarFromTrades { code, typed, traded } => say!(
                lang,
                "{typed} is far from the last trade in {code}, at {traded}. Check it.",
                "Значение {typed} сильно отличается от цены последней сделки по {code}: {traded}. Проверьте его.",
                code,
                typed,
                traded
            ),
            Self::DistantExpiry { code, expiry } => say!(
                lang,
                "{code} expires only on {expiry}. Check the year in the code.",
                "До экспирации {code} необычно далеко: {expiry}. Проверьте год в коде.",
                code,
                expiry
            ),
            Self::ForeignCommission => say!(
                lang,
                "Commissions that are not in roubles are left out.",
                "Комиссии не в рублях не учтены."
            ),
            Self::ConflictingQuote(earlier) => say!(
                lang,
                "An earlier row gives {earlier} for the same day. This row stands.",
                "Выше на тот же день указано {earlier}. Взята эта строка.",
                earlier
            ),
            Self::PeriodAssumed(date) => say!(
                lang,
                "The report gives no period that holds its trades, so its settlement prices and margin are taken to be of their trading day, {date}.",
                "В отчёте нет периода, в который попадают его сделки, поэтому расчётные цены и маржа отнесены к их торговому дню, {date}.",
                date
            ),
            Self::UndatedFigures => say!(
                lang,
                "This settlement price or margin has no date, so it is not used.",
                "У этой расчётной цены или маржи нет даты, поэтому она не используется."
            ),
            Self::NotATrade(text) => say!(
                lang,
                "Skipped, as it is no trade: {text}",
                "Пропущена, так как это не сделка: {text}",
                text = quote(text)
            ),
            Self::CarriedPosition(text) => say!(
                lang,
                "A carried position is no trade. Enter an opening one with its average price: {text}",
                "Остаток позиции — не сделка. Входящую позицию задайте вместе со средней ценой: {text}",
                text = quote(text),
            ),
            Self::QuantityInLots => say!(
                lang,
                "Quantities were taken as lots, as terminals give them.",
                "Количество принято в лотах, как его выгружают терминалы."
            ),
            Self::OrderUnknown => say!(
                lang,
                "The dates run newest first, and the trades have no time or number. Within a day they were taken in file order.",
                "Даты идут от новых к старым, а времени и номеров у сделок нет. Внутри дня они взяты в порядке файла.",
            ),
            Self::RoundedNumber(number) => say!(
                lang,
                "A spreadsheet rounded the trade number to {number}, so it is not used.",
                "Excel округлил номер сделки до {number}, поэтому он не используется.",
                number,
            ),
            Self::SettleDate { code, theirs, ours } => say!(
                lang,
                "{code}: the file's SETTLEDATE is {theirs}, but the calendars give {ours}.",
                "{code}: в файле SETTLEDATE — {theirs}, а по календарям выходит {ours}.",
                code,
                theirs,
                ours,
            ),
            Self::UnknownRule(code) => say!(
                lang,
                "No document gives the settlement rule of {code}, so it will have no value dates.",
                "Правило расчётов для {code} неизвестно, дат расчётов у него не будет.",
                code,
            ),
            Self::NoCalendar(currency) => say!(
                lang,
                "There is no calendar for {currency}, so its dates will be provisional.",
                "Календаря для {currency} нет, его даты будут предварительными.",
                currency,
            ),
            Self::UnreadTrades(text) => say!(
                lang,
                "This may be a trade, but its table was not understood, so it is not counted: {text}",
                "Похоже на сделку, но таблица не распознана, поэтому строка не учтена: {text}",
                text = quote(text),
            ),
            Self::UnknownLot => say!(
                lang,
                "The file gives lots, and the lot for this board is not known. Give the quantity in currency.",
                "В файле количество в лотах, а лот для этого режима неизвестен. Укажите количество в валюте.",
            ),
            Self::WrongUnit(text) => say!(
                lang,
                "The unit in {text} does not fit this instrument. Check the code, and give the figure in the instrument's own unit.",
                "Единица измерения в {text} не подходит этому инструменту. Проверьте код и укажите число в единицах инструмента.",
                text = quote(text)
            ),
            Self::UnknownFigi(figi) => say!(
                lang,
                "{figi} is a FIGI or a broker's own identifier, and is not known. Put the exchange's code in its place.",
                "{figi} — неизвестный FIGI или идентификатор брокера. Замените его биржевым кодом.",
                figi = quote(figi)
            ),
            Self::ConflictingTrade => say!(
                lang,
                "An earlier row has the same trade number with another time, quantity or price. Both are counted.",
                "Выше есть сделка с тем же номером, но с другим временем, количеством или ценой. Учтены обе.",
            ),
            Self::LookAlikes(count) => say!(
                lang,
                "Rows that equal rows of an earlier table, with no trade number to tell them apart: {count}. All are counted.",
                "Строк, совпадающих со строками другой таблицы и не различимых по номеру сделки: {count}. Учтены все.",
                count,
            ),
            Self::SheetsAsOneAccount([first, second]) => say!(
                lang,
                "{first} and {second} name no account, so their trades are counted as one account's. If they are two, fill in the Account column.",
                "В {first} и {second} не указан счёт, поэтому их сделки посчитаны как сделки одного счёта. Если счета разные, заполните столбец «Счёт».",
                first = quote(first),
                second = quote(second),
            ),
            Self::AmountDiffers { theirs, ours } => say!(
                lang,
                "The broker gives {theirs}, and TodTom {ours}.",
                "У брокера {theirs}, по расчёту {ours}.",
                theirs,
                ours,
            ),
            Self::ValueDateDiffers { theirs, ours } => say!(
                lang,
                "The broker gives {theirs}, and TodTom {ours}.",
                "У брокера {theirs}, по расчёту {ours}.",
                theirs,
                ours,
            ),
            Self::TotalDiffers { theirs, ours } => say!(
                lang,
                "The file's total is {theirs}, but the rows read add up to {ours}.",
                "Итог в файле — {theirs}, а прочитанные строки дают {ours}.",
                theirs,
                ours,
            ),
            Self::QuantityUnitAssumed(unit) => say!(
                lang,
                "Nothing in the file says whether quantities are in lots or in currency. Taken as: {unit}.",
                "По файлу не понять, в лотах количество или в валюте. Принято: {unit}.",
                unit = unit.words(lang).to_lowercase(),
            ),
            Self::ValueDateAssumed => say!(
                lang,
                "The deal is over the counter and has no value date. That of the exchange's instrument is taken.",
                "У внебиржевой сделки нет даты расчётов. Взята дата биржевого инструмента.",
            ),
            Self::SwapWithLegs => say!(
                lang,
                "Another row equals this swap's near leg. If the file lists both the swap and its legs, it is counted twice.",
                "Другая строка совпадает с первой частью этого свопа. Если в файле есть и своп, и его части, он учтён дважды.",
            ),
            Self::HiddenSheet(name) => say!(
                lang,
                "The hidden sheet {name} seems to hold trades, and was not read. Unhide it to count them.",
                "На скрытом листе {name}, похоже, есть сделки; он не прочитан. Чтобы учесть их, отобразите лист.",
                name = quote(name),
            ),
            Self::UnreadFile(name) => say!(
                lang,
                "The archive's file {name} is of a kind that is not read.",
                "Файл {name} из архива не прочитан: такой формат не поддерживается.",
                name = quote(name),
            ),
            Self::Terminated(text) => say!(
                lang,
                "Set aside, as the report says that it was terminated: {text}",
                "Не учтена, так как по отчёту обязательства прекращены без исполнения: {text}",
                text = quote(text),
            ),
            Self::StaleLot { code, lot } => say!(
                lang,
                "{code}: lots were converted at {size} a lot, last confirmed in {confirmed}.",
                "{code}: количество пересчитано из лотов, 1 лот = {size}; последнее подтверждение — в {confirmed} году.",
                code,
                size = lot.value,
                confirmed = lot.confirmed.year().to_string(),
            ),
            Self::QuoteUnitAssumed => Note::UnitAssumed.words(lang),
            Self::HolidaysLeftOut { calendar, dates } => say!(
                lang,
                "{calendar}: the file leaves out known days off: {days}. They stay shut, as provisional, unless you say that the file is complete.",
                "{calendar}: в файле нет известных нерабочих дней: {days}. Они предварительно считаются нерабочими, пока вы не подтвердите, что файл полный.",
                calendar,
                days =
                    dates.iter().map(|date| typed_date(*date, lang)).collect::<Vec<_>>().join(", "),
            ),
            Self::OnePage => say!(
                lang,
                "This is one page of several. Save the next with start=100 added to the address, and so on, and load them too.",
                "Это одна страница из нескольких. Следующую сохраните, добавив к адресу start=100, и так далее, и загрузите их тоже.",
            ),
            Self::OtherBoard(board) => say!(
                lang,
                "The rows of the board {board} were passed over: TodTom does not know it.",
                "Строки режима {board} пропущены: этот режим не поддерживается.",
                board = quoted(board, lang)
            ),
            Self::ConflictingDay => say!(
                lang,
                "An earlier row says otherwise of this day. If either shuts it, it is shut.",
                "Выше для этого дня указан другой статус. При расхождении день считается нерабочим."
            ),
            Self::ConflictingListing(code) => say!(
                lang,
                "An earlier row gives {code} other terms on this board. The earlier row was taken.",
                "Выше для {code} в этом режиме указаны другие параметры. Взята первая строка.",
                code
            ),
            Self::MixedListDates(day) => say!(
                lang,
                "The rows differ in PREVDATE. The commonest, {day}, was taken.",
                "В строках разные PREVDATE. Взята самая частая: {day}.",
                day
            ),
            Self::MarketNotNamed => say!(
                lang,
                "The calendar does not name its market. It was taken for the FX market's.",
                "В календаре не указан рынок. Он принят за календарь валютного рынка.",
            ),
            Self::PartialYear(year) => say!(
                lang,
                "The file does not give all of {year}. Its days apply, but the rest of the year does not become official.",
                "Файл охватывает не весь {year} год. Дни из файла учтены, но календарь на остаток года официальным не считается.",
                year = year.to_string(),
            ),
        }
    }
}
