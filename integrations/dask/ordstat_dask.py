"""Runs `ordstat stats` or `ordstat sort` over shard files on a Dask cluster.

For stats, each shard becomes a partial state on a worker, and neighbouring
states are merged in a tree. For sort, each shard is sorted into a shared
folder, and those files are merged. Dask schedules the tasks, moves their
results and runs again whatever a lost worker held. The workers need ordstat,
and the shards at the paths given.
"""

import argparse
import contextlib
import logging
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import CancelledError
from typing import BinaryIO, Optional, Sequence

from distributed import Client, KilledWorker, progress

# The states that one task merges.
FAN_IN = 8

# What a command wrote, and its warnings after those that it builds on.
Output = tuple[bytes, bytes]

# An option's long name, and its arguments as they were given.
Option = tuple[str, list[str]]


class Job:
    """Runs ordstat on the workers, for one list of shards."""

    def __init__(
        self, client: Client, shards: Sequence[str], ordstat: Sequence[str]
    ) -> None:
        if not shards:
            raise ValueError("there are no shards")
        if "-" in shards:
            raise ValueError("a shard must be a file, and - is not one")
        self.client = client
        self.shards = shards
        self.ordstat = ordstat

    def name(self, part: range) -> str:
        first, last = self.shards[part[0]], self.shards[part[-1]]
        return first if len(part) == 1 else f"{first} to {last}"

    def submit(
        self,
        arguments: Sequence[str],
        part: range,
        inputs: Sequence[tuple[range, object]] = (),
        paths: Optional[Sequence[str]] = None,
    ) -> object:
        """A task for some shards, which reads the outputs of other tasks.

        Unless those have written files at `paths`, they are passed in
        temporary files. A message names the shards that a file stands for. An
        error is a RuntimeError of the message and the shards at fault.
        """
        command = [*self.ordstat, *arguments]
        subject = self.name(part)
        parts = [(each, self.name(each)) for each, _ in inputs]

        # A local function goes to the workers by value, so they need not have
        # this file.
        def run(*outputs: Output) -> Output:
            with tempfile.TemporaryDirectory() as folder:
                files = paths or [
                    os.path.join(folder, f"{i}.state")
                    for i in range(len(outputs))
                ]
                for path, (data, _) in zip([] if paths else files, outputs):
                    with open(path, "wb") as file:
                        file.write(data)
                done = subprocess.run(
                    [*command, *files],
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                )
            said = done.stderr.decode(errors="replace")
            culprit = part
            for path, (own, name) in zip(files, parts):
                place = re.escape(path) + r"(:\d+)?"
                if re.search(f"^ordstat: {place}: (?!warning)", said, re.M):
                    culprit = own
                said = re.sub(place, lambda _: name, said)
            if done.returncode == 0:
                earlier = b"".join(warnings for _, warnings in outputs)
                return done.stdout, earlier + said.encode()
            if done.returncode == 2 and said:
                raise RuntimeError(said.splitlines()[-1], culprit)
            code = done.returncode
            end = f"signal {-code}" if code < 0 else f"status {code}"
            raise RuntimeError(f"ordstat: {subject}: ended with {end}", part)

        # A shard may have changed since a job with the same arguments.
        tasks = [task for _, task in inputs]
        return self.client.submit(run, *tasks, pure=False)

    def gather(self, task: object) -> Output:
        if sys.stderr.isatty():
            with contextlib.redirect_stdout(sys.stderr):
                progress(task, notebook=False)
        output: Output = self.client.gather(task)
        return output

    def options(self, command: str, given: Sequence[str]) -> list[Option]:
        """Splits arguments into options, which the command's help lists."""
        task = self.submit(["help", command], range(len(self.shards)))
        flags: dict[str, tuple[str, bool]] = {}
        for short, name, value in re.findall(
            r"^  (?:(-\w), )?(--[\w-]+)( <)?",
            self.client.gather(task)[0].decode(),
            re.M,
        ):
            flags[short] = flags[name] = (name, value != "")
        found: list[Option] = []
        rest = list(given)
        while rest:
            word = rest.pop(0)
            if not re.match("--?[^-]", word):
                raise ValueError(f"{word} is no option; shards go before --")
            is_long = word.startswith("--")
            flag = word.partition("=")[0] if is_long else word[:2]
            name, takes_value = flags.get(flag, (flag, False))
            if takes_value and word == flag and rest:
                found.append((name, [word, rest.pop(0)]))
            elif takes_value or is_long or word == flag:
                found.append((name, [word]))
            else:
                found.append((name, [flag]))
                rest.insert(0, f"-{word[2:]}")
        return found


