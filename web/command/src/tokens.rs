//! Cuts a phrase into words, figures and codes.

use chrono::NaiveDate;
use todtom_core::Reference;
use todtom_core::futures::{Code, Family};
use todtom_core::input::fold;
use todtom_core::money::Pair;
use todtom_core::search::currencies_named;
use todtom_core::trade::Side;

use crate::vocabulary::{Meaning, Unit, meaning};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Word(Meaning),
    /// Digits and marks: a number or a date.
    Figure,
    Instrument(String),
    Future(Box<Code>),
    Designation(String),
    /// A root of Moscow Exchange that the table of words lacks.
    Root(String),
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub text: String,
    pub kind: Kind,
}

impl Token {
    pub fn meaning(&self) -> Option<Meaning> {
        if let Kind::Word(meaning) = self.kind { Some(meaning) } else { None }
    }
}

fn is_in_figure(symbol: char) -> bool {
    symbol.is_ascii_digit() || ".,/-−'".contains(symbol)
}

pub(crate) struct Cutter<'a> {
    pub reference: &'a Reference,
    pub today: NaiveDate,
}

impl Cutter<'_> {
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        for word in
            text.split(|symbol: char| symbol.is_whitespace() || "?!;«»\"()".contains(symbol))
        {
            self.cut(word.trim_end_matches([',', '.', ':']), &mut tokens);
        }
        settle_lone_k(&mut tokens);
        tokens
    }

    fn cut(&self, word: &str, tokens: &mut Vec<Token>) {
        if word.chars().all(|symbol| "-–—".contains(symbol)) {
            return;
        }
        if let Some(kind) = self.kind_of(word) {
            return join_or_push(tokens, Token { text: word.to_owned(), kind });
        }
        let first = word.chars().next().map_or(0, char::len_utf8);
        let parts = match word.find(|symbol| !is_in_figure(symbol)) {
            _ if word.starts_with(['@', '$', '€', '¥']) => Some(word.split_at(first)),
            Some(end) if word.starts_with(|symbol: char| symbol.is_ascii_digit()) => {
                Some(word.split_at(end))
            }
            _ => word
                .split_once('@')
                .map(|(head, _)| word.split_at(head.len()))
                .or_else(|| self.halves(word)),
        };
        match parts {
            Some((head, tail)) => {
                self.cut(head.trim_end_matches('-'), tokens);
                let is_ordinal = ["st", "nd", "rd", "th", "го", "е", "ое"].contains(&tail);
                if !is_ordinal {
                    self.cut(tail, tokens);
                }
            }
            None => join_or_push(tokens, Token { text: word.to_owned(), kind: Kind::Unknown }),
        }
    }

    /// `юань/рубль`, `tom-next`, `kzt_tod`: two known words with a mark between them.
    fn halves<'a>(&self, word: &'a str) -> Option<(&'a str, &'a str)> {
        let (head, tail) = word.split_once(['/', '-', '_'])?;
        [head, tail]
            .iter()
            .all(|half| matches!(self.kind_of(half), Some(Kind::Word(_))))
            .then_some((head, tail))
    }

    fn kind_of(&self, word: &str) -> Option<Kind> {
        if word.chars().all(is_in_figure) && word.contains(|symbol: char| symbol.is_ascii_digit()) {
            return Some(Kind::Figure);
        }
        if ["к", "К"].contains(&word) {
            return Some(Kind::Word(Meaning::Unit(Unit::Thousands)));
        }
        meaning(word).map(Kind::Word).or_else(|| self.code(word))
    }

    fn code(&self, word: &str) -> Option<Kind> {
        let (catalogue, moscow, key) =
            (self.reference.catalogue(), self.reference.moscow_futures(), fold(word));
        if let Some(code) = catalogue.code_of(word) {
            return Some(Kind::Instrument(code.to_owned()));
        }
        if word.starts_with(|symbol: char| symbol.is_ascii_digit()) {
            return None;
        }
        let pairs = catalogue.pairs();
        let known = key
            .parse::<Pair>()
            .ok()
            .filter(|pair| pairs.contains(pair))
            .map(Meaning::Pair)
            .or_else(|| {
                let currency = pairs
                    .iter()
                    .flat_map(|pair| [pair.base, pair.quote])
                    .find(|known| known.code() == key);
                currency.map(Meaning::Currency).or_else(|| key.parse().ok().map(Meaning::Tenor))
            });
        let future = || {
            let code = moscow.decode(word, Some(self.today)).ok()?;
            (code.family != Family::Moex || code.text.len() == key.len() || word.contains('-'))
                .then(|| Kind::Future(Box::new(code)))
        };
        let designation = || {
            let known =
                self.reference.contracts().all().iter().find(|known| known.designation == key)?;
            Some(Kind::Designation(known.designation.clone()))
        };
        let root = || {
            moscow
                .root_named(word)
                .filter(|_| word.len() > 2)
                .map(|root| Kind::Root(root.asset.clone()))
        };
        let by_name = || {
            currencies_named(&key)
                .first()
                .filter(|_| key.chars().count() > 3)
                .map(|currency| Kind::Word(Meaning::Currency(*currency)))
        };
        known.map(Kind::Word).or_else(future).or_else(designation).or_else(root).or_else(by_name)
    }
}

/// `1 000 000` and `9 500,50` are one figure each, and "MOEX index" is one root: the table has it as `moex+index`.
fn join_or_push(tokens: &mut Vec<Token>, token: Token) {
    if let Some(last) = tokens.last_mut()
        && let Some(root @ Meaning::Root(_)) = meaning(&format!("{}+{}", last.text, token.text))
    {
        *last = Token { text: format!("{} {}", last.text, token.text), kind: Kind::Word(root) };
        return;
    }
    let is_group = |text: &str| {
        let whole = text.split(['.', ',']).next().unwrap_or_default();
        whole.len() == 3 && whole.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_open = |text: &str| {
        text.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
            && text.split(' ').next().is_some_and(|head| head.len() <= 3)
    };
    match tokens.last_mut() {
        Some(last)
            if last.kind == Kind::Figure
                && token.kind == Kind::Figure
                && is_open(&last.text)
                && is_group(&token.text) =>
        {
            last.text = format!("{} {}", last.text, token.text);
        }
        _ => tokens.push(token),
    }
}

/// «к» is thousands after a figure, a purchase in a phrase with one, and otherwise a preposition.
fn settle_lone_k(tokens: &mut [Token]) {
    let has_figure = tokens.iter().any(|token| token.kind == Kind::Figure);
    let has_side = tokens.iter().any(|token| matches!(token.meaning(), Some(Meaning::Side(_))));
    for at in 0..tokens.len() {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        let follows_count = before.is_some_and(|before| {
            before.kind == Kind::Figure
                && (at + 1 < tokens.len() || !before.text.contains(['.', ',']))
        });
        let is_between_currencies =
            matches!(tokens.get(at + 1).and_then(Token::meaning), Some(Meaning::Currency(_)))
                && at > 0;
        if ["к", "К"].contains(&tokens[at].text.as_str()) && !follows_count {
            let is_side = has_figure && !has_side && !is_between_currencies;
            tokens[at].kind =
                Kind::Word(if is_side { Meaning::Side(Side::Buy) } else { Meaning::Filler });
        }
    }
}
