//! The `elftal` command and the league scripts, run as a user runs them.
#![cfg(target_os = "linux")]

mod calibration;
mod coach;
mod command_line;
mod dials;
mod drill_floors;
mod drills;
mod export;
mod fedit2;
mod habits;
mod league;
mod learning;
mod limits;
mod logs;
mod matches;
mod own_agents;
mod pack;
mod pictures;
mod plans;
mod policies;
mod provenance;
mod rehearsal;
mod sandbox;
mod scouting;
mod series;
mod server_options;
mod stored;
mod team_folders;
mod tournament;
mod training;
mod tuning;
mod tutorial;
mod whole_files;
