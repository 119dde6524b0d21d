//! The player's process and the start script, against a socket of the test's own.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Stdio};

use elftal_humanoid::protocol::framed;

use crate::sandbox::{Sandbox, signal, succeed};

pub const PLAYER: &str = env!("CARGO_BIN_EXE_elftal-humanoid");

pub fn listen() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    (listener, port.to_string())
}

fn receive(stream: &mut TcpStream) -> String {
    let mut length = [0; 4];
    stream.read_exact(&mut length).unwrap();
    let mut message = vec![0; u32::from_be_bytes(length) as usize];
    stream.read_exact(&mut message).unwrap();
    String::from_utf8(message).unwrap()
}

fn joined(sandbox: &Sandbox) -> (Child, TcpStream) {
    let (listener, port) = listen();
    let mut command = sandbox.command(PLAYER);
    command.args(["-p", &port, "-t", "Reds", "-u", "4", "--record", "."]);
    let player = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut stream = listener.accept().unwrap().0;
    assert_eq!(receive(&mut stream), "(init T1 Reds 4)");
    (player, stream)
}

#[test]
fn a_player_ends_with_its_server_and_fails_unless_the_half_was_over() {
    let sandbox = Sandbox::new();
    for (modes, code, expected) in [
        (&[][..], 1, "the server refused this robot"),
        (&["PlayOn"], 1, "the server closed the connection"),
        (&["PlayOn", "GameOver"], 0, ""),
    ] {
        let (player, mut stream) = joined(&sandbox);
        for mode in modes {
            let message = format!("(time (now 1))(GS (pm {mode}))");
            stream.write_all(&framed(&message)).unwrap();
            assert!(receive(&mut stream).starts_with("(he1 "));
        }
        drop(stream);
        let output = player.wait_with_output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{said}");
        assert!(said.contains(expected), "{said}");
    }
    let rerun = succeed(&mut sandbox.elftal("humanoid rerun Reds-4.humanoid"));
    assert!(rerun.stdout.ends_with(b"all 2 cycles re-ran as recorded\n"));
    let too_late = sandbox.refusal("humanoid rerun Reds-4.humanoid --from 2");
    assert!(too_late.contains("no cycle to compare"), "{too_late}");
}

#[test]
fn the_start_script_brings_seven_and_ends_them_at_a_signal() {
    let (sandbox, (listener, port)) = (Sandbox::new(), listen());
    let folder = Path::new(PLAYER).parent().unwrap();
    let mut script = sandbox.command(concat!(env!("CARGO_MANIFEST_DIR"), "/humanoid/start.sh"));
    script.env("PATH", format!("{}:/usr/bin:/bin", folder.display()));
    let mut script = script.args(["127.0.0.1", &port, "Reds"]).spawn().unwrap();
    let mut streams = [(); 7].map(|()| listener.accept().unwrap().0);
    let mut greetings = streams.each_mut().map(receive);
    greetings.sort();
    assert_eq!(
        greetings,
        [1, 2, 3, 4, 5, 6, 7].map(|shirt| format!("(init T1 Reds {shirt})"))
    );
    signal("TERM", script.id().into());
    assert_eq!(script.wait().unwrap().code(), Some(130));
    assert_eq!(sandbox.processes(), []);
}
