//go:build !linux

package count

func preferHugePages([]byte) {}
