//! What one team does, over any number of its matches. Places are in its frame: it attacks towards +x.

mod dossier;
mod players;
mod report;
mod restarts;
mod shape;

pub use dossier::{Dossier, Scored};
pub use players::PlayerRecord;
pub use restarts::Restarts;
pub use shape::{Shape, Style};
