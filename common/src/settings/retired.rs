//! What settings of earlier releases name, and today's do not have.

use super::error::Place;

/// Built-in documents, and what they are called now.
const RENAMED: [(&str, &str); 1] = [("value.toml", "value.safetensors")];

pub(super) fn rename_built_in(name: &mut String) {
    if let Some((_, new)) = RENAMED.iter().find(|(old, _)| old == name) {
        *name = (*new).to_owned();
    }
}

pub(super) fn warn_of(key: &str, place: &Place) {
    let notice = place.error(format!(
        "`{key}` no longer has any effect; you can delete it"
    ));
    log::warn!(target: "settings", "{notice}");
}

/// Keys of parts of the game that gained nothing, and were deleted.
pub(super) const KEYS: [&str; 8] = [
    "planner.steps.first_touch_range",
    "planner.threat.blocked_share",
    "planner.threat.marker_range",
    "planner.threat.pass_share",
    "planner.threat.second_share",
    "planner.threat.shooter_range",
    "tactics.defence.threat_worth",
    "tactics.defence.threat_x",
];
