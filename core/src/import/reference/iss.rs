//! Replies of Moscow Exchange's ISS: JSON blocks of `columns` and `data`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Table;
use crate::import::{ImportError, Limit};

pub(super) struct Reply<'a>(BTreeMap<String, &'a RawValue>);

#[derive(Deserialize)]
struct Block<'a> {
    columns: Vec<String>,
    /// Numbers stay as they are written, so that none passes through a float.
    #[serde(borrow)]
    data: Vec<Vec<&'a RawValue>>,
}

fn damaged(error: serde_json::Error) -> ImportError {
    ImportError::DamagedFile(error.to_string())
}

impl<'a> Reply<'a> {
    pub fn parse(json: &'a str) -> Result<Self, ImportError> {
        serde_json::from_str(json).map(Self).map_err(damaged)
    }

    /// The block called `name`. A null becomes an empty cell.
    pub fn block(&self, name: &str) -> Result<Option<Table>, ImportError> {
        let Some(block) = self.0.get(name) else { return Ok(None) };
        let Block { columns, data } = serde_json::from_str(block.get()).map_err(damaged)?;
        Limit::ReferenceRows.check(data.len())?;
        let text = |cell: &&RawValue| match cell.get() {
            "null" => String::new(),
            raw => serde_json::from_str(raw).unwrap_or_else(|_| raw.to_owned()),
        };
        let rows = (1..).zip(&data).map(|(number, row)| (number, row.iter().map(text).collect()));
        Ok(Some(Table { titles: columns, rows: rows.collect() }))
    }
}
