//! A moment with the ball at one of our players' feet: the present one, or one that plays lead to.

use multiversion::multiversion;

use crate::geometry::{Cycles, Metres, Point, Speed, Vec2, pitch};
use crate::maths::lanes::{self, Chosen, LANES, Lanes};
use crate::maths::smaller;
use crate::physics::Rolling;
use crate::protocol::Shirt;
use crate::skills::handling::Kicker;
use crate::skills::tuning::Skills;
use crate::world::{Mode, Restart, Runner, Team, Track, World};

use super::play::{Play, PlayKind};

/// An opponent who may get in the way.
#[derive(Clone, Copy)]
pub(super) struct Opponent<'a> {
    pub runner: Runner<'a>,
    pub doubt: Metres,
    /// The reach that a keeper gains inside his area; zero for the others.
    pub catch_reach: Metres,
}

impl<'a> Opponent<'a> {
    fn new(skills: &Skills, world: &'a World, track: &Track) -> Self {
        let (model, runner) = (&skills.risk, world.runner(Team::Theirs, track));
        let spread = track.position.spread;
        let radius = runner.radius + model.extra_reach + model.reach_per_spread * spread;
        // Never zero, since it also marks him as the keeper.
        let catch_reach = (runner.pace.catchable - runner.radius).max(f32::EPSILON);
        let reaction = model.reaction(runner.position.distance(world.ball.position.value));
        Self {
            runner: runner.within(radius).delayed(reaction),
            doubt: model.doubt(spread),
            catch_reach: if track.keeper { catch_reach } else { 0.0 },
        }
    }

    pub(super) fn is_keeper(&self) -> bool {
        self.catch_reach > 0.0
    }
}

/// The opponents side by side, to see at once which of them can matter.
#[derive(Clone, Copy)]
pub(super) struct Crowd {
    x: Lanes,
    y: Lanes,
    pub top_speed: Lanes,
    pub radius: Lanes,
    pub catch_reach: Lanes,
    pub doubt: Lanes,
}

impl Crowd {
    pub(super) fn of(opponents: &[Option<Opponent>; LANES]) -> Self {
        // An empty lane holds someone who is too far away to matter.
        let (far, none, one) = ([1e9; LANES], [0.0; LANES], [1.0; LANES]);
        let mut crowd = Self {
            x: far,
            y: far,
            top_speed: one,
            radius: none,
            catch_reach: none,
            doubt: one,
        };
        for (lane, opponent) in opponents.iter().enumerate() {
            let Some(Opponent {
                runner,
                doubt,
                catch_reach,
            }) = *opponent
            else {
                continue;
            };
            (crowd.x[lane], crowd.y[lane]) = (runner.position.x, runner.position.y);
            (crowd.top_speed[lane], crowd.radius[lane]) = (runner.pace.top_speed, runner.radius);
            (crowd.catch_reach[lane], crowd.doubt[lane]) = (catch_reach, doubt);
        }
        crowd
    }

    #[inline(always)]
    pub(super) fn position(&self, lane: usize) -> Point {
        Point::new(self.x[lane], self.y[lane])
    }
}

/// A teammate who may get the ball.
#[derive(Clone, Copy)]
pub(super) struct Mate<'a> {
    pub shirt: Shirt,
    pub runner: Runner<'a>,
    pub spread: Metres,
}

impl<'a> Mate<'a> {
    /// `None` if his number is unknown, since a pass could not be called.
    fn new(world: &'a World, track: &Track) -> Option<Self> {
        Some(Self {
            shirt: track.shirt?,
            runner: world.runner(Team::Ours, track),
            spread: track.position.spread,
        })
    }
}

