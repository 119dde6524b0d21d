//! Marking and cover, shared out at the lowest total cost with the most dangerous men first.

use elftal_common::geometry::{Cycles, Metres, Point, Vec2, assign, pitch};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look};
use elftal_common::world::{Shape, Team, Track, World};
use serde::Deserialize;
use smallvec::SmallVec;

use super::stations::DefendingRun;
use crate::formation::Line;
use crate::situation::{Behaviour, Situation};
use crate::team::blocker::Blocker;
use crate::team::orders;

#[derive(Clone, Deserialize)]
struct Tuning {
    cover_distance: Metres,
    cover_share: f32,
    cover_worth: Metres,
    mark_worth: Metres,
    mark_worth_per_metre: f32,
    ball_distance_weight: f32,
    danger_worth: Metres,
    mark_range: [Metres; 3],
    channel_depth: f32,
    stray_cost: f32,
    mark_run_cost: f32,
    tired_run_cost: f32,
    mark_loyalty: Metres,
    foresight: Cycles,
    goal_side: Metres,
    ball_side: Metres,
    denying: Stance,
    denying_depth: Metres,
    tight: Stance,
    tight_range: Metres,
    step_out_x: Metres,
    step_out_gap: Metres,
    cut_back: CutBack,
    line_drop: Metres,
    line_step: Metres,
    line_gap: Metres,
    offside_margin: Metres,
    box_x: Metres,
}

/// Where a marker stands: so far from his man towards our goal, and towards the ball.
#[derive(Clone, Copy, Deserialize)]
struct Stance {
    goal_side: Metres,
    ball_side: Metres,
}

/// The lane from a carrier near our goal line back to the front of the goal.
#[derive(Clone, Deserialize)]
struct CutBack {
    from_x: Metres,
    from_width: Metres,
    to_x: Metres,
    share: f32,
    worth: Metres,
}

/// Something to do near `place`, worth so many metres of running.
#[derive(Clone, Copy)]
struct Job<'a> {
    place: Point,
    man: Option<&'a Track>,
    worth: Metres,
}

impl Job<'_> {
    /// Whether the coach orders or forbids it.
    fn ruling(&self, world: &World) -> Option<bool> {
        orders::to_mark(world, self.man.and_then(|man| man.shirt))
    }
}

#[derive(Clone, Copy)]
struct Defender {
    role: usize,
    position: Point,
    /// The share of his stamina that is gone.
    tiredness: f32,
    /// The man whom he is known to be marking.
    man: Option<Shirt>,
}

#[derive(Clone)]
pub(super) struct Mark {
    tuning: Tuning,
    pressing: Pressing,
    run: DefendingRun,
    /// His last man, and when he marked him.
    marked: Option<(Shirt, Cycles)>,
}

/// What the dial `pressing` adds.
#[derive(Clone, Deserialize)]
struct Pressing {
    pressing_worth: Metres,
    pressing_offset: Vec2,
    pressing_range: Metres,
}

