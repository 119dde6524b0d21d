//! What the name on the command line stands for.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow, ensure};
use elftal_common::settings::{built_in_files, did_you_mean, read_text};
use elftal_player::formation::Formation;
use elftal_player::formation::fedit2::{Dialect, Phase, Sheet};
use elftal_review::formation::{file_text, is_for_fedit2};

use crate::edit::file::EditedFile;
use crate::edit::kind::Kind;

/// The name and text of each built-in file that can be edited.
fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
    built_in_files().filter_map(|(path, text)| {
        let name = path.strip_suffix(".toml")?;
        let folders = ["scenarios/", "formations/"];
        let short = folders
            .into_iter()
            .find_map(|folder| name.strip_prefix(folder));
        Some((short.or((name == "set-plays").then_some(name))?, text))
    })
}

fn text_of(name: &str) -> Result<String> {
    if Path::new(name).is_file() {
        return Ok(read_text(name)?);
    }
    let found = built_in().find(|&(known, _)| known == name);
    found.map(|(_, text)| text.to_owned()).ok_or_else(|| {
        let hint = did_you_mean(name, built_in().map(|(known, _)| known));
        anyhow!(
            "{name} is neither a file nor a built-in scenario, formation or `set-plays`{hint}\n\
             A new file starts as a copy: elftal edit NEW.toml --from NAME"
        )
    })
}

/// The file to write, and the text to start from.
pub(crate) fn open(name: &str, from: Option<&str>) -> Result<(EditedFile, String)> {
    let (path, original) = match from {
        Some(original) => (PathBuf::from(name), original),
        None if Path::new(name).is_file() => {
            let mut file = EditedFile::new(name.into());
            let text = file.read()?;
            return Ok((file, text));
        }
        None => (PathBuf::from(format!("{name}.toml")), name),
    };
    let mut text = text_of(original)?;
    let shown = path.display();
    ensure!(
        !path.exists(),
        "{shown} exists. Open it with `elftal edit {shown}`, or name a new file: elftal edit NEW.toml --from {original}"
    );
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    ensure!(
        folder.is_none_or(Path::is_dir),
        "the folder of {shown} does not exist"
    );
    if Kind::of(original, &text)? == Kind::Formation
        && Sheet::recognises(&text) != is_for_fedit2(&path)
    {
        let formation = Formation::parse(original, &text)?;
        (text, _) =
            file_text(&formation, &path, Phase::Attack, Dialect::Json).map_err(Error::msg)?;
    }
    Ok((EditedFile::new(path), text))
}
