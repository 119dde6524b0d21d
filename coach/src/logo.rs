//! The team's logo, which monitors show beside the score.

use std::collections::BTreeMap;

use elftal_common::protocol::{Command, PlayMode, TeamName};
use elftal_common::settings::{self, Settings, Version};
use serde::Deserialize;

use crate::{Analyser, Desk, Game};

const OURS: &str = "logo.toml";
const TILE: usize = 8;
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
        let picture: Picture = settings::parse_toml(&name, settings.document(&name)?)?;
        let ours: Picture = settings::parse_toml(OURS, Settings::default().document(OURS)?)?;
        let tiles = picture
            .tiles()
            .map_err(|why| settings::Error::new(&name, why))?;
        Ok(Self {
            is_elftals: picture.rows == ours.rows,
            tiles,
        })
    }
}

impl Picture {
    fn tiles(&self) -> Result<Vec<Command>, &'static str> {
        let size = [self.rows.first().map_or(0, String::len), self.rows.len()];
        let is_colour = |(pixel, colour): (&char, &String)| {
            let digits = colour.strip_prefix('#').filter(|digits| digits.len() == 6);
            (pixel.is_ascii_alphanumeric() || ".#".contains(*pixel))
                && digits
                    .is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
        };
        let is_row = |row: &String| {
            row.len() == size[0] && row.chars().all(|pixel| self.colours.contains_key(&pixel))
        };
        if !self.colours.iter().all(is_colour) {
            return Err(
                "a colour is named by a letter, a digit, `.` or `#`, and written as #RRGGBB",
            );
        } else if !self.rows.iter().all(is_row) {
            return Err("rows must be equally long, and use only the listed colours");
        } else if (0..2).any(|axis| !size[axis].is_multiple_of(TILE) || size[axis] > MAX_SIZE[axis])
        {
            return Err("width and height must be multiples of 8, up to 256 by 64");
        }
        let places = (0..size[1] / TILE)
            .flat_map(|row| (0..size[0] / TILE).map(move |column| (column, row)));
        Ok(places.map(|(column, row)| self.tile(column, row)).collect())
    }

    fn tile(&self, column: usize, row: usize) -> Command {
        let mut xpm = vec![format!("{TILE} {TILE} {} 1", self.colours.len())];
        xpm.extend(
            self.colours
                .iter()
                .map(|(pixel, colour)| format!("{pixel} c {colour}")),
        );
        let lines = &self.rows[row * TILE..][..TILE];
        xpm.extend(
            lines
                .iter()
                .map(|line| line[column * TILE..][..TILE].to_owned()),
        );
        Command::TeamGraphic {
            column: column as u32,
            row: row as u32,
            xpm,
        }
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
