//! Page addresses: `#/screen/subject?name=value`. They hold a screen's inputs, never trades.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'-').remove(b'.');

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Address {
    pub screen: String,
    /// The code in `#/instruments/CNYRUB_TOM`.
    pub subject: String,
    parameters: Vec<(String, String)>,
}

impl Address {
    pub fn of(screen: &str, subject: &str) -> Self {
        Self { screen: screen.to_owned(), subject: subject.to_owned(), parameters: Vec::new() }
    }

    /// Any text is some address. One that names no screen is shown as such.
    pub fn parse(hash: &str) -> Self {
        let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let hash = hash.trim_start_matches('#');
        let hash = hash.strip_prefix('/').unwrap_or(hash);
        let (path, query) = hash.split_once('?').unwrap_or((hash, ""));
        let (screen, subject) = path.split_once('/').unwrap_or((path, ""));
        let mut address = Self::of(&decoded(screen), &decoded(subject.trim_end_matches('/')));
        for (name, value) in query.split('&').filter_map(|pair| pair.split_once('=')) {
            address.set(&decoded(name), Some(&decoded(&value.replace('+', " "))));
        }
        address
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub fn set(&mut self, name: &str, value: Option<&str>) {
        match (self.parameters.iter().position(|(known, _)| known == name), value) {
            (Some(at), Some(value)) => value.clone_into(&mut self.parameters[at].1),
            (Some(at), None) => drop(self.parameters.remove(at)),
            (None, Some(value)) => self.parameters.push((name.to_owned(), value.to_owned())),
            (None, None) => {}
        }
    }

    /// The address with one more parameter, unless its value is empty.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.set(name, Some(value).filter(|value| !value.is_empty()));
        self
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escaped = |text| utf8_percent_encode(text, ESCAPED);
        write!(f, "#/{}", escaped(&self.screen))?;
        if !self.subject.is_empty() {
            write!(f, "/{}", escaped(&self.subject))?;
        }
        for (at, (name, value)) in self.parameters.iter().enumerate() {
            write!(f, "{}{}={}", if at == 0 { '?' } else { '&' }, escaped(name), escaped(value))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn an_address_has_a_screen_a_subject_and_parameters() {
        let address =
            Address::parse("#/instruments/CNYRUB_TOM?q=%D1%8E%D0%B0%D0%BD%D1%8C+1m&lang=ru");
        assert_eq!(
            address,
            Address::of("instruments", "CNYRUB_TOM").with("q", "юань 1m").with("lang", "ru")
        );
    }

    #[wasm_bindgen_test]
    fn any_text_comes_back_from_an_address() {
        let pieces = ["#", "/", "?", "&", "=", "%", "%F", "+", " ", "я", "a", "<b>", "\n"];
        let mut seed = 2026_u32;
        let mut text = || {
            let next = |_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                pieces[(seed >> 16) as usize % pieces.len()]
            };
            (0..6).map(next).collect::<String>()
        };
        for _ in 0..2_000 {
            for address in
                [Address::of(&text(), &text()).with(&text(), &text()), Address::parse(&text())]
            {
                assert_eq!(Address::parse(&address.to_string()), address);
            }
        }
    }
}
