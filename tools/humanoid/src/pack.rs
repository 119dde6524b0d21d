//! A folder for a tournament.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};
use elftal_common::files::{self, DraftFolder};
use elftal_humanoid::Config;

const START: &str = include_str!("../../../humanoid/start.sh");

/// Writes `start.sh`, the `player` and all his settings into `folder`, which must have none of them yet.
pub fn pack(folder: &Path, player: &Path, config: &Config) -> Result<()> {
    let draft = DraftFolder::new(folder)?;
    for (name, text) in config.files() {
        let path = draft.path().join("etc").join(name);
        path.parent().map(files::make_folder).transpose()?;
        files::write(path, text)?;
    }
    let program = fs::read(player).with_context(|| format!("cannot read {}", player.display()))?;
    for (name, content) in [
        ("start.sh", START.as_bytes()),
        ("elftal-humanoid", &program),
    ] {
        let path = draft.path().join(name);
        files::write(&path, content)?;
        fs::set_permissions(&path, Permissions::from_mode(0o755))?;
    }
    Ok(draft.finish_new()?)
}
