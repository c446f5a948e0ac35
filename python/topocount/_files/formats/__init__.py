"""The formats that are read. Each is one module, which declares a `FORMAT`."""

from topocount._files.formats import delimited, excel, pace, parquet, sdf

# Signatures are tried in this order: a record's free text may quote a format further down.
FORMATS = tuple(module.FORMAT for module in (parquet, excel, sdf, pace))
FALLBACK = delimited.FORMAT
