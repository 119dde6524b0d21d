//! Every public path of the release e2eb7fa, listed once from its documentation. Never edit it:
//! `.ci/released-api` compiles it against today's crates.
//!
//! A pattern without `..` or `matches!` also fails if a field or a variant is added. Generic
//! functions and those of traits cannot be named without their types, so they are doc links.
#![allow(unused_imports)]
#![deny(rustdoc::broken_intra_doc_links)]

pub fn common() {
    use elftal_common::{agent_flags};
}

/// [`elftal_common::agent::Agent::greeting`] [`elftal_common::agent::Agent::receive`]
/// [`elftal_common::agent::Agent::deadline`] [`elftal_common::agent::Agent::wake`]
/// [`elftal_common::agent::Agent::overrule`] [`elftal_common::agent::Agent::status`]
/// [`elftal_common::agent::Agent::identity`] [`elftal_common::agent::Agent::insight`]
/// [`elftal_common::agent::EventAgent::with`] [`elftal_common::agent::EventAgent::new`]
/// [`elftal_common::agent::EventAgent::tactics_mut`] [`elftal_common::agent::Reactions::KEEPER`]
/// [`elftal_common::agent::Reactions::react`] [`elftal_common::agent::Reactions::insight`]
/// [`elftal_common::agent::Tactics::KEEPER`] [`elftal_common::agent::Tactics::decide`]
pub fn common_agent() {
    use elftal_common::agent::{Agent, Beat, BelievedPlayer, Event, EventAgent, Gaze, Identity, Insight, Joining,
        Mind, PROTOCOL, PlayerAgent, Reactions, Setup, Status, Tactics, Timing, WeighedOption};
    let _ = |(Beat::Same | Beat::NewCycle { lost_command: _ } | Beat::Stale): Beat| ();
    let _ = |BelievedPlayer { shirt: _, position: _, age: _ }: BelievedPlayer| ();
    let _ = |it: Event| matches!(it, Event::Joined { side: _, shirt: _, mode: _, version: _ } | Event::LostCommand |
        Event::NewCycle { time: _, body: _ } | Event::Sensed(_) | Event::Deadline { unseen: _ } | Event::Sent(_));
    let _ = (Gaze::new, Gaze::aim,);
    let _ = |Identity { side: _, shirt: _, time: _ }: Identity| ();
    let _ = |Insight { time: _, side: _, shirt: _, position: _, body: _, ball: _, ball_velocity: _, mates: _,
        opponents: _, options: _, reason: _, target: _, said: _, heard: _ }: Insight| ();
    let _ = |Joining { version: _, status: _ }: Joining| ();
    let _ = Joining::refused;
    let _ = |Setup { team: _, settings: _, seed: _, reconnect: _ }: Setup| ();
    let _ = |(Status::Joining | Status::Playing | Status::Finished | Status::Failed(_)): Status| ();
    let _ = (Timing::new, Timing::time, Timing::cycles_unseen, Timing::deadline, Timing::is_undecided,
        Timing::decided, Timing::receive,);
    let _ = |WeighedOption { label: _, target: _, score: _ }: WeighedOption| ();
}

/// [`elftal_common::geometry::Absolute::new`] [`elftal_common::geometry::Absolute::from_side`]
/// [`elftal_common::geometry::Absolute::for_side`] [`elftal_common::geometry::Bearing::AHEAD`]
/// [`elftal_common::geometry::Bearing::from_degrees`] [`elftal_common::geometry::Bearing::degrees`]
/// [`elftal_common::geometry::Bearing::angle`] [`elftal_common::geometry::Bearing::on_pitch`]
/// [`elftal_common::geometry::Heading::relative_to`] [`elftal_common::geometry::Mirror::mirrored`]
pub fn common_geometry() {
    use elftal_common::geometry::{Absolute, Angle, Axis, Bearing, Body, Cycles, Heading, Metres, Mirror, Neck,
        Point, Rect, Side, Speed, Vec2, Velocity};
    let _ = (Angle::ZERO, Angle::RIGHT, Angle::HALF_TURN, Angle::from_degrees, Angle::from_radians, Angle::degrees,
        Angle::radians, Angle::abs, Angle::limited_to,);
    let _ = |Body: Body| ();
    let _ = (Heading::FORWARD, Heading::from_degrees, Heading::of, Heading::degrees, Heading::unit,);
    let _ = |Neck: Neck| ();
    let _ = |Point { x: _, y: _ }: Point| ();
    let _ = (Point::CENTRE, Point::new, Point::distance, Point::heading_to, Point::towards, Point::lerp,
        Point::nearest_on_segment,);
    let _ = |Rect { min: _, max: _ }: Rect| ();
    let _ = (Rect::contains, Rect::grown, Rect::clamp,);
    let _ = |(Side::Left | Side::Right): Side| ();
    let _ = (Side::BOTH, Side::opposite, Side::index, Side::letter,);
}

pub fn common_geometry_pitch() {
    use elftal_common::geometry::pitch::{CIRCLE_RADIUS, FIELD, HALF_LENGTH, HALF_WIDTH, OUR_GOAL, OUR_GOAL_AREA,
        OUR_PENALTY_AREA, PENALTY_SPOT_DISTANCE, THEIR_GOAL};
}

