//! Words for reading files.

use super::quoted;
use crate::import::{Column, Damage, Format, ImportError, Limit, Question, SkipReason, WrongFile};
use crate::language::{Lang, Words};
use crate::say;

impl Words for SkipReason {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::OutsideTable => say!(lang, "outside the table of trades", "вне таблицы сделок"),
            Self::RepeatedHeader => say!(lang, "repeated header", "повтор заголовка"),
            Self::Heading => say!(lang, "heading", "подзаголовок"),
            Self::Total => say!(lang, "total", "итог"),
            Self::CarriedPosition => say!(lang, "carried position", "остаток позиции"),
            Self::CashMovement => say!(lang, "movement of cash", "движение денежных средств"),
            Self::OtherMarket => say!(lang, "another market", "другой рынок"),
            Self::NotATrade => say!(lang, "not a trade", "не сделка"),
            Self::Terminated => say!(lang, "terminated deal", "расторгнутая сделка"),
            Self::Order => say!(lang, "order", "заявка"),
            Self::Repeated => say!(lang, "also in another table", "повтор из другой таблицы"),
            Self::HiddenSheet => say!(lang, "hidden sheet", "скрытый лист"),
        }
    }
}

impl Words for Column {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Field(field) => field.words(lang),
            Self::Bought => say!(lang, "Bought", "Куплено"),
            Self::Sold => say!(lang, "Sold", "Продано"),
            Self::Status => say!(lang, "Status", "Статус"),
            Self::Place => say!(lang, "Place of the deal", "Место сделки"),
            Self::Currency => say!(lang, "Settlement currency", "Валюта расчётов"),
            Self::Order => say!(lang, "Order number", "Номер заявки"),
            Self::Comment => say!(lang, "Comment", "Комментарий"),
        }
    }
}

impl Words for Format {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Text { encoding, separator: '\t' } => {
                say!(lang, "text in columns, {encoding}", "текст в столбцах, {encoding}", encoding)
            }
            Self::Text { encoding, separator } => {
                format!("CSV {}, {encoding}", quoted(&separator.to_string(), lang))
            }
            Self::Html { encoding } => format!("HTML, {encoding}"),
            Self::Xml { encoding } => format!("XML, {encoding}"),
            Self::Json { encoding } => format!("JSON, {encoding}"),
            Self::Zip => "zip".to_owned(),
            Self::Xlsx => "xlsx".to_owned(),
            Self::Xls => "xls".to_owned(),
        }
    }
}

impl Words for Limit {
    fn words(&self, lang: Lang) -> String {
        let (most, megabytes) = (self.most(), self.most() >> 20);
        match self {
            Self::FileBytes | Self::ReferenceBytes => {
                say!(lang, "it is over {megabytes} MB", "он больше {megabytes} МБ", megabytes)
            }
            Self::Rows | Self::ReferenceRows => {
                say!(lang, "it has over {most} rows", "в нём больше {most} строк", most)
            }
            Self::Columns => {
                say!(lang, "it has over {most} columns", "в нём больше {most} столбцов", most)
            }
            Self::ArchiveFiles => {
                say!(lang, "it holds over {most} files", "в нём больше {most} файлов", most)
            }
            Self::NestedArchives => say!(
                lang,
                "its archives lie over {most} deep",
                "вложенность архивов в нём больше {most}",
                most
            ),
            Self::Nesting => say!(
                lang,
                "its records lie over {most} deep",
                "вложенность записей в нём больше {most}",
                most
            ),
            Self::XlsCells => say!(
                lang,
                "its sheets span over {most} cells",
                "его листы занимают больше {most} ячеек",
                most
            ),
            Self::CellBytes => say!(
                lang,
                "a cell is over {most} bytes long",
                "в нём есть ячейка длиннее {most} байт",
                most
            ),
            Self::UnpackedBytes => say!(
                lang,
                "it unpacks to over {megabytes} MB, or to over 200 times its size",
                "после распаковки он больше {megabytes} МБ или вырастает более чем в 200 раз",
                megabytes,
            ),
        }
    }
}

