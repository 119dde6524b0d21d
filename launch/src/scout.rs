//! `elftal review --team`: the report on one team, and a sparring partner who stands as it does.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use elftal_common::files;
use elftal_common::settings::{FORMATION_KEY, Settings};
use elftal_learn::Sightings;
use elftal_review::scouting::Dossier;

use crate::{logs, output};

pub(crate) fn scout(
    team: &str,
    logs: &[PathBuf],
    page: Option<&Path>,
    style: Option<&Path>,
) -> Result<Dossier> {
    if let Some(style) = style {
        ensure!(
            !style.exists(),
            "{} exists already; remove it or name another file",
            style.display()
        );
    }
    let (mut dossier, mut sightings) = (Dossier::new(team), Sightings::new(team));
    logs::each_match_of(team, logs, |log, side| {
        dossier.add(log, side);
        if style.is_some() {
            sightings.add(log, side);
        }
        Ok(())
    })?;
    dossier.ensure_enough()?;
    if let Some(style) = style {
        write_style(&sightings, style)?;
    }
    if let Some(page) = page {
        files::write(page, dossier.page())?;
    }
    Ok(dossier)
}

fn write_style(sightings: &Sightings, path: &Path) -> Result<()> {
    let (fitted, scratch) = (sightings.fit()?, tempfile::tempdir()?);
    let formation = scratch.path().join("formation.toml");
    files::write(&formation, &fitted.file)?;
    let mut settings = Settings::default();
    settings.set(FORMATION_KEY, &*formation.to_string_lossy())?;
    // The fitted places hold that team's marking and its runs already.
    for part in ["role_swaps", "unmarking"] {
        settings.set(&format!("tactics.use.{part}"), false)?;
    }
    settings.save_under(&format!("# Made by: {}\n", output::command_line()), path)?;
    output::note(format!("{fitted}The sparring style is {}.", path.display()));
    Ok(())
}
