"""Print where under a prefix to put a package, so that this Python finds it if it can."""

import site
import sys
import sysconfig
from pathlib import Path

prefix = Path(sys.argv[1])
searched = [Path(folder) for folder in (*site.getsitepackages(), site.getusersitepackages())]
inside = [folder for folder in searched if folder.parents[2] == prefix]
fallback = f"lib/python{sysconfig.get_python_version()}/site-packages"
print(inside[0].relative_to(prefix) if inside else fallback)
