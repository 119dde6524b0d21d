#!/bin/sh
# Starts the whole team, or a part of it, with the options that other teams' start.sh take.

usage() {
    cat <<END
Usage: $0 [options]
  -h, --host HOST        the server (default: localhost)
  -p, --port PORT        its port for players (default: 6000)
  -P, --coach-port PORT  its port for online coaches (default: PORT + 2)
  -t, --teamname NAME    the team's name (default: Elftal)
  -n, --number N         start only N players, the keeper first (default: 11)
  -u, --unum NUM         start only this agent: 1 keeper, 2 to 11 field player, 12 coach
  -C, --without-coach    start no coach
      --record FOLDER    keep each agent's flight recording there
END
}

fail() {
    printf 'start.sh: %s\n' "$1" >&2
    exit 2
}

folder=$(dirname -- "$0")
host=localhost number=11 only=0 coach=yes
while [ $# -gt 0 ]; do
    case $1 in
        --help) usage; exit ;;
        -C | --without-coach) coach=no; shift; continue ;;
        -h | --host) host=$2 ;;
        -p | --port) export RCSS_PORT="$2" ;;
        -P | --coach-port) export RCSS_COACH_PORT="$2" ;;
        -t | --teamname) export RCSS_TEAM_NAME="$2" ;;
        -n | --number) number=$2 ;;
        -u | --unum) only=$2 ;;
        --record) case $2 in /*) ELFTAL_RECORDINGS=$2 ;; *) ELFTAL_RECORDINGS=$PWD/$2 ;; esac ;;
        *) fail "unknown option $1; try --help" ;;
    esac
    [ $# -ge 2 ] || fail "$1 needs a value"
    shift 2
done
case $number in
    [0-9] | 10 | 11) ;;
    *) fail "--number must be from 0 to 11, not $number" ;;
esac
case ${RCSS_TEAM_NAME:-} in
    ????????????????* | *[!A-Za-z0-9_+./-]*) fail "a team name is 1 to 15 letters, digits, - or _, not $RCSS_TEAM_NAME" ;;
esac

# `start` runs inside this shell, so that the agents are its children and it learns how they end.
agents=
start() {
    set -- "$host" "$folder" "$1"
    # shellcheck source=launch/start
    . "$folder/start"
    agents="$agents $3:$!"
}

if [ "$only" = 0 ]; then
    next=1
    while [ "$next" -le "$number" ]; do
        start "$next"
        # Shirts go by order of connection, and spectators expect the keeper to wear 1.
        [ "$next" -gt 1 ] || sleep 0.2
        next=$((next + 1))
    done
    [ "$coach" = no ] || start 12
else
    start "$only"
fi

# An agent has read its options and settings once it waits for the network. A server refuses it at once.
is_loading() {
    # shellcheck disable=SC2010
    [ -d "/proc/$1/fd" ] && ! ls -l "/proc/$1/fd" 2>/dev/null | grep -q eventpoll
}
tries=100
for each in $agents; do
    while [ "$tries" -gt 0 ] && is_loading "${each#*:}"; do
        sleep 0.1
        tries=$((tries - 1))
    done
done
sleep 1

failed=
for each in $agents; do
    kill -s 0 "${each#*:}" 2>/dev/null || wait "${each#*:}" || failed="$failed ${each%:*}"
done
if [ -n "$failed" ]; then
    printf 'start.sh: these agents failed:%s. Their messages are above; %s ends any others.\n' "$failed" "$folder/kill" >&2
    exit 1
fi
