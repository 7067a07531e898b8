import threading

import numpy as np

from sunatlas.core.parallel import SharedCache, run_tasks
from sunatlas.core.progress import SILENT


def test_results_are_collected_in_order():
    collected = []
    run_tasks(lambda task: task**2, range(50), lambda *pair: collected.append(pair), 3, SILENT)
    assert collected == [(task, task**2) for task in range(50)]


def test_the_least_recently_used_value_makes_room():
    made = []
    cache = SharedCache(lambda key: made.append(key) or np.zeros(10, np.uint8), 25)
    list(cache.each("abacab"))
    assert "".join(made) == "abcb"


def test_a_thread_makes_later_values_while_another_makes_the_first():
    started, last_made, made = threading.Event(), threading.Event(), []

    def make(key):
        if key == 0:
            started.set()
            last_made.wait(10)
        made.append(key)
        if key == 2:
            last_made.set()
        return np.array(key)

    cache = SharedCache(make, 1000)
    other = threading.Thread(target=lambda: cache[0])
    other.start()
    started.wait(10)
    assert list(cache.each([0, 1, 2])) == [0, 1, 2]
    other.join()
    assert made == [1, 2, 0]
