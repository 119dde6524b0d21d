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
use elftal_matches::team::{self, COACH, Source};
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
    /// The JSON that it was made from.
    pub(crate) options: String,
    pub(crate) game: Game,
    pub(crate) has_expert: bool,
    pub(crate) most_steps: Option<u32>,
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
    /// A tournament folder that plays in place of their entrants.
    pub visitors: Option<team::Team>,
}

/// A team that can play in process. A folder's players are stood in for, unless it is a packed Elftal.
fn inside(options: &Options, side: usize) -> team::Team {
    let settings = match &options.teams[side].source {
        Source::Ours(settings) => settings.clone(),
        Source::Folder(folder, _) => Settings::load(folder).unwrap_or_default(),
    };
    team::Team::ours(TEAM_NAMES[side], settings)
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
        let teams = [0, 1].map(|side| inside(options, side));
        let drill = Drill::new(&options.scenario, teams, Some(EPISODES), 0, &options.server)?;
        Ok(Self {
            scenario: Some((drill.scenario().clone(), drill.trainer_setup().clone())),
            entrants: drill.entrants()?,
            server_options: drill.server_options().to_vec(),
            visitors: None,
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
            entrants.extend(inside(options, side).entrants(whose)?);
        }
        Ok(Self {
            scenario: None,
            entrants,
            server_options: conditions.server_options()?,
            visitors: None,
        })
    }

    pub(crate) fn scenario(&self) -> Option<&Scenario> {
        self.scenario.as_ref().map(|(scenario, _)| scenario)
    }

    /// The entrants who play inside the process.
    pub(crate) fn inside(&self) -> &[Entrant] {
        let is_inside = |it: &Entrant| self.visitors.is_none() || it.team == Team::Ours;
        &self.entrants[..self.entrants.partition_point(is_inside)]
    }

    /// A few players have seen one another long before the usual hold between two episodes is over.
    fn shorten_the_hold(&mut self) -> Result<()> {
        const SPARE_CYCLES: usize = 3;
        if let Some((_, trainer)) = &mut self.scenario {
            let usual: usize = trainer.settings.section("trainer.settle")?;
            let players = self.entrants.iter().flat_map(|it| it.role).count();
            let enough = usual.min(SPARE_CYCLES + players);
            trainer.settings.set("trainer.settle", enough as u32)?;
        }
        Ok(())
    }

    /// Nobody listens to a player who has no teammates.
    fn silence_the_lonely(&mut self) -> Result<()> {
        for team in [Team::Ours, Team::Theirs] {
            let mut members = self
                .entrants
                .iter_mut()
                .filter(|it| it.team == team && it.role.is_some());
            if let (Some(only), None) = (members.next(), members.next()) {
                only.setup.settings.set("talk.enabled", false)?;
            }
        }
        Ok(())
    }

    /// Lets their folder play as processes. A team with a learner in it must be Elftal.
    fn invite(&mut self, options: &Options, learners: &[usize]) -> Result<()> {
        for (whose, team) in [Team::Ours, Team::Theirs].into_iter().zip(&options.teams) {
            let Source::Folder(folder, _) = &team.source else {
                continue;
            };
            if whose == Team::Ours || learners.iter().any(|&it| self.entrants[it].team == whose) {
                Settings::load(folder).context(
                    "only `theirs`, with no learner in it, can be another team than Elftal",
                )?;
                continue;
            }
            let theirs = self.players().filter(|(_, it)| it.team == whose);
            let highest = theirs.map(|(_, it)| it.number).max().unwrap_or(0);
            let team = team.clone().apart_from(&[&inside(options, 0)]);
            self.visitors = Some(team.reduced(highest, self.scenario.is_none())?);
        }
        Ok(())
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
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let task = Options::parse(json).and_then(|options| Self::new(json, &options));
        task.map_err(|why| Error::Invalid(format!("{why:#}")))
    }

    fn new(json: &str, options: &Options) -> Result<Self> {
        let mut game = match options.scenario.as_str() {
            MATCH if !Path::new(MATCH).is_file() => Game::full_match(options)?,
            _ => Game::drill(options)?,
        };
        Config::default()
            .set_all(&game.server_options)
            .context("`server`")?;
        for team in &options.teams {
            if let Source::Ours(settings) = &team.source {
                elftal_matches::Agents::default().check(settings)?;
            }
        }
        let learners = game.choose(options.players.as_ref())?;
        game.invite(options, &learners)?;
        let usual_reward = match game.scenario() {
            None => Reward::Goals,
            Some(scenario) if scenario.is_keepaway() => Reward::Time,
            Some(_) => Reward::Outcome,
        };
        let interface = game.interface(options, &learners)?;
        if !interface.has_skills() {
            game.shorten_the_hold()?;
            game.silence_the_lonely()?;
        }
        Ok(Self {
            interface,
            options: json.to_owned(),
            has_expert: options.expert,
            most_steps: options.max_episode_steps,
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

    /// Whether this team's players are told the truth, and have no senses: all are learners who observe it.
    pub(crate) fn is_told(&self, team: Team) -> bool {
        let mut players = self.game.players().filter(|(_, it)| it.team == team);
        self.observations == Observations::Truth
            && players.all(|(place, _)| self.learners.contains(&place))
    }

    /// Fails unless an environment of this task can go on with the `other`.
    pub(crate) fn ensure_fits(&self, other: &Self) -> Result<(), Error> {
        let shape = |it: &Self| {
            (
                it.players(),
                it.interface.clone(),
                it.has_expert,
                it.state_size(),
            )
        };
        match shape(self) == shape(other) {
            true => Ok(()),
            false => Err(Error::Invalid(
                "that is of an environment with other players, spaces or `expert`".into(),
            )),
        }
    }

    /// Whether its scenario gives learners a target.
    pub fn has_target(&self) -> bool {
        self.game.scenario().is_some_and(Scenario::has_target)
    }

    /// Whether learners are told what Elftal would do.
    pub fn has_expert(&self) -> bool {
        self.has_expert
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