pub fn common_params() {
    use elftal_common::params::{ParamError, Params, PlayerParams, PlayerType, PlayerTypeId, ServerParams};
    let _ = |(ParamError::Unknown(_) | ParamError::BadValue { name: _, expected: _, text: _ }): ParamError| ();
    let _ = |Params { server: _, player: _, types: _ }: Params| ();
    let _ = (Params::player_type, Params::add_type,);
    let _ = |PlayerParams { allow_mult_default_type: _, catchable_area_l_stretch_max: _,
        catchable_area_l_stretch_min: _, dash_power_rate_delta_max: _, dash_power_rate_delta_min: _,
        effort_max_delta_factor: _, effort_min_delta_factor: _, extra_stamina_delta_max: _, extra_stamina_delta_min:
        _, foul_detect_probability_delta_factor: _, inertia_moment_delta_factor: _, kick_power_rate_delta_max: _,
        kick_power_rate_delta_min: _, kick_rand_delta_factor: _, kickable_margin_delta_max: _,
        kickable_margin_delta_min: _, new_dash_power_rate_delta_max: _, new_dash_power_rate_delta_min: _,
        new_stamina_inc_max_delta_factor: _, player_decay_delta_max: _, player_decay_delta_min: _,
        player_size_delta_factor: _, player_speed_max_delta_max: _, player_speed_max_delta_min: _, player_types: _,
        pt_max: _, random_seed: _, stamina_inc_max_delta_factor: _, subs_max: _ }: PlayerParams| ();
    let _ = (PlayerParams::set, PlayerParams::entries,);
    let _ = |PlayerType { id: _, player_speed_max: _, stamina_inc_max: _, player_decay: _, inertia_moment: _,
        dash_power_rate: _, player_size: _, kickable_margin: _, kick_rand: _, extra_stamina: _, effort_max: _,
        effort_min: _, kick_power_rate: _, foul_detect_probability: _, catchable_area_l_stretch: _, unum_far_length:
        _, unum_too_far_length: _, team_far_length: _, team_too_far_length: _, player_max_observation_length: _,
        ball_vel_far_length: _, ball_vel_too_far_length: _, ball_max_observation_length: _, flag_chg_far_length: _,
        flag_chg_too_far_length: _, flag_max_observation_length: _, dist_noise_rate: _, focus_dist_noise_rate: _,
        land_dist_noise_rate: _, land_focus_dist_noise_rate: _ }: PlayerType| ();
    let _ = (PlayerType::set, PlayerType::entries,);
    let _ = |PlayerTypeId(_): PlayerTypeId| ();
    let _ = PlayerTypeId::index;
    let _ = |ServerParams { audio_cut_dist: _, auto_mode: _, back_dash_rate: _, back_passes: _, ball_accel_max: _,
        ball_decay: _, ball_rand: _, ball_size: _, ball_speed_max: _, ball_stuck_area: _, ball_weight: _,
        catch_ban_cycle: _, catch_probability: _, catchable_area_l: _, catchable_area_w: _, ckick_margin: _,
        clang_advice_win: _, clang_define_win: _, clang_del_win: _, clang_info_win: _, clang_mess_delay: _,
        clang_mess_per_cycle: _, clang_meta_win: _, clang_rule_win: _, clang_win_size: _, coach: _, coach_port: _,
        coach_w_referee: _, connect_wait: _, control_radius: _, dash_angle_step: _, dash_power_rate: _,
        drop_ball_time: _, effort_dec: _, effort_dec_thr: _, effort_inc: _, effort_inc_thr: _, effort_init: _,
        effort_min: _, extra_half_time: _, extra_stamina: _, fixed_teamname_l: _, fixed_teamname_r: _,
        forbid_kick_off_offside: _, foul_cycles: _, foul_detect_probability: _, foul_exponent: _, free_kick_faults:
        _, freeform_send_period: _, freeform_wait_period: _, fullstate_l: _, fullstate_r: _, game_log_compression:
        _, game_log_dated: _, game_log_dir: _, game_log_fixed: _, game_log_fixed_name: _, game_log_version: _,
        game_logging: _, game_over_wait: _, goal_width: _, goalie_max_moves: _, golden_goal: _, half_time: _,
        hear_decay: _, hear_inc: _, hear_max: _, illegal_defense_dist_x: _, illegal_defense_duration: _,
        illegal_defense_number: _, illegal_defense_width: _, inertia_moment: _, keepaway: _, keepaway_length: _,
        keepaway_log_dated: _, keepaway_log_dir: _, keepaway_log_fixed: _, keepaway_log_fixed_name: _,
        keepaway_logging: _, keepaway_start: _, keepaway_width: _, kick_off_wait: _, kick_power_rate: _, kick_rand:
        _, kick_rand_factor_l: _, kick_rand_factor_r: _, kickable_margin: _, landmark_file: _, log_date_format: _,
        log_times: _, max_back_tackle_power: _, max_catch_angle: _, max_dash_angle: _, max_dash_power: _,
        max_goal_kicks: _, max_tackle_power: _, maxmoment: _, maxneckang: _, maxneckmoment: _, maxpower: _,
        min_catch_angle: _, min_dash_angle: _, min_dash_power: _, minmoment: _, minneckang: _, minneckmoment: _,
        minpower: _, nr_extra_halfs: _, nr_normal_halfs: _, offside_active_area_size: _, offside_kick_margin: _,
        olcoach_port: _, old_coach_hear: _, pen_allow_mult_kicks: _, pen_before_setup_wait: _,
        pen_coach_moves_players: _, pen_dist_x: _, pen_max_extra_kicks: _, pen_max_goalie_dist_x: _, pen_nr_kicks:
        _, pen_random_winner: _, pen_ready_wait: _, pen_setup_wait: _, pen_taken_wait: _, penalty_shoot_outs: _,
        player_accel_max: _, player_decay: _, player_rand: _, player_size: _, player_speed_max: _,
        player_speed_max_min: _, player_weight: _, point_to_ban: _, point_to_duration: _, port: _, prand_factor_l:
        _, prand_factor_r: _, profile: _, proper_goal_kicks: _, quantize_step: _, quantize_step_l: _,
        record_messages: _, recover_dec: _, recover_dec_thr: _, recover_init: _, recover_min: _, recv_step: _,
        red_card_probability: _, say_coach_cnt_max: _, say_coach_msg_size: _, say_msg_size: _, send_comms: _,
        send_step: _, send_vi_step: _, sense_body_step: _, side_dash_rate: _, simulator_step: _, slow_down_factor:
        _, slowness_on_top_for_left_team: _, slowness_on_top_for_right_team: _, stamina_capacity: _,
        stamina_inc_max: _, stamina_max: _, start_goal_l: _, start_goal_r: _, stopped_ball_vel: _,
        synch_micro_sleep: _, synch_mode: _, synch_offset: _, synch_see_offset: _, tackle_back_dist: _,
        tackle_cycles: _, tackle_dist: _, tackle_exponent: _, tackle_power_rate: _, tackle_rand_factor: _,
        tackle_width: _, team_actuator_noise: _, team_l_start: _, team_r_start: _, text_log_compression: _,
        text_log_dated: _, text_log_dir: _, text_log_fixed: _, text_log_fixed_name: _, text_logging: _, use_offside:
        _, verbose: _, visible_angle: _, visible_distance: _, wind_ang: _, wind_dir: _, wind_force: _, wind_none: _,
        wind_rand: _, wind_random: _, dist_noise_rate: _, focus_dist_noise_rate: _, land_dist_noise_rate: _,
        land_focus_dist_noise_rate: _ }: ServerParams| ();
    let _ = (ServerParams::set, ServerParams::entries, ServerParams::half_length, ServerParams::extra_half_length,);
}

