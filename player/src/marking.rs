//! Marking and cover, shared out at the lowest total cost with the most dangerous men first.

use elftal_common::geometry::{Angle, Heading, Metres, Point, pitch};
use elftal_common::skills::{Decision, Look, Run, Urgency};
use elftal_common::world::{Mode, Track};
use serde::Deserialize;

use crate::formation::Line;
use crate::roles::assign;
use crate::{Situation, orders};

#[derive(Deserialize)]
pub(crate) struct Tuning {
    cover_distance: Metres,
    cover_worth: Metres,
    mark_worth: Metres,
    mark_worth_per_metre: f32,
    danger_worth: Metres,
    mark_range: [Metres; 3],
    goal_side: Metres,
    ball_side: Metres,
    line_drop: Metres,
    line_gap: Metres,
    box_x: Metres,
}

/// Something to do near `place`, worth so many metres of running.
struct Job<'a> {
    place: Point,
    man: Option<&'a Track>,
    worth: Metres,
}

/// This player's job, while the role `busy` deals with the ball.
pub(crate) fn mark(situation: &Situation, busy: Option<usize>) -> Decision {
    let world = situation.world;
    let jobs = if situation.tuning.parts.marking {
        jobs(situation)
    } else {
        Vec::new()
    };
    let job = my_job(situation, &jobs, busy);
    let (target, reason) = match job {
        Some(job @ Job { man: Some(_), .. }) => {
            (station(situation, job, situation.roles.mine()), "mark")
        }
        Some(job) => (job.place, "cover"),
        None => (situation.home(), "keep the defensive shape"),
    };
    let (me, back) = (world.me.position, situation.line() == Line::Back);
    let threatened = situation.focus.x < situation.tuning.defence.marking.box_x + 10.0;
    let beaten = target.x < me.x - 2.0 && situation.focus.x < me.x + 20.0;
    let urgency = match situation.line() {
        _ if world.mode != Mode::PlayOn => {
            if job.is_some() || back {
                Urgency::Run
            } else {
                Urgency::Jog
            }
        }
        Line::Back if beaten || threatened => Urgency::Sprint,
        Line::Middle if threatened && (job.is_some() || beaten) => Urgency::Sprint,
        Line::Back | Line::Middle if job.is_some() || beaten => Urgency::Run,
        _ => Urgency::Jog,
    };
    let tolerance = (0.04 * me.distance(situation.focus)).clamp(0.4, 2.0);
    let mut run = Run::to(pitch::FIELD.clamp(target), tolerance, urgency);
    if back && !threatened {
        // Side-on, so that one swerve starts the race back.
        run = run.then_facing(
            Heading::FORWARD + Angle::RIGHT * 1.0_f32.copysign(situation.focus.y - me.y),
        );
    }
    if world.mode != Mode::PlayOn {
        run = run.avoiding(situation.focus, pitch::CIRCLE_RADIUS + 0.5);
    }
    let look = job
        .and_then(|job| job.man)
        .map_or(Look::Around, |man| Look::Towards(man.position.value));
    Decision::new(situation.skills.run(world, run), reason)
        .aimed_at(target)
        .looking(look)
}

fn jobs<'a>(situation: &Situation<'a>) -> Vec<Job<'a>> {
    let (world, tuning) = (situation.world, &situation.tuning.defence.marking);
    let carrier = world.race.opponent.map(|entry| entry.index);
    let men = world
        .opponents
        .iter()
        .enumerate()
        .filter(|(index, man)| Some(*index) != carrier && !man.keeper);
    let marks = men.map(|(_, man)| {
        let at = man.after(2);
        let place = at.towards(pitch::OUR_GOAL, tuning.goal_side)
            + (situation.focus - at).normalize_or_zero() * tuning.ball_side;
        let remoteness = at.distance(pitch::OUR_GOAL) + 0.3 * at.distance(situation.focus);
        let dangerous = man
            .shirt
            .is_some_and(|shirt| world.advice.dangerous.contains(&shirt));
        let worth = tuning.mark_worth - tuning.mark_worth_per_metre * remoteness;
        Job {
            place,
            man: Some(man),
            worth: worth + if dangerous { tuning.danger_worth } else { 0.0 },
        }
    });
    let room = situation.focus.distance(pitch::OUR_GOAL);
    let cover = Job {
        place: situation
            .focus
            .towards(pitch::OUR_GOAL, tuning.cover_distance.min(room / 2.0)),
        man: None,
        worth: tuning.cover_worth,
    };
    let covered = world.mode == Mode::PlayOn && situation.focus.x < tuning.box_x + 10.0;
    let wanted = |job: &Job| {
        orders::to_mark(world, job.man.and_then(|man| man.shirt)).unwrap_or(job.worth > 0.0)
    };
    marks
        .filter(wanted)
        .chain(covered.then_some(cover))
        .collect()
}

fn my_job<'a, 'b>(
    situation: &Situation,
    jobs: &'a [Job<'b>],
    busy: Option<usize>,
) -> Option<&'a Job<'b>> {
    let (world, tuning) = (situation.world, &situation.tuning.defence.marking);
    let gain = |(role, position): (usize, Point), job: &Job| {
        let (home, line) = (
            situation.places[role],
            situation.formation.roles()[role].line,
        );
        let mut stray = job.place - home;
        // A back answers for the men in his channel, however deep they stand, but not for those well in front of him.
        if line == Line::Back && stray.x < 0.0 {
            stray.x /= 3.0;
        }
        let in_range = stray.length() <= tuning.mark_range[line as usize];
        if in_range {
            job.worth - 0.6 * stray.length() - 0.4 * position.distance(job.place)
        } else {
            0.0
        }
    };
    let me = (situation.roles.mine(), world.me.position);
    let ordered = jobs
        .iter()
        .filter(|job| orders::to_mark(world, job.man.and_then(|man| man.shirt)).is_some());
    if let Some(job) =
        ordered.min_by(|a, b| a.place.distance(me.1).total_cmp(&b.place.distance(me.1)))
    {
        return Some(job);
    }
    if jobs.iter().all(|job| gain(me, job) <= 0.0) {
        return None;
    }
    let mates = world
        .mates
        .iter()
        .filter_map(|mate| Some((situation.roles.of(mate.shirt)?, mate.position.value)));
    let players: Vec<(usize, Point)> = std::iter::once(me)
        .chain(mates.filter(|(role, _)| Some(*role) != busy))
        .collect();
    let cost = |player: usize, job: usize| {
        jobs.get(job)
            .map_or(0.0, |job| -gain(players[player], job).max(0.0))
    };
    let chosen = assign(players.len(), jobs.len().max(players.len()), cost)[0];
    jobs.get(chosen).filter(|job| gain(me, job) > 0.0)
}

/// Where to stand for a man. Until the ball is near the box, the backs keep their line and only slide along it.
fn station(situation: &Situation, job: &Job, role: usize) -> Point {
    let tuning = &situation.tuning.defence.marking;
    let line = situation.places[role].x;
    match job.man {
        Some(man)
            if situation.formation.roles()[role].line == Line::Back
                && situation.focus.x > tuning.box_x =>
        {
            let at = man.after(2);
            let offside = at.x < situation.world.defence_line - 1.5;
            let x = if offside {
                line
            } else {
                (at.x - tuning.line_gap)
                    .max(line - tuning.line_drop)
                    .min(line + 1.0)
            };
            Point::new(x, job.place.y)
        }
        _ => job.place,
    }
}
