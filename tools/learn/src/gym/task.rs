//! What an environment plays, and which players learn.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use elftal_common::agent::Setup;
use elftal_common::policy::{Interface, usual_skills};
use elftal_common::runtime::Role;
use elftal_common::settings::{Settings, did_you_mean};
use elftal_common::world::Team;
use elftal_matches::drill::Drill;
use elftal_matches::game::Conditions;
use elftal_matches::seating::Entrant;
use elftal_matches::team::{self, COACH};
use elftal_sim::Config;
use elftal_trainer::Scenario;

use crate::gym::error::Error;
use crate::gym::options::{Masked, Names, Observations, Options};
use crate::gym::reward::{Reward, Rewards};

/// The name that stands for the full match, in place of a scenario's.
pub const MATCH: &str = "match";
const TEAM_NAMES: [&str; 2] = ["Elftal", "Elftal_2"];
/// A drill that never ends; the most that the settings allow.
const EPISODES: u32 = 100_000_000;

/// Everything about an environment but its seed.
pub struct Task {
    pub(crate) game: Game,
    /// Places among the game's entrants.
    pub(crate) learners: Vec<usize>,
    pub(crate) interface: Interface,
    pub(crate) observations: Observations,
    pub(crate) masked: Masked,
    pub(crate) rewards: Rewards,
}

/// What is played. Ours join first, and so play on the left.
pub(crate) struct Game {
    /// With what its trainer is started with; `None` for a match.
    pub scenario: Option<(Scenario, Setup)>,
    pub entrants: Vec<Entrant>,
    pub server_options: Vec<String>,
}

fn name_of(entrant: &Entrant) -> String {
    let team = if entrant.team == Team::Ours {
        "ours"
    } else {
        "theirs"
    };
    format!("{team}_{}", entrant.number)
}

impl Game {
    fn drill(options: &Options) -> Result<Self> {
        ensure!(
            options.cycles.is_none(),
            "`cycles` is the length of a match; a scenario's file has its own"
        );
        let teams =
            [0, 1].map(|side| team::Team::ours(TEAM_NAMES[side], options.teams[side].clone()));
        let drill = Drill::new(&options.scenario, teams, Some(EPISODES), 0, &options.server)?;
        Ok(Self {
            scenario: Some((drill.scenario().clone(), drill.trainer_setup().clone())),
            entrants: drill.entrants()?,
            server_options: drill.server_options().to_vec(),
        })
    }

    fn full_match(options: &Options) -> Result<Self> {
        let conditions =
            Conditions::from_flags(None, true, options.cycles, false, options.server.clone())?;
        ensure!(
            conditions.normal_time().is_some(),
            "`server`: an episode cannot be an endless match"
        );
        let mut entrants = Vec::new();
        for (side, whose) in [Team::Ours, Team::Theirs].into_iter().enumerate() {
            let team = team::Team::ours(TEAM_NAMES[side], options.teams[side].clone());
            entrants.extend(team.entrants(whose)?);
        }
        Ok(Self {
            scenario: None,
            entrants,
            server_options: conditions.server_options()?,
        })
    }

    pub(crate) fn scenario(&self) -> Option<&Scenario> {
        self.scenario.as_ref().map(|(scenario, _)| scenario)
    }

    /// The players, with their places among the entrants.
    pub(crate) fn players(&self) -> impl Iterator<Item = (usize, &Entrant)> {
        let entrants = self.entrants.iter().enumerate();
        entrants.filter(|(_, entrant)| entrant.role.is_some_and(|role| role != Role::Coach))
    }

    /// The first of ours in a scenario's file, or in a match the centre forward.
    fn main_player(&self) -> String {
        let first = self
            .scenario()
            .map(|scenario| scenario.shirts(Team::Ours)[0].number());
        format!("ours_{}", first.unwrap_or(COACH - 1))
    }

