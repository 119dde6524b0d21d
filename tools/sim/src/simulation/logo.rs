//! The tiles of a team's logo.

use elftal_common::geometry::Side;
use elftal_common::protocol::{Message, PlayMode};

use super::coaching::echo;
use super::substitutions::warning;
use super::{ClientId, Simulation};

/// The columns and rows of tiles in a logo.
const LOGO_TILES: [u32; 2] = [32, 8];
/// A tile's width and height, in pixels.
const TILE_SIZE: [usize; 2] = [8, 8];

/// The width and height of a picture, if its lines are what the first one says.
fn size(xpm: &[String]) -> Option<[usize; 2]> {
    let (head, lines) = xpm.split_first()?;
    let numbers = head.split_whitespace().map(|number| number.parse().ok());
    let [width, height, colours, letters] = numbers.collect::<Option<Vec<usize>>>()?[..] else {
        return None;
    };
    let rows = lines.get(colours..)?.get(..height)?;
    let is_whole = |row: &String| Some(row.len()) == width.checked_mul(letters);
    rows.iter().all(is_whole).then_some([width, height])
}

impl Simulation {
    /// Gives the answer. A tile beyond the logo gets a warning first, and is not shown.
    pub(super) fn take_tile(
        &mut self,
        side: Side,
        column: u32,
        row: u32,
        xpm: &[String],
    ) -> Message {
        if self.mode != PlayMode::BeforeKickOff {
            return warning("only_before_kick_off");
        }
        let in_logo = column < LOGO_TILES[0] && row < LOGO_TILES[1];
        if !in_logo {
            self.send(ClientId::Coach(side), warning("invalid_tile_location"));
        }
        match size(xpm) {
            None => return Message::Error("invalid_xpm_data".into()),
            Some(size) if size != TILE_SIZE => return warning("invalid_tile_size"),
            Some(_) => {}
        }
        if in_logo {
            let lines: String = xpm
                .iter()
                .map(|line| format!(" \"{}\"", line.replace(['\n', '\r'], " ")))
                .collect();
            let letter = side.letter();
            self.graphics
                .push(format!("(team_graphic_{letter} ({column} {row}{lines}))"));
        }
        echo(&format!("team_graphic {column} {row}"))
    }
}
