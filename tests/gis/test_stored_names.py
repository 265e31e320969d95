"""Names of files, and the paths that a study stores."""

import re
from pathlib import PureWindowsPath

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from qgis.core import QgsVectorLayer

from geostat_plugin.gis.file_names import distinct, file_name
from geostat_plugin.gis.study import stored_paths
from geostat_plugin.gis.study.addresses import Address


@given(st.lists(st.text(max_size=300), max_size=6))
@example(["NUL", "com1.x", "..", "a/../b", "Pb", "PB", "", "zinc <5?"])
def test_any_words_give_names_that_windows_takes_and_tells_apart(texts):
    names = distinct(map(file_name, texts))
    assert len({name.casefold() for name in names}) == len(texts)
    for name in names:
        assert 0 < len(name) < 60
        assert not re.search(r'[<>:"/\\|?*\x00-\x1f]|[ .]$', name)
        assert not PureWindowsPath(name).is_reserved()


def test_paths_follow_a_project_and_find_what_it_left_behind(tmp_path):
    old, new = tmp_path / "a" / "p_geostat", tmp_path / "b" / "c" / "p_geostat"
    paths = [old / "run" / "map.tif", old.parent / "soil.csv", tmp_path / "lab.csv"]
    text = stored_paths.dump(paths, old)
    assert stored_paths.load(text, new) == [new / "run/map.tif", new.parent / "soil.csv", paths[2]]
    # A colleague who has the folder above the project too.
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "lab.csv").touch()
    assert stored_paths.load(text, new)[2] == tmp_path / "b" / "lab.csv"


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_a_source_opens_the_same_layer_once_it_is_put_together_again(qapp, tmp_path, provider):
    table = tmp_path / "l'été & co.csv"
    table.write_text("x;y;v\n1;2;3\n4;5;6\n")
    source = f"{table.as_uri()}?type=csv&delimiter=;&xField=x&yField=y"
    layer = QgsVectorLayer(str(table) if provider == "ogr" else source, "", provider)
    assert layer.setSubsetString("v = '6'")
    address = Address.of_layer(layer)
    again = QgsVectorLayer(address.source, "", provider)
    assert (address.file, again.featureCount(), again.fields().count()) == (table, 1, 3)
