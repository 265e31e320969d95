from scripts.interface import RECORD, promises


def test_all_that_was_released_is_still_there(qapp):
    released = RECORD.read_text(encoding="utf-8").splitlines()
    assert "geostat:kriging takes FIELD field" in released
    assert set(released) - set(promises()) == set()
