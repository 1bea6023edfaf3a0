//! What spreadsheets do to text, and the apostrophe that stops them.

/// Excel keeps this many digits of a number.
const EXACT_DIGITS: usize = 15;

/// Stands for a formula that a workbook holds no value of.
pub(crate) const UNCALCULATED: &str = "#UNCALCULATED!";

/// Whether a cell holds what a failed formula leaves, such as `#N/A`.
#[inline]
pub(crate) fn is_error(text: &str) -> bool {
    const ERRORS: &str = "N/A REF! VALUE! DIV/0! NAME? NUM! NULL! SPILL! DATA! \
        Н/Д ССЫЛКА! ЗНАЧ! ДЕЛ/0! ИМЯ? ЧИСЛО! ПУСТО! ПЕРЕНОС!";
    matches!(text.as_bytes(), [b'#', ..])
        && (text == UNCALCULATED || ERRORS.split(' ').any(|error| error == &text[1..]))
}

/// Whether a spreadsheet would run `text` as a formula, or turn it into a number or a date that
/// reads back differently.
pub fn would_change(text: &str) -> bool {
    const TRUTHS: [&str; 4] = ["TRUE", "FALSE", "ИСТИНА", "ЛОЖЬ"];
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.len() > EXACT_DIGITS || text.len() > 1 && text.starts_with('0');
    }
    let is_figure =
        |symbol: char| symbol.is_ascii_digit() || " \u{a0}.,/-+:%()$₽€".contains(symbol);
    let capitals = || text.chars().map(super::capital).collect::<String>();
    let is_word_of_value = |word: &str| {
        matches!(word, "" | "E" | "AM" | "PM")
            || word.chars().count() <= 4 && super::date::is_month(word)
    };
    let has_digit = text.contains(|symbol: char| symbol.is_ascii_digit());
    text.starts_with(['=', '+', '-', '@', '\''])
        || has_digit
            && !text.starts_with(['E', 'e'])
            && capitals().split(is_figure).all(is_word_of_value)
        || TRUTHS.contains(&capitals().as_str())
}

/// A cell's text without what spreadsheets put around it to keep it text.
#[inline(always)]
pub fn bare(cell: &str) -> &str {
    // Most cells need nothing, and this is on the path of every one.
    match cell.as_bytes() {
        [b'0'..=b'9' | b'A'..=b'z', .., b'0'..=b'z'] | [b'0'..=b'9'] | [] => cell,
        _ => unwrapped(cell),
    }
}

#[inline(never)]
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim();
    let is_guarded =
        |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit()) || would_change(rest);
    (cell.strip_prefix('\'').filter(is_guarded))
        .or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"'))
        .or_else(|| cell.strip_prefix('"')?.strip_suffix('"').filter(|inner| !inner.contains('"')))
        .unwrap_or(cell)
}
