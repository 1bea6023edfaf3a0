//! Deleted worksheets, which are kept for a while under keys of their own.

use todtom_protocol::{DAYS_IN_TRASH, Deleted, SheetId, moscow_date};

use super::context::Context;
use super::journal::whole;
use super::names::free_name;
use crate::refusal::Refusal;
use crate::storage::{Head, Record, StorageError, keys};

const MILLISECONDS_KEPT: u64 = DAYS_IN_TRASH * 24 * 3_600_000;

fn is_expired(head: &Head, context: &Context<'_>) -> bool {
    head.changed_at.saturating_add(MILLISECONDS_KEPT) < context.now
}

/// The deleted worksheets whose keys started with `prefix`, the last deleted last.
async fn heads(prefix: &str, context: &Context<'_>) -> Vec<(String, Head)> {
    let listed = context.records.list(&format!("{}{prefix}", keys::TRASH)).await;
    listed.into_iter().flatten().filter_map(|(key, head)| Some((key, head.ok()?))).collect()
}

/// The last deleted first.
pub async fn list(context: &Context<'_>) -> Vec<Deleted> {
    let kept = heads(keys::WORKSHEETS, context).await.into_iter().rev();
    let deleted = |(key, head): (String, Head)| Deleted {
        is_in_memory_only: context.records.failure(&key).is_some(),
        id: SheetId(key),
        deleted_on: moscow_date(head.changed_at),
        name: head.name,
    };
    kept.filter(|(_, head)| !is_expired(head, context)).map(deleted).collect()
}

/// Whether `deleted` is what became of the worksheet `id`.
pub fn is_deletion_of(deleted: &Deleted, id: &SheetId) -> bool {
    deleted.id.0.starts_with(&format!("{}{}/", keys::TRASH, id.0))
}

pub async fn holds(id: &SheetId, context: &Context<'_>) -> bool {
    !heads(&format!("{}/", id.0), context).await.is_empty()
}

/// Moves a worksheet to the trash, provided that it is still at `seen`. Returns its id there.
pub async fn put(id: &SheetId, seen: &Head, context: &Context<'_>) -> Result<SheetId, Refusal> {
    let records = context.records;
    let bytes = whole(records.get(&id.0).await?.ok_or(Refusal::NoSuchWorksheet)?);
    let key = format!("{}{}/{}", keys::TRASH, id.0, context.call.unique_name());
    let head = context.head_after(None, &seen.name);
    match records.rename((&id.0, seen.revision), (&key, &head), &bytes).await {
        // Deleting is how the user makes room, so it must work without any.
        Err(StorageError::Full) => {
            records.delete(&id.0, seen.revision).await?;
            records.save(&key, &head, bytes).await?;
        }
        outcome => outcome?,
    }
    Ok(SheetId(key))
}

/// Makes a deleted worksheet a live one again, under `id`.
pub async fn restore(
    deleted: &SheetId,
    id: &SheetId,
    context: &Context<'_>,
) -> Result<(), Refusal> {
    let record = context.records.get(&deleted.0).await?;
    let Record { head, bytes } = record.ok_or(Refusal::NoSuchWorksheet)?;
    let old = head?;
    let name = free_name(&old.name, context.records, context.call.lang).await;
    let head = context.head_after(None, &name);
    Ok(context.records.rename((&deleted.0, old.revision), (&id.0, &head), &bytes).await?)
}

pub async fn erase(deleted: &SheetId, context: &Context<'_>) -> Result<(), StorageError> {
    let head = context.records.head(&deleted.0).await?;
    match head.filter(|_| deleted.0.starts_with(keys::TRASH)) {
        Some(head) => context.records.delete(&deleted.0, head.revision).await,
        None => Ok(()),
    }
}

/// What cannot be erased now is tried again next time.
pub async fn erase_expired(context: &Context<'_>) {
    for (key, head) in heads("", context).await {
        if is_expired(&head, context) {
            drop(context.records.delete(&key, head.revision).await);
        }
    }
}
