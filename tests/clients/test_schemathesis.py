"""A short seeded search for server errors, and for responses that differ from openapi.yaml."""

import json
import os
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

# Add "coverage" for a search of a few minutes.
PHASES = os.environ.get("WHOTOLD_TEST_PHASES", "examples,fuzzing")
CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
]


def call(url, body=None):
    data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
    with urllib.request.urlopen(url, data) as response:
        return json.load(response)


def real_ids(api):
    """One resource of each kind, so that requests get past the 404."""
    edges = [[node, (node + step) % 12] for node in range(12) for step in (1, 3)]
    graph = call(f"{api}/graphs/import", "".join(f"{a} {b}\n" for a, b in edges).encode())["id"]
    stored = {"kind": "stored", "id": graph}
    small = {"infected": 10, "trials": 20}
    case = {"graph": stored, "infected": list(range(9)), "identity_truth": 0.9}
    ids = {
        "graphs": graph,
        "sessions": call(f"{api}/sessions", {"graph": stored, "infected": 10, "seed": 1})["id"],
        "investigations": call(f"{api}/investigations", case)["id"],
        "jobs": call(f"{api}/jobs", small)["id"],
        "plans": call(f"{api}/plans", small)["id"],
        "challenges": call(f"{api}/challenges", {"infected": 10, "games": 2})["id"],
    }
    answers = {"answers": [{"type": "direction", "node": 0, "answer": 1}]}
    answer = call(f"{api}/investigations/{ids['investigations']}/answers", answers)["answers"][0]
    entry = call(f"{api}/challenges/{ids['challenges']}/entries", {"name": "x"})
    for job in (ids["jobs"], ids["plans"]):
        while call(f"{api}/jobs/{job}")["finished_at"] is None:
            time.sleep(0.05)
    return ids, {"path.answer_id": answer["id"], "path.entry_id": entry["id"]}


def test_schemathesis_finds_nothing(project, small_server, tmp_path):
    ids, inner = real_ids(f"{small_server}/v1")
    lines = ["[parameters]", *(f'"{name}" = "{value}"' for name, value in inner.items())]
    for collection, value in ids.items():
        lines += [
            "[[operations]]",
            f'include-path-regex = "^/v1/{collection}/"',
            f'parameters = {{ "path.id" = "{value}" }}',
        ]
    (tmp_path / "schemathesis.toml").write_text("\n".join(lines))
    command = [Path(sys.executable).parent / "schemathesis", "run", project / "openapi.yaml"]
    command += ["--url", small_server, "--checks", ",".join(CHECKS), "--seed", "1"]
    command += ["--phases", PHASES, "--max-examples", "20"]
    command += ["--suppress-health-check", "all", "--generation-database", "none"]
    # Deletions go last, so that the other operations find their resources.
    for selection in ("--exclude-method", "--include-method"):
        done = subprocess.run([*command, selection, "DELETE"], cwd=tmp_path, check=False)
        assert done.returncode == 0
