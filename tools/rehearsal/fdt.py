# SPDX-License-Identifier: GPL-2.0
"""Reads a flattened device tree, and writes a tree as source."""

import struct
from collections.abc import Iterator
from typing import Optional

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


class Node:
    def __init__(self, name: str, parent: Optional["Node"] = None) -> None:
        self.name = name
        self.parent = parent
        self.properties: dict[str, bytes] = {}
        self.children: list[Node] = []
        if parent:
            parent.children.append(self)

    @property
    def path(self) -> str:
        if not self.parent:
            return "/"
        return self.parent.path.rstrip("/") + "/" + self.name

    def child(self, name: str) -> "Node":
        """Return that child, or an empty node if there is none."""
        return next((c for c in self.children if c.name == name), Node(name))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def ancestry(self) -> Iterator["Node"]:
        """Yield this node, and each above it."""
        yield self
        if self.parent:
            yield from self.parent.ancestry()

    def strings(self, name: str) -> list[str]:
        value = self.properties.get(name, b"")
        return value.decode("latin-1").split("\0")[:-1]

    def cell(self, name: str) -> int:
        """Return the property's first cell, or 0."""
        return int.from_bytes(self.properties.get(name, b"")[:4], "big")

    def set_string(self, name: str, value: str) -> None:
        self.properties[name] = value.encode("latin-1") + b"\0"

    def set_cell(self, name: str, value: int) -> None:
        self.properties[name] = value.to_bytes(4, "big")

    def source(self) -> str:
        lines = [f"{self.name or '/'} {{"]
        lines += [f"{name} = [{value.hex()}];"
                  for name, value in self.properties.items()]
        lines += [child.source() for child in self.children]
        return "\n".join(lines + ["};"])


def parse(blob: bytes) -> Node:
    """Return the root of a tree that dtc has written."""
    def word(at: int) -> int:
        return int(struct.unpack_from(">I", blob, at)[0])

    def text(at: int) -> str:
        return blob[at:blob.index(0, at)].decode("latin-1")

    at, names = word(8), word(12)
    root = Node("")
    open_nodes: list[Node] = []
    while (token := word(at)) != END:
        at += 4
        if token == BEGIN_NODE:
            name = text(at)
            open_nodes.append(Node(name, open_nodes[-1]) if open_nodes
                              else root)
            at += len(name) + 1
        elif token == END_NODE:
            open_nodes.pop()
        elif token == PROPERTY:
            size, name = word(at), text(names + word(at + 4))
            open_nodes[-1].properties[name] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return root
