"""Runs a user's function on the batches that Java sends, and hands its results back."""

from __future__ import annotations

import base64
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Callable

import numpy as np

from ._bridge import Call
from ._errors import Error, InputError
from ._values import Samples

Model = Callable[[Samples], Any]

_KEYS = ("scores", "embedding")


def name_of(model: Model) -> str:
    return str(getattr(model, "__name__", type(model).__name__))


def serve(call: Call, model: Model | None) -> dict[str, Any]:
    """Answers each batch, and returns the reply that ends the call."""
    while "windows" in (reply := call.take()).fields:
        assert model is not None
        try:
            results = _run(model, reply.samples.reshape(reply.fields["windows"], -1))
        except Exception:
            # Java stores what was done before it replies, so that the next run finds it.
            call.answer(failed=True)
            with suppress(Error):
                call.take()
            raise
        call.answer(**results)
    return reply.fields


def _run(model: Model, windows: Samples) -> dict[str, str]:
    count = len(windows)
    output = model(windows)
    results = output if isinstance(output, Mapping) else {"scores": output}
    given = {key: results[key] for key in _KEYS if results.get(key) is not None}
    if not given:
        what = f"a dict of {', '.join(map(repr, results))}" if results is output else "None"
        raise InputError(f"The model returned {what}. It must return scores, or a dict of 'scores' or 'embedding'.")
    return {key: encode(_rows(key, value, count)) for key, value in given.items()}


def _rows(key: str, value: Any, count: int) -> Samples:
    rows = numbers(f"The model's {key}", value)
    if rows.ndim not in (1, 2) or len(rows) != count or rows.size == 0:
        raise InputError(
            f"The model returned {key} of shape {rows.shape} for {count} windows. It must be ({count},) or"
            f" ({count}, n), with a row for each window. Both scores and an embedding go in a dict."
        )
    return rows


def numbers(subject: str, value: Any) -> Samples:
    if hasattr(value, "detach"):
        value = value.detach().cpu().float()  # A tensor of PyTorch, on any device.
    try:
        return np.asarray(value).astype(np.float32, casting="same_kind")
    except (TypeError, ValueError) as error:
        raise InputError(f"{subject} must be an array of numbers, not this {type(value).__name__}: {error}") from None


def encode(array: Samples) -> str:
    return base64.b64encode(array.astype("<f4").tobytes()).decode()
