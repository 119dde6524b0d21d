//! The field player's tactics.

mod chase;
mod defence;
pub mod formation;
mod marking;
mod orders;
mod roles;
mod set_play;
mod strategy;
mod support;
mod tuning;

use elftal_common::agent::{Agent, PlayerAgent, Setup, Tactics};
use elftal_common::geometry::{Point, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Planner, ShootOut, Skills, search_ball};
use elftal_common::world::{Mode, Team, World};

use formation::{Formation, Line, ROLES};
use roles::Roles;
use tuning::Tuning;

/// A field player, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    PlayerAgent::new(setup, FieldPlayer::new(&setup.settings)?)
}

/// The tactics of a field player, with what he remembers between cycles.
pub struct FieldPlayer {
    tuning: Tuning,
    usual_formation: Formation,
    /// The built-in formations, for the coach to call for.
    formations: Vec<Formation>,
    set_plays: set_play::SetPlays,
    skills: Skills,
    planner: Planner,
    strategy: strategy::Strategy,
    roles: Roles,
    chase: chase::Chase,
    support: support::Support,
    defence: defence::Defence,
    shoot_out: ShootOut,
}

/// What every behaviour is given: the beliefs, the tools, and where the team should stand.
struct Situation<'a> {
    world: &'a World,
    skills: &'a Skills,
    tuning: &'a Tuning,
    formation: &'a Formation,
    roles: &'a Roles,
    /// Where the ball will next be played.
    focus: Point,
    /// Each role's place for that.
    places: [Point; ROLES],
}

impl Situation<'_> {
    fn home(&self) -> Point {
        self.places[self.roles.mine()]
    }

    fn line(&self) -> Line {
        self.formation.roles()[self.roles.mine()].line
    }
}

impl FieldPlayer {
    /// Reads `[tactics]`, the formation and the set plays.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let tuning: Tuning = settings.section("tactics")?;
        let (formation, set_plays) = (&tuning.formation_file, &tuning.set_plays_file);
        let read = |name: &str| Formation::parse(name, settings.document(name)?);
        let built_in = settings::built_in_files()
            .map(|(name, _)| name)
            .filter(|name| name.starts_with("formations/"));
        Ok(Self {
            usual_formation: read(formation)?,
            formations: built_in.map(read).collect::<Result<_, _>>()?,
            set_plays: settings::parse_toml(set_plays, settings.document(set_plays)?)?,
            skills: Skills::new(settings)?,
            planner: Planner::new(settings)?,
            strategy: strategy::Strategy::default(),
            roles: Roles::default(),
            chase: chase::Chase::default(),
            support: support::Support::default(),
            defence: defence::Defence::default(),
            shoot_out: ShootOut::default(),
            tuning,
        })
    }

    fn choose(&mut self, world: &World) -> Decision {
        let barred = self.planner.must_leave_ball(world) | self.chase.was_offside(world);
        self.strategy.update(world, &self.tuning.strategy);
        if self.tuning.parts.risk_by_score {
            let by_score = || strategy::risk(world, &self.tuning.strategy);
            self.planner
                .set_risk(world.advice.risk.unwrap_or_else(by_score));
        }
        let live = world.mode == Mode::PlayOn;
        let focus = pitch::FIELD.clamp(if live {
            world.race.first().point
        } else {
            world.ball.position.value
        });
        let Self {
            skills,
            tuning,
            roles,
            planner,
            ..
        } = self;
        let called = self
            .formations
            .iter()
            .find(|formation| Some(formation.name()) == world.advice.formation.as_deref());
        let formation = called.unwrap_or(&self.usual_formation);
        let followed = if tuning.parts.moving_formation {
            focus
        } else {
            Point::CENTRE
        };
        let attack_share = if tuning.parts.phases {
            self.strategy.attack_share()
        } else {
            0.5
        };
        let mut places = formation.places(followed, attack_share);
        roles.update(world, formation, &places, tuning);
        orders::arrange(world, formation, roles.mine(), &mut places);
        let situation = Situation {
            world,
            skills,
            tuning,
            formation,
            roles,
            focus,
            places,
        };
        match world.mode {
            _ if world.me.frozen > 0 => Decision::new(BodyCommand::WAIT, "get up"),
            Mode::LineUp => set_play::line_up(&situation),
            Mode::ShootOut(..) => self.shoot_out.decide(skills, planner, world),
            Mode::Over => Decision::new(BodyCommand::WAIT, "the match is over"),

            _ if world.ball.lost => search_ball(world),
            Mode::Restart(_, Team::Ours) | Mode::Whistled(Team::Ours) => {
                self.set_plays
                    .attack(situation, planner, &mut self.support, barred)
            }
            Mode::Restart(_, Team::Theirs) | Mode::Whistled(Team::Theirs) => {
                self.set_plays.defend(situation)
            }
            Mode::PlayOn if world.ball_is_kickable() && !chase::leaves_it_to_mate(world) => {
                orders::play(planner, skills, world)
            }
            Mode::PlayOn => {
                let on_the_ball = (!barred).then(|| {
                    chase::tackle(&situation, planner.values())
                        .or_else(|| chase::go_for_ball(&situation))
                });
                let possession = self.strategy.possession();
                let ordered = || orders::take_place(&situation, possession == Team::Theirs);
                on_the_ball
                    .flatten()
                    .or_else(ordered)
                    .unwrap_or_else(|| match possession {
                        Team::Ours => self.support.offer(&situation, planner),
                        Team::Theirs => self.defence.defend(&situation),
                    })
            }
        }
    }
}

impl Tactics for FieldPlayer {
    fn decide(&mut self, world: &World) -> Decision {
        let mut decision = self.choose(world);
        decision.role = Some(self.roles.mine() as u8);
        decision
    }
}