/// A moment with the ball at one of our players' feet.
#[derive(Clone)]
pub struct Scene<'a> {
    pub(super) skills: &'a Skills,
    pub(super) world: &'a World,
    pub(super) ball: Point,
    pub(super) holder: Mate<'a>,
    /// The exact stance, known only in the present.
    pub(super) kicker: Option<Kicker<'a>>,
    pub(super) mates: [Option<Mate<'a>>; Shirt::COUNT],
    pub(super) opponents: [Option<Opponent<'a>>; LANES],
    pub(super) crowd: Crowd,
    pub(super) rolling: Rolling,
    pub(super) offside_line: Metres,
    /// The chance of still having the ball after one more touch.
    pub(super) hold_chance: f32,
    /// Plays less likely than this, other than shots, need not be worked out in full.
    pub(super) min_success: f32,
}

impl<'a> Scene<'a> {
    /// The present, with the ball in this player's reach.
    pub fn now(skills: &'a Skills, world: &'a World) -> Self {
        let no_offside = matches!(
            world.mode,
            Mode::Restart(Restart::KickIn | Restart::Corner | Restart::GoalKick, _)
        );
        let mates = world
            .mates
            .iter()
            .filter(|mate| !mate.keeper && mate.position.age <= skills.passing.max_age);
        let mut mates = mates.filter_map(|mate| Mate::new(world, mate)).fuse();
        let opponents = std::array::from_fn(|lane| {
            Some(Opponent::new(skills, world, world.opponents.get(lane)?))
        });
        let mut scene = Self {
            skills,
            world,
            ball: world.ball.position.value,
            holder: Mate {
                shirt: world.me.shirt,
                runner: world.my_runner(),
                spread: 0.0,
            },
            kicker: Some(Kicker::now(world)),
            mates: std::array::from_fn(|_| mates.next()),
            opponents,
            crowd: Crowd::of(&opponents),
            rolling: Rolling::new(world.params.server.ball_decay),
            offside_line: if no_offside {
                pitch::HALF_LENGTH
            } else {
                world.attack_line
            },
            hold_chance: 1.0,
            min_success: 0.0,
        };
        if world.ball_is_kickable() {
            scene.hold_chance = skills.shield(world, pitch::THEIR_GOAL).1;
        }
        scene
    }

    /// The same scene with this player waiting at `place` for a teammate's pass.
    pub(super) fn with_me_at(&self, place: Point) -> Self {
        let mut scene = self.clone();
        let mut mates = scene.mates.iter_mut().flatten();
        if let Some(me) = mates.find(|mate| mate.shirt == self.world.me.shirt) {
            (me.runner.position, me.runner.facing) = (place, None);
        }
        scene
    }

    /// Where the ball is.
    pub fn ball(&self) -> Point {
        self.ball
    }

    /// Whether this is the present, and not a scene that plays lead to.
    pub(super) fn is_present(&self) -> bool {
        self.kicker.is_some()
    }

    /// The cycles that the quickest opponent needs to get to `point`.
    pub(crate) fn cycles_for_opponents(&self, point: Point) -> f32 {
        cycles_for_opponents(self, point)
    }

    /// Shielding the ball for a cycle.
    pub fn hold(&self) -> Play {
        Play {
            success: self.hold_chance,
            ..self.play(PlayKind::Hold, self.ball, 0.0, 1)
        }
    }

    /// A play that cannot fail, for the generators to add its risks to.
    pub(super) fn play(&self, kind: PlayKind, target: Point, speed: Speed, cycles: Cycles) -> Play {
        Play {
            kind,
            target,
            speed,
            cycles,
            receiver: None,
            success: 1.0,
            loss_point: self.ball,
        }
    }

    /// The highest speed that the very next kick gives along the unit vector `direction`.
    pub(super) fn one_kick_speed(&self, direction: Vec2) -> Speed {
        self.kicker
            .map_or(self.skills.forecast.one_touch_speed, |kicker| {
                kicker.top_speed(direction)
            })
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn cycles_for_opponents(scene: &Scene, point: Point) -> f32 {
    let crowd = &scene.crowd;
    // Most are too far off to beat the nearest, even at top speed. Negated, so that the nearest is the highest.
    let nearness = lanes::each(|lane| {
        (crowd.radius[lane] - crowd.position(lane).distance(point)) / crowd.top_speed[lane]
    });
    let cycles = |lane: usize| {
        scene.opponents[lane]
            .as_ref()
            .map_or(f32::MAX, |opponent| opponent.runner.cycles_to(point))
    };
    let Some(nearest) = Chosen::at_least(&nearness, lanes::highest(&nearness)).next() else {
        return f32::MAX;
    };
    let mut best = cycles(nearest);
    for lane in Chosen::at_least(&nearness, -best).filter(|lane| *lane != nearest) {
        best = smaller(cycles(lane), best);
    }
    best
}
