"""A bar for long work, if tqdm is installed."""

from __future__ import annotations

import time
import warnings
from typing import Any

# Work that is over within this many seconds shows nothing.
_DELAY = 1.0
_WITH_FRACTION = "{percentage:3.0f}%|{bar}| {desc} [{elapsed}<{remaining}]"
_WITHOUT = "{desc} [{elapsed}]"


class ProgressBar:
    def __init__(self, is_wanted: bool) -> None:
        self._due = time.monotonic() + _DELAY if is_wanted else float("inf")
        self._bar: Any = None

    def update(self, text: str, fraction: float | None = None) -> None:
        if time.monotonic() < self._due:
            return
        layout = _WITHOUT if fraction is None else _WITH_FRACTION
        if self._bar is None:
            try:
                # In a notebook without widgets, tqdm warns that it falls back on text.
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    from tqdm.auto import tqdm
            except ImportError:
                self._due = float("inf")
                return
            self._bar = tqdm(desc=text, total=1, initial=fraction or 0, leave=False, bar_format=layout)
        self._bar.bar_format = layout
        self._bar.n = fraction or 0
        self._bar.set_description_str(text)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