pub fn common_physics() {
    use elftal_common::physics::{DashEffect, LegDash, Motion, MotionLimits, Stamina, catch_probability,
        coasting_factor, dash_effect, dash_rate, kick_noise, kick_rate, kickable_radius, tackle_acceleration,
        tackle_probability, turn_inertia};
    let _ = |DashEffect { acceleration: _, rotation: _, stamina_used: _ }: DashEffect| ();
    let _ = |LegDash { power: _, direction: _ }: LegDash| ();
    let _ = |Motion { position: _, velocity: _ }: Motion| ();
    let _ = (Motion::pushed, Motion::rolled, Motion::after, Motion::resting_point,);
    let _ = |MotionLimits { decay: _, max_speed: _, max_acceleration: _ }: MotionLimits| ();
    let _ = (MotionLimits::of_ball, MotionLimits::of_player, MotionLimits::pushed,);
    let _ = |Stamina { level: _, effort: _, recovery: _, capacity: _ }: Stamina| ();
    let _ = (Stamina::fresh, Stamina::after_cycle,);
}

pub fn common_protocol() {
    use elftal_common::protocol::{Ack, Activity, Arm, BallPlace, BallSighting, BodyCommand, Card, Change,
        Collisions, Command, Counters, EarKind, Flag, FlagSighting, Focus, FullPlayer, FullState, GameTime,
        GlobalBall, GlobalPlayer, GlobalView, Heard, Line, LineSighting, MAX_DATAGRAM, Message, Notice, ParseError,
        PlayMode, PlayerSighting, Polar, RefereeCall, See, SenseBody, Shirt, TeamName, TeamRef, Token, TypeChange,
        ViewWidth};
    let _ = |(Ack::Look(_) | Ack::CheckBall(_, _) | Ack::TeamNames(_) | Ack::ChangePlayerType { team: _, shirt: _,
        change: _ } | Ack::Echo(_)): Ack| ();
    let _ = |(Activity::Kicked | Activity::Tackling | Activity::Fouled): Activity| ();
    let _ = |Arm { movable_in: _, expires_in: _, target: _ }: Arm| ();
    let _ = |(BallPlace::InField | BallPlace::Goal(_) | BallPlace::OutOfField): BallPlace| ();
    let _ = |BallSighting { in_view: _, place: _, change: _ }: BallSighting| ();
    let _ = |(BodyCommand::Dash { power: _, direction: _ } | BodyCommand::DashLegs { left: _, right: _ } |
        BodyCommand::Turn(_) | BodyCommand::Kick { power: _, direction: _ } | BodyCommand::LongKick { power: _,
        direction: _ } | BodyCommand::Tackle { direction: _, foul: _ } | BodyCommand::Catch(_) |
        BodyCommand::Move(_)): BodyCommand| ();
    let _ = (BodyCommand::WAIT, BodyCommand::legs,);
    let _ = |(Card::Yellow | Card::Red): Card| ();
    let _ = Card::name;
    let _ = |Change { distance: _, bearing: _ }: Change| ();
    let _ = |Collisions { ball: _, player: _, post: _ }: Collisions| ();
    let _ = |it: Command| matches!(it, Command::Init { team: _, coach_name: _, version: _, goalie: _ } |
        Command::Reconnect(_, _) | Command::Bye | Command::Done | Command::Compression(_) | Command::Say(_) |
        Command::Body(_) | Command::TurnNeck(_) | Command::ChangeView(_) | Command::ChangeFocus { distance: _, turn:
        _ } | Command::PointTo(_) | Command::AttentionTo(_) | Command::Ear { on: _, team: _, kind: _ } |
        Command::Clang(_) | Command::SynchSee | Command::GaussianSee | Command::SenseBody | Command::Score |
        Command::Eye(_) | Command::Look | Command::CheckBall | Command::TeamNames | Command::Advise(_) |
        Command::ChangePlayerType { team: _, shirt: _, change: _ } | Command::ChangePlayerTypes(_) |
        Command::TeamGraphic { column: _, row: _, xpm: _ } | Command::Listen(_) | Command::Start | Command::Recover
        | Command::ChangeMode(_) | Command::MoveBall { position: _, velocity: _ } | Command::MovePlayer { team: _,
        shirt: _, position: _, body: _, velocity: _ });
    let _ = Command::parse_all;
    let _ = |Counters { kick: _, dash: _, turn: _, say: _, turn_neck: _, catch: _, moves: _, change_view: _,
        change_focus: _, point_to: _, attention_to: _, tackle: _ }: Counters| ();
    let _ = Counters::confirm;
    let _ = |(EarKind::Partial | EarKind::Complete): EarKind| ();
    let _ = (Flag::all, Flag::named, Flag::name, Flag::is_goal, Flag::position,);
    let _ = |FlagSighting { flag: _, goal: _, place: _, change: _ }: FlagSighting| ();
    let _ = |FullPlayer { side: _, shirt: _, goalie: _, kind: _, position: _, velocity: _, body: _, neck: _,
        pointing: _, focus: _, stamina: _, activity: _, card: _ }: FullPlayer| ();
    let _ = |FullState { cycle: _, mode: _, view: _, counters: _, arm: _, score: _, ball: _, players: _ }:
        FullState| ();
    let _ = |GameTime { cycle: _, stopped: _ }: GameTime| ();
    let _ = GameTime::stepped_to;
    let _ = |GlobalBall { position: _, velocity: _ }: GlobalBall| ();
    let _ = |GlobalPlayer { team: _, shirt: _, goalie: _, position: _, velocity: _, body: _, neck: _, pointing: _,
        activity: _, card: _ }: GlobalPlayer| ();
    let _ = |GlobalView { cycle: _, ball: _, players: _ }: GlobalView| ();
    let _ = |(Heard::Referee(_) | Heard::Myself(_) | Heard::Mate(_, _) | Heard::Opponent(_) | Heard::Coach(_, _) |
        Heard::Trainer(_) | Heard::Player { team: _, shirt: _, goalie: _, text: _ }): Heard| ();
    let _ = |(Line::Left | Line::Right | Line::Top | Line::Bottom): Line| ();
    let _ = (Line::ALL, Line::name, Line::outward,);
    let _ = |LineSighting { line: _, place: _ }: LineSighting| ();
    let _ = |it: Message| matches!(it, Message::Init { side: _, shirt: _, mode: _ } | Message::Reconnect { side: _,
        mode: _ } | Message::CoachInit(_) | Message::ServerParams(_) | Message::PlayerParams(_) |
        Message::PlayerType(_) | Message::See(_) | Message::SenseBody(_) | Message::Hear(_, _) |
        Message::FullState(_) | Message::SeeGlobal(_) | Message::Think | Message::PlayerTypeChanged(_, _) |
        Message::GoalieChanged(_) | Message::Score { cycle: _, ours: _, theirs: _ } | Message::ClangVersion { team:
        _, shirt: _, goalie: _, versions: _ } | Message::Ok(_) | Message::Warning(_) | Message::Error(_));
    let _ = |(Notice::HalfTime | Notice::TimeExtended | Notice::TimeUp | Notice::TimeUpWithoutATeam |
        Notice::PenaltyDraw | Notice::GoalieCatchBall(_) | Notice::PenaltyOnfield(_) | Notice::PenaltyFoul(_) |
        Notice::PenaltyWinner(_) | Notice::Foul(_)): Notice| ();
    let _ = |it: ParseError| matches!(it, ParseError::TooLong(_) | ParseError::Unknown(_) | ParseError::Expected {
        expected: _, at: _ });
    let _ = |(PlayMode::BeforeKickOff | PlayMode::TimeOver | PlayMode::PlayOn | PlayMode::DropBall |
        PlayMode::FirstHalfOver | PlayMode::Pause | PlayMode::HumanJudge | PlayMode::KickOff(_) |
        PlayMode::KickIn(_) | PlayMode::FreeKick(_) | PlayMode::CornerKick(_) | PlayMode::GoalKick(_) |
        PlayMode::Goal(_) | PlayMode::Offside(_) | PlayMode::PenaltyKick(_) | PlayMode::FoulCharge(_) |
        PlayMode::FoulPush(_) | PlayMode::FoulMultipleAttack(_) | PlayMode::FoulBallout(_) | PlayMode::BackPass(_) |
        PlayMode::FreeKickFault(_) | PlayMode::CatchFault(_) | PlayMode::IndirectFreeKick(_) |
        PlayMode::PenaltySetup(_) | PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_) | PlayMode::PenaltyMiss(_)
        | PlayMode::PenaltyScore(_) | PlayMode::IllegalDefense(_)): PlayMode| ();
    let _ = PlayMode::for_side;
    let _ = |PlayerSighting { in_view: _, team: _, shirt: _, goalie: _, place: _, change: _, facing: _, pointing: _,
        activity: _ }: PlayerSighting| ();
    let _ = |Polar { distance: _, bearing: _ }: Polar| ();
    let _ = |(RefereeCall::Mode(_) | RefereeCall::Goal(_, _) | RefereeCall::Card(_, _, _) | RefereeCall::Notice(_)):
        RefereeCall| ();
    let _ = |See { cycle: _, flags: _, ball: _, players: _, lines: _ }: See| ();
    let _ = |SenseBody { cycle: _, view: _, stamina: _, effort: _, capacity: _, speed: _, speed_bearing: _, neck: _,
        counters: _, arm: _, attention: _, tackle_cycles: _, collisions: _, fouled_cycles: _, card: _, focus: _ }:
        SenseBody| ();
    let _ = (Shirt::COUNT, Shirt::FIRST, Shirt::new, Shirt::all, Shirt::number, Shirt::index,);
    let _ = TeamName::as_str;
    let _ = |(TeamRef::Ours | TeamRef::Theirs | TeamRef::Side(_) | TeamRef::Named(_)): TeamRef| ();
    let _ = |(Token::Open | Token::Close | Token::Quoted(_) | Token::Word(_)): Token| ();
    let _ = |(TypeChange::Type(_) | TypeChange::Goalie): TypeChange| ();
    let _ = |(ViewWidth::Narrow | ViewWidth::Normal | ViewWidth::Wide): ViewWidth| ();
    let _ = (ViewWidth::ALL, ViewWidth::interval, ViewWidth::angle, ViewWidth::name,);
}

