//! The connection, against a socket of the test's own.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use elftal_humanoid::protocol::framed;
use elftal_humanoid::runtime::{Link, LinkError};

fn connected() -> (Link, TcpStream) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let link = Link::connect(listener.local_addr().unwrap()).unwrap();
    (link, listener.accept().unwrap().0)
}

fn next(link: &mut Link) -> Result<String, LinkError> {
    let mut tries = (0..600).map(|_| link.receive(Duration::from_millis(100)));
    tries.find_map(Result::transpose).expect("nothing came")
}

#[test]
fn a_message_in_pieces_is_waited_for_and_the_last_ones_outlive_the_server() {
    let (mut link, mut server) = connected();
    let first = framed("(time (now 0.02))");
    for byte in &first[..first.len() - 1] {
        server.write_all(&[*byte]).unwrap();
        assert_eq!(link.receive(Duration::from_millis(1)).unwrap(), None);
    }
    let rest = [
        b")".to_vec(),
        framed("(syn)"),
        framed("(cut off)")[..7].to_vec(),
    ];
    server.write_all(&rest.concat()).unwrap();
    drop(server);
    assert_eq!(next(&mut link).unwrap(), "(time (now 0.02))");
    link.send("(syn)").unwrap();
    assert_eq!(next(&mut link).unwrap(), "(syn)");
    assert!(matches!(next(&mut link), Err(LinkError::Closed)));
}

#[test]
fn what_the_socket_does_not_take_at_once_follows_in_order() {
    let (mut link, mut server) = connected();
    let messages = ["a".repeat(12 << 20), "(syn)".to_owned()];
    messages
        .iter()
        .for_each(|message| link.send(message).unwrap());
    let expected = messages.map(|message| framed(&message)).concat();
    let reader = thread::spawn(move || {
        let mut received = vec![0; expected.len()];
        server.read_exact(&mut received).unwrap();
        server
            .write_all(&framed(if received == expected {
                "whole"
            } else {
                "damaged"
            }))
            .unwrap();
    });
    let mut tries = (0..100_000).map(|_| link.receive(Duration::from_secs(60)).unwrap());
    assert_eq!(tries.find_map(|message| message).unwrap(), "whole");
    reader.join().unwrap();
}
