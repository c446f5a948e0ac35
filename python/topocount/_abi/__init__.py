"""The only part of Python that knows the C interface, capi/topocount.h."""

from topocount._abi.calls import Advance, Job, Request, catalog, nice, read_graph, read_tree
from topocount._abi.encoding import Tree, decode_graph, decode_tree, encode_record, join_smiles
from topocount._abi.table import Status, Table

__all__ = [
    "Advance",
    "Job",
    "Request",
    "Status",
    "Table",
    "Tree",
    "catalog",
    "decode_graph",
    "decode_tree",
    "encode_record",
    "join_smiles",
    "nice",
    "read_graph",
    "read_tree",
]
