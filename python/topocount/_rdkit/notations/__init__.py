"""The ways to write one molecule as text. Each module's `read` gives a Mol or a reason."""
