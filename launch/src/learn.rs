//! `elftal learn`: fits the planner's models to logs.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::settings::Settings;
use elftal_learn::{Cases, Model, fit};
use elftal_review::log::{CommandReader, GameLog, command_log_beside, game_logs_in};

use crate::output;

/// Fit the planner's models to the logs of matches or drills, and compare them with the present ones.
#[derive(FromArgs)]
#[argh(subcommand, name = "learn")]
pub struct Args {
    /// game logs, or folders of them
    #[argh(positional)]
    logs: Vec<PathBuf>,
    /// fit only this model: pass, dribble, shot, aim or value; may be repeated
    #[argh(option)]
    model: Vec<Model>,
    /// the settings to start from (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// write the models that did better on the held-out cases to this settings file
    #[argh(option)]
    out: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let settings = self
            .config
            .as_ref()
            .map_or_else(|| Ok(Settings::default()), Settings::load)?;
        let mut logs = self.read_logs()?;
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
        let Some(out) = &self.out else { return Ok(()) };
        ensure!(
            !tables.is_empty(),
            "no model did better, so {} was not written",
            out.display()
        );
        let command = output::command_line();
        let text = format!("# Made from {} logs by: {command}\n{tables}", logs.len());
        std::fs::write(out, text).with_context(|| format!("cannot write {}", out.display()))
    }

    fn read_logs(&self) -> Result<Vec<Cases>> {
        let mut logs = Vec::new();
        for place in &self.logs {
            let found = if place.is_dir() {
                game_logs_in(place).with_context(|| format!("cannot read {}", place.display()))?
            } else {
                vec![place.clone()]
            };
            for path in found {
                let commands = command_log_beside(&path)
                    .map(|commands| CommandReader::open(&commands))
                    .transpose()?;
                logs.push(Cases::of(
                    &GameLog::read(&path)?,
                    commands.into_iter().flatten(),
                ));
            }
        }
        ensure!(
            !logs.is_empty(),
            "name at least one game log, or a folder that holds one"
        );
        Ok(logs)
    }
}
