"""The cache of compiled kernels."""

import tempfile

import filelock

from wildcast.models import jit


def doubled(number):
    return 2 * number


def test_a_kernel_runs_where_its_lock_is_another_users(tmp_path, monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(jit, "cache_folder", lambda _: tmp_path)
    monkeypatch.setattr(filelock, "FileLock", refuse)
    assert jit.kernel(doubled)(21) == 42
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_cache_that_exists_but_cannot_be_written_falls_back(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert jit.cache_folder.__wrapped__().is_relative_to(tmp_path)

    def refuse(**_):
        raise PermissionError  # File modes would not stop a test that runs as root.

    monkeypatch.setattr(tempfile, "TemporaryFile", refuse)
    folder = jit.cache_folder.__wrapped__()
    assert folder.is_dir()
    assert not folder.is_relative_to(tmp_path)


def test_an_edit_to_any_compiled_module_leaves_the_cached_kernels_behind(tmp_path, monkeypatch):
    """Numba's own cache would miss an edit to a helper in another file than its caller."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr("wildcast.fingerprint.PACKAGE", tmp_path)
    (tmp_path / "models").mkdir()
    folders = []
    for name, text in (("a", jit.__name__), ("b", "plain Python"), ("a", jit.__name__ + " edited")):
        (tmp_path / "models" / f"{name}.py").write_text(text)
        folders.append(jit.cache_folder.__wrapped__())
    assert folders[0] == folders[1] != folders[2]
