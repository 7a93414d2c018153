import gc
import os
from dataclasses import dataclass

import pytest

from wildcast.cli import main
from wildcast.pipeline.warm_process import ONE_THREAD


def pytest_configure():
    # Each core has a worker of its own, so a library's threads would only wait for one another.
    os.environ.update(ONE_THREAD)
    gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """Files with slow tests go first, so that no worker is left to finish one alone."""
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in slow)


def pytest_collection_finish():
    """What has been imported is no garbage, and need not be searched again."""
    gc.freeze()


@dataclass
class Finished:
    status: int
    out: str
    err: str


@pytest.fixture
def command(capsys):
    """Run a command in this process, and require its exit status."""

    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as stopped:
            main([str(each) for each in arguments])
        done = Finished(stopped.value.code, *capsys.readouterr())
        assert done.status == status, done.out + done.err
        return done

    return run


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path
