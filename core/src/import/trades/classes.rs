//! What a board, a class or an exchange says of a row, in a column or joined to its code.

use crate::input::fold;
use crate::instrument::Board;
use crate::trade::Venue;

/// QUIK's classes that start with SPB are Moscow Exchange's too, whatever their letters suggest.
const MOSCOW_FUTURES: [&str; 2] = ["SPBFUT", "RFUD"];
const MOSCOW_OPTIONS: [&str; 2] = ["SPBOPT", "ROPD"];
const SPB_DERIVATIVES: &str = "SPBDE";
/// Boards of securities, besides those that start with TQ, and exchanges abroad. COMEX has a SIZ6 too.
const ELSEWHERE: &str = "SMAL PSEQ PSOB PTEQ PTOB EQOB EQRP SPBXM SPBRU SPBHKEX SPBBND \
    CME COMEX NYMEX CBOT NYSE NASDAQ XCME XCEC XNYM XCBT XNYS XNAS XNGS OANDA FX_IDC BINANCE";
/// Names of Moscow Exchange's derivatives market, which has both futures and options.
const FORTS: [&str; 2] = ["RTSX", "FORTS"];
/// Names of our exchanges, which tell no market.
const EXCHANGES: [&str; 8] = ["MOEX", "MISX", "MICEX", "MCX", "ME", "RUS", "SPB", "SPBE"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    NotGiven,
    Fx(Venue),
    SpbDerivatives,
    MoscowFutures,
    MoscowOptions,
    /// Plainly another market's.
    Elsewhere,
    Other,
}

impl Class {
    /// A board by its code or name, or from a class name such as "МБ Валюта: внесистемные сделки".
    pub fn named(text: &str) -> Self {
        let mentions = |words: &[&str]| words.iter().any(|word| fold(text).contains(&fold(word)));
        match Venue::parse(text) {
            Ok(venue) => Self::Fx(venue),
            _ if let Some(class) = Self::of_code(text) => class,
            _ if mentions(&["ФОРТС фьючерс", "FORTS фьючерс", "FORTS futures"]) => {
                Self::MoscowFutures
            }
            _ if mentions(&["ФОРТС опцион", "FORTS опцион", "FORTS option"]) => {
                Self::MoscowOptions
            }
            _ if mentions(&["внесистемн", "negotiated"]) => {
                Self::Fx(Venue::Exchange(Board::Negotiated))
            }
            _ if mentions(&["ЕТС", "валюта", "валютный", "системн"]) => {
                Self::Fx(Venue::Exchange(Board::OrderBook))
            }
            _ => Self::Other,
        }
    }

    fn of_code(code: &str) -> Option<Self> {
        Some(match code {
            _ if MOSCOW_FUTURES.contains(&code) => Self::MoscowFutures,
            _ if MOSCOW_OPTIONS.contains(&code) => Self::MoscowOptions,
            _ if code.starts_with(SPB_DERIVATIVES) => Self::SpbDerivatives,
            _ if code.len() == 4 && code.starts_with("TQ") => Self::Elsewhere,
            _ if ELSEWHERE.split(' ').any(|known| known == code) => Self::Elsewhere,
            _ => return None,
        })
    }

    /// What a word that is joined to a code says, if it is a class or an exchange.
    fn of_tag(tag: &str) -> Option<Self> {
        let tag = tag.trim().to_ascii_uppercase();
        match &*tag {
            tag if !tag.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_') => None,
            tag if FORTS.contains(&tag) => Some(Self::MoscowFutures),
            tag if EXCHANGES.contains(&tag) => Some(Self::NotGiven),
            tag => Self::of_code(tag)
                .or_else(|| Venue::parse(tag).ok().filter(|_| tag.len() == 4).map(Self::Fx)),
        }
    }

    /// Parts a code from the classes and exchanges that are joined to it, as in `SPBFUT.SiZ6`,
    /// `SiZ6@RTSX`, `CNYRUB_TOM_CETS` and `MOEX:RFUD:SiZ6`.
    pub fn split_off(text: &str) -> Option<(&str, Self)> {
        const LONGEST: usize = 64;
        if text.len() > LONGEST {
            return None;
        }
        let last = text.trim_end_matches(')').rsplit_once(['.', ':', '@', '_', '/', '(', ' ']);
        let first = text.split_once(['.', ':', '/', ' ']).map(|(tag, code)| (code, tag));
        let (code, class) = [last, first].into_iter().flatten().find_map(|(code, tag)| {
            Some((code.trim(), Self::of_tag(tag)?)).filter(|(code, _)| !code.is_empty())
        })?;
        Some(match Self::split_off(code) {
            Some((code, Self::NotGiven)) => (code, class),
            inner => inner.unwrap_or((code, class)),
        })
    }
}
