use super::*;

fn arguments(script: &str) -> String {
    let meanings = MEANINGS.map(|(meaning, ..)| meaning);
    let values = ["HOST", "NAME", "7000", "7002", "3", ""].map(String::from);
    let values = meanings.into_iter().zip(values).collect();
    ScriptFlags::read(script).arguments(&values).join(" ")
}

#[test]
fn our_own_script_knows_the_usual_flags() {
    let script = include_str!("../../../../../launch/start.sh");
    assert_eq!(arguments(script), "-h HOST -t NAME -p 7000 -P 7002 -n 3 -C");
}

#[test]
fn a_flag_counts_for_what_the_script_does_with_it() {
    for (script, expected) in [
        (
            "while getopts 'h:p:v:t:' o; do case \"$o\" in\n h) HOST=$OPTARG;;\n p) PORT=$OPTARG;;\n\
             v) BUILD=$OPTARG;;\n t) TEAM_NAME=$OPTARG;;\nesac; done\n./agent -P 9 -n 1",
            "-h HOST -t NAME -p 7000",
        ),
        (
            "while getopts hs:p: o; do case $o in h) usage;; s) server=$OPTARG;; p) program=$OPTARG;; esac; done",
            "-s HOST",
        ),
        (
            "while getopts :h:p: o; do eval \"$o=$OPTARG\"; done",
            "-h HOST -p 7000",
        ),
        (
            "case $1 in\n -h|--help) usage;;\n --rpc-host) rpc=$2;;\n --server-host)\n x=$2;;\n\
             --server-port=*) y=${1#*=};;\n -p|--python) z=$2;;\n --no-coach) c=0;;\nesac",
            "--server-host HOST --server-port=7000 --no-coach",
        ),
        (
            "if [ \"$1\" = \"-host\" ]; then\n shift; h=$1\nelif [ \"$1\" == -t ]; then\n team=$2\nfi\n",
            "-host HOST -t NAME",
        ),
        (
            "p.add_argument('-H', '--host', help='where')\np.add_argument(\n  \"--player-port\")\n\
             p.add_argument('--coach', action='store_true')\np.add_argument('--trainer-port')",
            "-H HOST --player-port 7000",
        ),
        (
            "case \"$*\" in *-h*) echo 'Usage: run [-H <host>] [-p PORT] [-P PORT] [-v]';; esac",
            "-H HOST -p 7000 -P 7002",
        ),
        (
            "HOST=${1:-localhost}\nteam=\"$2\"\nport=$4\n./agent -h $HOST",
            "HOST NAME",
        ),
        ("./agent -h localhost -p 6000 --team Fixed &", ""),
    ] {
        assert_eq!(arguments(script), expected, "{script}");
    }
}
