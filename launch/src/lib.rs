//! The elftal command, which starts servers, teams, matches and series.