    fn choose(&self, players: Option<&Names>) -> Result<Vec<usize>> {
        let wanted = match players {
            None => vec![self.main_player()],
            Some(Names::One(name)) => vec![name.clone()],
            Some(Names::Many(names)) => names.clone(),
        };
        let known: Vec<_> = self
            .players()
            .map(|(place, it)| (place, name_of(it)))
            .collect();
        let mut chosen = Vec::new();
        for word in wanted {
            let fits = |name: &str| {
                name == word || word == "both" || name.split('_').next() == Some(&word)
            };
            let places: Vec<_> = known
                .iter()
                .filter(|(_, name)| fits(name))
                .map(|it| it.0)
                .collect();
            let names = || {
                known
                    .iter()
                    .map(|(_, name)| name.as_str())
                    .collect::<Vec<_>>()
            };
            ensure!(
                !places.is_empty(),
                "no player fits `{word}`; there are {}",
                names().join(", ")
            );
            ensure!(
                !places.iter().any(|place| chosen.contains(place)),
                "`{word}` names a player a second time"
            );
            chosen.extend(places);
        }
        ensure!(!chosen.is_empty(), "`players` needs at least one player");
        Ok(chosen)
    }

    /// By default every learner has room for everyone, so that all have the same spaces.
    fn interface(&self, options: &Options, learners: &[usize]) -> Result<Interface> {
        let learners = || learners.iter().map(|&place| &self.entrants[place]);
        let is_keeper = |entrant: &Entrant| entrant.role == Some(Role::Goalie);
        let most = |counts: &dyn Fn(&Entrant, &Entrant) -> bool| {
            let count = |learner| {
                self.players()
                    .filter(|(_, other)| counts(learner, other))
                    .count()
            };
            learners().map(count).max().unwrap_or(0)
        };
        let mates =
            most(&|learner, other| other.team == learner.team && other.number != learner.number);
        let opponents = most(&|learner, other| other.team != learner.team && !is_keeper(other));
        let mates = options.mates.unwrap_or(mates);
        let skills = match &options.actions {
            None => Vec::new(),
            Some(Names::One(name)) if name == "commands" => Vec::new(),
            Some(Names::One(name)) if name == "skills" => {
                let has_target = self.scenario().is_some_and(Scenario::has_target);
                usual_skills(mates, has_target, learners().any(is_keeper))
            }
            Some(Names::One(name)) => {
                let hint = did_you_mean(name, ["commands", "skills"]);
                bail!("`actions` is `commands`, `skills` or a list of skills, not `{name}`{hint}")
            }
            Some(Names::Many(names)) if names.is_empty() => {
                bail!("`actions` needs at least one skill")
            }
            Some(Names::Many(names)) => names.clone(),
        };
        Interface::new(
            &skills,
            mates,
            options.opponents.unwrap_or(opponents),
            options.restarts,
        )
        .map_err(anyhow::Error::msg)
    }
}

impl Task {
    /// The task that a JSON object describes, with the keys that `docs/python.md` lists as options.
    /// Every file that it names is read now.
    pub fn from_json(options: &str) -> Result<Self, Error> {
        let task = Options::parse(options).and_then(|options| Self::new(&options));
        task.map_err(|why| Error::Invalid(format!("{why:#}")))
    }

    fn new(options: &Options) -> Result<Self> {
        let game = match options.scenario.as_str() {
            MATCH if !Path::new(MATCH).is_file() => Game::full_match(options)?,
            _ => Game::drill(options)?,
        };
        Config::default()
            .set_all(&game.server_options)
            .context("`server`")?;
        let check = |settings: &Settings| elftal_matches::Agents::default().check(settings);
        options.teams.iter().try_for_each(check)?;
        let learners = game.choose(options.players.as_ref())?;
        let usual_reward = match game.scenario() {
            None => Reward::Goals,
            Some(scenario) if scenario.is_keepaway() => Reward::Time,
            Some(_) => Reward::Outcome,
        };
        Ok(Self {
            interface: game.interface(options, &learners)?,
            game,
            learners,
            observations: options.observations,
            masked: options.masked,
            rewards: Rewards {
                kind: options.reward.unwrap_or(usual_reward),
                shaping: options.shaping,
                gamma: options.gamma,
            },
        })
    }

    /// The learners' names, such as `ours_11`.
    pub fn players(&self) -> Vec<String> {
        self.learners
            .iter()
            .map(|&place| name_of(&self.game.entrants[place]))
            .collect()
    }

    /// What each of them sees and may do.
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// The length of [`Env::state`](crate::gym::Env::state).
    pub fn state_size(&self) -> usize {
        crate::gym::truth::state_size(self.game.players().count())
    }
}
