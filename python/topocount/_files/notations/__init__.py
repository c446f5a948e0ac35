"""Makes graphs of what RDKit does not read for us: graph6, SYBYL types and atoms in space."""
