//! Taking apart and changing a list that this server has printed.

/// The words and lists in a list. Quotes mean nothing here.
pub(crate) fn fields(list: &str) -> Vec<&str> {
    let inside = list.get(1..list.len().saturating_sub(1)).unwrap_or("");
    let (mut fields, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, letter) in inside.char_indices() {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        if depth == 0 && matches!(letter, ' ' | ')') {
            fields.push(inside[start..=at].trim());
            start = at + 1;
        }
    }
    fields.push(&inside[start..]);
    fields.retain(|field| !field.is_empty());
    fields
}

/// The list after `edit` has changed the fields of each list in it, and then its own.
pub(super) fn edited(list: &str, edit: &impl Fn(&mut Vec<String>)) -> String {
    let inner = |field: &str| match field.starts_with('(') {
        true => edited(field, edit),
        false => field.to_owned(),
    };
    let mut fields: Vec<String> = fields(list).into_iter().map(inner).collect();
    if !fields.is_empty() {
        edit(&mut fields);
    }
    format!("({})", fields.join(" "))
}
