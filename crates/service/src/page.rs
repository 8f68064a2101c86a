//! Cursor paging.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use whotold_core::error::{Error, Result, quoted};

use crate::records::Listing;

const DEFAULT_LIMIT: u64 = 100;
const MOST: u64 = 1000;

/// Which page of a collection to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PageQuery {
    /// The `next` of the page before.
    pub cursor: Option<String>,
    /// The most items on a page.
    #[param(default = 100, minimum = 1, maximum = 1000)]
    pub limit: Option<u64>,
}

/// A part of a collection.
#[derive(Serialize, ToSchema)]
pub struct Page<T> {
    /// In the collection's order.
    pub items: Vec<T>,
    /// The `cursor` of the next page; null on the last.
    pub next: Option<String>,
}

impl PageQuery {
    /// The size of the page, once it is checked.
    pub fn limit(&self) -> Result<u64> {
        match self.limit.unwrap_or(DEFAULT_LIMIT) {
            limit @ 1..=MOST => Ok(limit),
            limit => Err(Error::invalid(format!("limit is {limit}; it must be from 1 to {MOST}"))),
        }
    }

    /// The cursor, as the type that the collection is ordered by.
    pub fn cursor<T: FromStr>(&self) -> Result<Option<T>> {
        let parse = |cursor: &str| {
            cursor.parse().map_err(|_| {
                let cursor = quoted(cursor);
                Error::invalid(format!("cursor is {cursor}; pass the `next` of the page before"))
            })
        };
        self.cursor.as_deref().map(parse).transpose()
    }

    /// Asks for one row more than the page holds, to learn whether another page follows.
    pub fn listing<'a>(&self, owner: Option<&'a str>) -> Result<Listing<'a>> {
        Ok(Listing { owner, before: self.cursor()?, limit: self.limit()? + 1 })
    }

    /// The page of such rows. `cursor` gives the cursor that follows a row.
    pub fn page<R, T, C: ToString>(
        &self,
        mut rows: Vec<R>,
        cursor: impl Fn(&R) -> C,
        item: impl FnMut(R) -> T,
    ) -> Result<Page<T>> {
        let limit = self.limit()? as usize;
        let next = (rows.len() > limit).then(|| cursor(&rows[limit - 1]).to_string());
        rows.truncate(limit);
        Ok(Page { items: rows.into_iter().map(item).collect(), next })
    }
}
