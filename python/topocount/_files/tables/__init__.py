"""Finds the header, the structures and the rows of a table, whatever file it came from."""
