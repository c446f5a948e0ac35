package memory

import "syscall"

// preferHugePages spares a large table most of its page faults. It is advice,
// which the kernel may decline.
func preferHugePages(mapped []byte) { _ = syscall.Madvise(mapped, syscall.MADV_HUGEPAGE) }
