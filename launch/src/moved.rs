//! The paths under which programs first found what is now in [`elftal_matches`].

pub use elftal_matches::{interrupt, process, series, team};

/// See [`elftal_matches::game`].
pub mod game {
    pub use elftal_matches::Keep;
    pub use elftal_matches::game::{Conditions, Engine, FULL_MATCH, Fixture, Outcome};
}

/// See [`elftal_matches::server`].
pub mod stage {
    pub use elftal_matches::LOG_NAME;
    pub use elftal_matches::server::{
        HOST, Ports, RunningServer as Stage, Scoreboard, Server, ServerSetup as Venue, Void,
    };
    pub use elftal_matches::team::{COACH, KEEPER, agent_seed};
}
