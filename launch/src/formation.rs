//! `elftal formation`: checks a formation file, draws it and converts it.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, ensure};
use argh::FromArgs;
use elftal_common::files;
use elftal_common::geometry::Point;
use elftal_player::formation::Formation;
use elftal_player::formation::fedit2::{Dialect, Phase};
use elftal_review::formation::{doubts, file_text, is_for_fedit2, open, page};

use crate::output;

/// Check a formation and draw it as a page on which the ball can be dragged, or convert it.
#[derive(FromArgs)]
#[argh(subcommand, name = "formation", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a formation file, ours or fedit2's, or 4-3-3, 4-4-2 or 5-3-2
    #[argh(positional)]
    formation: String,
    /// take the defending shape from this formation
    #[argh(option, arg_name = "FILE")]
    defend: Option<String>,
    /// take the kick-off places from this formation
    #[argh(option, arg_name = "FILE")]
    kick_off: Option<String>,
    /// where to write the page (default: formation.html, unless --out or --ball is given)
    #[argh(option)]
    html: Option<PathBuf>,
    /// write the formation to this new file: for fedit2 if the name ends in .conf or .json, otherwise as ours
    #[argh(option, arg_name = "FILE")]
    out: Option<PathBuf>,
    /// write fedit2's older text instead of its JSON
    #[argh(switch)]
    old_text: bool,
    /// print the places for a ball at X,Y; may be repeated
    #[argh(option, arg_name = "X,Y", from_str_fn(parse_place))]
    ball: Vec<Point>,
    /// the phase for --ball and for fedit2: attack (default), defend or kick-off
    #[argh(option)]
    phase: Option<Phase>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(
            !self.old_text || self.out.as_deref().is_some_and(is_for_fedit2),
            "--old-text needs --out with a name that ends in .conf"
        );
        let mut formation = open(&self.formation)?;
        if let Some(other) = &self.defend {
            formation = formation.defending_like(open(other)?);
        }
        if let Some(other) = &self.kick_off {
            formation = formation.kicking_off_like(&open(other)?);
        }
        for doubt in doubts(&formation) {
            log::warn!("{}", doubt.escape_debug());
        }
        for &ball in &self.ball {
            let places = formation.places_in(self.phase.unwrap_or(Phase::Attack), ball);
            let rows = (2..)
                .zip(places)
                .map(|(shirt, Point { x, y })| format!("{shirt:4} {x:7.2} {y:7.2}\n"));
            let rows: String = rows.collect();
            output::print(
                &format!("ball {:7.2} {:7.2}\n{rows}", ball.x, ball.y),
                false,
            )?;
        }
        if let Some(out) = &self.out {
            let dialect = if self.old_text {
                Dialect::Text2
            } else {
                Dialect::Json
            };
            write(&formation, out, self.phase, dialect, files::write_new)?;
        }
        let by_default =
            (self.out.is_none() && self.ball.is_empty()).then(|| "formation.html".into());
        let Some(html) = self.html.or(by_default) else {
            return Ok(());
        };
        files::write(&html, page(&formation))?;
        let name = formation.name().escape_debug();
        output::print(
            &format!("{name} is a valid formation: {}\n", html.display()),
            false,
        )
    }
}

/// Writes a formation in the format that the file's name asks for, and says so.
pub(crate) fn write<'a>(
    formation: &Formation,
    out: &'a Path,
    phase: Option<Phase>,
    dialect: Dialect,
    store: fn(&'a Path, String) -> std::io::Result<()>,
) -> Result<()> {
    let (text, miss) =
        file_text(formation, out, phase.unwrap_or(Phase::Attack), dialect).map_err(Error::msg)?;
    store(out, text)?;
    let mut line = out.display().to_string();
    if is_for_fedit2(out) {
        line += if phase.is_none() { ", the attack" } else { "" };
        line += &format!(": on a grid of ball positions, librcsc is at most {miss:.2} m off");
    }
    output::print(&(line + "\n"), false)
}

fn parse_place(text: &str) -> Result<Point, String> {
    let number = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|metres: &f32| metres.abs() <= 1000.0)
    };
    let place = text
        .split_once(',')
        .and_then(|(x, y)| Some(Point::new(number(x)?, number(y)?)));
    place.ok_or_else(|| "a place is two numbers of metres, such as -20,7.5".to_owned())
}
