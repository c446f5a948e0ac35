"""Mol blocks that stay encoded on their way from a file to the library."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from topocount._rdkit import MolBlock


class JoinedBlocks(Sequence[MolBlock]):
    """A batch of mol blocks. Only one that is asked for is decoded."""

    def __init__(self, data: bytes, rows: int) -> None:
        self.data, self._rows = data, rows

    def __len__(self) -> int:
        return self._rows

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, slice):
            return [self[i] for i in range(self._rows)[row]]
        return MolBlock(self._blocks[row].decode(errors="replace"))

    @cached_property
    def _blocks(self) -> list[bytes]:
        return self.data.split(b"\0")[:-1]
