"""What errors and notes share: typed values that fill an English sentence.

The layers above translate ``template`` and fill it with ``values()``. A value may itself be a
message, such as the remedy that suits the settings.
"""

from __future__ import annotations

from typing import Any, ClassVar


class Message:
    """A fact for the user. Subclasses are dataclasses whose fields fill the template."""

    template: ClassVar[str]

    def values(self) -> dict[str, Any]:
        return dict(vars(self))

    def __str__(self) -> str:
        return self.template.format(**self.values()).strip()
