//! What settings of earlier releases name, and today's do not have.

/// Built-in documents, and what they are called now.
const RENAMED: [(&str, &str); 1] = [("value.toml", "value.safetensors")];

pub(super) fn rename_built_in(name: &mut String) {
    if let Some((_, new)) = RENAMED.iter().find(|(old, _)| old == name) {
        *name = (*new).to_owned();
    }
}