pub fn common_protocol_clang() {
    use elftal_common::protocol::clang::{Action, BallMove, Briefing, Comparison, Condition, Definition, Directive,
        Error, Ids, Message, Mode, Operator, Place, Purpose, Quantity, Region, Rule, Timed, Unum, Whose,
        parse_file};
    let _ = |(Action::Position(_) | Action::Home(_) | Action::BallInto(_, _) | Action::BallTo(_) | Action::Mark(_) |
        Action::MarkLineTo(_) | Action::MarkLineInto(_) | Action::OffsideLine(_) | Action::Type(_) |
        Action::PassInto(_) | Action::PassTo(_) | Action::Dribble(_) | Action::Clear(_) | Action::Shoot |
        Action::Hold | Action::Intercept | Action::Tackle(_) | Action::Named(_)): Action| ();
    let _ = |(BallMove::Pass | BallMove::Dribble | BallMove::Clear | BallMove::Score): BallMove| ();
    let _ = BallMove::named;
    let _ = |Briefing { lead: _, formation: _, risk: _, dangerous: _ }: Briefing| ();
    let _ = (Briefing::can_name, Briefing::read, Briefing::message,);
    let _ = |(Comparison::Less | Comparison::AtMost | Comparison::Equal | Comparison::Unequal | Comparison::AtLeast
        | Comparison::Greater): Comparison| ();
    let _ = (Comparison::named, Comparison::holds,);
    let _ = |(Condition::Constant(_) | Condition::Players(_, _, _, _) | Condition::Ball(_) | Condition::Owner(_, _)
        | Condition::Mode(_) | Condition::Compare(_, _, _) | Condition::Unum(_, _) | Condition::And(_) |
        Condition::Or(_) | Condition::Not(_) | Condition::Named(_)): Condition| ();
    let _ = |(Definition::Condition(_, _) | Definition::Directive(_, _) | Definition::Region(_, _) |
        Definition::Action(_, _) | Definition::Rule(_, _, _)): Definition| ();
    let _ = |(Directive::Command { wanted: _, team: _, players: _, actions: _ } | Directive::Named(_)): Directive|
        ();
    let _ = |Error { line: _, column: _, message: _ }: Error| ();
    let _ = |(Ids::All | Ids::Named(_)): Ids| ();
    let _ = |(Message::Define(_) | Message::Rule(_) | Message::Delete(_) | Message::Info(_) | Message::Advice(_) |
        Message::Meta(_) | Message::Freeform(_) | Message::Unsupported): Message| ();
    let _ = |(Mode::BeforeKickOff | Mode::TimeOver | Mode::PlayOn | Mode::OurKickOff | Mode::TheirKickOff |
        Mode::OurKickIn | Mode::TheirKickIn | Mode::OurFreeKick | Mode::TheirFreeKick | Mode::OurCorner |
        Mode::TheirCorner | Mode::OurGoalKick | Mode::TheirGoalKick | Mode::OurCatch | Mode::TheirCatch |
        Mode::AfterOurGoal | Mode::AfterTheirGoal): Mode| ();
    let _ = Mode::named;
    let _ = |(Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide): Operator| ();
    let _ = Operator::named;
    let _ = |(Place::Fixed(_) | Place::Relative(_, _) | Place::Ball | Place::Player(_, _) | Place::Arithmetic(_, _,
        _)): Place| ();
    let _ = |(Purpose::Model | Purpose::Directive): Purpose| ();
    let _ = Purpose::named;
    let _ = |(Quantity::Time | Quantity::OurGoals | Quantity::TheirGoals | Quantity::Lead): Quantity| ();
    let _ = Quantity::named;
    let _ = |(Region::Null | Region::Point(_) | Region::Rectangle(_) | Region::Triangle(_) | Region::Quadrangle(_) |
        Region::Arc { centre: _, radii: _, start: _, span: _ } | Region::Union(_) | Region::Named(_)): Region| ();
    let _ = |(Rule::Simple(_, _) | Rule::Nested(_, _) | Rule::Ids(_)): Rule| ();
    let _ = |(Timed::Rule(_, _, _) | Timed::Clear): Timed| ();
    let _ = |(Unum::Number(_) | Unum::Variable(_)): Unum| ();
    let _ = |(Whose::Our | Whose::Opp): Whose| ();
    let _ = Whose::named;
}

