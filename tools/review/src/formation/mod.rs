//! Checks a formation, draws it and writes it for fedit2.

mod doubts;
mod files;
mod page;

pub use doubts::doubts;
pub use files::{file_text, is_for_fedit2, open};
pub use page::{drawable, page, with_drawing};
