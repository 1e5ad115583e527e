"""Find the earlier cells that a cell needs, from the names that each reads and sets."""

import ast
from collections.abc import Container, Iterator, Sequence

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_SCOPES = (*_FUNCTIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_EVALUATED_FIRST = ("generators", "iter", "value", "defaults", "kw_defaults")


def earlier(
    cells: Sequence[ast.Module], done: Sequence[bool], target: int, has_set_up: bool
) -> tuple[list[int], list[int]]:
    """Return the earlier cells to run before `target`, and the cells whose work they will undo.

    A cell needs the last cell above it that sets or changes a name that it reads, and so on up.
    """
    aliases = [node for cell in cells for node in ast.walk(cell) if isinstance(node, ast.alias)]
    imported = {_imported_name(alias) for alias in aliases}
    reads, sets = zip(*(_cell_names(cell, imported) for cell in cells), strict=True)
    sources = {target, 0} if has_set_up else {target}
    for index in range(target, -1, -1):
        for name in reads[index] if index in sources else ():
            sources.update([i for i in range(index) if name in sets[i]][-1:])

    needed, stale = [], []
    overwritten: set[str] = set()
    for index in range(len(cells)):
        is_undone = bool((sets[index] - imported) & overwritten)
        if index in sources and index != target and (is_undone or not done[index]):
            needed.append(index)
            overwritten |= sets[index]
        elif is_undone and done[index]:
            stale.append(index)
    return needed, stale


def _cell_names(cell: ast.Module, imported: Container[str]) -> tuple[set[str], set[str]]:
    """Return the names that a cell takes from earlier ones, and those that it sets or changes."""
    bound: set[str] = set()
    reads = set(_unbound(cell, bound))
    return reads, bound | {name for name in _changed(cell) if name not in imported}


def _unbound(node: ast.AST, bound: set[str]) -> Iterator[str]:
    """Yield the names that some code reads before it binds them. Add those it binds to `bound`."""
    match node:
        case ast.Name(name, ast.Load()) | ast.AugAssign(ast.Name(name)) if name not in bound:
            yield name
        case ast.Name(name) | ast.arg(name):
            bound.add(name)
        case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
            bound.add(name)
        case ast.alias():
            bound.add(_imported_name(node))
    inside = set(bound) if isinstance(node, _SCOPES) else bound
    for field in dict.fromkeys((*_EVALUATED_FIRST, *node._fields)):
        value = getattr(node, field, None)
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from _unbound(child, inside)


def _changed(node: ast.AST) -> set[str]:
    """Return the names that some code may change in place, as by `x[0] = 1` or `x.append(1)`."""
    if isinstance(node, _SCOPES):
        return set()
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        call = node.value.func
        return _owner(call) if isinstance(call, ast.Attribute) else set()
    if isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store):
        return _owner(node)
    return set().union(*map(_changed, ast.iter_child_nodes(node)))


def _owner(node: ast.expr) -> set[str]:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return {node.id} if isinstance(node, ast.Name) else set()


def _imported_name(alias: ast.alias) -> str:
    return alias.asname or alias.name.partition(".")[0]