impl Mark {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let dial: f32 = settings.section("dials.pressing")?;
        let mut tuning: Tuning = settings.section("tactics.defence")?;
        let mut pressing: Pressing = settings.section("dial_scales")?;
        pressing.pressing_worth *= dial;
        for range in &mut tuning.mark_range {
            *range += dial * pressing.pressing_range;
        }
        Ok(Self {
            tuning,
            pressing,
            run: DefendingRun::new(settings)?,
            marked: None,
        })
    }

    fn jobs<'a>(&self, situation: &Situation<'a>) -> SmallVec<[Job<'a>; Shirt::COUNT + 4]> {
        let world = situation.world;
        let carrier = world.race.opponent.map(|entry| entry.index);
        let men = world.opponents.iter().enumerate();
        let marks = men
            .filter(|(index, man)| Some(*index) != carrier && !man.keeper)
            .map(|(_, man)| self.marking(situation, man))
            .filter(|job| job.ruling(world).unwrap_or(job.worth > 0.0));
        let [left, right] = [-1.0, 1.0].map(|side| self.closing_in(situation, side));
        let lanes = [self.cover(situation), self.cut_back(situation), left, right];
        marks.chain(lanes.into_iter().flatten()).collect()
    }

    fn marking<'a>(&self, situation: &Situation, man: &'a Track) -> Job<'a> {
        let (tuning, ball) = (&self.tuning, situation.focus());
        let at = man.after(tuning.foresight);
        let stance = self.stance(situation, at);
        let place = at.towards(pitch::OUR_GOAL, stance.goal_side)
            + (ball - at).normalize_or_zero() * stance.ball_side;
        let remoteness =
            at.distance(pitch::OUR_GOAL) + tuning.ball_distance_weight * at.distance(ball);
        let mut worth = tuning.mark_worth - tuning.mark_worth_per_metre * remoteness;
        let dangerous = &situation.world.advice.dangerous;
        if man.shirt.is_some_and(|shirt| dangerous.contains(&shirt)) {
            worth += tuning.danger_worth;
        }
        Job {
            place,
            man: Some(man),
            worth,
        }
    }

    /// A man with our line behind him is denied the ball, since others stop him if he gets past.
    /// So is one who could shoot at once.
    fn stance(&self, situation: &Situation, man: Point) -> Stance {
        let tuning = &self.tuning;
        if man.x > situation.world.defence_line + tuning.denying_depth {
            tuning.denying
        } else if man.distance(pitch::OUR_GOAL) < tuning.tight_range {
            tuning.tight
        } else {
            Stance {
                goal_side: tuning.goal_side,
                ball_side: tuning.ball_side,
            }
        }
    }

    fn closing_in<'a>(&self, situation: &Situation, side: f32) -> Option<Job<'a>> {
        let Pressing {
            pressing_worth: worth,
            pressing_offset: offset,
            ..
        } = self.pressing;
        (worth > 0.0 && situation.is_open_play()).then(|| Job {
            place: situation.focus() + offset * Vec2::new(1.0, side),
            man: None,
            worth,
        })
    }

    fn cut_back<'a>(&self, situation: &Situation) -> Option<Job<'a>> {
        let (lane, ball) = (&self.tuning.cut_back, situation.focus());
        (ball.x < lane.from_x && ball.y.abs() > lane.from_width).then(|| Job {
            place: ball.lerp(Point::new(lane.to_x, 0.0), lane.share),
            man: None,
            worth: lane.worth,
        })
    }

    /// Standing behind the blocker, once the ball nears the box.
    fn cover<'a>(&self, situation: &Situation) -> Option<Job<'a>> {
        let (tuning, ball) = (&self.tuning, situation.focus());
        let room = ball.distance(pitch::OUR_GOAL) * tuning.cover_share;
        let needed = situation.is_open_play() && self.run.box_is_threatened(situation);
        needed.then(|| Job {
            place: ball.towards(pitch::OUR_GOAL, tuning.cover_distance.min(room)),
            man: None,
            worth: tuning.cover_worth,
        })
    }

    /// The job's worth less what it costs this defender; nothing if it is too far from his place.
    fn gain(&self, situation: &Situation, defender: Defender, job: &Job) -> Metres {
        let (tuning, shape) = (&self.tuning, &situation.plan.shape);
        let line = shape.role(defender.role).line;
        let mut stray = job.place - shape.places[defender.role];
        // A back answers for the men in his channel, however deep they stand, but not for those well in front of him.
        if line == Line::Back && stray.x < 0.0 {
            stray.x /= tuning.channel_depth;
        }
        let crowding = situation.plan.crowding.as_ref();
        let barred = crowding.is_some_and(|rule| rule.trespasses(defender.role, job.place));
        if barred || stray.length() > tuning.mark_range[line as usize] {
            return 0.0;
        }
        let run = defender.position.distance(job.place);
        let run_cost = tuning.mark_run_cost + tuning.tired_run_cost * defender.tiredness;
        let is_his = defender.man.is_some() && defender.man == job.man.and_then(|man| man.shirt);
        job.worth + f32::from(is_his) * tuning.mark_loyalty
            - tuning.stray_cost * stray.length()
            - run_cost * run
    }

    /// This player's job, while the role `busy` deals with the ball.
    fn my_job<'a>(&self, situation: &Situation<'a>, busy: Option<usize>) -> Option<Job<'a>> {
        let (world, shape) = (situation.world, &situation.plan.shape);
        let jobs = self.jobs(situation);
        let tiredness = |stamina: f32| 1.0 - stamina / world.params.server.stamina_max;
        let marked = self
            .marked
            .filter(|&(_, then)| then + 1 >= world.time.cycle);
        let me = Defender {
            tiredness: tiredness(world.me.stamina.level),
            man: marked.map(|(man, _)| man),
            role: shape.my_role(),
            position: world.me.position,
        };
        let run_to = |job: &Job| job.place.distance(me.position);
        let ordered = jobs.iter().filter(|job| job.ruling(world).is_some());
        if let Some(job) = ordered.min_by(|a, b| run_to(a).total_cmp(&run_to(b))) {
            return Some(*job);
        }
        let pays = |job: &Job| self.gain(situation, me, job) > 0.0;
        if !jobs.iter().any(pays) {
            return None;
        }
        let mates = world.mates.iter().filter_map(|mate| {
            let role = shape.roles.of(mate.shirt)?;
            (Some(role) != busy).then(|| Defender {
                role,
                position: mate.position.value,
                tiredness: mate.stamina.map_or(me.tiredness, tiredness),
                man: None,
            })
        });
        let defenders: SmallVec<[Defender; Shirt::COUNT]> =
            std::iter::once(me).chain(mates).collect();
        // The columns beyond the jobs stand for having none.
        let cost = |defender: usize, job: usize| match jobs.get(job) {
            Some(job) => -self.gain(situation, defenders[defender], job).max(0.0),
            None => 0.0,
        };
        let chosen = assign(defenders.len(), jobs.len().max(defenders.len()), cost);
        if world.is_watched() {
            let taken =
                (0..defenders.len()).filter(|&defender| cost(defender, chosen[defender]) < 0.0);
            for defender in taken {
                let (from, to) = (defenders[defender].position, jobs[chosen[defender]].place);
                world.draw("marking", || Shape::Line(from, to));
            }
        }
        jobs.get(chosen[0]).copied().filter(pays)
    }

    /// Where to stand for a man. Until the ball is near the box, the backs keep their line and only slide along it.
    fn station(&self, situation: &Situation, man: &Track, place: Point) -> Point {
        let tuning = &self.tuning;
        if situation.role().line != Line::Back || situation.focus().x <= tuning.box_x {
            return place;
        }
        let (line, his_x) = (situation.home().x, man.after(tuning.foresight).x);
        if situation.focus().x > tuning.step_out_x && his_x > line + tuning.step_out_gap {
            return place;
        }
        let offside = his_x < situation.world.defence_line - tuning.offside_margin;
        let followed = (his_x - tuning.line_gap)
            .max(line - tuning.line_drop)
            .min(line + tuning.line_step);
        Point::new(if offside { line } else { followed }, place.y)
    }
}

