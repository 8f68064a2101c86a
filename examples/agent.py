#!/usr/bin/env python3
"""Enters a challenge, plays its games and prints its rank. Needs only the standard library.

Usage: examples/agent.py [URL] [CHALLENGE NAME]      Set WHOTOLD_KEY if the server has API keys.
"""

import json
import os
import sys
import time
import urllib.error
import urllib.request
from collections import Counter, defaultdict
from typing import Any

URL: str = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
CHALLENGE: str = sys.argv[2] if len(sys.argv) > 2 else "Easy"


def call(path: str, body: object = None) -> Any:
    """A GET, or a POST of `body`. Waits while the server is busy, and exits on other errors."""
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(f"{URL}/v1{path}", data)
    if key := os.environ.get("WHOTOLD_KEY"):
        request.add_header("Authorization", f"Bearer {key}")
    while True:
        try:
            with urllib.request.urlopen(request) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            problem = json.load(error)
            if problem["code"] not in ("rate_limited", "busy"):
                sys.exit(problem["detail"])
            time.sleep(int(error.headers["Retry-After"]))


def play(game: str) -> None:
    """Walks from the centre towards the source, and remembers every answer on the way."""
    rules = call(game)
    infected = {node["id"] for node in call(f"{game}/snapshot")["nodes"]}
    node = call(f"{game}/scores?top=1")["center"][0]
    tellers: defaultdict[str, Counter[str]] = defaultdict(Counter)
    admissions: Counter[str] = Counter()
    for _ in range(rules["budget"] // 2):
        admits = call(f"{game}/queries/identity", {"node": node})["answers"][0]
        admissions[node] += 1 if admits else -1
        if admissions[node] >= (1 if rules["identity_truth"] == 1 else 4):
            break
        if admits:
            continue
        teller = call(f"{game}/queries/direction", {"node": node})["answers"][0]
        if teller in infected:  # A healthy node cannot have told anyone.
            tellers[node][teller] += 1
            node = tellers[node].most_common(1)[0][0]
    suspect = max(admissions, key=lambda asked: admissions[asked], default=node)
    call(f"{game}/guess", {"node": suspect if admissions[suspect] > 0 else node})


def main() -> None:
    challenges = {item["name"]: item["id"] for item in call("/challenges?limit=1000")["items"]}
    if CHALLENGE not in challenges:
        sys.exit(f"There is no challenge {CHALLENGE!r}. Choose one of {list(challenges)}.")
    challenge = f"/challenges/{challenges[CHALLENGE]}"
    entry = call(f"{challenge}/entries", {"name": "example agent"})
    for session in entry["sessions"]:
        play(f"/sessions/{session}")

    board = call(f"{challenge}/leaderboard")["entries"]
    mine = next(row for row in board if row["id"] == entry["id"])
    print(f"Rank {mine['rank']} of {len(board)}: found {mine['detected']} of {mine['games']}.")
    for baseline in mine["baselines"]:
        print(f"  {baseline['difference']:+.0%} against {baseline['strategy']}")


if __name__ == "__main__":
    main()