def split(
    options: Sequence[Option], names: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The arguments of the options that have these names, and the others."""
    named = [w for name, words in options if name in names for w in words]
    rest = [w for name, words in options if name not in names for w in words]
    return named, rest


def stats(
    client: Client,
    shards: Sequence[str],
    options: Sequence[str] = (),
    ordstat: Sequence[str] = ("ordstat",),
) -> Output:
    """What `ordstat stats SHARD... OPTION...` writes, and its warnings.

    If a command fails, its message is raised as a RuntimeError.
    """
    job = Job(client, shards, ordstat)
    printing, reading = split(
        job.options("stats", options), ("--format", "--digits", "--partial")
    )

    def pieces(part: range) -> list[range]:
        size = -(-len(part) // FAN_IN)
        return [part[at:at + size] for at in range(0, len(part), size)]

    def state(part: range) -> object:
        if len(part) > 1:
            return merge(pieces(part), ["--partial"])
        shard = shards[part[0]]
        return job.submit(["stats", "--partial", *reading, "--", shard], part)

    def merge(parts: Sequence[range], flags: Sequence[str]) -> object:
        whole = range(parts[0].start, parts[-1].stop)
        inputs = [(part, state(part)) for part in parts]
        return job.submit(["merge", *flags], whole, inputs)

    try:
        return job.gather(merge(pieces(range(len(shards))), printing))
    except RuntimeError as error:
        message, part = error.args
    # A conflict between merged states is merged again from smaller pieces,
    # until it lies with one shard.
    while len(part) > 1 and part.start > 0 and "cannot be merged" in message:
        try:
            client.gather(
                merge([range(part.start), *pieces(part)], ["--partial"])
            )
            break
        except RuntimeError as error:
            message, part = error.args
    raise RuntimeError(message)


def sort(
    client: Client,
    shards: Sequence[str],
    folder: str,
    output: BinaryIO,
    options: Sequence[str] = (),
    ordstat: Sequence[str] = ("ordstat",),
) -> bytes:
    """Runs `ordstat sort SHARD... OPTION...`, and returns its warnings.

    The records go to `output`, unless -o names a file. `folder` is one that
    the workers and this process share. It needs room for twice the shards.
    """
    job = Job(client, shards, ordstat)
    given = job.options("sort", options)
    refused, _ = split(given, ("--check", "--merge", "--group"))
    if refused:
        raise ValueError(f"{refused[0]} does not work on a cluster")
    # A shard may read a key as another type than the whole does, so only the
    # merge may leave records out.
    last, ordering = split(given, ("--output", "--top", "--unique"))
    with tempfile.TemporaryDirectory(dir=os.path.abspath(folder)) as own:
        os.chmod(own, os.stat(folder).st_mode)
        # The end of a name can say what a file holds.
        paths = [
            os.path.join(own, f"{i}-{os.path.basename(shard)}")
            for i, shard in enumerate(shards)
        ]
        inputs = []
        for i, shard in enumerate(shards):
            arguments = ["sort", *ordering, "-o", paths[i], "--", shard]
            part = range(i, i + 1)
            inputs.append((part, job.submit(arguments, part)))
        merged = os.path.join(own, "merged")
        arguments = ["sort", "--merge", "-o", merged, *ordering, *last, "--"]
        try:
            data, warnings = job.gather(
                job.submit(arguments, range(len(shards)), inputs, paths)
            )
        except RuntimeError as error:
            raise RuntimeError(error.args[0]) from None
        output.write(data)
        if os.path.exists(merged):
            with open(merged, "rb") as file:
                shutil.copyfileobj(file, output)
    return b"".join(dict.fromkeys(warnings.splitlines(keepends=True)))


def run_job(own: argparse.Namespace, options: Sequence[str]) -> bytes:
    """Writes a job's output, and returns its warnings."""
    ordstat = shlex.split(own.ordstat)
    stdout = sys.stdout.buffer
    with Client(own.scheduler) as client:
        if not client.nthreads():
            print("ordstat: waiting for workers", file=sys.stderr, flush=True)
        if own.sort is not None:
            return sort(client, own.shards, own.sort, stdout, options, ordstat)
        data, warnings = stats(client, own.shards, options, ordstat)
    stdout.write(data)
    return warnings


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        usage="%(prog)s [--ordstat COMMAND] [--sort FOLDER] SCHEDULER SHARD..."
        " [-- OPTION...]",
        description="Options after -- are those of `ordstat stats`, or with"
        " --sort those of `ordstat sort`.",
    )
    parser.add_argument("scheduler", help="such as tcp://127.0.0.1:8786")
    parser.add_argument("shards", nargs="+", help="paths on the workers")
    parser.add_argument(
        "--ordstat",
        default="ordstat",
        metavar="COMMAND",
        help="how the workers start ordstat (default: ordstat)",
    )
    parser.add_argument(
        "--sort",
        metavar="FOLDER",
        help="sort the shards, by way of a folder that all machines share",
    )
    at = arguments.index("--") if "--" in arguments else len(arguments)
    own = parser.parse_args(arguments[:at])
    # Dask would log a traceback beside each of the errors below.
    logging.disable(logging.CRITICAL)
    try:
        sys.stderr.buffer.write(run_job(own, arguments[at + 1:]))
        return 0
    except RuntimeError as error:
        message = str(error.args[0])
    except KilledWorker:
        message = "ordstat: workers died again and again under one task"
    except CancelledError:
        message = f"ordstat: lost the scheduler at {own.scheduler}"
    except (OSError, ValueError) as error:
        message = f"ordstat: {error}"
    print(message.splitlines()[0], file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
