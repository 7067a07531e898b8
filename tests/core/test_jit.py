import importlib

from sunatlas.core.jit import announce_compiling
from sunatlas.core.progress import Progress


class Told(Progress):
    def __init__(self):
        self.lines = []

    def info(self, message):
        self.lines.append(message)


def test_compiling_is_announced_once_and_not_when_the_cache_serves(tmp_path, monkeypatch):
    source = "from sunatlas.core.jit import kernel\n@kernel\ndef twice(x):\n    return 2 * x\n"
    (tmp_path / "doubling.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("SUNATLAS_CACHE", str(tmp_path / "cache"))
    module, counts = importlib.import_module("doubling"), []
    for _ in range(2):
        with announce_compiling(told := Told()):
            assert (module.twice(2), module.twice(0.5)) == (4, 1.0)
        counts.append(len(told.lines))
        module = importlib.reload(module)
    assert counts == [1, 0]
