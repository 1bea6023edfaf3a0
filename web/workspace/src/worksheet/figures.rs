//! What a worksheet comes to. The core's calculator does the work, and this keeps it in step with the rows.

use chrono::NaiveDate;
use todtom_core::Reference;
use todtom_core::book::live::{
    Calculator, Ladder, Margin, MarginOrder, OwnerFilter, Reconciliation,
};
use todtom_core::money::Overflow;
use todtom_core::problem::Problems;

use super::example_prices;
use super::history::Step;
use super::model::Worksheet;
use super::row::Row;
use super::settings::Settings;

/// Its problems count rows from 1.
pub struct Figures {
    pub calculator: Calculator,
    pub reconciliation: Result<Reconciliation, Overflow>,
    /// Of the owners that the worksheet's filter passes.
    pub ladder: Result<Ladder, Overflow>,
    /// Of the same owners, unless they are all.
    margin_order: Option<MarginOrder>,
    /// The reference data with the example's prices, while the worksheet uses those.
    with_example_prices: Option<Box<Reference>>,
}

impl Figures {
    /// Works everything out.
    pub fn of(worksheet: &Worksheet, reference: &Reference, today: NaiveDate) -> Self {
        Self::under(&worksheet.settings, &worksheet.rows, reference, today)
    }

    /// What `rows` come to under `settings`.
    pub(crate) fn under(
        settings: &Settings,
        rows: &[Row],
        reference: &Reference,
        today: NaiveDate,
    ) -> Self {
        let with_example_prices: Option<Box<_>> = settings
            .uses_example_prices
            .then(|| example_prices::priced(reference, settings.example_week).into());
        let (mut calculator, priced) = (
            Calculator::new(settings.options(today)),
            with_example_prices.as_deref().unwrap_or(reference),
        );
        rows.iter().zip(1..).for_each(|(row, number)| row.enter(&mut calculator, priced, number));
        let mut figures = Self {
            calculator,
            reconciliation: Ok(Reconciliation::default()),
            ladder: Ok(Ladder::default()),
            margin_order: None,
            with_example_prices,
        };
        figures.settle(settings, reference);
        figures
    }

    /// Takes up one change that has just been made to `rows`. The figures are stale until [`Self::update`].
    pub(crate) fn follow(&mut self, step: Step<'_>, rows: &[Row], reference: &Reference) {
        let (Step::Replaced(indices) | Step::Inserted(indices) | Step::Removed(indices)) = step;
        let mut numbers: Vec<_> = indices.iter().map(|at| *at as u32 + 1).collect();
        // A sorted grid gives the rows of a block in any order.
        numbers.sort_unstable();
        match step {
            Step::Replaced(_) => self.calculator.ledger().clear_rows(&numbers),
            Step::Inserted(_) => self.calculator.insert_rows(&numbers),
            Step::Removed(_) => return self.calculator.remove_rows(&numbers),
        }
        let priced = self.with_example_prices.as_deref().unwrap_or(reference);
        for number in numbers {
            rows[number as usize - 1].enter(&mut self.calculator, priced, number);
        }
    }

    /// Works out again what the changes to the rows, the settings or the day have touched.
    pub(crate) fn update(
        &mut self,
        worksheet: &Worksheet,
        reference: &Reference,
        today: NaiveDate,
    ) {
        let settings = &worksheet.settings;
        let has_same_prices = settings.uses_example_prices == self.with_example_prices.is_some();
        if has_same_prices && self.calculator.set_options(settings.options(today)) {
            self.settle(settings, reference);
        } else {
            self.start_afresh(worksheet, reference, today);
        }
    }

    pub(crate) fn start_afresh(
        &mut self,
        worksheet: &Worksheet,
        reference: &Reference,
        today: NaiveDate,
    ) {
        // A large worksheet has no room for two calculators.
        self.calculator = Calculator::new(Default::default());
        *self = Self::of(worksheet, reference, today);
    }

    fn settle(&mut self, settings: &Settings, reference: &Reference) {
        let (priced, owners) =
            (self.with_example_prices.as_deref().unwrap_or(reference), &settings.ladder.filter);
        self.calculator.settle(priced);
        self.calculator.set_span(priced, settings.span);
        self.margin_order =
            (*owners != OwnerFilter::default()).then(|| self.calculator.order_of(owners));
        self.reconciliation =
            self.calculator.margin().reconcile(&settings.pasted(), &settings.reported);
        self.ladder = self.calculator.ladder(settings.ladder.selection());
    }

    /// `reference`, with any prices of the worksheet's own.
    pub fn priced<'a>(&'a self, reference: &'a Reference) -> &'a Reference {
        self.with_example_prices.as_deref().unwrap_or(reference)
    }

    /// Of the owners that the worksheet's filter passes.
    pub fn margin(&self) -> Margin<'_> {
        let calculator = &self.calculator;
        self.margin_order
            .as_ref()
            .map_or_else(|| calculator.margin(), |order| calculator.margin_in(order))
    }

    /// What is wrong with the worksheet's rows.
    pub fn problems(&self) -> &Problems {
        self.calculator.problems()
    }
}
