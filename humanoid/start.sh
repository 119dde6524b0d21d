#!/bin/sh
# start.sh [HOST [PORT [TEAM]]]: starts the seven humanoids for one half, and ends with them.
# It takes elftal-humanoid from its own folder, or else from the PATH, and settings from a folder `etc` beside it.
# ELFTAL_PLAYERS makes it start fewer.
# Ctrl-C or SIGTERM ends the robots that it started, and no others.

case ${1:-} in
    -*) echo "usage: start.sh [HOST [PORT [TEAM]]]   (default: 127.0.0.1 60000 Elftal)"; [ "$1" = --help ]; exit ;;
esac
host=${1:-127.0.0.1} port=${2:-60000} team=${3:-Elftal}
folder=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P) || exit 1

program=$folder/elftal-humanoid
[ -x "$program" ] || program=$(command -v elftal-humanoid) || {
    echo "start.sh: elftal-humanoid is neither in $folder nor on the PATH" >&2
    exit 2
}
set -- --host "$host" --port "$port" --team "$team"
[ ! -d "$folder/etc" ] || set -- "$@" --config "$folder/etc"

robots=
# shellcheck disable=SC2086
trap 'kill $robots 2>/dev/null; wait; exit 130' INT TERM HUP
for shirt in $(seq "${ELFTAL_PLAYERS:-7}"); do
    "$program" "$@" --unum "$shirt" &
    robots="$robots $!"
done

status=0
for robot in $robots; do
    wait "$robot" || status=1
    robots=${robots#" $robot"}
done
exit $status
