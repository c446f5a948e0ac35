"""Takes one row for each record out of those RDKit suppliers that yield something else."""

from collections.abc import Iterable, Iterator
from typing import Any

from rdkit import Chem, rdBase

from topocount._rdkit.log import captured

_NO_MORE = object()


def by_record(rows: Iterable[object]) -> Iterable[object]:
    """Mend a supplier's order and its end. Anything else is returned as it is."""
    if hasattr(type(rows), "GetLastRecordId"):
        return _in_file_order(rows)
    return _without_blank_end(rows) if isinstance(rows, Chem.ForwardSDMolSupplier) else rows


def _in_file_order(supplier: Any) -> Iterator[object]:
    """Sort the records of a multithreaded supplier, which numbers them from 1."""
    waiting: dict[int, object] = {}
    due, previous = 1, supplier.GetLastRecordId()
    for mol in supplier:
        # The end of the file can be a None, with no text or under the last record's number.
        number = supplier.GetLastRecordId()
        if mol is not None or (number != previous and _has_text(supplier)):
            waiting[number] = mol
        previous = number
        while due in waiting:
            yield waiting.pop(due)
            due += 1
    # These wait for records that the caller had taken already.
    yield from (waiting[number] for number in sorted(waiting))


def _has_text(supplier: Any) -> bool:
    try:
        return bool(supplier.GetLastItemText().strip())
    except UnicodeDecodeError:
        return True


def _without_blank_end(supplier: Any) -> Iterator[object]:
    """Blank lines at the end give a None, which only the log tells from a record cut short."""
    while True:
        with captured() as lines:
            mol = next(supplier, _NO_MORE)
        errors = [line for line in lines if line.startswith("ERROR: ")]
        blank = mol is None and any("Counts line too short: ''" in error for error in errors)
        if mol is _NO_MORE or (blank and supplier.atEnd()):
            return
        for error in errors:  # the supplier is the caller's, and so are its complaints
            rdBase.LogErrorMsg(error)
        yield mol
