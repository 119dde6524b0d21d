//! A folder that is arranged like `etc/humanoid`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::files;
use elftal_common::settings::read_text;
use elftal_humanoid::Config;
use elftal_humanoid::body::reflex::Skill;

pub(super) struct Folder {
    path: PathBuf,
    /// The text for each path below it; built in where the folder has none.
    pub files: BTreeMap<String, String>,
}

impl Folder {
    /// A folder that is not there yet is made when a file is saved.
    pub(super) fn read(path: &Path) -> Result<Self> {
        ensure!(
            path.is_dir() || !path.exists(),
            "{} is not a folder",
            path.display()
        );
        let mut files = Config::default().files();
        let motions = path
            .join("motions")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        let names = motions.map(|entry| format!("motions/{}", entry.file_name().to_string_lossy()));
        for name in names.filter(|name| !name.contains("/.")).chain(
            [
                "body.toml",
                "player.toml",
                Skill::Walk.file(),
                Skill::Kick.file(),
            ]
            .map(str::to_owned),
        ) {
            if path.join(&name).is_file() {
                files.insert(name.clone(), read_text(path.join(&name))?);
            }
        }
        let path = path.to_owned();
        Ok(Self { path, files })
    }

    pub(super) fn config(&self) -> Result<Config> {
        Config::from_files(self.files.clone())
            .with_context(|| format!("in {}", self.path.display()))
    }

    /// Saves a changed file if it lowered the cost of fresh trials, and says so.
    pub(super) fn keep_if_better(&self, name: &str, before: f64, after: f64) -> Result<String> {
        let (path, mut verdict) = (self.path.join(name), "the old numbers stay".to_owned());
        if after < before {
            files::make_folder(path.parent().unwrap_or(&self.path))?;
            files::write(&path, &self.files[name])?;
            verdict = format!("wrote {}", path.display());
        }
        Ok(format!(
            "cost on fresh trials: {before:.3} before, {after:.3} after\n{verdict}\n"
        ))
    }
}
