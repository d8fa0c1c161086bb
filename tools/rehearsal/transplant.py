# SPDX-License-Identifier: GPL-2.0
"""Usage: transplant.py TREE.dtb NODE PART DEFAULT BOARD.dts KNOWN_PART...

Puts the flash node of a user's tree behind the simulator, in BOARD.dts, and
says what that leaves out. NODE is empty, or picks one flash of several. PART
is fitted; if that is empty, the known part that the tree names, or else
DEFAULT. Prints the part that the tree names, if any.
"""

import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from fdt import Node, parse

SPI_NOR = re.compile(r"jedec,spi-nor$|(.*,)?(spi-nor$|mx25[luv]|mx66l|m25p"
                     r"|n25q|w25[qx]|s25[fs]l|sst25[vw]f|at2[56]df)")
# A compiled tree does not tell references from numbers, so go by the names.
REFERENCE = re.compile(r".*-supply|(.*-)?gpios?|pinctrl-.*|interrupt.*|clocks"
                       r"|resets|power-domains|nvmem-cells"
                       r"|(clock|reset|nvmem-cell)-names")
UNSIMULATED = ("spi-cs-high", "spi-lsb-first", "spi-3wire",
               "stacked-memories", "parallel-memories")
DEFAULT_HZ = 50000000


def say(message: str) -> None:
    print(f"mx25-run: {message}", file=sys.stderr)


def fail(message: str) -> NoReturn:
    say(message)
    sys.exit(1)


def is_enabled(node: Node) -> bool:
    return all(above.strings("status") in ([], ["okay"], ["ok"]) and
               above.name != "__dormant__" for above in node.ancestry())


class Tree:
    """A user's tree, or an overlay with references that lead nowhere."""

    def __init__(self, root: Node, known_parts: Sequence[str]) -> None:
        self.root = root
        self.known_parts = known_parts
        fixups = root.child("__fixups__")
        self.labels = {tuple(place.split(":")[:2]): label
                       for label in fixups.properties
                       for place in fixups.strings(label)}

    def name_of(self, node: Node) -> str:
        """Return its path as the user wrote it, such as &spi0/flash@0."""
        if not node.parent:
            return "/"
        if node.name not in ("__overlay__", "__dormant__"):
            return self.name_of(node.parent).rstrip("/") + "/" + node.name
        label = self.labels.get((node.parent.path, "target"))
        paths = node.parent.strings("target-path") or [node.parent.path]
        return f"&{label}" if label else paths[0]

    def named_part(self, node: Node) -> str:
        """Return the known part among the node's compatibles, or ""."""
        names = (name.split(",")[-1] for name in node.strings("compatible"))
        return next((name for name in names if name in self.known_parts), "")

    def find_flash(self, wanted: str) -> Node:
        found = [node for node in self.root.walk()
                 if any(map(SPI_NOR.match, node.strings("compatible")))]
        if not found:
            fail("the tree has no node that is compatible with jedec,spi-nor "
                 "or a supported part; if it is an overlay for such a "
                 "node, join it to its base with fdtoverlay")

        names = ", ".join(map(self.name_of, found))
        if wanted:
            found = [node for node in found if wanted in self.name_of(node)]
        else:
            found = list(filter(is_enabled, found)) or found
            found = list(filter(self.named_part, found)) or found
        if len(found) != 1:
            fail(f"give --node a piece of just one of these: {names}")
        return found[0]

    def tell_of_the_rest(self, flash: Node) -> None:
        kept = {*flash.walk(), *flash.ancestry()}
        rest = [node for node in self.root.walk()
                if node not in kept and node.parent in kept and
                not node.path.startswith(("/__", "/aliases"))]
        names = [self.name_of(node.children[0]
                              if node.child("__overlay__").parent else node)
                 for node in rest]
        if len(names) > 4:
            names[3:] = [f"{len(names) - 3} more"]

        say(f"{self.name_of(flash)} is behind the simulator, in place of its "
            "controller")
        if names:
            say(f"left out the other nodes: {', '.join(names)}")
        if "mtdparts=" in "".join(self.root.child("chosen")
                                  .strings("bootargs")):
            say("left out the mtdparts= of /chosen; describe them as "
                "fixed-partitions")
        if not is_enabled(flash):
            say("the flash is disabled in the tree, and enabled here")

    def strip(self, node: Node) -> None:
        """Take out what means nothing without the rest of the board."""
        for name in list(node.properties):
            if (REFERENCE.fullmatch(name) or name in UNSIMULATED or
                    (node.path, name) in self.labels):
                say(f"left out {name} of {self.name_of(node)}")
                del node.properties[name]
            elif name in ("phandle", "linux,phandle"):
                del node.properties[name]

        parsers = node.strings("compatible")
        if (node.name == "partitions" and parsers and
                "fixed-partitions" not in parsers):
            say(f"left out the partitions of {parsers[0]}, as the simulated "
                "board has only fixed-partitions")


def rewire(flash: Node) -> None:
    if flash.cell("reg"):
        say(f"chip select {flash.cell('reg')} is 0 here")
    if not flash.cell("spi-max-frequency"):
        say(f"spi-max-frequency is missing, and {DEFAULT_HZ} here")
        flash.set_cell("spi-max-frequency", DEFAULT_HZ)
    for width in ("spi-rx-bus-width", "spi-tx-bus-width"):
        if flash.cell(width) == 8:
            flash.set_cell(width, 4)
    flash.set_cell("reg", 0)
    flash.properties.pop("status", None)


def make_board(tree: Tree, flash: Node, part: str) -> Node:
    root = Node("")
    root.set_string("compatible", "linux,mx25-sim-board")
    controller = Node("board", root)
    controller.set_string("compatible", "linux,mx25-sim")
    controller.set_string("mx25-sim,part", part)
    for node, size_cells in (root, 1), (controller, 0):
        node.set_cell("#address-cells", 1)
        node.set_cell("#size-cells", size_cells)

    moved = Node("flash@0", controller)
    moved.properties, moved.children = flash.properties, flash.children

    # These give the devices their numbers.
    places = {node.path: moved.path + node.path[len(flash.path):]
              for node in flash.walk()}
    places[flash.path.rpartition("/")[0]] = controller.path
    old, new = tree.root.child("aliases"), Node("aliases", root)
    for name in old.properties:
        place = places.get("".join(old.strings(name)))
        if place and re.fullmatch(r"(mtd|spi)\d+", name):
            new.set_string(name, place)
    return root


def main(source: str, wanted: str, part: str, default: str, board: str,
         *known_parts: str) -> None:
    tree = Tree(parse(Path(source).read_bytes()), known_parts)
    flash = tree.find_flash(wanted)
    tree.tell_of_the_rest(flash)
    for node in flash.walk():
        tree.strip(node)
    rewire(flash)

    named = tree.named_part(flash)
    root = make_board(tree, flash, part or named or default)
    Path(board).write_text(f"/dts-v1/;\n{root.source()}\n", "latin-1")
    print(named)


if __name__ == "__main__":
    main(*sys.argv[1:])
