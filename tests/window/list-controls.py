"""Prints, as JSON, what pyatspi finds in every program on the accessibility bus."""

import json

import pyatspi

# Some are operable without taking the keyboard themselves.
CONTROLS = {"push button", "button", "toggle button", "check box", "radio button", "combo box", "spin button", "slider",
            "text", "entry", "menu item", "check menu item", "radio menu item", "list item", "page tab", "link",
            "table row", "column header", "table column header", "scroll bar", "progress bar"}
# GTK lets these take the keyboard, but they only hold controls.
CONTAINERS = {"scroll pane", "list"}


def describe(node, parents):
    role = node.getRoleName()
    path = [*parents, f"{role} {node.name!r}"]
    yield {"name": node.name, "path": " > ".join(path[-4:]),
           "operable": role in CONTROLS or role not in CONTAINERS and node.getState().contains(pyatspi.STATE_FOCUSABLE)}
    for child in node:
        yield from describe(child, path)


print(json.dumps([control for program in pyatspi.Registry.getDesktop(0) for control in describe(program, [])]))
