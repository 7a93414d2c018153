"""A process that imports the libraries once, and then forks for each local job.

Most of a short job's time would otherwise be imports. A fork runs the same script with the same
arguments, and gives the same numbers. The process is reached only through an inherited socket
pair. The kernel ends it when Snakemake ends, and ends its jobs when it ends.
"""

import atexit
import contextlib
import functools
import gc
import importlib
import json
import os
import runpy
import signal
import socket
import subprocess
import sys
import time
import traceback
from pathlib import Path
from typing import NamedTuple, NoReturn

from wildcast import fingerprint, resources

SWITCH = "WILDCAST_PLAIN_JOBS"
"""Where this environment variable is set, every job is a new process."""
ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
"""As Snakemake sets them for a job with one thread. They are read when NumPy is imported."""
# The sampler starts threads, and no other job may pay for its import.
_NEVER_PRELOADED = ("fit",)
_USUAL = ("simulate", "find_target", "tabulate", "draw", "compare", "report")
"""What it loads until it is told which jobs are due."""
_PR_SET_PDEATHSIG = 1


class Usage(NamedTuple):
    """How a job ended, and what it took."""

    status: int
    seconds: float = 0
    cpu_seconds: float = 0
    megabytes: float = 0


def _launch() -> tuple[socket.socket, subprocess.Popen[bytes]]:
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        return ours, subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(theirs.fileno()), str(os.getpid())],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            env=os.environ | ONE_THREAD,
        )


class WarmProcess:
    def __init__(self) -> None:
        self._socket, self._process = _launch()
        self._used = False
        atexit.register(self.stop)

    def expect(self, rules: list[str]) -> None:
        """Have it load these rules' scripts, in this order, whenever no job waits to start."""
        with contextlib.suppress(OSError):
            self._socket.send(json.dumps({"expect": rules}).encode())

    def run(self, arguments: list[str]) -> Usage | None:
        """Run a script, and wait for it. None if the process can no longer start jobs."""
        self._used = True
        reading, writing = os.pipe()
        with os.fdopen(reading, "rb") as reply:
            request = json.dumps({"run": arguments, "folder": str(Path.cwd())}).encode()
            try:
                socket.send_fds(self._socket, [request], [writing, 1, 2])
            except OSError:
                return None
            finally:
                os.close(writing)
            # A job that is killed says nothing.
            ended = json.loads(reply.read() or f"[{-signal.SIGKILL}]")
        return ended and Usage(*ended)

    def stop(self) -> None:
        self._socket.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            # Given a moment, it collects its jobs, so that their CPU time counts as Snakemake's.
            self._process.wait(1 if self._used else 0)
        self._process.kill()
        self._process.wait()


@functools.cache
def started() -> WarmProcess | None:
    """This run's warm process. Only Linux has one: elsewhere a fork is absent or unsafe."""
    return WarmProcess() if sys.platform == "linux" and not os.environ.get(SWITCH) else None


def prepare() -> None:
    """Call this as early as can be, so that two processes do their imports side by side."""
    started()
    # Searching the libraries' objects for garbage would be much of a short run's time.
    gc.freeze()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _end_with(parent: int) -> None:
    importlib.import_module("ctypes").CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)


def _source_times() -> list[tuple[Path, int]]:
    paths = [*fingerprint.PACKAGE.rglob("*.py"), *resources.SCRIPTS.glob("*.py")]
    return [(path, path.stat().st_mtime_ns) for path in paths]


def _unchanged(times: list[tuple[Path, int]]) -> bool:
    try:
        return all(path.stat().st_mtime_ns == then for path, then in times)
    except OSError:
        return False


@functools.cache
def _preload(rule: str) -> None:
    """Import what a rule's script does, and warm that up. The job reports any fault."""
    script = resources.SCRIPTS / f"{rule}.py"
    if rule not in _NEVER_PRELOADED:
        with contextlib.suppress(Exception):
            fingerprint.of_program(script)
            runpy.run_path(str(script))
            from wildcast.pipeline import warm_ups

            if rule in warm_ups.BY_RULE:
                warm_ups.BY_RULE[rule]()


def serve(connection: socket.socket, parent: int) -> None:
    """Be the warm process of `parent`, until it closes the connection."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _end_with(parent)
    gc.disable()
    times, expected, server = _source_times(), list(_USUAL), os.getpid()
    while True:
        connection.setblocking(not expected)
        try:
            message, files, _, _ = socket.recv_fds(connection, 2**16, 3)
        except BlockingIOError:
            _preload(expected.pop(0))
            continue
        with contextlib.suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG if message else 0)[0]:
                pass
        if not message:
            return
        request = json.loads(message)
        if "expect" in request:
            expected = request["expect"]
            continue
        _preload(Path(request["run"][0]).stem)
        if not _unchanged(times):
            # What was imported is no longer what the tasks' hashes name.
            os.write(files[0], b"null")
        elif os.fork() == 0:
            connection.close()
            os.dup2(files[1], 1)
            os.dup2(files[2], 2)
            _run_job(request["run"], request["folder"], files[0], server)
        for file in files:
            os.close(file)


def _run_job(arguments: list[str], folder: str, reply: int, server: int) -> NoReturn:
    start, status = time.perf_counter(), 1
    try:
        _end_with(server)
        gc.freeze()
        gc.enable()
        os.chdir(folder)
        sys.argv = arguments
        runpy.run_path(arguments[0], run_name="__main__")
        status = 0
    except SystemExit as ending:
        if isinstance(ending.code, str):
            print(ending.code, file=sys.stderr)
        else:
            status = ending.code or 0
    except BaseException:
        traceback.print_exc()
    finally:
        try:
            sys.stdout.flush()
            sys.stderr.flush()
            resource = importlib.import_module("resource")
            used = resource.getrusage(resource.RUSAGE_SELF)
            cpu_seconds, megabytes = used.ru_utime + used.ru_stime, used.ru_maxrss / 1024
            usage = Usage(status, time.perf_counter() - start, cpu_seconds, megabytes)
            os.write(reply, json.dumps(usage).encode())
        finally:
            os._exit(status)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])), int(sys.argv[2]))
    os._exit(0)
