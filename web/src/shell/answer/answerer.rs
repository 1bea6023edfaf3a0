use std::sync::Arc;

use chrono::NaiveDate;
use todtom_core::{Lang, Reference, say};

use crate::state::{MarketData, trading_day_from};

/// What every answer draws on.
pub struct Answerer {
    pub reference: Arc<Reference>,
    pub today: NaiveDate,
    pub lang: Lang,
}

impl Answerer {
    pub fn new(data: MarketData, lang: Lang) -> Self {
        Self { reference: data.reference(), today: data.today(), lang }
    }

    /// The day that a question about `date` is answered for, and words if that is a later one.
    pub fn dealing_day(&self, date: NaiveDate) -> (NaiveDate, Option<String>) {
        let next = trading_day_from(&self.reference, date);
        let note = (next != date).then(|| {
            say!(
                self.lang,
                "There is no trading on {date}, so this is for {next}.",
                "Торгов нет ({date}), поэтому ответ дан на {next}.",
                date,
                next
            )
        });
        (next, note)
    }
}
