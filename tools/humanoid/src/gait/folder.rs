//! A folder that is arranged like `etc/humanoid`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::files;
use elftal_common::settings::read_text;
use elftal_humanoid::body::BodyTuning;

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
        let built_in =
            BodyTuning::built_in_files().map(|(name, text)| (name.to_owned(), text.to_owned()));
        let mut files: BTreeMap<_, _> = built_in.collect();
        let motions = path
            .join("motions")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        let names = motions.map(|entry| format!("motions/{}", entry.file_name().to_string_lossy()));
        for name in names
            .filter(|name| !name.contains("/."))
            .chain(["body.toml".to_owned()])
        {
            if path.join(&name).is_file() {
                files.insert(name.clone(), read_text(path.join(&name))?);
            }
        }
        let path = path.to_owned();
        Ok(Self { path, files })
    }

    pub(super) fn tuning(&self) -> Result<BodyTuning> {
        BodyTuning::from_files(&self.files).with_context(|| format!("in {}", self.path.display()))
    }

    /// Replaces one file whole, so that stopping the program never leaves half of it.
    pub(super) fn save(&self, name: &str) -> Result<PathBuf> {
        let path = self.path.join(name);
        files::make_folder(path.parent().unwrap_or(&self.path))?;
        files::write(&path, &self.files[name])?;
        Ok(path)
    }
}
