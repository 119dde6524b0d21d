//! `elftal learn`: fits the planner's models to logs.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_common::files;
use elftal_common::settings::Settings;
use elftal_learn::{Cases, Model, Sightings, fit};
use elftal_player::formation::Formation;
use elftal_player::formation::fedit2::Dialect;
use elftal_review::formation::is_for_fedit2;
use elftal_review::log::GameLog;
use elftal_trainer::EpisodeReader;

use crate::{logs, output};

/// Fit the planner's models to the logs of matches or drills, and compare them with the present ones.
#[derive(FromArgs)]
#[argh(subcommand, name = "learn")]
pub(crate) struct Args {
    /// game logs, folders of them, or files of drill episodes
    #[argh(positional)]
    logs: Vec<PathBuf>,
    /// fit only this model: pass, dribble, shot, aim or value; may be repeated
    #[argh(option)]
    model: Vec<Model>,
    /// instead, fit a formation to where the team of this name stood
    #[argh(option, arg_name = "TEAM")]
    formation: Option<String>,
    /// the settings to start from (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// write the models that did better on the held-out cases, or the formation, to this file
    #[argh(option)]
    out: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let files = logs::find(&self.logs)?;
        let (text, logs) = match &self.formation {
            Some(team) => self.fit_formation(team, &files)?,
            None => self.fit_models(&files)?,
        };
        let Some(out) = &self.out else { return Ok(()) };
        ensure!(
            !text.is_empty(),
            "no model did better, so {} was not written",
            out.display()
        );
        if self.formation.is_some() && is_for_fedit2(out) {
            let formation = Formation::parse("the fitted formation", &text)?;
            return crate::formation::write(&formation, out, None, Dialect::Json, files::write);
        }
        let command = output::command_line();
        let text = format!("# Made from {logs} logs by: {command}\n{text}");
        Ok(files::write(out, text)?)
    }

    /// The text of the file, and how many logs went into it.
    fn fit_formation(&self, team: &str, files: &[PathBuf]) -> Result<(String, usize)> {
        ensure!(
            self.model.is_empty() && self.config.is_none(),
            "--formation goes with neither --model nor --config"
        );
        let mut sightings = Sightings::new(team);
        let count = logs::each_match_of(team, files, |log, side| {
            sightings.add(log, side);
            Ok(())
        })?;
        let fitted = sightings.fit()?;
        output::print(&fitted.to_string(), false)?;
        Ok((fitted.file, count))
    }

    fn fit_models(&self, files: &[PathBuf]) -> Result<(String, usize)> {
        let settings = self
            .config
            .as_ref()
            .map_or_else(|| Ok(Settings::default()), Settings::load)?;
        let mut logs = logs::read_each(files, cases)?;
        let mut tables = String::new();
        for model in Model::ALL
            .into_iter()
            .filter(|model| self.model.is_empty() || self.model.contains(model))
        {
            let fitted = fit(model, &mut logs, &settings)?;
            output::print(
                &fitted
                    .as_ref()
                    .map_or(format!("{model}: too few cases\n"), ToString::to_string),
                false,
            )?;
            if let Some(better) = fitted.filter(|fitted| fitted.losses()[1] < fitted.losses()[0]) {
                tables += &format!("\n{}", better.table());
            }
        }
        Ok((tables, logs.len()))
    }
}

fn cases(path: &Path, warnings: &mut Vec<String>) -> Result<Cases> {
    if path.extension().is_some_and(|ending| ending == "episodes") {
        return Ok(Cases::of_episodes(EpisodeReader::open(path)?)?);
    }
    let mut log = GameLog::read(path)?;
    warnings.append(&mut log.warnings);
    let commands = log.commands_beside(path, warnings);
    Ok(Cases::of(&log, commands.into_iter().flatten()))
}
