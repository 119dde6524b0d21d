//! Which skills are on in this cycle, and the chance of each.

use crate::geometry::{Angle, Bearing, Body, Heading, Point, Vec2, pitch};
use crate::physics::{catch_probability, tackle_probability};
use crate::protocol::Shirt;
use crate::skills::{Detail, Play, PlayKind, Scene, Skills, Values};
use crate::world::{Mode, Restart, Team, Track, World};

use super::skill::{Skill, Way};

/// A skill that is on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    /// 1 for what cannot fail.
    pub chance: f32,
    /// The planner's play, if the skill is one.
    pub play: Option<Play>,
}

/// One cycle, as far as it bears on the skills.
pub(super) struct Moment<'a> {
    pub world: &'a World,
    pub target: Option<Point>,
    pub values: &'a Values,
    pub plays: &'a [Play],
}

fn may_kick(world: &World) -> bool {
    world.ball_is_kickable() && matches!(world.mode, Mode::PlayOn | Mode::Restart(_, Team::Ours))
}

fn is_carry(kind: PlayKind) -> bool {
    matches!(kind, PlayKind::Dribble | PlayKind::RunOn)
}

/// The kind of play that a skill is made of.
fn kind_of(skill: Skill) -> Option<PlayKind> {
    match skill {
        Skill::Best(kind) => Some(kind),
        Skill::Dribble(_) => Some(PlayKind::Dribble),
        Skill::PassTo(_) => Some(PlayKind::DirectPass),
        _ => None,
    }
}

/// Adds the plays that the rules allow and that one of `wanted` could use.
pub(super) fn list_plays(wanted: &[Skill], skills: &Skills, world: &World, plays: &mut Vec<Play>) {
    let kinds = || wanted.iter().copied().filter_map(kind_of);
    let wants = |kind| kinds().any(|other| other == kind);
    if !may_kick(world) || kinds().next().is_none() {
        return;
    }
    let (scene, is_open_play) = (Scene::now(skills, world), world.mode == Mode::PlayOn);
    if kinds().any(PlayKind::is_pass) {
        scene.passes(Detail::Fine, plays);
    }
    if is_open_play && wants(PlayKind::Dribble) {
        scene.dribbles(plays);
    }
    if wants(PlayKind::Shot) && !matches!(world.mode, Mode::Restart(Restart::IndirectFreeKick, _)) {
        plays.extend(scene.best_shot(Detail::Fine));
    }
    if wants(PlayKind::Clearance) {
        scene.clearances(plays);
    }
    plays.extend(is_open_play.then(|| scene.hold()));
}

/// Straight at the ball, or as near to that as the rules allow.
pub(super) fn catch_direction(world: &World) -> Bearing<Body> {
    let straight = Heading::of(world.ball_offset()) - world.me.body;
    let limit = Angle::from_degrees(world.params.server.max_catch_angle.abs());
    Bearing::from_degrees(straight.limited_to(limit).degrees())
}

impl Moment<'_> {
    pub(super) fn offer(&self, skill: Skill) -> Option<Offer> {
        let world = self.world;
        let with_chance = |chance: f32| (chance > 0.0).then_some(Offer { chance, play: None });
        let sure_if = |holds: bool| with_chance(f32::from(holds));
        let worth = |play: &Play| self.worth(play);
        match skill {
            Skill::Elftal | Skill::Wait | Skill::FaceBall | Skill::Run(_) => sure_if(true),
            Skill::GoToBall => sure_if(!world.ball_is_kickable()),
            Skill::RunToTarget => sure_if(self.target.is_some()),
            Skill::StopBall => sure_if(may_kick(world) && world.mode == Mode::PlayOn),
            Skill::KickToTarget => sure_if(may_kick(world) && self.target.is_some()),
            Skill::Tackle | Skill::Catch if world.ball.lost || world.mode != Mode::PlayOn => None,
            Skill::Tackle => with_chance(self.tackle_chance()),
            Skill::Catch => with_chance(self.catch_chance()?),
            Skill::Best(PlayKind::Dribble) => self.best(|play| is_carry(play.kind), worth),
            Skill::Best(kind) => self.best(|play| play.kind == kind, worth),
            Skill::Dribble(way) => {
                let way_of = |play: &Play| Way::of(world.me.position.heading_to(play.target));
                self.best(|play| is_carry(play.kind) && way_of(play) == way, worth)
            }
            Skill::PassTo(_) if self.plays.is_empty() => None,
            Skill::PassTo(rank) => {
                let mate = by_distance(world, &world.mates)[rank]?.shirt?;
                let to_his_feet =
                    |play: &Play| play.kind == PlayKind::DirectPass && play.receiver == Some(mate);
                self.best(to_his_feet, |play| play.success)
            }
        }
    }

    fn best(&self, fits: impl Fn(&Play) -> bool, score: impl Fn(&Play) -> f32) -> Option<Offer> {
        let fitting = self.plays.iter().filter(|play| fits(play));
        let scored = fitting.map(|play| (score(play), play));
        let (_, play) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Offer {
            chance: play.success,
            play: Some(*play),
        })
    }

    /// In goals, with no look ahead: that is the policy's job.
    fn worth(&self, play: &Play) -> f32 {
        let holder = match play.kind {
            PlayKind::Clearance => Team::Theirs,
            _ => Team::Ours,
        };
        play.success * self.values.of(holder, play.target)
            + (1.0 - play.success) * self.values.of(Team::Theirs, play.loss_point)
    }

    fn tackle_chance(&self) -> f32 {
        let world = self.world;
        tackle_probability(
            world.ball_offset(),
            world.me.body,
            false,
            &world.params.server,
        )
    }

    fn catch_chance(&self) -> Option<f32> {
        let world = self.world;
        let in_area = pitch::OUR_PENALTY_AREA.contains(world.ball.position.value);
        if !world.me.keeper || world.back_pass || !in_area {
            return None;
        }
        let aim = catch_direction(world).on_pitch(world.me.body);
        catch_probability(
            world.ball_offset(),
            aim,
            world.my_kind(),
            &world.params.server,
        )
    }
}

/// The nearest to the player first.
pub(super) fn by_distance<'a>(
    world: &World,
    tracks: impl IntoIterator<Item = &'a Track>,
) -> [Option<&'a Track>; Shirt::COUNT] {
    let mut tracks = tracks.into_iter().fuse();
    let given = [(); Shirt::COUNT].map(|()| tracks.next());
    // The bits of a distance sort as it does, and the place below them splits ties.
    let mut keys: [u64; Shirt::COUNT] = std::array::from_fn(|place| {
        let offset = given[place].map(|track| track.position.value - world.me.position);
        let far = offset.map_or(f32::INFINITY, Vec2::length_squared);
        u64::from(far.to_bits()) << u8::BITS | place as u64
    });
    keys.sort_unstable();
    keys.map(|key| given[usize::from(key as u8)])
}
