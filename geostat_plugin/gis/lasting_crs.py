"""Makes CRSs that outlive the worker that asks for them.

QGIS ties a CRS to the thread that first made it, shares it through a cache, and empties it when
that thread ends. It then still claims to be valid, but converts nothing. So they are all made on
one thread that never ends. The main thread would not do, as it may be waiting for the worker.
"""

from __future__ import annotations

import threading
from concurrent.futures import Future
from functools import cache
from queue import SimpleQueue

from qgis.core import QgsCoordinateReferenceSystem


@cache
def _orders() -> SimpleQueue[tuple[str, Future[QgsCoordinateReferenceSystem]]]:
    orders: SimpleQueue[tuple[str, Future[QgsCoordinateReferenceSystem]]] = SimpleQueue()

    def serve() -> None:
        while True:
            definition, answer = orders.get()
            answer.set_result(QgsCoordinateReferenceSystem(definition))

    threading.Thread(target=serve, name="Geostat CRS", daemon=True).start()
    return orders


def lasting_crs(definition: str) -> QgsCoordinateReferenceSystem:
    """From a text such as "EPSG:4326", or "WKT:" and a WKT."""
    if threading.current_thread() is threading.main_thread():
        return QgsCoordinateReferenceSystem(definition)
    answer = Future[QgsCoordinateReferenceSystem]()
    _orders().put((definition, answer))
    return answer.result()
