"""From molecules to columns, by way of the Go library."""
