//! Following the ball from touch to touch, and writing down passes, shots, goals and losses.

use elftal_common::geometry::{Absolute, Point, Side, pitch};
use elftal_common::protocol::PlayMode;

use super::causes::{self, Intent, Release};
use super::possession::Possession;
use super::touches::{Touch, is_live, restart_taker, touches};
use super::{Goal, GoalCause, Loss, LossCause, Pass, Play, Shot, ShotOutcome, Spot};
use crate::log::{Contact, Frame, GameLog, Motion, Status};

/// No ball gets into the goal from further than so many of its longest steps.
const PLACED_BEYOND: f32 = 1.5;

struct Follower<'a> {
    log: &'a GameLog,
    possession: Option<Possession<'a>>,
    play: Play,
}

/// The events of a match but for its cards, and who had the ball in each frame.
pub(crate) fn follow(log: &GameLog) -> (Play, Vec<Option<Side>>) {
    let mut follower = Follower {
        log,
        possession: None,
        play: Play::default(),
    };
    let mut holders = vec![None];
    for (index, pair) in log.frames.windows(2).enumerate() {
        let mut touches = touches(log, index);
        touches.sort_by_key(|touch| Some(touch.side()) != follower.holder());
        for touch in touches {
            follower.touch(touch);
        }
        if let Some(goal) = follower.placed_goal(index) {
            follower.possession = None;
            follower.play.goals.push(goal);
        } else if is_live(pair[0].mode) && ![pair[0].mode, PlayMode::PlayOn].contains(&pair[1].mode)
        {
            follower.whistle(index);
        }
        holders.push(follower.holder());
    }
    (follower.play, holders)
}

/// Where a ball leaves the pitch in its next step. One that is kicked out from there takes the nearest line.
fn exit(ball: &Motion) -> Absolute<Point> {
    let (from, step) = (
        ball.position.for_side(Side::Left),
        ball.velocity.for_side(Side::Left),
    );
    let gaps = [
        pitch::HALF_LENGTH - from.x.abs(),
        pitch::HALF_WIDTH - from.y.abs(),
    ];
    let outwards = [step.x * from.x.signum(), step.y * from.y.signum()];
    let shares = [0, 1].map(|axis| gaps[axis].max(0.0) / outwards[axis].max(f32::MIN_POSITIVE));
    let place = match shares[0].min(shares[1]) {
        share @ ..=1.0 => from + step * share,
        _ if gaps[0] < gaps[1] => Point::new(pitch::HALF_LENGTH.copysign(from.x), from.y),
        _ => Point::new(from.x, pitch::HALF_WIDTH.copysign(from.y)),
    };
    Absolute::new(pitch::FIELD.clamp(place))
}

impl<'a> Follower<'a> {
    fn holder(&self) -> Option<Side> {
        self.possession
            .as_ref()
            .map(|possession| possession.last.side())
    }

    fn touch(&mut self, touch: Touch<'a>) {
        let next = match self.possession.take() {
            Some(held) if held.last.side() == touch.side() => self.keep(held, touch),
            Some(held) if !self.wins_ball(&held, &touch) => Possession {
                challenge: held.challenge.or(Some(touch)),
                ..held
            },
            Some(held) => self.turn_over(&held, touch),
            None => Possession::starting(touch),
        };
        self.possession = Some(next);
    }

