use std::ops::Range;

use super::code::{CodeError, CodeFault, Slip};
use crate::input::{capital, latin_look_alike};

/// Typed text in Latin capitals, which remembers where each character came from.
pub(super) struct Cleaned<'a> {
    typed: &'a str,
    pub text: String,
    origins: Vec<usize>,
    pub corrections: Vec<Slip>,
}

impl<'a> Cleaned<'a> {
    pub fn new(typed: &'a str) -> Result<Self, CodeError> {
        let mut cleaned =
            Self { typed, text: String::new(), origins: Vec::new(), corrections: Vec::new() };
        for (at, symbol) in typed.chars().enumerate() {
            if symbol.is_whitespace() {
                cleaned.note(Slip::Spaces);
                continue;
            }
            let latin = latin_look_alike(capital(symbol));
            if latin.is_some() {
                cleaned.note(Slip::Cyrillic(symbol));
            }
            let letter = latin.unwrap_or(capital(symbol));
            if !letter.is_ascii_alphanumeric() && !"_-.".contains(letter) {
                let (typed, span) = (typed.to_owned(), at..at + 1);
                return Err(CodeError { fault: CodeFault::Character, typed, span });
            }
            cleaned.text.push(letter);
            cleaned.origins.push(at);
        }
        Ok(cleaned)
    }

    fn note(&mut self, correction: Slip) {
        if !self.corrections.contains(&correction) {
            self.corrections.push(correction);
        }
    }

    pub fn error(&self, fault: CodeFault, span: Range<usize>) -> CodeError {
        let origins = &self.origins[span];
        let span = origins.first().zip(origins.last()).map_or(0..0, |(a, z)| *a..z + 1);
        CodeError { fault, typed: self.typed.to_owned(), span }
    }
}
