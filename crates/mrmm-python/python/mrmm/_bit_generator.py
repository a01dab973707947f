"""`Wide2`, the bit generator."""

import operator
import threading
from collections.abc import Mapping
from typing import Any, SupportsIndex

import numpy as np
from numpy.random import BitGenerator, SeedSequence

from . import _native
from ._arguments import natural

# In words of 64 bits.
PERIOD: int = 8 * (2**2048 - 1)
JUMP: int = 2**1024

STATE_WORDS: int = 32
DEFAULT_POOL_SIZE: int = 4


def _seed_bytes(sequence: Any) -> bytes:
    """The 256-bit seed. A plain integer is taken as it is, so that it gives the stream that it gives in Rust."""
    if type(sequence) is SeedSequence and not sequence.spawn_key and sequence.pool_size == DEFAULT_POOL_SIZE:
        entropy = sequence.entropy
        if isinstance(entropy, int | np.integer) and int(entropy) < 2**256:
            return int(entropy).to_bytes(32, "little")
    return np.asarray(sequence.generate_state(4, np.uint64), "<u8").tobytes()


class Wide2(BitGenerator):
    """The Rust crate's `Wide2Rng` as a `numpy.random.BitGenerator`. It is not cryptographic.

    It is a shift register of 2048 bits with a nonlinear output, and has a period of 8 (2^2048 - 1) words of 64 bits.

    The seed is whatever NumPy takes: None for fresh entropy, an integer, a sequence of them, or a `SeedSequence`. An
    integer below 2^256 gives the stream that it gives in Rust. A seed's stream never changes.

    >>> hex(Wide2(42).random_raw())
    '0x4d3dda5bbe026bcf'
    """

    __module__ = "mrmm"

    # NumPy's generators keep the address of the state, which `_stream` owns. In a slot that only `_STREAM` can set, it
    # lives as long as this object does.
    __slots__ = ("__dict__", "__weakref__", "_lock", "_samplers", "_stream")
    _stream: _native.Stream

    def __init__(self, seed: Any = None) -> None:
        # A Generator keeps the address of the state, and the lock.
        if hasattr(self, "_stream"):
            raise TypeError("a Wide2 cannot be initialised twice: set its state")
        super().__init__(seed)
        # Before NumPy 2.4 its lock is not re-entrant, and `state` could not be used while holding it.
        lock = super().lock
        self._lock: Any = lock if isinstance(lock, type(threading.RLock())) else threading.RLock()
        _STREAM.__set__(self, _native.Stream(_seed_bytes(self.seed_seq), self.capsule, self._lock))
        self._samplers = _native.Samplers(self._stream)

    @property
    def lock(self) -> Any:  # type: ignore[override]
        """The re-entrant lock that guards the state. Threads that draw without it may get the same values."""
        return self._lock

    @property
    def state(self) -> dict[str, Any]:
        """The exact position, as a dictionary of plain numbers. Every later release reads it."""
        words, offset = self._stream.state()
        return {"bit_generator": "Wide2", "state": {"words": words, "offset": offset}}

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        if not isinstance(value, Mapping):
            raise TypeError("state must be a dict")
        if value.get("bit_generator") != "Wide2":
            raise ValueError("state must be for a Wide2")
        position = value.get("state")
        if not isinstance(position, Mapping) or not {"words", "offset"} <= position.keys():
            raise ValueError("state['state'] must be a dict with 'words' and 'offset'")
        if len(position["words"]) != STATE_WORDS:
            raise ValueError(f"the state must have {STATE_WORDS} words")
        words = [natural("each word", word) for word in position["words"]]
        self._stream.set_state(words, natural("offset", position["offset"]))

    def advance(self, delta: SupportsIndex) -> "Wide2":
        """Moves as `delta` calls of `random_raw` would, forward or back, in logarithmic time. Returns itself."""
        delta = operator.index(delta)
        self._stream.advance(abs(delta) % PERIOD, delta < 0)
        return self

    def jumped(self, jumps: SupportsIndex = 1) -> "Wide2":
        """A copy that stands `jumps` times 2^1024 words further on, so that the two provably do not overlap.

        Jumps do not nest: `jumped(1).jumped(2)` is `jumped(3)`. `spawn` does. The copy's `seed_seq` is made from its
        position, so that its children are reproducible, and differ from this generator's.
        """
        jumps = operator.index(jumps)
        moved = Wide2(0)
        moved.state = self.state
        if 0 <= jumps < 2**64:
            moved._stream.jump(jumps)
        else:
            moved.advance(jumps * JUMP)
        return self._at(*moved._stream.state())

    def child(self, key: SupportsIndex) -> "Wide2":
        """The generator for the task called `key`, from 0 to 2^64 - 1, as Rust's `Wide2Rng::child` gives it.

        It depends on this generator's exact position, which does not move. Children can have children.

        >>> hex(Wide2(42).child(1).child(2).random_raw())
        '0xab44cefd8ff1f7a1'
        """
        return self._at(self._stream.child(natural("key", key)), 0)

    def _at(self, words: list[int], offset: int) -> "Wide2":
        """A generator of this type at that position, whose `seed_seq` is made from the position."""
        other = type(self)(SeedSequence([offset, *words]))
        other._stream.set_state(words, offset)
        return other

    def random_raw(self, size: Any = None, output: bool = True) -> Any:
        """The next word of 64 bits, or an array of them. Without `output` they are drawn and dropped."""
        values = self._samplers.raw(size) if output else None
        if values is None:
            with self._lock:
                return super().random_raw(size, output)  # type: ignore[call-overload]
        return values

    def __reduce__(self) -> Any:
        return type(self), (self.seed_seq,), self.state


_STREAM: Any = vars(Wide2)["_stream"]
Wide2._stream = property(_STREAM.__get__)  # type: ignore[assignment]
