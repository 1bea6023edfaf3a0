//! Errors as JavaScript sees them: an `Error` with a stable `kind`.

use js_sys::{Array, Reflect};
use wasm_bindgen::JsValue;

use crate::deal::DealError;
use crate::futures::CodeError;
use crate::import::{ImportError, Question};
use crate::input::InputError;
use crate::instrument::LookupError;
use crate::language::{Lang, Words};
use crate::money::Overflow;
use crate::value_date::DateError;

pub(super) enum Failure {
    /// The argument's name, and what was wrong with its shape.
    Argument(&'static str, String),
    Input(&'static str, InputError),
    Lookup(LookupError),
    Dates(DateError),
    Code(CodeError),
    Deal(DealError),
    Import(ImportError),
    /// In the source of a book with this index.
    InSource(usize, Box<Failure>),
}

macro_rules! failures {
    ($($variant:ident($error:ty)),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::$variant(error)
            }
        }
    )*};
}
failures!(
    Lookup(LookupError),
    Dates(DateError),
    Code(CodeError),
    Deal(DealError),
    Import(ImportError)
);

impl From<Overflow> for Failure {
    fn from(error: Overflow) -> Self {
        Self::Deal(error.into())
    }
}

pub(super) fn deal_kind(error: &DealError) -> &'static str {
    match error {
        DealError::Instrument(_) => "unknownInstrument",
        DealError::Dates(error) => error.into(),
        DealError::NotPositive(..) | DealError::LegRateNotPositive(_) => "notPositive",
        DealError::RateNeeded(_) | DealError::AverageRateNeeded => "missing",
        DealError::WrongSide { .. } => "wrongSide",
        DealError::Overflow => "overflow",
    }
}

impl Failure {
    fn kind_and_message(&self, lang: Lang) -> (&'static str, String) {
        match self {
            Self::Argument(name, cause) => ("invalidArgument", format!("{name}: {cause}")),
            Self::Input(name, error) => (error.into(), format!("{name}: {}", error.words(lang))),
            Self::Lookup(error) => ("unknownInstrument", error.words(lang)),
            Self::Dates(error) => (error.into(), error.words(lang)),
            Self::Code(error) => ("futuresCode", error.words(lang)),
            Self::Deal(error) => (deal_kind(error), error.words(lang)),
            Self::Import(ImportError::Unclear { question, .. }) => {
                let option = match question {
                    Question::Columns(_) => "columns",
                    Question::DecimalMark { .. } => "decimalMark",
                    Question::DateOrder { .. } => "dateOrder",
                    Question::TradeDate { .. } => "tradeDate",
                    Question::QuantityUnit => "quantityUnit",
                    Question::Order => "newestFirst",
                };
                (question.into(), format!("{} (options.{option})", question.words(lang)))
            }
            Self::Import(error) => (error.into(), error.words(lang)),
            Self::InSource(at, failure) => {
                let (kind, message) = failure.kind_and_message(lang);
                (kind, format!("sources[{at}]: {message}"))
            }
        }
    }

    pub fn thrown(self, lang: Lang) -> JsValue {
        let (kind, message) = self.kind_and_message(lang);
        let error = js_sys::Error::new(&message);
        // Setting a property of a fresh `Error` cannot fail.
        let set = |name: &str, value: JsValue| drop(Reflect::set(&error, &name.into(), &value));
        set("kind", kind.into());
        if let Self::Deal(error) = &self {
            set("field", <&str>::from(error.field()).into());
        }
        match self {
            Self::Lookup(LookupError::Unknown { suggestions, .. })
            | Self::Deal(DealError::Instrument(LookupError::Unknown { suggestions, .. })) => {
                set(
                    "suggestions",
                    suggestions.into_iter().map(JsValue::from).collect::<Array>().into(),
                );
            }
            Self::InSource(at, _) => set("source", at.into()),
            Self::Code(CodeError { span, .. }) => {
                set("span", Array::of2(&span.start.into(), &span.end.into()).into());
            }
            _ => {}
        }
        error.into()
    }
}
