//go:build !amd64

package count

var useVectors = false

func runVectors(*vectorJob) bool { panic("this processor has no vector kernels") }
