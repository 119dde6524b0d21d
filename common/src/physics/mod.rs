//! The server's movement, kick and stamina equations, without their noise.
