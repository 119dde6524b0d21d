//! The rules that the server announces: `server_param`, `player_param` and the player types.

mod named;
mod periods;
mod player;
mod server;

use std::sync::LazyLock;

pub use named::ParamError;
pub use player::{PlayerParams, PlayerType, PlayerTypeId};
pub use server::ServerParams;

/// All the rules of one match.
#[derive(Clone, Debug, PartialEq)]
pub struct Params {
    /// The server's settings.
    pub server: ServerParams,
    /// How player types may be used.
    pub player: PlayerParams,
    /// The player types, by id.
    pub types: Vec<PlayerType>,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            server: ServerParams::default(),
            player: PlayerParams::default(),
            types: vec![PlayerType::default()],
        }
    }
}

impl Params {
    /// The type with this id; the default type if it has not been announced.
    #[inline]
    pub fn player_type(&self, id: PlayerTypeId) -> &PlayerType {
        static DEFAULT: LazyLock<PlayerType> = LazyLock::new(PlayerType::default);
        self.types.get(id.index()).unwrap_or_else(|| &DEFAULT)
    }

    /// Stores a type under its id, whatever the order in which types arrive.
    pub fn add_type(&mut self, kind: PlayerType) {
        let index = kind.id.index();
        if self.types.len() <= index {
            self.types.resize_with(index + 1, PlayerType::default);
        }
        self.types[index] = kind;
    }
}
