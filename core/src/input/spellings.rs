//! Words in any case, and with Latin and Cyrillic look-alikes mixed.

/// The Latin capital that a Cyrillic capital cannot be told from.
pub(crate) fn latin_look_alike(letter: char) -> Option<char> {
    const PAIRS: [(char, char); 12] = [
        ('А', 'A'),
        ('В', 'B'),
        ('Е', 'E'),
        ('К', 'K'),
        ('М', 'M'),
        ('Н', 'H'),
        ('О', 'O'),
        ('Р', 'P'),
        ('С', 'C'),
        ('Т', 'T'),
        ('У', 'Y'),
        ('Х', 'X'),
    ];
    if letter.is_ascii() {
        return None;
    }
    PAIRS.iter().find(|(cyrillic, _)| *cyrillic == letter).map(|(_, latin)| *latin)
}

/// A capital for a Latin or Russian letter. The full Unicode tables would weigh on the page.
pub fn capital(letter: char) -> char {
    match letter {
        'а'..='я' => char::from_u32(u32::from(letter) - 0x20).unwrap_or(letter),
        'ё' | 'Ё' => 'Е',
        _ => letter.to_ascii_uppercase(),
    }
}

/// A key under which spellings of one word meet: case, spaces, punctuation and the choice
/// between look-alike Latin and Cyrillic letters are dropped.
pub fn fold(text: &str) -> String {
    text.chars()
        .map(capital)
        .filter(|letter| matches!(letter, '0'..='9' | 'A'..='Z' | 'А'..='Я' | '№'))
        .map(|letter| latin_look_alike(letter).unwrap_or(letter))
        .collect()
}

/// Words that stand for values, found in any of the spellings that [`fold`] brings together.
pub struct Spellings<T>(Vec<(String, T)>);

impl<T: Copy> Spellings<T> {
    /// Each of `values` takes the spellings, parted by semicolons, at its place in `lists`.
    pub fn new(values: &[T], lists: &[&str]) -> Self {
        let spelled = values.iter().zip(lists);
        Self(spelled.flat_map(|(value, list)| list.split(';').map(|s| (fold(s), *value))).collect())
    }

    pub fn find(&self, text: &str) -> Option<T> {
        let key = fold(text);
        self.0.iter().find(|(spelling, _)| *spelling == key).map(|(_, value)| *value)
    }
}