impl Words for Question {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Columns(table) => say!(
                lang,
                "Say what each column holds. A trade needs a contract, a quantity, a price and a side (or signed quantities), and these were not all recognised in {row}.",
                "Укажите, что в каждом столбце. Для сделки нужны инструмент, количество, цена и операция (или количество со знаком), а в {row} распознано не всё.",
                row = quoted(
                    &if table.titles.is_empty() { &table.sample } else { &table.titles }
                        .join(" | "),
                    lang
                ),
            ),
            Self::DecimalMark { row, text } => say!(
                lang,
                "Row {row}: the number {text} is ambiguous. Say whether the decimal mark is a point or a comma.",
                "Строка {row}: число {text} можно понять двояко. Укажите, чем отделена дробная часть: точкой или запятой.",
                row,
                text = quoted(text, lang),
            ),
            Self::DateOrder { row, text } => say!(
                lang,
                "Row {row}: the date {text} is ambiguous. Say whether the day or the month comes first.",
                "Строка {row}: дату {text} можно понять двояко. Укажите, что идёт первым: день или месяц.",
                row,
                text = quoted(text, lang),
            ),
            Self::QuantityUnit => say!(
                lang,
                "Are the quantities in lots or in currency? Nothing in the file settles it, and a lot can be 1,000 units or more.",
                "Количество указано в лотах или в валюте? По файлу этого не понять, а в лоте может быть 1 000 единиц и больше.",
            ),
            Self::Order => say!(
                lang,
                "The dates run newest first, and the trades have no time or number. Which comes first within a day? The margin depends on it.",
                "Даты идут от новых к старым, а времени и номеров у сделок нет. Какие сделки стоят выше внутри дня? От этого зависит маржа.",
            ),
            Self::TradeDate { row } => say!(
                lang,
                "Row {row}: the file gives no date. Say which day the trades are from.",
                "Строка {row}: в файле нет даты. Укажите дату сделок.",
                row
            ),
        }
    }
}

fn newer_version(version: u32, lang: Lang) -> String {
    say!(
        lang,
        "It was saved by a newer TodTom (format version {version}). Open it in that release.",
        "Данные сохранены более новой версией TodTom (формат {version}). Откройте их в ней.",
        version,
    )
}

fn damage(key: &str, lang: Lang) -> String {
    let (damage, line) = Damage::of_key(key);
    let cause = match damage {
        Some(Damage::Password) => {
            return say!(
                lang,
                "The file has a password. Open it, and save a copy without one.",
                "Файл защищён паролем. Откройте его и сохраните копию без пароля.",
            );
        }
        Some(Damage::NotAWorkbook) => {
            return say!(
                lang,
                "The file is not a workbook: it may be a Word document or a letter. Save its table as xlsx or CSV.",
                "Это не книга Excel, а, возможно, документ Word или письмо. Сохраните таблицу из него как xlsx или CSV.",
            );
        }
        Some(Damage::Packing) => {
            return say!(
                lang,
                "The archive is packed in a way that is not read. Unpack it, and use the files inside.",
                "Этот способ сжатия не поддерживается. Распакуйте архив и загрузите файлы из него.",
            );
        }
        Some(Damage::CutShort) => say!(
            lang,
            "it is cut short. Download or save it again",
            "он обрывается. Скачайте или сохраните его заново",
        ),
        Some(Damage::Archive) => say!(
            lang,
            "it cannot be unpacked. Download it again",
            "его не удаётся распаковать. Скачайте его заново",
        ),
        Some(Damage::Workbook) => say!(
            lang,
            "a part of the workbook cannot be read. Open it in Excel, and save it again",
            "часть книги не читается. Откройте её в Excel и сохраните заново",
        ),
        Some(Damage::Text) => say!(
            lang,
            "some of its bytes are not text. Save it again as UTF-8",
            "часть его содержимого — не текст. Сохраните его заново в UTF-8",
        ),
        Some(Damage::Json) => say!(lang, "its JSON has a mistake", "в его JSON есть ошибка"),
        Some(Damage::Xml) => say!(lang, "its XML has a mistake", "в его XML есть ошибка"),
        None => say!(lang, "it has a mistake", "в нём есть ошибка"),
    };
    let place = line.map(|line| say!(lang, " on line {line}", " в строке {line}", line));
    say!(
        lang,
        "The file is damaged: {cause}{place}.",
        "Файл повреждён: {cause}{place}.",
        cause,
        place = place.unwrap_or_default(),
    )
}

