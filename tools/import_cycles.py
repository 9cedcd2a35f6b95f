"""Fails if the files of a crate import each other in a circle. Cargo forbids one between crates.

A name that a folder re-exports counts as part of the file that defines it. Tests are no part of the
product, and are not read.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]

SOURCE = Path(__file__).parent.parent / "src"
TEST_CODE = re.compile(r"#\[cfg\(test\)\]\n(use [^;]+;|mod tests \{.*)", re.DOTALL)
USE = re.compile(r"^ *(pub(?:\(\w+\))? )?use ([^;]+);", re.MULTILINE)


def expand(tree: str) -> Iterator[str]:
    """Each path in a `use` tree such as `a::{b, c::{d, e}}`."""
    prefixes = [""]
    for name, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        path = prefixes[-1] + name.strip().split(" as ")[0]
        if mark == "{":
            prefixes.append(path)
        elif name.strip():
            yield path
        if mark == "}":
            prefixes.pop()


def absolute(module: Module, path: str) -> Module:
    """The full path of a `use` in `module`, or an empty one if it names another crate."""
    first, *rest = path.split("::")
    if first == "super":
        return absolute(module[:-1], "::".join(rest if rest[0] == "super" else ["self", *rest]))
    starts: dict[str, Module] = {"crate": module[:1], "self": module}
    return (*starts[first], *rest) if first in starts else ()


def read_modules() -> dict[Module, str]:
    modules = {}
    for file in SOURCE.rglob("*.rs"):
        parts = file.relative_to(SOURCE).with_suffix("").parts
        if "tests" not in parts:
            code = TEST_CODE.sub("", file.read_text())
            modules[parts[:-1] if parts[-1] in ("mod", "lib") else parts] = re.sub("//.*", "", code)
    return modules


def main() -> None:
    modules = read_modules()
    imports: dict[Module, list[Module]] = {}
    exports: dict[Module, Module] = {}
    for module, code in modules.items():
        inline = re.findall(r"\b(?:super|crate)(?:::\w+)+", USE.sub("", code))
        imports[module] = [absolute(module, path) for path in inline]
        for is_public, tree in USE.findall(code):
            for path in filter(None, (absolute(module, path) for path in expand(tree))):
                if is_public:
                    exports[(*module, path[-1])] = path
                else:
                    imports[module].append(path)

    def file_of(path: Module) -> Module:
        return path if path in modules else file_of(exports.get(path, path[:-1]))

    graph = {one: {file_of(path) for path in paths} - {one, ()} for one, paths in imports.items()}
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as circle:
        sys.exit("A circle of imports: " + " <- ".join("::".join(one) for one in circle.args[1]))


if __name__ == "__main__":
    main()
