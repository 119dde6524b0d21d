//! The planner, on scenes in which a spectator would know the best play.

use elftal_common::geometry::{Metres, Point, Side, pitch};
use elftal_common::protocol::{BodyCommand, Shirt};
use elftal_common::settings::Settings;
use elftal_common::skills::{Decision, Planner, Play, PlayKind, Skills};
use elftal_common::world::{Mode, Restart, Team, Track, World};

const HOLDER: u8 = 10;

/// A world to arrange, in which everybody stands still and has just been seen.
#[derive(Clone)]
struct Pitch {
    world: World,
    settings: Settings,
}

impl Pitch {
    /// The holder faces their goal with the ball at this place, just in front of him.
    fn ball_at(x: Metres, y: Metres) -> Self {
        let mut world = World::new(Side::Left, shirt(HOLDER), false);
        world.mode = Mode::PlayOn;
        world.ball.lost = false;
        world.ball.position.value = Point::new(x, y);
        world.me.position = Point::new(x - 0.6, y);
        Self {
            world,
            settings: Settings::default(),
        }
    }

    /// A teammate who faces their goal.
    fn mate(mut self, number: u8, x: Metres, y: Metres) -> Self {
        let mut mate = standing(Point::new(x, y), Point::new(x + 1.0, y));
        mate.shirt = Some(shirt(number));
        self.world.mates.push(mate);
        self
    }

    /// Opponents who face the ball.
    fn opponents(mut self, places: &[(Metres, Metres)]) -> Self {
        let ball = self.ball();
        let tracks = places
            .iter()
            .map(|&(x, y)| standing(Point::new(x, y), ball));
        self.world.opponents.extend(tracks);
        self
    }

    fn keeper(mut self, x: Metres, y: Metres) -> Self {
        let mut keeper = standing(Point::new(x, y), self.ball());
        keeper.keeper = true;
        self.world.opponents.push(keeper);
        self
    }

    fn at_our(mut self, restart: Restart) -> Self {
        self.world.mode = Mode::Restart(restart, Team::Ours);
        self
    }

    fn ball(&self) -> Point {
        self.world.ball.position.value
    }

    fn set_up(&self) -> (Planner, Skills, World) {
        let mut world = self.world.clone();
        world.derive();
        let planner = Planner::new(&self.settings).unwrap();
        (planner, Skills::new(&self.settings).unwrap(), world)
    }

    fn best_among(&self, allowed: impl Fn(&Play) -> bool) -> Play {
        let (planner, skills, world) = self.set_up();
        planner.preview(&skills, &world, allowed)
    }

    fn best_play(&self) -> Play {
        self.best_among(|_| true)
    }

    fn decision(&self) -> Decision {
        let (mut planner, skills, world) = self.set_up();
        planner.play(&skills, &world)
    }
}

fn shirt(number: u8) -> Shirt {
    Shirt::new(number).unwrap()
}

fn standing(place: Point, facing: Point) -> Track {
    let mut track = Track::default();
    track.position.value = place;
    track.body = Some(place.heading_to(facing));
    track
}

#[track_caller]
fn assert_pass_to(play: &Play, number: u8) {
    assert!(play.kind.is_pass(), "{play:?}");
    assert_eq!(play.receiver, Some(shirt(number)), "{play:?}");
}

/// In midfield with two opponents closing in, and their back line far off.
fn pressed_in_midfield() -> Pitch {
    Pitch::ball_at(0.0, 0.0)
        .opponents(&[(3.0, 0.0), (-2.5, 0.0), (30.0, 5.0), (30.0, -5.0)])
        .keeper(50.0, 0.0)
}

/// Facing a flat back line at x = 25, with an opponent in the way of a dribble.
fn before_a_high_line() -> Pitch {
    Pitch::ball_at(15.0, 0.0)
        .opponents(&[(19.0, -1.5), (25.0, -2.0), (25.0, -10.0), (25.0, 22.0)])
        .keeper(51.0, 0.0)
}

#[test]
fn he_shoots_at_an_open_goal_though_a_mate_is_free() {
    let pitch = Pitch::ball_at(42.0, 3.0)
        .mate(9, 40.0, -8.0)
        .keeper(45.0, 25.0);
    let play = pitch.best_play();
    assert_eq!(play.kind, PlayKind::Shot, "{play:?}");
    assert!(play.success > 0.9 && play.target.y.abs() < 6.0, "{play:?}");
    assert!(matches!(pitch.decision().command, BodyCommand::Kick { .. }));
}

#[test]
fn he_shoots_at_the_side_that_the_keeper_leaves_open() {
    for side in [-1.0, 1.0] {
        let play = Pitch::ball_at(42.0, 0.0)
            .keeper(50.0, 3.0 * side)
            .best_play();
        assert_eq!(play.kind, PlayKind::Shot, "{play:?}");
        assert!(play.target.y * side < -1.0, "{play:?}");
    }
}

#[test]
fn he_does_not_shoot_from_far_at_a_well_placed_keeper() {
    let play = Pitch::ball_at(29.5, 0.0).keeper(49.0, 0.0).best_play();
    assert_eq!(play.kind, PlayKind::Dribble, "{play:?}");
}

#[test]
fn from_a_closed_angle_he_crosses_to_a_mate_before_the_goal() {
    let pitch = Pitch::ball_at(48.0, 14.0).mate(9, 44.0, 0.0);
    let play = pitch
        .keeper(51.5, 6.5)
        .opponents(&[(50.0, 12.5)])
        .best_play();
    assert_pass_to(&play, 9);
    assert_eq!(play.kind, PlayKind::Cross);
}

