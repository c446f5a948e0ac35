// Package reference holds slow, plain ways to count, for tests and benchmarks:
// the recurrences of Conrado, Goharshady, Motwani and Novozhilov (arXiv
// 2303.13279) as printed, the paper's naive recurrences, and a reconstruction
// of its baseline WTZL. The library itself does not use it.
package reference