impl Words for ImportError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::EmptyFile => say!(lang, "The file is empty.", "Файл пуст."),
            Self::TooLarge(limit) => {
                say!(lang, "The file is too large: {limit}.", "Файл слишком велик: {limit}.", limit)
            }
            Self::UnsupportedFile => say!(
                lang,
                "This kind of file is not read. Save it as CSV, text, xlsx, xls, HTML, XML or JSON.",
                "Этот формат не поддерживается. Сохраните файл как CSV, текст, xlsx, xls, HTML, XML или JSON.",
            ),
            Self::DamagedFile(cause) => damage(cause, lang),
            Self::UnclosedQuote { row } => say!(
                lang,
                "Row {row} opens a quotation mark and does not close it, which swallows the rows below.",
                "В строке {row} не закрыта кавычка, из-за чего следующие строки сливаются с ней.",
                row,
            ),
            Self::NoTable => say!(
                lang,
                "No table with a header and rows was found in the file.",
                "В файле не найдена таблица с заголовком и строками."
            ),
            Self::Unclear { question, .. } => question.words(lang),
            Self::NotReferenceData => say!(
                lang,
                "This is not an FX parameter list, a settlement or trading calendar, a TodTom calendar file, or a table of prices with a date and a code.",
                "Это не список параметров валютного рынка, не календарь расчётов или торгов, не календарь TodTom и не таблица цен с датой и кодом.",
            ),
            Self::WrongFile(file) => file.words(lang),
            Self::Overflow => crate::money::Overflow.words(lang),
            Self::MissingColumn(title) => say!(
                lang,
                "The file lacks the column {title}.",
                "В файле нет столбца {title}.",
                title = quoted(title, lang)
            ),
            Self::ListDateNeeded => say!(
                lang,
                "The list has no PREVDATE. Give the date from which it applies.",
                "В списке нет PREVDATE. Укажите дату, с которой он действует.",
            ),
            Self::NewerVersion(version) => newer_version(*version, lang),
        }
    }
}

const LIST: &str = "https://iss.moex.com/iss/engines/currency/markets/selt/securities.json";
const CALENDAR: &str = "https://iss.moex.com/iss/engines/currency/calendar.json";

impl Words for WrongFile {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::WebPage => say!(
                lang,
                "This is a web page without the exchange's data: probably a sign-in page, or a notice that a subscription is needed. Save the trading calendar from {calendar} or the parameter list from {list}",
                "Это веб-страница без данных биржи: вероятно, страница входа или сообщение о платной подписке. Торговый календарь сохраните с {calendar}, список параметров — с {list}",
                calendar = CALENDAR,
                list = LIST,
            ),
            Self::OtherList(board) => say!(
                lang,
                "This is the list of another market, such as shares or futures: its board is {board}. Save the FX market's from {list}",
                "Это список другого рынка, например акций или фьючерсов: режим {board}. Список валютного рынка сохраните с {list}",
                board = quoted(board, lang),
                list = LIST,
            ),
            Self::OtherCalendar(market) => say!(
                lang,
                "This is the calendar of another market, {market}. Save the FX market's from {calendar}",
                "Это календарь другого рынка, {market}. Календарь валютного рынка сохраните с {calendar}",
                market = quoted(market, lang),
                calendar = CALENDAR,
            ),
            Self::NoRows => say!(
                lang,
                "The file has the titles of a table of prices, and no rows for those dates. Check the code and the dates that were asked for.",
                "В файле есть заголовки таблицы цен, но нет строк за эти даты. Проверьте код и даты в запросе.",
            ),
            Self::PriceHistory => say!(
                lang,
                "This is a price history with no settlement price, no weighted average of a TOM instrument and no evening rate, and it gives no lots or ticks. Save the parameter list from {list}",
                "Это история цен без расчётных цен, средневзвешенных цен инструментов TOM и вечерних курсов. Лотов и шагов цены в ней тоже нет. Список параметров сохраните с {list}",
                list = LIST,
            ),
        }
    }
}
