//! What a player believes, in the frame of his own team.
