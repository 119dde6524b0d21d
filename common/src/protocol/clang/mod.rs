//! CLang 7 and 8, the standard coach language: its syntax tree, parser and writer.
//!
//! ```
//! use elftal_common::protocol::clang::Message;
//!
//! let text = "(advice (600 (bowner opp {0}) (do our {2 3} (mark {11}))))";
//! assert_eq!(text.parse::<Message>()?.to_string(), text);
//! # Ok::<(), elftal_common::protocol::clang::Error>(())
//! ```

mod briefing;
mod cursor;
mod names;
mod note;
mod parse;
mod parse_region;
mod print;
mod short_names;
mod stamina_plan;
mod tree;
mod undefined;

pub use briefing::Briefing;
pub use cursor::Error;
pub use note::{Note, Topic};
pub use parse::{parse_file, parse_said};
pub use stamina_plan::StaminaPlan;
pub use tree::{
    Action, BallMove, Comparison, Condition, Definition, Directive, Ids, Message, Mode, Operator,
    Place, Purpose, Quantity, Region, Rule, Timed, Unum, Whose,
};
pub use undefined::undefined_names;
