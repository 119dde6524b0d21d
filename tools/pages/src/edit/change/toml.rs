//! Changing TOML text so that all else stays as it was written.

use anyhow::{Context, Result};
use serde_json::Value as Json;
use toml_edit::{Array, DocumentMut, InlineTable, Item, RawString, Value};

use super::{Action, Change, NO_SUCH_PART, Step};

const NEW_ROW: &str = "\n    ";

pub(super) fn apply(
    text: &str,
    Change {
        path,
        action,
        value,
    }: &Change,
) -> Result<String> {
    let mut document: DocumentMut = text.parse()?;
    let (last, parents) = path.split_last().context(NO_SUCH_PART)?;
    let parent = parents.iter().try_fold(document.as_item_mut(), child);
    let done = parent.and_then(|parent| {
        let size = |item: &Item| item.as_inline_table().map(InlineTable::len);
        let size_before = size(parent);
        match action {
            Action::Set => set(child(parent, last)?, value)?,
            Action::Push => push(child(parent, last)?, written(value)?)?,
            Action::Remove => remove(parent, last)?,
        }
        if size(parent) != size_before {
            parent.as_inline_table_mut()?.fmt();
        }
        Some(())
    });
    done.context(NO_SUCH_PART)?;
    Ok(document.to_string())
}

/// A key that is missing is made, and stays unwritten while it is empty.
fn child<'a>(parent: &'a mut Item, step: &Step) -> Option<&'a mut Item> {
    match step {
        Step::Index(index) => parent.get_mut(*index),
        Step::Key(key) => parent.get_mut(key.as_str()),
    }
}

fn written(json: &Json) -> Option<Value> {
    Some(match json {
        Json::Null => return None,
        Json::Bool(truth) => (*truth).into(),
        Json::String(text) => text.as_str().into(),
        Json::Number(number) => match number.as_i64() {
            Some(whole) => whole.into(),
            None => number.as_f64()?.into(),
        },
        Json::Array(items) => items.iter().map(written).collect::<Option<Array>>()?.into(),
        Json::Object(entries) => {
            let entries = entries
                .iter()
                .map(|(key, value)| Some((key, written(value)?)));
            entries.collect::<Option<InlineTable>>()?.into()
        }
    })
}

/// Touches only the numbers that differ, so that the others keep their spelling.
fn set(item: &mut Item, wanted: &Json) -> Option<()> {
    let number = item
        .as_float()
        .or(item.as_integer().map(|whole| whole as f64));
    match wanted {
        Json::Number(wanted) if wanted.as_f64() == number => {}
        Json::Array(items) if item.as_array().is_some_and(|old| old.len() == items.len()) => {
            for (index, wanted) in items.iter().enumerate() {
                set(item.get_mut(index)?, wanted)?;
            }
        }
        _ => {
            let mut new = written(wanted)?;
            if let Some(old) = item.as_value() {
                *new.decor_mut() = old.decor().clone();
            }
            *item = new.into();
        }
    }
    Some(())
}

fn text_of(raw: Option<&RawString>) -> String {
    raw.and_then(RawString::as_str)
        .unwrap_or_default()
        .to_owned()
}

/// Moves what follows the last item to after its comma, where adding or removing items leaves it alone.
fn detach_end(list: &mut Array) -> String {
    let mut end = text_of(Some(list.trailing()));
    if let Some(last) = list.iter_mut().last() {
        end.insert_str(0, &text_of(last.decor().suffix()));
        last.decor_mut().set_suffix("");
    }
    end
}

fn push(item: &mut Item, mut new: Value) -> Option<()> {
    if let Some(tables) = item.as_array_of_tables_mut() {
        tables.push(new.as_inline_table()?.clone().into_table());
        return Some(());
    }
    let list = item.or_insert(Array::new().into()).as_array_mut()?;
    let end = detach_end(list);
    let last_prefix = text_of(list.iter().last().and_then(|last| last.decor().prefix()));
    let indent = last_prefix.rfind('\n').map(|start| &last_prefix[start..]);
    // A comment before the closing bracket is about the old last item, and stays on its line.
    let (prefix, end) = match (end.rfind('\n'), indent) {
        (Some(start), _) => (
            end[..start].to_owned() + indent.unwrap_or(NEW_ROW),
            &end[start..],
        ),
        (None, Some(indent)) => (indent.to_owned(), end.as_str()),
        (None, None) => (
            if list.is_empty() { "" } else { " " }.to_owned(),
            end.as_str(),
        ),
    };
    new.decor_mut().set_prefix(prefix);
    list.push_formatted(new);
    list.set_trailing(end);
    Some(())
}

fn remove(parent: &mut Item, step: &Step) -> Option<()> {
    let index = match step {
        Step::Key(key) => {
            parent.as_table_like_mut()?.remove(key);
            return Some(());
        }
        Step::Index(index) => *index,
    };
    parent.get(index)?;
    if let Some(tables) = parent.as_array_of_tables_mut() {
        tables.remove(index);
        return Some(());
    }
    // An item's prefix holds the comment on the line of the item before, which must stay there.
    let list = parent.as_array_mut()?;
    let mut end = detach_end(list);
    let prefix = text_of(list.remove(index).decor().prefix());
    if let Some(next) = list.get_mut(index) {
        next.decor_mut().set_prefix(prefix);
    } else if let (Some(line_end), Some(start)) = (prefix.rfind('\n'), end.rfind('\n')) {
        end.replace_range(..start, &prefix[..line_end]);
    }
    list.set_trailing(end);
    Some(())
}
