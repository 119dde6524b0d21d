//! The server of the pages, and the editor behind its page.

mod editing;
mod site;