#[test]
fn in_a_free_field_he_dribbles_at_goal_and_does_not_pass_back() {
    let pitch = Pitch::ball_at(0.0, 0.0)
        .mate(6, -12.0, 5.0)
        .keeper(50.0, 0.0);
    let play = pitch.best_play();
    assert_eq!(play.kind, PlayKind::Dribble, "{play:?}");
    assert!(play.target.x > 2.0 * play.target.y.abs(), "{play:?}");
}

#[test]
fn under_pressure_he_passes_to_the_free_mate_ahead() {
    let pitch = pressed_in_midfield()
        .mate(9, 9.0, 14.0)
        .mate(6, -9.0, -14.0);
    assert_pass_to(&pitch.best_play(), 9);
    assert!(pitch.decision().call.is_some(), "the receiver must be told");
}

#[test]
fn he_does_not_pass_through_a_covered_lane() {
    for side in [-1.0, 1.0] {
        let open = pressed_in_midfield()
            .mate(9, 10.0, 16.0 * side)
            .mate(7, 2.0, -14.0 * side);
        assert_pass_to(&open.best_play(), 9);
        let covered = open.opponents(&[(5.0, 8.0 * side)]);
        assert_pass_to(&covered.best_play(), 7);
    }
}

#[test]
fn he_prefers_a_free_mate_to_a_marked_one() {
    for side in [-1.0, 1.0] {
        let pitch = pressed_in_midfield()
            .mate(9, 6.0, 14.0 * side)
            .mate(7, 6.0, -14.0 * side);
        assert_pass_to(&pitch.opponents(&[(7.5, 15.0 * side)]).best_play(), 7);
    }
}

#[test]
fn he_sends_a_runner_through_behind_the_line() {
    let play = before_a_high_line().mate(9, 23.5, 9.0).best_play();
    assert_pass_to(&play, 9);
    assert_eq!(play.kind, PlayKind::ThroughPass);
    assert!(play.target.x > 28.0, "{play:?}");
}

#[test]
fn he_never_passes_to_an_offside_mate() {
    let mut pitch = before_a_high_line().mate(9, 28.0, 9.0);
    let only_passes = pitch.best_among(|play| play.kind.is_pass());
    assert_eq!(only_passes.kind, PlayKind::Hold, "{only_passes:?}");
    pitch.world.params.server.use_offside = false;
    assert_pass_to(&pitch.best_play(), 9);
}

#[test]
fn there_is_no_offside_at_a_kick_in() {
    let pitch = Pitch::ball_at(20.0, 33.5)
        .mate(9, 32.0, 22.0)
        .mate(6, 10.0, 25.0);
    let pitch = pitch
        .opponents(&[(25.0, 5.0), (25.0, -5.0)])
        .keeper(50.0, 0.0);
    for (restart, receiver) in [(Restart::KickIn, 9), (Restart::FreeKick, 6)] {
        let pitch = pitch.clone().at_our(restart);
        assert_pass_to(&pitch.best_among(|play| play.kind.is_pass()), receiver);
    }
}

#[test]
fn pressed_in_our_own_box_he_gets_the_ball_away() {
    let pitch = Pitch::ball_at(-45.0, 3.0)
        .opponents(&[(-43.5, 1.5), (-46.5, 1.8), (-46.0, 4.8), (-42.0, -5.0)])
        .mate(3, -48.0, -6.0);
    let play = pitch.best_play();
    assert_eq!(play.kind, PlayKind::Clearance, "{play:?}");
    assert!(!pitch::OUR_PENALTY_AREA.contains(play.target), "{play:?}");
    assert!(play.target.x > pitch.ball().x, "{play:?}");
}

#[test]
fn with_a_beam_he_chooses_the_pass_that_opens_the_next_one() {
    for side in [-1.0, 1.0] {
        // The striker is out of the holder's range, and only one of two like mates can reach him.
        let mut pitch = Pitch::ball_at(-5.0, 0.0)
            .opponents(&[(-2.0, 0.0), (-7.5, 0.0), (12.0, 0.0), (42.0, -30.0 * side)])
            .keeper(51.0, 0.0)
            .mate(7, 0.0, 14.0 * side)
            .mate(8, 0.0, -14.0 * side)
            .mate(9, 33.0, 20.0 * side);
        pitch.settings.set("planner.beam", vec![7]).unwrap();
        assert_pass_to(&pitch.best_play(), 7);
    }
}

#[test]
fn every_key_at_either_end_of_its_range_still_gives_a_play() {
    let is_ours = |key: &str| key.starts_with("skills.") || key.starts_with("planner.");
    for (key, range) in Settings::ranges().filter(|(key, _)| is_ours(key)) {
        for value in [*range.start(), *range.end()] {
            let mut pitch = Pitch::ball_at(36.0, 5.0).mate(9, 38.0, -6.0);
            pitch = pitch
                .opponents(&[(37.0, 5.5), (40.0, 0.0)])
                .keeper(50.0, 0.0);
            match pitch.settings.section::<Vec<f64>>(key) {
                Ok(list) => pitch.settings.set(key, vec![value; list.len()]).unwrap(),
                Err(_) => pitch.settings.set(key, value).unwrap(),
            }
            let options = pitch.decision().options;
            let rated = options.iter().all(|option| option.score.is_finite());
            assert!(rated && !options.is_empty(), "{key} = {value}: {options:?}");
        }
    }
}