    fn turn_over(&mut self, held: &Possession<'a>, touch: Touch<'a>) -> Possession<'a> {
        let taker = held.challenge.unwrap_or(touch);
        let release = self.fail(held, taker.index, Some(&taker));
        let place = taker.before.ball.position;
        self.lose(held, taker.before, place, release.loss_to(&taker));
        Possession::starting(touch)
    }

    /// A tackle, a kick at the same moment and a deflection into the net leave the ball loose.
    fn wins_ball(&self, held: &Possession, touch: &Touch) -> bool {
        let loose = touch.contact == Contact::Tackle
            || held.last.index == touch.index
            || self.concedes(touch);
        touch.contact == Contact::Catch || !loose
    }

    /// Whether the ball goes from this touch straight into the player's own goal.
    fn concedes(&self, touch: &Touch) -> bool {
        let frames = &self.log.frames;
        let untouched = |index: usize| {
            frames[index].mode == PlayMode::PlayOn && touches(self.log, index).is_empty()
        };
        let end = (touch.index + 1..frames.len() - 1).find(|&index| !untouched(index));
        frames[end.unwrap_or(frames.len() - 1)].mode == PlayMode::Goal(touch.side().opposite())
    }

    /// The team that had the ball touches it again.
    fn keep(&mut self, held: Possession<'a>, touch: Touch<'a>) -> Possession<'a> {
        let same_player = held.last.shirt() == touch.shirt();
        let mut next = Possession {
            last: touch,
            challenge: None,
            ..held
        };
        if let Some(challenge) = &held.challenge {
            self.fail(&held, challenge.index, Some(challenge));
        }
        if !same_player {
            (next.received, next.assist) = (touch, None);
        }
        if !same_player && held.challenge.is_none() && held.last.index < touch.index {
            let spot = held.last.spot_for(touch.side());
            self.play.passes.push(Pass {
                cycle: touch.cycle(),
                spot,
                to: touch.place(),
                receiver: Some(touch.shirt()),
            });
            (next.assist, next.passes) = (Some(held.last), held.passes + 1);
        }
        next
    }

    /// Writes down the pass or shot that ended in frame `end` without reaching a teammate or the net.
    fn fail(&mut self, held: &Possession<'a>, end: usize, by: Option<&Touch>) -> Release<'a> {
        let release = Release::new(self.log, held.last, end);
        let spot = held.last.spot_for(held.last.side());
        let cycle = self.log.frames[end].time.cycle;
        match release.intent() {
            Intent::Shot => self.play.shots.push(Shot {
                cycle,
                spot,
                outcome: release.shot_outcome(by),
            }),
            Intent::Pass => self.play.passes.push(Pass {
                cycle,
                spot,
                to: release.to(),
                receiver: None,
            }),
            Intent::Dribble | Intent::Clearance => {}
        }
        release
    }

    fn lose(&mut self, held: &Possession, at: &Frame, place: Absolute<Point>, cause: LossCause) {
        let side = held.last.side();
        let (spot, place) = (held.last.spot_for(side), place.for_side(side));
        self.play.losses.push(Loss {
            cycle: at.time.cycle,
            spot,
            place,
            cause,
        });
    }

    /// A goal between frame `index` and the next that no play led to: a trainer or a user moved the ball.
    fn placed_goal(&self, index: usize) -> Option<Goal> {
        let (before, call) = (&self.log.frames[index], &self.log.frames[index + 1]);
        let PlayMode::Goal(side) = call.mode else {
            return None;
        };
        let from = before.ball.position.for_side(side);
        let is_too_far =
            pitch::HALF_LENGTH - from.x > PLACED_BEYOND * self.log.params.server.ball_speed_max;
        let has_counted = call.score.goals[side.index()] > before.score.goals[side.index()];
        let is_unplayed = self.possession.is_none() || !is_live(before.mode) || is_too_far;
        (before.mode != call.mode && has_counted && is_unplayed).then_some(Goal {
            cycle: call.time.cycle,
            spot: Spot {
                side,
                played: before.time.cycle,
                player: None,
                from,
            },
            assist: None,
            cause: GoalCause::Placed,
        })
    }

    /// The referee stops play between frame `index` and the next.
    fn whistle(&mut self, index: usize) {
        use PlayMode::*;
        let Some(held) = self.possession.take() else {
            return;
        };
        let (side, call) = (held.last.side(), &self.log.frames[index + 1]);
        let offence = match call.mode {
            Goal(scorers) => return self.goal(held, scorers, call.time.cycle),
            KickIn(_) | CornerKick(_) | GoalKick(_) => return self.out(&held, index),
            FreeKick(_) if held.last.player.status.has(Status::CATCH) => {
                self.possession = Some(held);
                return;
            }
            Offside(by) if by == side => {
                self.fail(&held, index, None);
                LossCause::Offside
            }
            FoulCharge(by) | FoulPush(by) if by == side => LossCause::Foul,
            BackPass(by) if by == side => LossCause::BackPass,
            FreeKickFault(by) | CatchFault(by) | IllegalDefense(by) if by == side => {
                LossCause::Fault
            }
            _ => return,
        };
        // In the frame of the call, the referee has already moved the ball.
        self.lose(&held, call, self.log.frames[index].ball.position, offence);
    }

    fn out(&mut self, held: &Possession<'a>, index: usize) {
        let call = &self.log.frames[index + 1];
        let end = held.challenge.map_or(index, |challenge| challenge.index);
        let release = self.fail(held, end, held.challenge.as_ref());
        if restart_taker(call.mode) != Some(held.last.side()) {
            let cause = if release.intent() == Intent::Shot {
                LossCause::ShotMissed
            } else {
                LossCause::KickedOut
            };
            self.lose(held, call, exit(&self.log.frames[index].ball), cause);
        }
    }

    fn goal(&mut self, mut held: Possession<'a>, scorers: Side, cycle: u32) {
        if let Some(challenge) = held.challenge {
            // A shot that was going in anyway stays the shooter's.
            let deflected = held.last.side() == scorers
                && Release::new(self.log, held.last, held.last.index).on_target();
            if !deflected {
                held = self.turn_over(&held, challenge);
            }
        }
        let spot = held.last.spot_for(scorers);
        let mut goal = Goal {
            cycle,
            spot: spot.into(),
            assist: None,
            cause: GoalCause::OwnGoal,
        };
        if held.last.side() == scorers {
            goal.cause = causes::goal(&held, &self.play.shots);
            goal.assist = held.assist.map(|pass| pass.shirt());
            self.play.shots.push(Shot {
                cycle,
                spot,
                outcome: ShotOutcome::Goal,
            });
        }
        self.play.goals.push(goal);
    }
}
