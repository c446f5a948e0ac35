"""Makes graphs of what RDKit does not read for us: graph6 strings, and atoms in space."""
