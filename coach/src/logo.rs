//! The team's logo, which monitors show beside the score.

use std::collections::BTreeMap;

use elftal_common::protocol::{Command, PlayMode, TeamName};
use elftal_common::settings::{self, Settings, Version};
use serde::Deserialize;

use crate::{Analyser, Desk, Game, xpm};

const OURS: &str = "logo.toml";
const TILE: usize = 8;
const LETTERS: &[u8; TILE * TILE] =
    b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.+";
/// The server's limits, in pixels.
const MAX_SIZE: [usize; 2] = [256, 64];
/// Tiles sent in one step, so that a large logo does not flood the server's socket.
const BATCH: usize = 32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Picture {
    #[serde(rename = "version")]
    _version: Version,
    colours: BTreeMap<char, String>,
    rows: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Logo {
    /// Whether it is the built-in picture, which spells our name.
    is_elftals: bool,
    tiles: Vec<Command>,
}

impl Logo {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section("coach.logo_file")?;
        if name.is_empty() {
            return Ok(Self {
                is_elftals: false,
                tiles: Vec::new(),
            });
        }
        let text = settings.document(&name)?;
        let rows = pixels(&name, text)?;
        let is_elftals = rows == pixels(OURS, Settings::default().document(OURS)?)?;
        let tile_rows = (0..).zip(rows.chunks(TILE));
        let tiles = tile_rows.flat_map(|(row, lines)| {
            (0..lines[0].len().div_ceil(TILE)).map(move |column| tile(lines, column, row))
        });
        Ok(Self {
            is_elftals,
            tiles: tiles.collect(),
        })
    }
}

/// Each row's colours, from either format.
fn pixels(name: &str, text: &str) -> Result<Vec<Vec<String>>, settings::Error> {
    let rows = match xpm::is_xpm(text) {
        true => xpm::read(text),
        false => settings::parse_toml::<Picture>(name, text)?.pixels(),
    };
    rows.map_err(|why| settings::Error::new(name, why))
}

pub(crate) fn check_size(width: usize, height: usize) -> Result<(), String> {
    let [most_wide, most_high] = MAX_SIZE;
    match width <= most_wide && height <= most_high {
        true => Ok(()),
        false => Err(format!(
            "it is {width} by {height} pixels, and the server takes up to {most_wide} by {most_high}"
        )),
    }
}

impl Picture {
    fn pixels(&self) -> Result<Vec<Vec<String>>, String> {
        let width = self.rows.first().map_or(0, |row| row.chars().count());
        check_size(width, self.rows.len())?;
        let is_colour = |colour: &String| {
            let digits = colour.strip_prefix('#').filter(|digits| digits.len() == 6);
            digits.is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
        };
        if !self.colours.values().all(is_colour) {
            return Err("a colour is written as #RRGGBB".into());
        }
        let row = |row: &String| {
            let colours = row.chars().map(|pixel| self.colours.get(&pixel).cloned());
            colours
                .collect::<Option<Vec<_>>>()
                .filter(|row| row.len() == width)
        };
        let rows: Option<_> = self.rows.iter().map(row).collect();
        rows.ok_or("rows must be equally long, and use only the listed colours".into())
    }
}

/// One tile of these lines, with letters of its own for its colours. What lies beyond the picture is clear.
fn tile(lines: &[Vec<String>], column: usize, row: u32) -> Command {
    let mut colours: Vec<&str> = Vec::new();
    let mut letter = |x: usize, y: usize| {
        let pixel = lines.get(y).and_then(|line| line.get(column * TILE + x));
        let colour = pixel.map_or(xpm::CLEAR, String::as_str);
        if !colours.contains(&colour) {
            colours.push(colour);
        }
        char::from(LETTERS[colours.iter().take_while(|known| **known != colour).count()])
    };
    let pixels: Vec<String> = (0..TILE)
        .map(|y| (0..TILE).map(|x| letter(x, y)).collect())
        .collect();
    let mut xpm = vec![format!("{TILE} {TILE} {} 1", colours.len())];
    let named = LETTERS.iter().zip(colours);
    xpm.extend(named.map(|(&letter, colour)| format!("{} c {colour}", char::from(letter))));
    xpm.extend(pixels);
    Command::TeamGraphic {
        column: column as u32,
        row,
        xpm,
    }
}

impl Analyser for Logo {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let first_word = game.team.as_str().split('_').next();
        if self.is_elftals && first_word != Some(TeamName::default().as_str()) {
            self.tiles.clear();
        }
        if game.mode == PlayMode::BeforeKickOff {
            let batch = self.tiles.len().min(BATCH);
            self.tiles.drain(..batch).for_each(|tile| desk.send(tile));
        }
    }

    fn is_done(&self) -> bool {
        self.tiles.is_empty()
    }
}