/// [`elftal_common::runtime::Options::run`] [`elftal_common::runtime::Options::run_adjusted`]
pub fn common_runtime() {
    use elftal_common::runtime::{Error, Journal, Journalled, Options, PlayerFlags, Role, belief_line, feed,
        parse_flags, start_logging};
    let _ = |it: Error| matches!(it, Error::UnknownHost(_) | Error::NoAnswer(_, _) | Error::Silence(_) |
        Error::Agent(_) | Error::Network(_));
    let _ = (Journal::new, Journal::note,);
    let _ = |Options { role: _, host: _, port: _, team: _, config: _, seed: _, reconnect: _, record: _, beliefs: _
        }: Options| ();
    let _ = PlayerFlags::from_env;
    let _ = |(Role::Player | Role::Goalie | Role::Coach | Role::Trainer | Role::Pupil): Role| ();
}

/// [`elftal_common::runtime::recording::Reader::open`] [`elftal_common::runtime::recording::Reader::new`]
/// [`elftal_common::runtime::recording::Reader::was_cut_short`]
pub fn common_runtime_recording() {
    use elftal_common::runtime::recording::{EXTENSION, Entry, Error, Header, Reader, read, write};
    let _ = |Entry { now: _, message: _, commands: _, insight: _ }: Entry| ();
    let _ = Entry::replay;
    let _ = |Header { role: _, .. }: Header| ();
    let _ = Header::setup;
}

/// [`elftal_common::settings::Error::new`] [`elftal_common::settings::Error::at`]
/// [`elftal_common::settings::Settings::load`] [`elftal_common::settings::Settings::set`]
/// [`elftal_common::settings::Settings::section`] [`elftal_common::settings::Settings::save`]
pub fn common_settings() {
    use elftal_common::settings::{Error, Settings, built_in_files, did_you_mean, parse_toml, read_text};
    let _ = (Settings::document, Settings::ranges, Settings::changes,);
}

/// [`elftal_common::skills::Planner::play_among`] [`elftal_common::skills::Planner::preview`]
/// [`elftal_common::skills::Skills::tackle`]
pub fn common_skills() {
    use elftal_common::skills::{Decision, Detail, Interception, KickPlan, Look, Planner, Play, PlayKind, Run, Scene,
        ShootOut, Skills, Tackle, Urgency, Values, Weighed, search_ball, turn_to};
    let _ = |Decision { command: _, reason: _, target: _, look: _, call: _, role: _, options: _, .. }: Decision| ();
    let _ = (Decision::new, Decision::aimed_at, Decision::looking, Decision::calling,);
    let _ = |(Detail::Fine | Detail::Coarse): Detail| ();
    let _ = |Interception { point: _, cycles: _ }: Interception| ();
    let _ = |KickPlan { command: _, kicks: _, speed: _ }: KickPlan| ();
    let _ = |(Look::Around | Look::Ball | Look::Towards(_)): Look| ();
    let _ = (Planner::new, Planner::values, Planner::set_risk, Planner::play, Planner::worth_of_offering,
        Planner::must_leave_ball, Planner::take_restart,);
    let _ = |Play { kind: _, target: _, speed: _, cycles: _, receiver: _, success: _, loss_point: _, .. }: Play| ();
    let _ = |it: PlayKind| matches!(it, PlayKind::Shot | PlayKind::DirectPass | PlayKind::LeadingPass |
        PlayKind::ThroughPass | PlayKind::Cross | PlayKind::Dribble | PlayKind::RunOn | PlayKind::Hold |
        PlayKind::Clearance);
    let _ = (PlayKind::label, PlayKind::is_pass,);
    let _ = (Run::to, Run::then_facing, Run::while_facing, Run::avoiding,);
    let _ = (Scene::clearances, Scene::dribbles, Scene::survival, Scene::passes, Scene::pass_to_me_at, Scene::now,
        Scene::expected, Scene::ball, Scene::cycles_for_opponents, Scene::hold, Scene::after, Scene::best_shot,
        Scene::on_target,);
    let _ = ShootOut::decide;
    let _ = (Skills::shield, Skills::freeze, Skills::earliest_interception, Skills::best_interception, Skills::meet,
        Skills::plan_kick, Skills::perform, Skills::run, Skills::charge, Skills::affordable_power, Skills::new,);
    let _ = |Tackle { command: _, chance: _, outcome: _, scores: _ }: Tackle| ();
    let _ = |(Urgency::Jog | Urgency::Run | Urgency::Sprint): Urgency| ();
    let _ = (Values::keeping, Values::losing, Values::of,);
    let _ = |Weighed { label: _, target: _, score: _ }: Weighed| ();
}

pub fn common_talk() {
    use elftal_common::talk::{Talker, decode, encode};
    let _ = (Talker::new, Talker::speak, Talker::listen_to,);
}

