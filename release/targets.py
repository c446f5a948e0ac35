"""The systems that get a wheel."""

from pathlib import Path
from typing import NamedTuple

from release.machine import DIST


class Target(NamedTuple):
    """A system and a processor, as wheels, Go and Zig name them."""

    tag: str
    goos: str
    goarch: str
    zig: str

    @property
    def wheel(self) -> Path:
        """The wheel that `make wheels` built."""
        wheels = list(DIST.glob(f"*-py3-none-{self.tag}.whl"))
        if len(wheels) != 1:
            raise SystemExit(f"error: dist/ should hold one {self.tag} wheel; run `make wheels`")
        return wheels[0]


MACOS_VERSION = (12, 0)  # the oldest that Go 1.26 runs on

LINUX_X86 = Target("manylinux_2_17_x86_64", "linux", "amd64", "x86_64-linux-gnu.2.17")
LINUX_ARM = Target("manylinux_2_17_aarch64", "linux", "arm64", "aarch64-linux-gnu.2.17")
MACOS_X86 = Target("macosx_12_0_x86_64", "darwin", "amd64", "x86_64-macos.12.0")
MACOS_ARM = Target("macosx_12_0_arm64", "darwin", "arm64", "aarch64-macos.12.0")
WINDOWS = Target("win_amd64", "windows", "amd64", "x86_64-windows-gnu")
TARGETS = (WINDOWS, LINUX_X86, LINUX_ARM, MACOS_ARM, MACOS_X86)
