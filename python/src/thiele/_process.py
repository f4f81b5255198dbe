"""The `thiele pipe` processes: started when needed, kept between calls, and never left behind.

A call has a process to itself until it has its answer, so threads count side by side.
"""

from __future__ import annotations

import atexit
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress

from deno import find_deno_bin

from ._errors import ThieleError

#: Further calls wait their turn, since each process holds memory of its own.
MOST_PROCESSES = max(4, os.cpu_count() or 1)
#: A process that ends this soon after a request may have been dying before it, so we ask again.
RETRY_SECONDS = 0.5
CHUNK_BYTES = 2**16


def command() -> list[str]:
    """The bundled command. It may read and write files, and has no network."""
    bundle = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_bundle", "command.js")
    flags = ["-q", "--no-config", "--no-prompt", "--allow-read", "--allow-write", "--ignore-env"]
    return [find_deno_bin(), "run", *flags, bundle]


def environment() -> dict[str, str]:
    return {**os.environ, "DENO_NO_UPDATE_CHECK": "1", "DENO_NO_PACKAGE_JSON": "1"}


class Pipe:
    """One process. Its streams have no buffers, which a fork would copy along with their locks."""

    def __init__(self, folder: str | None) -> None:
        self.folder = folder
        # On Windows the parent is not always this process: a launcher may stand between.
        watch = [] if sys.platform == "win32" else ["--parent", str(os.getpid())]
        try:
            self.process = subprocess.Popen(
                [*command(), "pipe", *watch],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
                cwd=folder,
                env=environment(),
            )
        except OSError as error:
            raise ThieleError(f"cannot start thiele: {error}") from error
        assert self.process.stdin and self.process.stdout
        self.requests, self.answers = self.process.stdin, self.process.stdout

    def exchange(self, request: bytes) -> bytes | None:
        """The line that answers the request, or None if the process has ended."""
        try:
            rest = memoryview(request)
            while rest:
                rest = rest[self.requests.write(rest) :]
        except OSError:
            return None
        chunks = []
        while chunk := self.answers.read(CHUNK_BYTES):
            chunks.append(chunk)
            if chunk.endswith(b"\n"):
                return b"".join(chunks)
        return None

    def close_streams(self) -> None:
        for stream in (self.requests, self.answers):
            with suppress(OSError):
                stream.close()


class Pool:
    def __init__(self) -> None:
        self.pipes: set[Pipe] = set()
        self.idle: list[Pipe] = []
        self.turns = threading.Semaphore(MOST_PROCESSES)
        # It is held across a fork, so that the child inherits no stream that `pipes` lacks.
        self.starting = threading.RLock()

    def ask(self, request: bytes, folder: str | None) -> bytes:
        with self.turns:
            while True:
                pipe, answer, start = self.take_idle(), None, time.monotonic()
                is_fresh = pipe is None
                try:
                    if pipe is None:
                        with self.starting:
                            self.pipes.add(pipe := Pipe(folder))
                    elif pipe.folder != folder and folder is not None:
                        continue
                    answer = pipe.exchange(request)
                finally:
                    # After an interrupt this stops the count, whose answer nobody would read.
                    if pipe and answer is None:
                        self.end(pipe)
                if answer is not None:
                    self.idle.append(pipe)
                    return answer
                if is_fresh or time.monotonic() - start > RETRY_SECONDS:
                    status = pipe.process.returncode
                    raise ThieleError(f"thiele ended with status {status} before it answered")

    def take_idle(self) -> Pipe | None:
        try:
            return self.idle.pop()
        except IndexError:
            return None

    def end(self, pipe: Pipe) -> None:
        pipe.process.kill()
        pipe.process.wait()
        with self.starting:
            pipe.close_streams()
            self.pipes.discard(pipe)


_pool = Pool()


def ask(request: bytes, folder: str | None) -> bytes:
    """The answer of a process that works in `folder`, or anywhere if that is None."""
    return _pool.ask(request, folder)


def close() -> None:
    """Ends the idle processes, to free their memory. The next call starts another."""
    while pipe := _pool.take_idle():
        _pool.end(pipe)


@atexit.register
def _end_all() -> None:
    close()
    for pipe in list(_pool.pipes):
        pipe.process.kill()
        pipe.process.wait()


def _leave_processes_to_parent() -> None:
    global _pool
    for pipe in _pool.pipes:
        pipe.close_streams()
        pipe.process.returncode = 0  # So `Popen` does not wait for it here, or warn that it runs.
    _pool = Pool()


if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _pool.starting.acquire(),
        after_in_parent=lambda: _pool.starting.release(),
        after_in_child=_leave_processes_to_parent,
    )
