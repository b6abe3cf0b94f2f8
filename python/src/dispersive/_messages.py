"""Messages to and from the worker: JSON, and then arrays as raw bytes.

packages/cli/src/python/messages.ts is the other end, and describes the format.
"""

from __future__ import annotations

import json
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import ProblemError

Array = NDArray[Any]

# A message up to this size goes in one write, so that it wakes the worker once.
_SMALL = 2**16


def _bytes_of(array: Array) -> memoryview:
    return array.reshape(-1).view(np.uint8).data


def _is_complex_array(items: Sequence[Any]) -> bool:
    """Whether a list must go as an array, since JSON has no complex numbers."""
    try:
        return bool(np.iscomplexobj(items))
    except ValueError:
        return False


def _labels(value: Any, key: str, arrays: list[Array]) -> dict[str, Any]:
    """The dimensions and the coordinates of an xarray.DataArray, unless they say nothing."""
    dims = [str(dim) for dim in getattr(value, "dims", ())]
    coords = {
        str(name): {
            "values": _plain(one.values, key, arrays),
            "dims": [str(dim) for dim in one.dims],
            "attrs": {attr: text for attr, text in one.attrs.items() if isinstance(text, str)},
        }
        for name, one in (getattr(value, "coords", {}).items() if dims else ())
        if one.ndim > 0 and one.dtype.kind in "iuf"
    }
    is_bare = not coords and dims == [f"dim_{j}" for j in range(len(dims))]
    return {} if is_bare else {"labels": {"dims": dims, "coords": coords}}


def _plain(value: Any, key: str, arrays: list[Array]) -> Any:
    """The value in JSON's types. Its arrays are moved to `arrays`."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else {"$number": json.dumps(value)}
    if isinstance(value, Mapping):
        return {
            str(name): _plain(item, f"{key}.{name}" if key else str(name), arrays)
            for name, item in value.items()
            if item is not None
        }
    if isinstance(value, complex):
        return f"{float(value.real)!r} + {float(value.imag)!r}*i"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Sequence) and not isinstance(value, bytes):
        if _is_complex_array(value):
            return _plain(np.array(value), key, arrays)
        return [_plain(item, f"{key}[{j}]", arrays) for j, item in enumerate(value)]
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        raise ProblemError(f"{key}: some of its values are masked. Fill them in, as with filled(0).", key)
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind in "OU" or (array.ndim == 0 and array.dtype.kind in "biu"):
            return _plain(array.tolist(), key, arrays)
        if array.dtype.kind in "biufc":
            array = np.asarray(array, np.complex128 if array.dtype.kind == "c" else np.float64, order="C")
            if array.ndim == 0:
                return _plain(array.item(), key, arrays)
            labels = _labels(value, key, arrays)
            arrays.append(array)
            return {"$array": len(arrays) - 1, **labels}
    elif isinstance(value, numbers.Real):
        return _plain(float(value), key, arrays)
    elif callable(value):
        remedy = "Evaluate it on the grid and give the array, or write it as a formula in quotes."
        raise ProblemError(f"{key}: got a Python function, which the solver cannot call. {remedy}", key)
    kind = getattr(value, "dtype", type(value).__name__)
    raise ProblemError(f"{key}: got a value of the type {kind}. Give a number, a formula in quotes or an array.", key)


def encode(request: Mapping[str, Any]) -> list[memoryview]:
    """The pieces of a message. An error names a key of the problem, or else the argument."""
    arrays: list[Array] = []
    content = {
        name: _plain(value, "" if isinstance(value, Mapping) else name, arrays)
        for name, value in request.items()
        if value is not None
    }
    layouts = [{"dtype": "complex128" if a.dtype.kind == "c" else "float64", "shape": a.shape} for a in arrays]
    text = json.dumps([layouts, content]).encode()
    pieces = [memoryview(len(text).to_bytes(4, "little") + text), *map(_bytes_of, arrays)]
    return [memoryview(b"".join(pieces))] if sum(map(len, pieces)) <= _SMALL else pieces


def send(pipe: IO[bytes], pieces: Sequence[memoryview]) -> None:
    for piece in pieces:
        while piece:
            piece = piece[pipe.write(piece):]


def _fill(pipe: Any, space: memoryview) -> memoryview:
    rest = space
    while rest:
        count = pipe.readinto(rest)
        if not count:
            raise EOFError
        rest = rest[count:]
    return space


def receive(pipe: IO[bytes]) -> Any:
    """Waits for the next message. Each array is read straight into its own memory."""
    length = int.from_bytes(_fill(pipe, memoryview(bytearray(4))), "little")
    text = bytes(_fill(pipe, memoryview(bytearray(length))))
    arrays: list[Array] = []

    def revived(table: dict[str, Any]) -> Any:
        if "$number" in table:
            return float(table["$number"])
        if "$array" in table:
            return arrays[table["$array"]]
        return table

    decoder = json.JSONDecoder(object_hook=revived)
    source = text.decode()
    layouts, end = decoder.raw_decode(source, 1)
    for layout in layouts:
        arrays.append(np.empty(layout["shape"], layout["dtype"]))
        _fill(pipe, _bytes_of(arrays[-1]))
    return decoder.raw_decode(source, end + 1)[0]
