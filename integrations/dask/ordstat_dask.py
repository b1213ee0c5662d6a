"""Runs `ordstat stats` over shard files on a Dask cluster.

Each shard becomes a partial state on a worker, and neighbouring states are
merged in a tree. Dask schedules the tasks, moves their results and runs again
whatever a lost worker held. The workers need ordstat, and the shards at the
paths given.
"""

import argparse
import shlex
import subprocess
import sys
from typing import Sequence

from distributed import Client

# The states that one task merges.
FAN_IN = 8

# What a command wrote, and its warnings after those that it builds on.
Output = tuple[bytes, bytes]


def stats(
    client: Client,
    shards: Sequence[str],
    options: Sequence[str] = (),
    ordstat: Sequence[str] = ("ordstat",),
) -> Output:
    """What `ordstat stats SHARD... OPTION...` writes, and its warnings.

    If a command fails, its message is raised as a RuntimeError.
    """
    if not shards:
        raise ValueError("there are no shards")
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--format")
    parser.add_argument("--digits")
    parser.add_argument("--partial", action="store_true")
    printing, reading = parser.parse_known_args(options)
    last = ["--partial"] if printing.partial else []
    for name in ("format", "digits"):
        if getattr(printing, name) is not None:
            last += [f"--{name}", getattr(printing, name)]

    # A local function goes to the workers by value, so they need not have
    # this file.
    def run(command: Sequence[str], *states: Output) -> Output:
        piped = b"".join(data for data, _ in states)
        done = subprocess.run(command, input=piped, capture_output=True)
        if done.returncode != 0:
            said = done.stderr.decode(errors="replace").strip()
            raise RuntimeError(said or f"ordstat: status {done.returncode}")
        earlier = b"".join(warnings for _, warnings in states)
        return done.stdout, earlier + done.stderr

    def submit(arguments: Sequence[str], *states: object) -> object:
        # A shard may have changed since a job with the same arguments.
        return client.submit(run, [*ordstat, *arguments], *states, pure=False)

    states = [
        submit(["stats", "--partial", *reading, "--", shard])
        for shard in shards
    ]
    while len(states) > FAN_IN:
        states = [
            submit(["merge", "--partial"], *states[first:first + FAN_IN])
            for first in range(0, len(states), FAN_IN)
        ]
    output: Output = client.gather(submit(["merge", *last], *states))
    return output


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        usage="%(prog)s [--ordstat COMMAND] SCHEDULER SHARD... [-- OPTION...]",
        description="Options after -- are those of `ordstat stats`.",
    )
    parser.add_argument("scheduler", help="such as tcp://127.0.0.1:8786")
    parser.add_argument("shards", nargs="+", help="paths on the workers")
    parser.add_argument(
        "--ordstat",
        default="ordstat",
        metavar="COMMAND",
        help="how the workers start ordstat (default: ordstat)",
    )
    split = arguments.index("--") if "--" in arguments else len(arguments)
    own = parser.parse_args(arguments[:split])
    options = arguments[split + 1:]
    try:
        with Client(own.scheduler) as client:
            data, warnings = stats(
                client, own.shards, options, shlex.split(own.ordstat)
            )
    except (RuntimeError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    sys.stderr.buffer.write(warnings)
    sys.stdout.buffer.write(data)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
