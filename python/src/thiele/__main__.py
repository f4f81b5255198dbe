"""The `thiele` command."""

import os
import signal
import subprocess
import sys

from ._process import command, environment


def main() -> None:
    arguments = [*command(), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process. Ctrl-C reaches both, and is the command's to handle.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(arguments, env=environment()))
    os.execve(arguments[0], arguments, environment())


if __name__ == "__main__":
    main()
