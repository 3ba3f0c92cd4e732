"""The crates, and the modules inside each, import one way; and docs/architecture.md shows the real dependencies."""

import graphlib
import re
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CRATES = sorted(path.name for path in (ROOT / "crates").iterdir())
USE = re.compile(r"\b(pub(?:\([a-z ]+\))? )?use ([^;]+);")
STRING_OR_COMMENT = re.compile(r"""r(#+)".*?"\1|'(?:\\.|[^\\'])'|"(?:\\.|[^"\\])*"|//[^\n]*""", re.S)


def dependencies(crate):
    manifest = tomllib.loads((ROOT / "crates" / crate / "Cargo.toml").read_text())
    return {name for name in manifest.get("dependencies", {}) if name in CRATES}


def reachable(crate):
    return {further for direct in dependencies(crate) for further in {direct} | reachable(direct)}


def test_the_manual_draws_the_dependencies_that_no_other_implies():
    arrows = re.findall(r"^ +(\w+) --> ([\w &]+)$", (ROOT / "docs" / "architecture.md").read_text(), re.M)
    drawn = {crate: set(used.split(" & ")) for crate, used in arrows}
    implied = {crate: {further for direct in dependencies(crate) for further in reachable(direct)} for crate in CRATES}
    assert drawn == {crate: dependencies(crate) - implied[crate] for crate in CRATES if dependencies(crate)}


def expand(tree):
    """The paths of a `use` tree, each with the name that it brings in."""
    while inner := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        leaves = [inner[1] + leaf.strip() for leaf in inner[2].split(",") if leaf.strip()]
        tree = tree[: inner.start()] + ",".join(leaves) + tree[inner.end() :]
    for leaf in filter(None, map(str.strip, tree.split(","))):
        path, _, alias = leaf.removesuffix("::self").partition(" as ")
        yield tuple(path.split("::")), alias or path.split("::")[-1]


class Modules:
    """The modules of a crate's sources, each as the names that lead to it. Tests are left out."""

    def __init__(self, sources):
        self.code = {}
        for name, text in sources.items():
            module = tuple(part for part in name.removesuffix(".rs").split("/") if part not in ("lib", "mod"))
            self.code[module] = STRING_OR_COMMENT.sub("", text.split("#[cfg(test)]\nmod tests")[0])
        self.imported = {
            module: {name: path for _, tree in USE.findall(code) for path, name in expand(tree)}
            for module, code in self.code.items()
        }

    def owner(self, module, path):
        """The module that defines what a path leads to, or None if it is in another crate."""
        first, rest = path[0], path[1:]
        if first in ("crate", "self", "super"):
            module = {"crate": (), "self": module, "super": module[:-1]}[first]
        elif (*module, first) in self.code:
            module = (*module, first)
        else:
            return None
        for position, name in enumerate(rest):
            if name == "super":
                module = module[:-1]
            elif (*module, name) in self.code:
                module = (*module, name)
            elif name in self.imported[module]:
                return self.owner(module, self.imported[module][name] + rest[position + 1 :])
            else:
                break
        return module

    def used_by(self, module):
        """What a module only hands on with `pub use`, it does not use."""
        body = USE.sub("", self.code[module])
        paths = [path for name, path in self.imported[module].items() if re.search(rf"\b{re.escape(name)}\b", body)]
        paths += [tuple(path.split("::")) for path in re.findall(r"\b\w+(?:::\w+)+", body)]
        return {self.owner(module, path) for path in paths} - {None, module}

    def cycle(self):
        """Modules that use each other, if any do. A folder counts as one module beside its siblings."""
        uses = {}
        for module in self.code:
            for used in self.used_by(module):
                shared = next((k for k, (a, b) in enumerate(zip(module, used, strict=False)) if a != b), None)
                shared = min(len(module), len(used)) if shared is None else shared
                user, used = ((*path, "(itself)")[: shared + 1] for path in (module, used))
                uses.setdefault("::".join(user), set()).add("::".join(used))
        try:
            graphlib.TopologicalSorter(uses).prepare()
        except graphlib.CycleError as error:
            return error.args[1]
        return None


@pytest.mark.parametrize("crate", CRATES)
def test_modules_import_one_way(crate):
    folder = ROOT / "crates" / crate / "src"
    sources = {path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*.rs")}
    sources.pop("main.rs", None)
    assert Modules(sources).cycle() is None


def test_a_cycle_is_found_through_a_re_export_and_a_folder():
    sources = {
        "lib.rs": "mod a; mod b; pub use a::A;",
        "a.rs": "use crate::b::{c::C}; pub struct A(C);",
        "b.rs": "pub mod c; mod d;",
        "b/c.rs": "pub struct C;",
        "b/d.rs": "// use crate::A;",
    }
    assert Modules(sources).cycle() is None
    assert set(Modules(sources | {"b/d.rs": "use crate::A; struct D(A);"}).cycle()) == {"a", "b"}