pub fn common_world() {
    use elftal_common::world::{Advice, Area, Ball, Call, Claim, Entry, Estimate, Fact, Gait, Me, Mode, Moment,
        Order, Pace, PassCall, Perception, Race, Restart, Runner, ShootOutStage, Team, Touch, Track, Vision,
        Witness, World};
    let _ = |Advice { formation: _, risk: _, dangerous: _, dos: _, donts: _, .. }: Advice| ();
    let _ = Advice::place;
    let _ = (Area::contains, Area::nearest,);
    let _ = |Ball { position: _, velocity: _, lost: _ }: Ball| ();
    let _ = Ball::motion;
    let _ = |(Call::Pass { receiver: _, target: _ } | Call::Claim(_)): Call| ();
    let _ = |Claim { by: _, cycles: _, age: _ }: Claim| ();
    let _ = |Entry { index: _, cycles: _, point: _, time: _ }: Entry| ();
    let _ = |Estimate { value: _, age: _, spread: _ }: Estimate<f32>| ();
    let _ = |(Fact::Ball(_, _) | Fact::Speaker(_) | Fact::Player(_, _, _) | Fact::Call(_) | Fact::Condition(_, _)):
        Fact| ();
    let _ = |(Gait::TurnThenDash | Gait::TwoLegged): Gait| ();
    let _ = |Me { shirt: _, keeper: _, kind: _, position: _, velocity: _, body: _, face: _, stamina: _, frozen: _,
        booked: _ }: Me| ();
    let _ = Me::motion;
    let _ = |(Mode::LineUp | Mode::PlayOn | Mode::Whistled(_) | Mode::Restart(_, _) | Mode::ShootOut(_, _) |
        Mode::Over): Mode| ();
    let _ = |Moment { mode: _, me: _, ball: _ }: Moment| ();
    let _ = |it: Order| matches!(it, Order::Position(_) | Order::Home(_) | Order::Mark(_) | Order::MarkLineTo(_) |
        Order::MarkLineInto(_) | Order::OffsideLine(_) | Order::PassTo(_) | Order::PassInto(_) | Order::Dribble(_) |
        Order::Clear(_) | Order::Shoot | Order::Hold | Order::Intercept | Order::Tackle(_));
    let _ = |Pace { top_speed: _, kickable: _, catchable: _, .. }: Pace| ();
    let _ = (Pace::new, Pace::covers, Pace::dashes_for,);
    let _ = |PassCall { receiver: _, target: _, age: _ }: PassCall| ();
    let _ = (Perception::step, Perception::hear_mate, Perception::note_call, Perception::hear_referee,
        Perception::see, Perception::see_everything, Perception::new, Perception::join, Perception::receive,
        Perception::learn_opponent_type, Perception::sent, Perception::conclude, Perception::world,
        Perception::body,);
    let _ = |Race { me: _, mate: _, opponent: _ }: Race| ();
    let _ = (Race::ours, Race::lead, Race::first,);
    let _ = |(Restart::KickOff | Restart::KickIn | Restart::Corner | Restart::GoalKick | Restart::FreeKick |
        Restart::IndirectFreeKick | Restart::KeepersBall): Restart| ();
    let _ = |Runner { position: _, velocity: _, facing: _, pace: _, gait: _, vigour: _, delay: _, radius: _ }:
        Runner| ();
    let _ = (Runner::delayed, Runner::within, Runner::range, Runner::spare, Runner::cycles_to, Runner::turning_cost,
        Runner::furthest,);
    let _ = |(ShootOutStage::Setup | ShootOutStage::Ready | ShootOutStage::Taken | ShootOutStage::Pause):
        ShootOutStage| ();
    let _ = |(Team::Ours | Team::Theirs): Team| ();
    let _ = |Touch { team: _, mine: _, age: _ }: Touch| ();
    let _ = |Track { shirt: _, keeper: _, kind: _, position: _, velocity: _, running: _, body: _, frozen: _,
        stamina: _, role: _ }: Track| ();
    let _ = Track::after;
    let _ = |(Vision::Quantised | Vision::Gaussian): Vision| ();
    let _ = |(Witness::Kicker | Witness::Holder | Witness::Close | Witness::Distant): Witness| ();
    let _ = |World { params: _, side: _, time: _, mode: _, mode_age: _, lead: _, me: _, ball: _, mates: _,
        opponents: _, sent_off: _, last_touch: _, back_pass: _, pass_call: _, claim: _, shoot_out_goal: _, advice:
        _, race: _, attack_line: _, defence_line: _, gait: _, .. }: World| ();
    let _ = (World::new, World::set_params, World::derive, World::kind_of, World::my_kind, World::pace_of,
        World::my_runner, World::runner, World::ago, World::ball_flow, World::touch_chance, World::me_after,
        World::ball_after, World::mirrored, World::cycles_left_in_half, World::ball_offset, World::ball_is_kickable,
        World::possession, World::mate, World::nearest_opponent, World::opponents_in_cone, World::widest_gap,);
}

pub fn sim() {
    use elftal_sim::{Config, ConfigError, Scoreline, ServeError, Table, TableError, serve};
    let _ = (Config::seeded, Config::set, Config::not_implemented,);
    let _ = |Scoreline { names: _, goals: _, penalties: _, misses: _, .. }: Scoreline| ();
    let _ = |it: ServeError| matches!(it, ServeError::Listen(_, _, _) | ServeError::Stalled | ServeError::Io(_));
    let _ = (Table::new, Table::seat, Table::skip_shirt, Table::step, Table::failure, Table::time, Table::mode,
        Table::score, Table::view, Table::direct,);
    let _ = |it: TableError| matches!(it, TableError::Log(_) | TableError::Refused(_));
}

