//! Changing a file of fedit2, which is written anew in its own dialect.

use anyhow::{Context, Error, Result};
use elftal_player::formation::fedit2::Sheet;
use serde_json::Value;

use super::{Action, Change, NO_SUCH_PART, Step};

pub(super) fn apply(name: &str, text: &str, changes: &[Change]) -> Result<String> {
    let mut sheet = serde_json::to_value(Sheet::parse(name, text)?)?;
    for change in changes {
        apply_one(&mut sheet, change).context(NO_SUCH_PART)?;
    }
    serde_json::from_value::<Sheet>(sheet)?
        .to_text()
        .map_err(Error::msg)
}

fn apply_one(
    sheet: &mut Value,
    Change {
        path,
        action,
        value,
    }: &Change,
) -> Option<()> {
    match (action, path.as_slice()) {
        (Action::Set, _) => *find(sheet, path)? = value.clone(),
        (Action::Push, _) => find(sheet, path)?.as_array_mut()?.push(value.clone()),
        (Action::Remove, [list @ .., Step::Index(index)]) => {
            let list = find(sheet, list)?.as_array_mut()?;
            let comments = list.get(*index)?["comments"].as_str()?.to_owned();
            list.remove(*index);
            let neighbour = (*index).min(list.len().checked_sub(1)?);
            let kept = list[neighbour]
                .as_object_mut()?
                .entry("comments")
                .or_insert("".into());
            *kept = (comments + kept.as_str()?).into();
        }
        (Action::Remove, _) => return None,
    }
    Some(())
}

fn find<'a>(root: &'a mut Value, path: &[Step]) -> Option<&'a mut Value> {
    path.iter().try_fold(root, |value, step| match step {
        Step::Index(index) => value.get_mut(index),
        Step::Key(key) => value.get_mut(key),
    })
}
