//go:build !amd64

package spectrum

var useVectors = false

func multiplyRows(*float64, int, int, *float64, *float64) { panic("no vector kernels") }

func subtractRows(*float64, int, int, *float64, *float64) { panic("no vector kernels") }
