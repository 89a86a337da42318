"""The kinds of problem that pyges reads from files. A new one adds itself to `KINDS`."""

from pyges import mining, scheduling

KINDS = (mining.KIND, scheduling.KIND)

EXAMPLES = {name: example for kind in KINDS for name, example in kind.examples.items()}
