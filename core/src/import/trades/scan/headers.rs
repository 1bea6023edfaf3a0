//! Where tables start: their headers, and the titles of their sections.

use super::{Contents, Header, Place, Scan};
use crate::import::format::{Cell, Format};
use crate::import::profile::{Column, Marker, Profile};
use crate::import::trades::layout::{Layout, key_of};
use crate::import::trades::shape::{self, Clues, filled};
use crate::import::trades::table::{Goods, Section, Table};
use crate::import::trades::{Preview, SkipReason, subtitles};
use crate::trade::Field;

impl Scan<'_> {
    /// Starts a new table if the line is a header.
    pub(super) fn header(&mut self, row: u32, cells: &[Cell<'_>], upper: Option<Header>) -> bool {
        let joined = upper.as_ref().and_then(|upper| self.join_header(upper, cells));
        if joined.is_none() && !shape::could_be_header(cells) {
            return false;
        }
        let is_under_header = upper.is_some() && joined.is_none();
        let titles = joined.unwrap_or_else(|| shape::texts(cells));
        let profile =
            self.letterhead.0.or_else(|| Profile::of_header(&titles)).unwrap_or(Profile::common());
        let key = key_of(&titles);
        let layout = match self.reader.answers.mappings.iter().find(|mapping| mapping.key == key) {
            Some(mapping) => Layout::answered(&mapping.columns, profile, &titles),
            None => Layout::guess(profile, &titles),
        };
        let contents = contents_of(profile, &layout, &titles);
        if layout.holds_trades()
            && (layout.is_answered
                || contents == Contents::Unknown
                || contents == Contents::Holdings && !layout.is_signed())
        {
            if self.tables.iter().any(|table| table.preview.key == key) {
                self.skip(row, SkipReason::RepeatedHeader, cells);
            }
            self.context.last_header =
                Some(Header { titles: titles.clone(), title: self.context.title.clone() });
            self.enter(profile, layout, key, titles);
            return true;
        }

        let (count, known) = (
            filled(cells).count(),
            titles.iter().filter(|title| profile.title(title).is_some()).count(),
        );
        let width = match &self.context.place {
            Place::Trades(table) => &self.tables[*table].preview.titles,
            Place::Outside { header, .. } => header,
        }
        .iter()
        .filter(|title| !title.is_empty())
        .count();
        let is_in_table = matches!(self.context.place, Place::Trades(_));
        let has_digits =
            titles.iter().any(|title| title.contains(|symbol: char| symbol.is_ascii_digit()));
        let is_told = layout.is_answered || known >= 3;
        if !is_told && (self.is_heading_like(cells) || self.starts_with_label(cells)) {
            return false;
        }
        if is_under_header && count < width && known < 3 && !layout.is_answered {
            self.skip(
                row,
                if is_in_table { SkipReason::RepeatedHeader } else { SkipReason::OutsideTable },
                cells,
            );
            return true;
        }
        // Rows must never be read by the columns of a table that has ended.
        let ends_table = known >= 2 || count * 2 >= width.min(8);
        if !is_told
            && contents == Contents::Unknown
            && (if is_in_table { !ends_table } else { has_digits })
        {
            return false;
        }
        let is_fx = titles.iter().any(|title| profile.marks(Marker::FxTable, title))
            || self
                .context
                .title
                .as_ref()
                .is_some_and(|title| profile.marks(Marker::FxSection, title));
        let is_beside_trades = |title: &String| {
            [Marker::HoldingsSection, Marker::PricesSection]
                .iter()
                .any(|marker| profile.marks(*marker, title))
        };
        let contents = match contents {
            Contents::Unknown if is_fx => Contents::FxDeals,
            Contents::Unknown if self.context.title.as_ref().is_some_and(is_beside_trades) => {
                Contents::Holdings
            }
            known => known,
        };
        self.context.last_header =
            Some(Header { titles: titles.clone(), title: self.context.title.take() });
        self.context.place = Place::Outside { header: titles, contents };
        self.context.headings.enter_table();
        self.skip(row, SkipReason::OutsideTable, cells);
        true
    }

    /// The titles that this line makes with the header above it, whose table they then replace.
    fn join_header(&mut self, upper: &Header, cells: &[Cell<'_>]) -> Option<Vec<String>> {
        let is_answered =
            |key| self.reader.answers.mappings.iter().any(|mapping| mapping.key == key);
        let is_words = filled(cells).all(|cell| {
            !cell.text().is_empty() && !cell.text().contains(|c: char| c.is_ascii_digit())
        });
        let lower =
            (is_words && !is_answered(key_of(&upper.titles))).then(|| shape::texts(cells))?;
        let titles = subtitles::joined(self.profile(), &upper.titles, &lower)?;
        if let Place::Trades(table) = std::mem::take(&mut self.context.place)
            && table + 1 == self.tables.len()
            && let Some(unused) = self.tables.pop_if(|table| table.preview.sample.is_empty())
        {
            self.table_ids.remove(&(unused.preview.key, unused.section));
        }
        self.context.title.clone_from(&upper.title);
        Some(titles)
    }

    /// Starts a table without a header, if the line is data and the user has named its columns.
    pub(super) fn enter_answered(&mut self, cells: &[Cell<'_>]) -> bool {
        let Place::Outside { header, contents: Contents::Unknown } = &self.context.place else {
            return false;
        };
        let key = format!("#{}", cells.len());
        let answer = self
            .reader
            .answers
            .mappings
            .iter()
            .find(|mapping| header.is_empty() && mapping.key == key);
        let Some(mapping) = answer.filter(|_| Clues::of(cells).has_figures) else { return false };
        let layout = Layout::answered(&mapping.columns, Profile::common(), &[]);
        self.context.place = Place::Outside { header: Vec::new(), contents: Contents::NoTrades };
        if layout.holds_trades() {
            self.enter(Profile::common(), layout, key, Vec::new());
        }
        true
    }

    fn enter(
        &mut self,
        profile: &'static Profile,
        layout: Layout,
        key: String,
        titles: Vec<String>,
    ) {
        let continued = match self.context.place {
            Place::Trades(table) if self.tables[table].preview.key == key => {
                Some(self.tables[table].section)
            }
            _ => None,
        };
        let title = self.context.title.take().filter(|title| {
            continued != Some(Section::Terminated) || !self.is_subtitle(profile, title)
        });
        if continued.is_none() || title.is_some() {
            self.repeats.start_table();
        }
        if let (Format::Json { .. }, Some(list)) = (self.reading.format, &title) {
            self.unowned.enter_part(list);
        }
        if continued.is_none() {
            self.context.headings.enter_table();
        }
        let goods = title.as_deref().map(|title| Goods::named_in(profile, title));
        let section =
            title.map(|title| self.section(profile, &title)).or(continued).unwrap_or_default();
        let preview = Preview { key, titles, columns: layout.columns.clone(), sample: Vec::new() };
        self.switch_to(Table::new(profile, layout, section, preview, self.reader.answers));
        if let Place::Trades(table) = self.context.place
            && (goods.is_some() || continued.is_none())
        {
            self.tables[table].goods = goods.flatten();
        }
    }

    fn switch_to(&mut self, mut table: Table) {
        let next = self.tables.len();
        let id = *self.table_ids.entry((table.preview.key.clone(), table.section)).or_insert(next);
        if id == next {
            table.plan = self.plans.get(id).copied().unwrap_or(table.plan);
            self.tables.push(table);
        }
        self.context.place = Place::Trades(id);
    }

    fn section(&self, profile: &Profile, title: &str) -> Section {
        let is = |marker| profile.marks(marker, title);
        if is(Marker::TerminatedSection) {
            Section::Terminated
        } else if is(Marker::OrdersSection) && !is(Marker::SaysTrades) {
            Section::Orders
        } else if is(Marker::HoldingsSection) && !is(Marker::SaysTrades) {
            Section::Holdings
        } else if is(Marker::OtcSection) {
            Section::OverTheCounter
        } else if is(Marker::FxSection) {
            Section::Fx
        } else if profile.names_its_sections()
            && !self.tables.is_empty()
            && !is(Marker::TradesSection)
        {
            Section::Unrecognised
        } else if is(Marker::SaysTrades) {
            Section::Trades
        } else {
            Section::Plain
        }
    }

    /// Whether a title, such as «Валютный рынок» or «Продолжение», is too slight to end a section
    /// of terminated deals or of orders.
    fn is_subtitle(&self, profile: &Profile, title: &str) -> bool {
        !title.starts_with(|first: char| first.is_ascii_digit())
            && self.section(profile, title) == Section::Plain
    }

    /// Takes note of a line that stands alone. Terminated deals may follow it without a header.
    pub(super) fn note_title(&mut self, title: &str) {
        let profile = self.profile();
        let is_set_apart = |title: &str| {
            matches!(self.section(profile, title), Section::Terminated | Section::Orders)
        };
        if !(self.is_subtitle(profile, title)
            && self.context.title.as_deref().is_some_and(is_set_apart))
        {
            self.context.title = Some(title.to_owned());
        }
        let Place::Trades(table) = self.context.place else { return };
        self.tables[table].goods = Goods::named_in(profile, title).or(self.tables[table].goods);
        let Table { profile, layout, preview, section: current, .. } = &self.tables[table];
        let section = self.section(profile, title);
        if section == Section::Terminated && *current != section {
            let preview = Preview { sample: Vec::new(), ..preview.clone() };
            self.switch_to(Table::new(
                profile,
                layout.clone(),
                section,
                preview,
                self.reader.answers,
            ));
        }
    }
}

fn contents_of(profile: &Profile, layout: &Layout, titles: &[String]) -> Contents {
    let has = |marker| titles.iter().any(|title| profile.marks(marker, title));
    let has_deal_columns =
        [Column::Bought, Column::Sold, Column::Field(Field::Number), Column::Field(Field::Time)]
            .into_iter()
            .any(|column| layout.has_column(column));
    if layout.is_answered
        || has(Marker::OrdersTable)
        || has(Marker::CashTable) && !layout.has(Field::Price)
    {
        Contents::NoTrades
    } else if has(Marker::HoldingsTable) && !has_deal_columns {
        Contents::Holdings
    } else {
        Contents::Unknown
    }
}
