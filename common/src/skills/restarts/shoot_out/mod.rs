//! A shoot-out, for everyone but the keeper who is saving: whose turn it is, waiting, and the kick itself.

mod progress;
mod queue;

use crate::geometry::{Mirror, Point, pitch};
use crate::protocol::{BodyCommand, Shirt};
use crate::skills::decision::{Decision, Look};
use crate::skills::moving::search_ball;
use crate::skills::planning::Planner;
use crate::skills::tuning::Skills;
use crate::world::{Mode, ShootOutStage, Team, World};

use super::one_on_one::OneOnOne;
use queue::{Queue, Turn};

/// What one player remembers of a shoot-out. Who is next follows from where the players stand, so
/// one who has missed a kick or a call still does the right thing.
#[derive(Clone, Debug, Default)]
pub struct ShootOut {
    turn: Option<Turn>,
    /// He has played the ball in the current kick.
    taking: bool,
    /// Our kicks that he has seen, the current one included. Only a referee who moves nobody makes it matter.
    kicks: usize,
    counted: bool,
}

impl ShootOut {
    /// What to do in this cycle of a shoot-out. Call it in every one.
    pub fn decide(&mut self, skills: &Skills, _planner: &mut Planner, world: &World) -> Decision {
        let world = Self::as_it_stands(world).unwrap_or_else(|| world.clone());
        let our_stage = match world.mode {
            Mode::ShootOut(stage, Team::Ours) if stage != ShootOutStage::Pause => Some(stage),
            _ => None,
        };
        self.follow(&world, our_stage.is_some());
        // The skills attack towards +x, so a shoot-out at our own goal is played in a mirror.
        match world.shoot_out_goal {
            Some(Team::Ours) => mirrored(self.act(skills, world.mirrored(), our_stage)),
            Some(Team::Theirs) => self.act(skills, world, our_stage),
            None => search_ball(&world),
        }
    }

    fn follow(&mut self, world: &World, our_kick: bool) {
        self.turn.get_or_insert_with(|| Turn::on_arrival(world));
        if our_kick && !self.counted {
            let new_round = self.kicks > 0 && self.kicks.is_multiple_of(Shirt::COUNT);
            if new_round && !world.params.server.pen_coach_moves_players {
                self.turn = Some(Turn::ToCome);
            }
            self.kicks += 1;
        }
        self.counted = our_kick;
        self.taking &= our_kick;
    }

    fn act(&mut self, skills: &Skills, world: World, our_stage: Option<ShootOutStage>) -> Decision {
        let queue = Queue {
            skills,
            world: &world,
            turn: self.turn.unwrap_or(Turn::ToCome),
            kicks: self.kicks,
        };
        match our_stage {
            Some(ShootOutStage::Ready | ShootOutStage::Taken) if self.taking => {
                play_on(skills, world)
            }
            Some(ShootOutStage::Ready) if queue.may_kick() => {
                (self.taking, self.turn) = (true, Some(Turn::Over));
                OneOnOne::new(skills, &alone(skills, world)).kick()
            }
            Some(ShootOutStage::Ready) => queue.when_ready(),
            Some(ShootOutStage::Setup) => queue.during_set_up(),
            _ => queue.wait(),
        }
    }
}

/// The taker, after his first kick was sent.
fn play_on(skills: &Skills, world: World) -> Decision {
    let world = alone(skills, world);
    let duel = OneOnOne::new(skills, &world);
    let ready = matches!(world.mode, Mode::ShootOut(ShootOutStage::Ready, _));
    let on_the_spot = world.ball.position.value.distance(spot(&world)) < skills.shoot_out.ball_room;
    let untouched = ready && on_the_spot;
    if untouched && world.ball_is_kickable() {
        duel.kick()
    } else if !untouched && !world.params.server.pen_allow_mult_kicks {
        Decision::new(BodyCommand::WAIT, "watch the shot")
    } else if world.ball.lost {
        search_ball(&world)
    } else {
        duel.play()
    }
}

fn spot(world: &World) -> Point {
    Point::new(pitch::HALF_LENGTH - world.params.server.pen_dist_x, 0.0)
}

/// The world without those who only wait: the one opponent who is left is the keeper.
fn alone(skills: &Skills, mut world: World) -> World {
    let tuning = &skills.shoot_out;
    world.mates.clear();
    world.opponents.retain(|opponent| {
        let place = opponent.position.value;
        place.x > pitch::CIRCLE_RADIUS + tuning.circle_margin
            && place.y.abs() < tuning.keeper_half_width
    });
    // Their last taker may still be believed to be near the goal.
    let freshest = world.opponents.iter().copied();
    let keeper = freshest.min_by_key(|opponent| (opponent.position.age, !opponent.keeper));
    world.opponents = Vec::from_iter(keeper);
    for opponent in &mut world.opponents {
        opponent.keeper = true;
    }
    world.derive();
    world
}

/// The command is relative to the body, so only the points need mirroring.
fn mirrored(mut decision: Decision) -> Decision {
    decision.target = decision.target.map(Mirror::mirrored);
    for option in &mut decision.options {
        option.target = option.target.mirrored();
    }
    if let Look::Towards(point) = &mut decision.look {
        *point = point.mirrored();
    }
    decision
}