/// [`elftal_review::log::CommandReader::new`] [`elftal_review::log::GameReader::new`]
pub fn review_log() {
    use elftal_review::log::{CommandEntry, CommandReader, Frame, GameLog, GameReader, LogError, Motion, PlayerState,
        Score, Source, Status, command_log_beside, game_logs_in};
    let _ = |CommandEntry { time: _, source: _, commands: _ }: CommandEntry| ();
    let _ = (CommandReader::open, CommandReader::warnings,);
    let _ = |Frame { time: _, mode: _, score: _, ball: _, players: _ }: Frame| ();
    let _ = (Frame::player, Frame::team,);
    let _ = |GameLog { name: _, params: _, teams: _, frames: _, warnings: _, .. }: GameLog| ();
    let _ = (GameLog::read, GameLog::collect, GameLog::index_of, GameLog::side_of,);
    let _ = (GameReader::open, GameReader::params, GameReader::teams, GameReader::warnings,);
    let _ = |it: LogError| matches!(it, LogError::Unreadable { name: _, cause: _ } | LogError::UnknownFormat { name:
        _ } | LogError::NoFrames { name: _ });
    let _ = |Motion { position: _, velocity: _ }: Motion| ();
    let _ = |PlayerState { side: _, shirt: _, player_type: _, status: _, motion: _, body: _, neck: _, view_width: _,
        focus: _, pointing_at: _, attending: _, stamina: _, effort: _, recovery: _, capacity: _, counters: _, .. }:
        PlayerState| ();
    let _ = PlayerState::new;
    let _ = |Score { goals: _, penalties: _ }: Score| ();
    let _ = |(Source::Player(_, _) | Source::Coach(_) | Source::Trainer | Source::Referee(_)): Source| ();
    let _ = |Status(_): Status| ();
    let _ = (Status::ON_PITCH, Status::KICK, Status::KICK_FAULT, Status::GOALIE, Status::CATCH, Status::CATCH_FAULT,
        Status::BALL_COLLISION, Status::PLAYER_COLLISION, Status::TACKLE, Status::TACKLE_FAULT,
        Status::POST_COLLISION, Status::FOULED, Status::YELLOW_CARD, Status::RED_CARD, Status::has,);
}

pub fn review_page() {
    use elftal_review::page::{Decisions, Episode, Page};
    let _ = (Decisions::beside, Decisions::pack,);
    let _ = |Episode { name: _, from: _, to: _ }: Episode| ();
    let _ = |Page { log: _, report: _, episodes: _, decisions: _ }: Page| ();
    let _ = Page::write;
}

pub fn review_play() {
    use elftal_review::play::{Booking, Goal, GoalCause, Loss, LossCause, Pass, Play, Shot, ShotOutcome, Spot};
    let _ = |Booking { cycle: _, side: _, player: _, colour: _, .. }: Booking| ();
    let _ = |Goal { cycle: _, spot: _, assist: _, cause: _, .. }: Goal| ();
    let _ = |it: GoalCause| matches!(it, GoalCause::OwnGoal | GoalCause::SetPlay | GoalCause::Rebound |
        GoalCause::Cross | GoalCause::ThroughBall | GoalCause::LongShot | GoalCause::Solo | GoalCause::WonHigh |
        GoalCause::Combination);
    let _ = |Loss { cycle: _, spot: _, place: _, cause: _, .. }: Loss| ();
    let _ = |it: LossCause| matches!(it, LossCause::PassIntercepted | LossCause::PassBlocked |
        LossCause::PassNotControlled | LossCause::ThroughBallCutOut | LossCause::CrossCutOut |
        LossCause::ClearanceLost | LossCause::Tackled | LossCause::DribbleLost | LossCause::KickedOut |
        LossCause::ShotSaved | LossCause::ShotBlocked | LossCause::ShotMissed | LossCause::Offside | LossCause::Foul
        | LossCause::BackPass | LossCause::Fault);
    let _ = |Pass { spot: _, to: _, receiver: _, .. }: Pass| ();
    let _ = |Play { goals: _, shots: _, passes: _, losses: _, cards: _, .. }: Play| ();
    let _ = |Shot { cycle: _, spot: _, outcome: _, .. }: Shot| ();
    let _ = |it: ShotOutcome| matches!(it, ShotOutcome::Goal | ShotOutcome::Saved | ShotOutcome::Blocked |
        ShotOutcome::Missed);
    let _ = |Spot { side: _, played: _, player: _, from: _ }: Spot| ();
}

pub fn review_stats() {
    use elftal_review::stats::{Report, Spread, Summary, TeamReport, TeamSummary};
    let _ = |Report { log: _, cycles: _, teams: _, play: _, warnings: _, .. }: Report| ();
    let _ = (Report::read, Report::with_commands_beside, Report::new, Report::headline,);
    let _ = |Spread { matches: _, total: _, mean: _, deviation: _, .. }: Spread| ();
    let _ = |Summary { logs: _, teams: _, warnings: _, .. }: Summary| ();
    let _ = Summary::add;
    let _ = |TeamReport { name: _, side: _, penalties: _, goals_by_cause: _, losses_by_cause: _, .. }: TeamReport|
        ();
    let _ = TeamReport::figure;
    let _ = |TeamSummary { name: _, wins: _, draws: _, defeats: _, goals_by_cause: _, conceded_by_cause: _,
        losses_by_cause: _, .. }: TeamSummary| ();
    let _ = TeamSummary::figure;
}

/// [`elftal_trainer::Trainer::new`]
pub fn trainer() {
    use elftal_trainer::{Episode, EpisodeReader, EpisodeWriter, Event, FileError, Header, PlayerState, Report,
        Scenario, State, Trainer, agent, pupil};
    let _ = |Episode { index: _, start: _, target: _, ending: _, success: _, forecast: _, states: _, .. }: Episode|
        ();
    let _ = Episode::cycles;
    let _ = |EpisodeReader { header: _, .. }: EpisodeReader| ();
    let _ = EpisodeReader::open;
    let _ = (EpisodeWriter::create, EpisodeWriter::write,);
    let _ = |it: Event| matches!(it, Event::OurGoal | Event::TheirGoal | Event::OurBall | Event::TheirBall |
        Event::MateBall | Event::PlayerAtTarget | Event::BallAtTarget | Event::BallSpeed | Event::Mode(_) |
        Event::Stoppage | Event::TimeUp);
    let _ = |Header { name: _, scenario: _, seed: _, .. }: Header| ();
    let _ = |PlayerState { team: _, shirt: _, kind: _, position: _, velocity: _, body: _, face: _, kicked: _, down:
        _, .. }: PlayerState| ();
    let _ = (Report::add, Report::episodes,);
    let _ = |Scenario { about: _, .. }: Scenario| ();
    let _ = (Scenario::built_in, Scenario::select, Scenario::selected, Scenario::parse, Scenario::shirts,
        Scenario::pupil,);
    let _ = |State { ball: _, ball_velocity: _, players: _, .. }: State| ();
}

/// [`elftal_learn::Cases::of`]
pub fn learn() {
    use elftal_learn::{Cases, Fit, FittedFormation, Model, Sightings, fit};
    let _ = Cases::of_episodes;
    let _ = (Fit::losses, Fit::table,);
    let _ = |FittedFormation { file: _, .. }: FittedFormation| ();
    let _ = |(Model::Pass | Model::Dribble | Model::Shot | Model::Aim | Model::Value): Model| ();
    let _ = Model::ALL;
    let _ = (Sightings::new, Sightings::add, Sightings::fit,);
}

