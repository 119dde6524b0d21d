//! Shows a match in the browser as it is played, and lets its user pause and debug it.
//!
//! A [`Broadcast`] joins the server as a monitor and collects what the agents show. One thread
//! (`relay`) keeps the `game` up to date and paces the practice server. Each page has a thread of its own
//! (`stream`) that copies from the game at the page's pace, so that no page can hold the match up.

mod breakpoints;
mod broadcast;
mod by_hand;
mod debugged;
mod feed;
mod game;
mod minds;
mod monitor;
mod orders;
mod pace;
mod relay;
mod scenario;
mod seat;
mod site;
mod stream;
mod summary;
mod terminal;

pub use breakpoints::Breakpoint;
pub use broadcast::{Broadcast, watch};
pub use debugged::Debugged;
pub use pace::Speed;
pub use seat::Seat;
