"""Run `python -m snakemake` or `python -m wildcast` in a fork of a process that has their imports.

Imports are most of a small study's run. A fork has its own arguments, folder, output, locks and
exit, and so has its own warm process, which is forked in turn. Tests of a cold start, and those
that need another environment, start a new Python.
"""

import atexit
import functools
import gc
import importlib
import json
import multiprocessing
import os
import runpy
import socket
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

from wildcast import resources
from wildcast.pipeline import warm_process
from wildcast.spec.resolve import places
from wildcast.spec.schema import config, species

MODULES = (
    "smart_open",
    "snakemake.benchmark",
    "snakemake.executors.local",
    "snakemake.workflow",
    "wildcast.cli.answers",
    "wildcast.cli.commands",
    "wildcast.pipeline.run",
)


def run(module, *arguments, cwd=".", stderr=subprocess.PIPE, env=None):
    """As `subprocess.run`, with the output as text. `stderr` may be `subprocess.STDOUT`."""
    command = [module, *map(str, arguments)]
    if env is not None or sys.platform != "linux":
        streams = {"stdout": subprocess.PIPE, "stderr": stderr, "encoding": "utf-8"}
        return subprocess.run([sys.executable, "-m", *command], cwd=cwd, env=env, **streams)
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as out,
        tempfile.TemporaryFile("w+", encoding="utf-8") as err,
    ):
        request = json.dumps([command, str(Path(cwd).absolute())]).encode()
        files = [out.fileno(), (out if stderr == subprocess.STDOUT else err).fileno()]
        socket.send_fds(_server(), [request], files)
        status = int(_server().recv(16))
        out.seek(0)
        err.seek(0)
        return subprocess.CompletedProcess(command, status, out.read(), err.read())


@functools.cache
def _server():
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", __file__, str(theirs.fileno())],
            stdin=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            env=os.environ | warm_process.ONE_THREAD,
        )
    atexit.register(process.wait)
    atexit.register(ours.close)
    return ours


def _preload():
    importlib.import_module("snakemake.cli").get_argument_parser()  # finds the plugins
    for module in MODULES:
        importlib.import_module(module)
    for script in sorted(resources.SCRIPTS.glob("*.py")):
        warm_process._preload(script.stem)
    # pydantic would build each validator when it is first used.
    for schema in (config.Config, *species.MODELS.values()):
        places._adapter(schema).rebuild()


def _serve(connection):
    """Return only in a fork, with the command that it is to run."""
    gc.disable()
    _preload()
    gc.freeze()
    gc.enable()
    while True:
        request, files, _, _ = socket.recv_fds(connection, 2**16, 2)
        if not request:
            os._exit(0)
        if (child := os.fork()) == 0:
            connection.close()
            command, folder = json.loads(request)
            os.chdir(folder)
            os.dup2(files[0], 1)
            os.dup2(files[1], 2)
            return command
        for file in files:
            os.close(file)
        connection.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def _fork_the_warm_process():
    """Before Snakemake starts a thread or sets up logging, which the jobs must not inherit."""
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)

    def serve(parent):
        ours.close()
        warm_process.serve(theirs, parent)

    process = multiprocessing.get_context("fork").Process(
        target=serve, args=[os.getpid()], daemon=True
    )
    with theirs:
        process.start()
    warm_process._launch = lambda: (ours, SimpleNamespace(wait=process.join, kill=process.kill))


if __name__ == "__main__":
    sys.argv = _serve(socket.socket(fileno=int(sys.argv[1])))
    _fork_the_warm_process()
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