impl Behaviour for Mark {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !(situation.has_ball(Team::Theirs) && situation.plan.parts.marking) {
            return None;
        }
        let busy = match situation.plan.blocker(situation.world) {
            Some(Blocker::Mate(role)) => Some(role),
            _ => None,
        };
        let job = self.my_job(situation, busy)?;
        self.marked = (job.man.and_then(|man| man.shirt)).zip(Some(situation.world.time.cycle));
        let (target, look, reason) = match job.man {
            Some(man) => {
                let station = self.station(situation, man, job.place);
                (station, Look::Towards(man.position.value), "mark")
            }
            None => (job.place, Look::Around, "cover"),
        };
        let target = situation.plan.allowed(target);
        let run = self.run.to(situation, target, true);
        Some(situation.run(run, reason).aimed_at(target).looking(look))
    }
}

/// His place in the formation, for a defender with no job.
#[derive(Clone)]
pub(super) struct DefensiveShape(DefendingRun);

impl DefensiveShape {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        DefendingRun::new(settings).map(Self)
    }
}

impl Behaviour for DefensiveShape {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        situation.has_ball(Team::Theirs).then(|| {
            let home = situation.home();
            let run = self.0.to(situation, home, false);
            situation
                .run(run, "keep the defensive shape")
                .aimed_at(home)
        })
    }
}