pub fn player() {
    use elftal_player::{FieldPlayer, agent};
    let _ = FieldPlayer::new;
}

pub fn player_formation() {
    use elftal_player::formation::{Formation, Line, ROLES, Role};
    let _ = (Formation::parse, Formation::name, Formation::roles, Formation::places,);
    let _ = |(Line::Back | Line::Middle | Line::Front): Line| ();
    let _ = |Role { name: _, line: _, need: _, kick_off: _, .. }: Role| ();
}

pub fn goalie() {
    use elftal_goalie::{Keeper, agent};
    let _ = Keeper::new;
}

/// [`elftal_coach::Analyser::see`] [`elftal_coach::Analyser::hear`] [`elftal_coach::Analyser::read`]
/// [`elftal_coach::Analyser::is_done`] [`elftal_coach::Coach::with`]
pub fn coach() {
    use elftal_coach::{Analyser, Coach, Desk, Findings, Game, Player, Snapshot, agent};
    let _ = (Coach::new, Coach::findings,);
    let _ = |Desk { findings: _, .. }: Desk| ();
    let _ = (Desk::say, Desk::send,);
    let _ = |Findings { stamina: _, their_types: _, their_lines: _, dangerous: _, pressure: _, .. }: Findings| ();
    let _ = |Game { team: _, side: _, params: _, time: _, mode: _, mode_age: _, goals: _, our_types: _, now: _,
        before: _, newcomer: _, .. }: Game| ();
    let _ = (Game::moves, Game::is_calm, Game::lead, Game::ends, Game::cycles_left,);
    let _ = |Player { shirt: _, keeper: _, motion: _, body: _, activity: _, booked: _, .. }: Player| ();
    let _ = |Snapshot { ball: _, .. }: Snapshot| ();
    let _ = (Snapshot::player, Snapshot::team,);
}

pub fn launch() {
    use elftal_launch::{main};
}

pub fn launch_game() {
    use elftal_launch::game::{Conditions, Engine, FULL_MATCH, Fixture, Keep, Outcome};
    let _ = |Conditions { engine: _, cycles: _, real_time: _, options: _ }: Conditions| ();
    let _ = |(Engine::Processes(_) | Engine::InProcess): Engine| ();
    let _ = |Fixture { teams: _, conditions: _, seed: _, out: _, keep: _ }: Fixture| ();
    let _ = Fixture::play;
    let _ = |Keep { recordings: _, beliefs: _ }: Keep| ();
    let _ = |Outcome { teams: _, goals: _, penalties: _, cycles: _, void: _, usage: _, server_usage: _ }: Outcome|
        ();
}

pub fn launch_interrupt() {
    use elftal_launch::interrupt::{Interrupted, check};
    let _ = |Interrupted: Interrupted| ();
}

pub fn launch_process() {
    use elftal_launch::process::{Exit, Group, Usage, sibling};
    let _ = |Exit { name: _, failure: _ }: Exit| ();
    let _ = (Group::new, Group::start, Group::exit, Group::log, Group::dismiss, Group::stop,);
    let _ = |Usage { cpu_seconds: _, peak_megabytes: _ }: Usage| ();
}

pub fn launch_process_supervisor() {
    use elftal_launch::process::supervisor::{COMMAND, run};
}

/// [`elftal_launch::series::Schedule::play`] [`elftal_launch::series::Sequential::run`]
pub fn launch_series() {
    use elftal_launch::series::{Estimate, Logs, Played, Record, Schedule, Sequential, Summary, Verdict};
    let _ = |Estimate { mean: _, interval: _ }: Estimate| ();
    let _ = (Estimate::of_goals, Estimate::of_share,);
    let _ = |(Logs::None | Logs::OfVoid(_) | Logs::All(_)): Logs| ();
    let _ = |Played { index: _, seed: _, sides: _, outcome: _ }: Played| ();
    let _ = (Played::pair, Played::side_of, Played::goals_of,);
    let _ = |Record { name: _, wins: _, draws: _, losses: _, goals_for: _, goals_against: _, goal_difference: _,
        win_rate: _, usage: _ }: Record| ();
    let _ = |Schedule { teams: _, opponent: _, conditions: _, seed: _ }: Schedule| ();
    let _ = Schedule::all_teams;
    let _ = |Sequential { margin: _, pairs: _, log_likelihood_ratio: _, bound: _, verdict: _ }: Sequential| ();
    let _ = |Summary { planned: _, counted: _, teams: _, gain: _, sequential: _, server_usage: _, void: _, .. }:
        Summary| ();
    let _ = Summary::new;
    let _ = |(Verdict::Better | Verdict::NotBetter | Verdict::Undecided): Verdict| ();
}

pub fn launch_stage() {
    use elftal_launch::stage::{COACH, HOST, KEEPER, LOG_NAME, Ports, Scoreboard, Server, Stage, Venue, Void,
        agent_seed};
    let _ = (Ports::free, Ports::player, Ports::trainer, Ports::coach,);
    let _ = |Scoreboard { cycle: _, goals: _, penalties: _ }: Scoreboard| ();
    let _ = |(Server::Practice | Server::Real(_)): Server| ();
    let _ = (Stage::cast, Stage::open, Stage::ports, Stage::field, Stage::start, Stage::kick_off, Stage::is_playing,
        Stage::scoreboard, Stage::close,);
    let _ = |Venue { server: _, options: _, seed: _, standard_ports: _, out: _ }: Venue| ();
    let _ = |Void(_): Void| ();
}

pub fn launch_team() {
    use elftal_launch::team::{Scripts, Source, Team};
    let _ = |(Scripts::League | Scripts::LeagueOnStandardPorts | Scripts::Home): Scripts| ();
    let _ = |(Source::Ours(_) | Source::Folder(_, _)): Source| ();
    let _ = |Team { name: _, source: _, players: _, coach: _ }: Team| ();
    let _ = (Team::ours, Team::open, Team::reduced, Team::apart_from, Team::needs_standard_ports,);
}

pub fn generic_structs<A>() {
    use elftal_common::runtime::{Journalled, recording::Reader};
    let _ = |Journalled { agent: _, journal: _ }: Journalled<A>| ();
    let _ = |Reader { header: _, .. }: Reader| ();
}
