//! The server over real sockets.

use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::config;
use crate::{ServeError, serve};

fn socket() -> UdpSocket {
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    socket
        .set_read_timeout(Some(Duration::from_millis(200)))
        .unwrap();
    socket
}

fn options(port: u16) -> String {
    format!(
        "server::port={port} server::coach_port=0 server::olcoach_port=0 server::simulator_step=20 \
         server::game_logging=off server::text_logging=off"
    )
}

/// Sends `text` until an answer that holds `wanted` comes, and gives that with its sender.
fn ask(socket: &UdpSocket, server: SocketAddr, text: &str, wanted: &str) -> (String, SocketAddr) {
    let mut buffer = [0; 8192];
    for _ in 0..300 {
        socket
            .send_to(format!("{text}\0").as_bytes(), server)
            .unwrap();
        for _ in 0..30 {
            let Ok((length, sender)) = socket.recv_from(&mut buffer) else {
                break;
            };
            let answer = String::from_utf8_lossy(&buffer[..length]);
            if answer.contains(wanted) {
                return (answer.into_owned(), sender);
            }
        }
    }
    panic!("no {wanted} in answer to {text}");
}

/// Stops the server even if the test fails.
pub(super) struct Stop<'a>(pub &'a AtomicBool);

impl Drop for Stop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

fn with_server(test: impl FnOnce(SocketAddr)) {
    let (address, stop) = (socket().local_addr().unwrap(), AtomicBool::new(false));
    thread::scope(|scope| {
        let config = config(&options(address.port()));
        let stopped = &stop;
        scope.spawn(move || {
            serve(&config, address.ip(), &|| stopped.load(Ordering::Relaxed)).unwrap()
        });
        let _stop = Stop(&stop);
        test(address);
    });
}

#[test]
fn a_player_plays_on_through_any_datagrams_from_anyone() {
    with_server(|client_kind| {
        let (player, stranger, mut random) = (socket(), socket(), Pcg32::seed_from_u64(1));
        let (_, own_port) = ask(
            &player,
            client_kind,
            "(init A (version 19))",
            "(init l 1 before_kick_off)",
        );
        assert_ne!(own_port, client_kind);
        let odd = [
            "",
            "\0",
            "(",
            "(init",
            "(dash nan inf)",
            "(dispfoul 1)",
            "(dispinit version 9)",
            "(reconnect A 0)",
        ];
        let mut junk: Vec<Vec<u8>> = odd.iter().map(|text| text.as_bytes().to_vec()).collect();
        junk.extend([
            b"(".repeat(9000),
            b"(say \"x\")".repeat(900),
            vec![0xff; 9000],
        ]);
        junk.extend((0..50).map(|length| (0..length).map(|_| random.random()).collect()));
        for datagram in junk {
            for server in [client_kind, own_port] {
                player.send_to(&datagram, server).unwrap();
                stranger.send_to(&datagram, server).unwrap();
            }
        }
        stranger.send_to(b"(bye)\0", own_port).unwrap();
        ask(
            &player,
            own_port,
            "(dash nan)",
            "(error illegal_command_form)",
        );
        ask(
            &player,
            own_port,
            "(change_view wide)",
            "(view_mode high wide)",
        );
    });
}

#[test]
fn a_monitor_gets_the_rules_and_each_cycle_and_can_referee() {
    with_server(|client_kind| {
        let monitor = socket();
        ask(
            &monitor,
            client_kind,
            "(dispinit version 5)",
            "(player_type (id 17)",
        );
        let (show, _) = ask(&monitor, client_kind, "(dispstart)", "(pm 4)");
        assert!(
            show.contains(
                " (tm null null 0 0) ((b) 0 0 0 0) ((l 1) 0 0x0 -3 -37 0 0 0 0 (v h 120) (fp 0 0)"
            ),
            "{show}"
        );
        ask(
            &monitor,
            client_kind,
            "(dispfoul 160 -80 -1)",
            "(pm 9) (tm null null 0 0) ((b) 10 -5 0 0)",
        );
    });
}

#[test]
fn an_old_player_sees_in_real_time_without_synch_see() {
    with_server(|server| {
        let player = socket();
        let (_, own_port) = ask(&player, server, "(init Vintage (version 9.4))", "(init l 1");
        ask(&player, own_port, "(move -10 0)", "((f c) 10 0 0 0)");
        ask(&player, own_port, "(change_view narrow low)", "((f c) 0)");
    });
}

#[test]
fn a_taken_port_is_named() {
    let taken = socket();
    let address = taken.local_addr().unwrap();
    let outcome = serve(&config(&options(address.port())), address.ip(), &|| true);
    assert!(
        matches!(outcome, Err(ServeError::Listen(_, port, _)) if port == i32::from(address.port()))
    );
}
