"""Nothing of a run need stay behind it."""

import gc
import re
import threading
from pathlib import Path

import numpy as np

from geostat_plugin import engine
from geostat_plugin.engine.detection.bank import ModelBank
from geostat_plugin.engine.runtime.caches import release_caches


def banks_alive():
    gc.collect()
    return sum(type(one) is ModelBank for one in gc.get_objects())


def test_a_detection_leaves_no_bank_and_no_thread_once_released():
    release_caches()
    banks, threads = banks_alive(), set(threading.enumerate())
    random = np.random.default_rng(0)
    samples = engine.Samples(random.uniform(0, 100, (30, 2)), random.normal(size=30))
    engine.detect_abrupt_change(samples, simulations=20)
    assert banks_alive() > banks
    release_caches()
    assert banks_alive() == banks
    assert set(threading.enumerate()) <= threads


def test_no_module_has_a_cache_or_threads_of_its_own():
    keeps = re.compile(r"lru_cache|@(functools\.)?cache\b|\bThread\(|Executor\(")
    sources = Path(engine.__file__).parent.rglob("*.py")
    found = [path.name for path in sources if keeps.search(path.read_text(encoding="utf-8"))]
    assert sorted(found) == ["caches.py", "workers.py"]
