"""The examples, and programs that were not written for this server, play against it."""

import asyncio
import importlib
import json
import re
import subprocess
import sys
from pathlib import Path

from mcp import ClientSession
from mcp.client.streamable_http import streamable_http_client

TOOLS = Path(sys.executable).parent


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_curl_script_plays_a_game(project, url):
    result = json.loads(run(project / "examples/play.sh", url).splitlines()[-1])
    assert result["correct"] == (result["guess"] == result["source"])
    assert 1 <= result["spent"] <= 200


def test_the_python_agent_enters_a_challenge(project, url):
    printed = run(sys.executable, "-I", project / "examples/agent.py", url)
    assert re.match(r"Rank 1 of 1: found ([3-9]|10) of 10\.", printed), printed
    assert "against adaptive" in printed


def test_the_networkx_example_ends_with_a_table(project, url):
    header, _, *rows = run(sys.executable, "-I", project / "examples/sweep.py", url).splitlines()
    assert header.split() == ["strategy", "adaptive", "id_q", "sb_mle"]
    adaptive = {int(row.split()[0]): float(row.split()[1]) for row in rows}
    assert list(adaptive) == [4, 8, 16]
    assert adaptive[16] > adaptive[4] > 0.2


def test_the_mcp_sdk_plays_a_whole_game(url):
    async def play():
        async with (
            streamable_http_client(f"{url}/mcp") as streams,
            ClientSession(streams[0], streams[1]) as session,
        ):
            await session.initialize()
            assert "guess" in [tool.name for tool in (await session.list_tools()).tools]

            async def call(name, **arguments):
                return json.loads((await session.call_tool(name, arguments)).content[0].text)

            game = (await call("start_game", direction_truth=1, seed=4))["id"]
            node = (await call("top_nodes", id=game))["nodes"][0]["id"]
            while not (await call("ask_identity", id=game, node=node))["answers"][0]:
                node = (await call("ask_direction", id=game, node=node))["answers"][0]
            return await call("guess", id=game, node=node)

    assert asyncio.run(play())["correct"]


def test_a_generated_client_plays_a_whole_game(project, url, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(TOOLS), prepend=":")
    generate = [TOOLS / "openapi-python-client", "generate", "--meta", "none", "--fail-on-warning"]
    # The generator knows none of these formats by name.
    as_text = dict.fromkeys(["image/svg+xml", "application/openmetrics-text"], "text/plain")
    as_bytes = dict.fromkeys(["image/png", "application/pdf"], "application/octet-stream")
    overrides = {"content_type_overrides": as_text | as_bytes}
    (tmp_path / "config.json").write_text(json.dumps(overrides))
    generate += ["--config", tmp_path / "config.json"]
    run(*generate, "--path", project / "openapi.yaml", "--output-path", tmp_path / "generated")
    monkeypatch.syspath_prepend(tmp_path)
    client = importlib.import_module("generated").Client(url, raise_on_unexpected_status=True)
    models = importlib.import_module("generated.models")

    def call(operation, *path, **arguments):
        module = importlib.import_module(f"generated.api.sessions.{operation}")
        return module.sync(*path, client=client, **arguments)

    game = call("create_session", body=models.NewSession(direction_truth=1.0, seed=4)).id
    assert len(call("get_session_snapshot", game).nodes) == 400
    node = call("get_session_scores", game, top=1).center[0]
    while not call("ask_identity", game, body=models.RepeatedQuestion(node=node)).answers[0]:
        node = call("ask_direction", game, body=models.RepeatedQuestion(node=node)).answers[0]
    assert call("guess_source", game, body=models.Guess(node=node)).correct
    assert call("get_truth", game).source == node
    refusal = call("guess_source", game, body=models.Guess(node=node))
    assert refusal.code == "session_closed"
