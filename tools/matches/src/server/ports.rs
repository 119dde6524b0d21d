//! Ports for one server, safe from other matches that start at the same moment.

use std::hash::{BuildHasher, RandomState};
use std::net::{Ipv4Addr, TcpListener, UdpSocket};

use anyhow::{Context, Result, ensure};

/// Where every agent finds the server.
pub const HOST: &str = "127.0.0.1";
const STANDARD: u16 = 6000;
/// Below the ports that the system hands out to clients.
const FREE: std::ops::Range<u16> = 10_000..30_000;

/// Three ports in a row: for players, the trainer and online coaches.
pub struct Ports {
    first: u16,
    /// The server must bind the UDP ports itself, so their TCP twin stands as our claim to them.
    _claim: Option<TcpListener>,
}

impl Ports {
    /// Claims three ports that nobody uses.
    pub fn free() -> Result<Self> {
        let random = RandomState::new();
        let triples = FREE.len() as u64 / 3;
        let mut firsts =
            (0..100).map(|attempt| FREE.start + (random.hash_one(attempt) % triples) as u16 * 3);
        let found = firsts.find_map(|first| {
            let _claim = Some(TcpListener::bind((Ipv4Addr::LOCALHOST, first)).ok()?);
            unused(first).then_some(Self { first, _claim })
        });
        found.context("found no free ports")
    }

    pub(super) fn standard() -> Result<Self> {
        ensure!(
            unused(STANDARD),
            "ports 6000 to 6002 are taken, and a team's `start` knows no others"
        );
        Ok(Self {
            first: STANDARD,
            _claim: None,
        })
    }

    /// The options that make a server listen on them.
    pub(super) fn server_options(&self) -> [String; 3] {
        let ports = [
            ("port", self.player()),
            ("coach_port", self.trainer()),
            ("olcoach_port", self.coach()),
        ];
        ports.map(|(name, port)| format!("server::{name}={port}"))
    }

    /// For players and monitors.
    pub fn player(&self) -> u16 {
        self.first
    }

    /// For the trainer.
    pub fn trainer(&self) -> u16 {
        self.first + 1
    }

    /// For online coaches.
    pub fn coach(&self) -> u16 {
        self.first + 2
    }
}

fn unused(first: u16) -> bool {
    (first..first + 3).all(|port| UdpSocket::bind((Ipv4Addr::LOCALHOST, port)).is_ok())
}
