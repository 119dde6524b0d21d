//! What the coach reports at the kick-off: the line-up, his ratings, and what he cannot do.

use elftal_common::protocol::Shirt;
use elftal_common::protocol::clang::Topic;
use elftal_common::settings::{self, Settings};
use elftal_common::world::Team;

use crate::rating::{Ratings, role};
use crate::{Analyser, Desk, Game, faults};

#[derive(Clone)]
pub(crate) struct KickOffReport {
    ratings: Ratings,
    /// Until the report is made.
    settings: Option<Settings>,
}

impl KickOffReport {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            ratings: Ratings::new(settings)?,
            settings: Some(settings.clone()),
        })
    }

    fn line_up(&self, game: &Game, desk: &mut Desk) {
        let mut starters = Vec::new();
        for player in game.now.team(Team::Ours) {
            let (shirt, kind) = (player.shirt, game.our_types[player.shirt.index()]);
            let Some(role) = role(player, game) else {
                continue;
            };
            let (name, pin) = (self.ratings.name(role), self.ratings.pinned[role]);
            let kind = kind.unwrap_or_default();
            starters.push(format!("{shirt} ({name}) has type {kind}"));
            if pin >= 0 && pin != i16::from(kind.0) {
                let why = format!("{shirt} has type {kind}, though type {pin} is pinned.");
                desk.explain(game, Topic::Warning, why);
            }
        }
        let line_up = format!("The line-up: {}.", starters.join(", "));
        desk.explain(game, Topic::LineUp, line_up);
    }

    fn ratings(&self, game: &Game, desk: &mut Desk) {
        let names: Vec<String> = (0..Shirt::COUNT).map(|it| self.ratings.name(it)).collect();
        let is_first = |&(role, name): &(usize, &String)| !names[..role].contains(name);
        for (first, name) in names.iter().enumerate().filter(is_first) {
            let has_it = |player: &&_| role(player, game).is_some_and(|it| names[it] == *name);
            let ours = game.now.team(Team::Ours).filter(has_it);
            let shirts: Vec<String> = ours.map(|player| player.shirt.to_string()).collect();
            let rating = |kind| self.ratings.of(first, kind, &game.params.server);
            let hundredths = |kind| format!("{:.0}", 100.0 * rating(kind));
            let ratings: Vec<String> = game.params.types.iter().map(hundredths).collect();
            let text = format!("{name}/{}/{}", shirts.join(" "), ratings.join(" "));
            desk.explain(game, Topic::Ratings, text);
        }
    }
}

impl Analyser for KickOffReport {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let Some(settings) = self
            .settings
            .take_if(|_| game.has_kicked_off() && game.knows_rules)
        else {
            return;
        };
        self.ratings(game, desk);
        for fault in faults(&settings, &game.params) {
            desk.explain(game, Topic::Warning, fault.to_string());
        }
        self.line_up(game, desk);
    }

    fn is_done(&self) -> bool {
        self.settings.is_none()
    }
}
