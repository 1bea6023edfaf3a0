//! Which instruments the list has, and in what order.

use std::cmp::Ordering;
use std::sync::Arc;

use rust_decimal::Decimal;
use todtom_core::instrument::{Board, Edition, Instrument, Kind, Parameter, Terms};
use todtom_core::search::Query;
use todtom_core::words::instrument_name;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Direction, Sort};

use crate::state::Router;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Fx(Kind),
    Futures,
}

impl Group {
    pub fn code(self) -> &'static str {
        match self {
            Self::Fx(kind) => kind.into(),
            Self::Futures => "futures",
        }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        <Kind as strum::VariantArray>::VARIANTS.iter().copied().map(Self::Fx).chain([Self::Futures])
    }
}

impl Words for Group {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Fx(kind) => kind.words(lang),
            Self::Futures => say!(lang, "Futures", "Фьючерс"),
        }
    }
}

#[derive(
    Clone, Copy, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum Heading {
    Code,
    Name,
    Lot,
    Tick,
    Unit,
    Board,
    Edition,
    Status,
}

impl Words for Heading {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Code => say!(lang, "Code", "Код"),
            Self::Name => say!(lang, "Name", "Название"),
            Self::Lot => say!(lang, "Lot", "Лот"),
            Self::Tick => say!(lang, "Tick", "Шаг цены"),
            Self::Unit => say!(lang, "Price per", "Цена за"),
            Self::Board => say!(lang, "Board", "Режим"),
            Self::Edition => say!(lang, "Edition", "Редакция"),
            Self::Status => say!(lang, "Status", "Статус"),
        }
    }
}

/// What the address asks of the list.
#[derive(Clone, PartialEq)]
pub struct Criteria {
    pub typed: String,
    pub group: Option<Group>,
    pub board: Option<Board>,
    pub sort: Option<Sort<Heading>>,
}

impl Criteria {
    /// `sort=lot` sorts upwards, and `sort=-lot` downwards.
    pub fn of(router: Router) -> Self {
        let [typed, kind, board, sort] =
            ["q", "kind", "board", "sort"].map(|name| router.parameter(name));
        let direction =
            if sort.starts_with('-') { Direction::Descending } else { Direction::Ascending };
        Self {
            typed,
            group: Group::all().find(|group| group.code() == kind),
            board: Board::parse(&board).ok(),
            sort: sort
                .trim_start_matches('-')
                .parse()
                .ok()
                .map(|column| Sort { column, direction }),
        }
    }

    pub fn sort_by(&self, heading: Heading, router: Router) {
        let sort = Sort::after_click(self.sort, heading).map(|Sort { column, direction }| {
            format!(
                "{}{}",
                if direction == Direction::Descending { "-" } else { "" },
                <&str>::from(column)
            )
        });
        router.change(&|address| address.set("sort", sort.as_deref()));
    }

    pub fn takes_futures(&self) -> bool {
        self.board.is_none() && self.group.is_none_or(|group| group == Group::Futures)
    }

    /// Unless it is sorted, what trades today comes first.
    pub fn select(&self, all: &[Arc<Listed>]) -> Vec<Arc<Listed>> {
        let query = Query::new(&self.typed);
        let is_wanted = |Listed { instrument, terms, .. }: &Listed| {
            let board = self.board.or_else(|| Some(instrument.boards.first()?.board));
            board == Some(terms.board)
                && self.group.is_none_or(|group| group == Group::Fx(instrument.kind()))
                && query.matches(instrument)
        };
        let mut listed: Vec<_> = all.iter().filter(|one| is_wanted(one)).cloned().collect();
        listed.sort_by(|a, b| match self.sort {
            Some(sort) => a.compare(b, sort),
            None => a.is_stopped().cmp(&b.is_stopped()),
        });
        listed
    }
}

/// An instrument on one board.
pub struct Listed {
    pub instrument: Arc<Instrument>,
    pub name: String,
    pub terms: Terms,
}

impl Listed {
    pub fn on_each_board(instrument: Instrument, lang: Lang) -> Vec<Arc<Self>> {
        let (name, instrument) = (instrument_name(&instrument, lang), Arc::new(instrument));
        let on = |terms: &Terms| Self {
            instrument: Arc::clone(&instrument),
            name: name.clone(),
            terms: terms.clone(),
        };
        instrument.boards.iter().map(on).map(Arc::new).collect()
    }

    fn is_stopped(&self) -> bool {
        self.instrument.status.is_some() || self.instrument.is_from_nearest_edition
    }

    fn compare(&self, other: &Self, Sort { column, direction }: Sort<Heading>) -> Ordering {
        let directed = |order: Ordering| {
            if direction == Direction::Descending { order.reverse() } else { order }
        };
        // A figure that is not stated goes last either way.
        let by_figure = |a: Option<Decimal>, b: Option<Decimal>| {
            a.is_none().cmp(&b.is_none()).then(directed(a.cmp(&b)))
        };
        let (a, b) = (&self.instrument, &other.instrument);
        match column {
            Heading::Code => directed(a.code.cmp(&b.code)),
            Heading::Name => directed(self.name.cmp(&other.name)),
            Heading::Lot => {
                by_figure(self.terms.get(Parameter::Lot), other.terms.get(Parameter::Lot))
            }
            Heading::Tick => {
                by_figure(self.terms.get(Parameter::Tick), other.terms.get(Parameter::Tick))
            }
            Heading::Unit => directed(a.quote_unit.cmp(&b.quote_unit)),
            Heading::Board => directed((self.terms.board as u8).cmp(&(other.terms.board as u8))),
            Heading::Edition => {
                directed(a.edition().map(Edition::start).cmp(&b.edition().map(Edition::start)))
            }
            Heading::Status => directed(a.status.is_some().cmp(&b.status.is_some())),
        }
    }
}
