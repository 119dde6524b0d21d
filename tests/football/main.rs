//! The team's behaviour in situations that are known to trip teams up, played inside the practice server.

mod allocations;
mod behaviours;
mod example;
mod explaining;
mod keeper;
mod league_rules;
mod open_play;
mod orders;
mod pitch;
mod restarts;
mod shoot_out;
mod shoot_out_calls;
