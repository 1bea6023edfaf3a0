//! Tells which instrument a code names, however it is spelt.

use chrono::{Datelike, NaiveDate};
use foldhash::HashMap;

use super::sink::Wanted;
use crate::deal::DealError;
use crate::futures::{Code, is_option};
use crate::input::InputError;
use crate::input::figi::is_figi;
use crate::instrument::AsOf;
use crate::money::Pair;
use crate::position::{Instrument, fx, spb};
use crate::problem::Fault;
use crate::reference::Reference;

/// What a code names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Named {
    /// An index into [`Instruments::all`].
    pub instrument: u32,
    /// Which of its pair's codes a deal is in.
    pub code: u16,
    pub is_swap: bool,
}

#[derive(Debug)]
enum Known {
    Always(Result<Named, Fault>),
    /// `SiZ6` is of another decade in another year.
    ByYear(Vec<(i32, Result<Named, Fault>)>),
}

#[derive(Debug)]
pub(crate) struct Instruments {
    wanted: Wanted,
    pub all: Vec<Instrument>,
    /// By a future's full code, or a pair.
    numbers: HashMap<String, u32>,
    by_text: HashMap<Box<str>, Known>,
}

impl Instruments {
    pub fn new(wanted: Wanted) -> Self {
        Self { wanted, all: Vec::new(), numbers: HashMap::default(), by_text: HashMap::default() }
    }

    /// What `typed` names in a trade of `date`.
    #[inline]
    pub fn named(
        &mut self,
        reference: &Reference,
        typed: &str,
        date: NaiveDate,
    ) -> Result<Named, Fault> {
        let known = match self.by_text.get(typed) {
            Some(Known::Always(named)) => Some(named),
            Some(Known::ByYear(years)) => {
                years.iter().find(|(year, _)| *year == date.year()).map(|(_, named)| named)
            }
            None => None,
        };
        known.cloned().unwrap_or_else(|| self.learn(reference, typed, date))
    }

    /// The code, if `typed` is of one of Moscow Exchange's futures and those are wanted.
    pub fn of_moscow(
        &self,
        reference: &Reference,
        typed: &str,
        date: Option<NaiveDate>,
    ) -> Option<Code> {
        let is_wanted = self.wanted.futures && self.wanted.exchanges.moscow;
        is_wanted.then(|| {
            reference.moscow_futures().decode(typed, date).ok().filter(Code::is_of_moscow)
        })?
    }

    #[cold]
    fn learn(
        &mut self,
        reference: &Reference,
        typed: &str,
        date: NaiveDate,
    ) -> Result<Named, Fault> {
        let is_deal =
            Pair::known(typed).is_some() || reference.catalogue().code_of(typed).is_some();
        if !(is_deal && self.wanted.deals)
            && let Some(code) = self.of_moscow(reference, typed, Some(date))
        {
            let series =
                reference.moscow_futures().series(&code).ok_or(Fault::UnknownRoot(code.text));
            let named = series
                .map(|series| self.add(series.name.clone(), Instrument::Moscow(Box::new(series))));
            if let Known::ByYear(years) =
                self.by_text.entry(typed.into()).or_insert(Known::ByYear(Vec::new()))
            {
                years.push((date.year(), named.clone()));
            }
            return named;
        }
        let named = match (self.wanted.deals, self.wanted.futures) {
            _ if let Some(option) = self.as_option(typed) => Err(option),
            _ if !is_deal && is_figi(typed) => Err(Fault::UnknownFigi(typed.to_owned())),
            (true, true) if !is_deal && could_be_perpetual(typed) => {
                Err(Fault::UnknownRoot(typed.to_owned()))
            }
            (true, true) if !is_deal => {
                self.of_spb(reference, typed).or_else(|fault| match fault {
                    // The likelier slip gives the better advice.
                    Fault::FuturesCode(_) if resembles_deal(reference, typed) => {
                        self.of_deal(reference, typed, date)
                    }
                    _ => Err(fault),
                })
            }
            (true, _) => self.of_deal(reference, typed, date),
            (false, _) => self.of_spb(reference, typed),
        };
        self.by_text.insert(typed.into(), Known::Always(named.clone()));
        named
    }

    /// The warning that sets `typed` aside, if it is an option.
    pub fn as_option(&self, typed: &str) -> Option<Fault> {
        let warning =
            if self.wanted == Wanted::ALL { Fault::OptionSetAside } else { Fault::OtherMarket };
        is_option(typed).then(|| warning(typed.to_owned()))
    }

    fn of_spb(&mut self, reference: &Reference, typed: &str) -> Result<Named, Fault> {
        if typed.is_empty() {
            return Err(InputError::Missing.into());
        }
        let code = reference.moscow_futures().decode(typed, None).map_err(Fault::FuturesCode)?;
        let contract = spb::Contract::of(reference, &code).filter(|_| self.wanted.exchanges.spb);
        let contract = contract.ok_or(Fault::OtherRules(code.text))?;
        Ok(self.add(contract.code.clone(), Instrument::Spb(contract)))
    }

    fn of_deal(
        &mut self,
        reference: &Reference,
        typed: &str,
        date: NaiveDate,
    ) -> Result<Named, Fault> {
        let (pair, code, is_swap) = match Pair::known(typed) {
            Some(pair) => (pair, pair.code(), false),
            None => {
                let listed = reference.catalogue().get(typed, AsOf::Date(date));
                let listed = listed.map_err(|error| Fault::Deal(DealError::Instrument(error)))?;
                (listed.pair, listed.code, listed.rule.is_swap())
            }
        };
        let mut named = Named {
            is_swap,
            ..self.add(pair.to_string(), Instrument::Fx(fx::Listings::new(pair)))
        };
        if let Instrument::Fx(listings) = &mut self.all[named.instrument as usize] {
            named.code = listings.number_of(&code);
        }
        Ok(named)
    }

    fn add(&mut self, name: String, instrument: Instrument) -> Named {
        let instrument = *self.numbers.entry(name).or_insert_with(|| {
            self.all.push(instrument);
            self.all.len() as u32 - 1
        });
        Named { instrument, code: 0, is_swap: false }
    }
}

/// The shape of `SBERF` and `SP500F`.
pub(crate) fn could_be_perpetual(code: &str) -> bool {
    matches!(code.as_bytes(), [b'A'..=b'Z', .., b'F'])
        && (5..=8).contains(&code.len())
        && code.bytes().all(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9'))
}

fn resembles_deal(reference: &Reference, typed: &str) -> bool {
    typed.contains('_')
        || !typed.contains(|symbol: char| symbol.is_ascii_digit())
            && !reference.catalogue().suggestions(typed).is_empty()
}
