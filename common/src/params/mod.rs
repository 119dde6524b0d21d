//! The rules that the server announces: `server_param`, `player_param` and the player types.
