#!/bin/sh
# Plays one game with curl and jq: starts at the centre, and follows the majority of three
# answers to "Who told you?" until a node admits to being the source.
#
# Usage: examples/play.sh [URL]      Set WHOTOLD_KEY if the server has API keys.
set -eu

url=${1:-http://127.0.0.1:8080}

# call PATH [JSON]: a GET, or a POST of the JSON. Prints a problem and fails on an error.
call() {
    reply=$(curl -sS --fail-with-body ${WHOTOLD_KEY:+-H "Authorization: Bearer $WHOTOLD_KEY"} \
        ${2:+-d "$2"} "$url/v1$1") || { echo "$reply" >&2; return 1; }
    printf '%s\n' "$reply"
}

session=$(call /sessions '{"budget": 200, "direction_truth": 0.7}')
game=/sessions/$(echo "$session" | jq -r .id)
infected=$(call "$game/snapshot" | jq -c '[.nodes[].id]')
node=$(call "$game/scores?top=1" | jq '.center[0]')
remaining=200

while [ "$remaining" -ge 4 ]; do
    if [ "$(call "$game/queries/identity" "{\"node\": $node}" | jq '.answers[0]')" = true ]; then
        echo "$node admits it."
        break
    fi
    votes=$(call "$game/queries/direction" "{\"node\": $node, \"repeat\": 3}")
    echo "$node denies it, and names $(echo "$votes" | jq -c .answers)."
    remaining=$(echo "$votes" | jq .remaining)
    # A healthy node cannot have told anyone, so a vote for one is a lie.
    node=$(echo "$votes" | jq --argjson infected "$infected" --argjson here "$node" \
        '.answers | map(select(IN($infected[]))) | group_by(.) | max_by(length)[0] // $here')
done

call "$game/guess" "{\"node\": $node}"
