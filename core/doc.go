// Package core computes topocount's descriptors for a batch of molecules.
//
// Data goes one way. A [Batch] holds rows of one [Format].
// [Describe] shares them among workers. For each row a worker reads a molecule,
// asks package descriptor for the value of each requested column, and writes
// the cells into a table.
//
// The Go packages are the inside of the C library, and may change freely. The
// interface that is kept stable is capi/topocount.h, which also gives the
// layout of the records and of the table.
package core
