//! A cycle takes no memory from the heap, but for the text that each player says.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use elftal_common::agent::Setup;
use elftal_common::protocol::Shirt;
use elftal_common::runtime::Role;
use elftal_sim::{Config, InProcessServer};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does all the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_usual_cycle_allocates_only_what_the_players_say() {
    let mut server = InProcessServer::new(&Config::seeded(1), None).unwrap();
    for team in ["Left", "Right"] {
        let setup = Setup {
            team: team.parse().unwrap(),
            ..Setup::default()
        };
        server
            .join(
                Role::Goalie,
                Box::new(elftal_goalie::agent(&setup).unwrap()),
            )
            .unwrap();
        for _ in 1..Shirt::COUNT {
            server
                .join(
                    Role::Player,
                    Box::new(elftal_player::agent(&setup).unwrap()),
                )
                .unwrap();
        }
        server
            .join(Role::Coach, Box::new(elftal_coach::agent(&setup).unwrap()))
            .unwrap();
    }
    let mut by_cycle: Vec<usize> = (0..600)
        .map(|_| {
            ALLOCATIONS.set(0);
            assert!(server.step());
            ALLOCATIONS.get()
        })
        .skip(200)
        .collect();
    by_cycle.sort_unstable();
    // The man on the ball also lists the options that he weighed. A coach's message costs more, and is rare.
    let usual = by_cycle[by_cycle.len() * 3 / 4];
    assert!((1..=2 * Shirt::COUNT + 2).contains(&usual), "{by_cycle:?}");
}
