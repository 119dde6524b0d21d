//! The online coach.
