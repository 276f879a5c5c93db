"""What a reader's code may do that the book's own does not. Each test errs towards caution."""

import ast
import pickle
from collections.abc import Iterator

LARGE = 10_000  # the square of anything less fits in 32 bits


def is_inert(value: object) -> bool:
    """Whether reading a value can neither use it up, nor run any of the chapter's own code."""
    if callable(value) or isinstance(value, Iterator):
        return False
    try:
        return b"__main__" not in pickle.dumps(value)
    except Exception:
        return False


def may_patch(statement: ast.stmt) -> bool:
    """Whether it sets an attribute, which may be one of the library's."""
    for node in ast.walk(statement):
        match node:
            case ast.Attribute(ctx=ast.Store()) | ast.Name("setattr"):
                return True
    return False


def may_overflow(statement: ast.stmt) -> bool:
    """Whether it may make a whole number too large for NumPy, whose integers have 32 bits here."""
    for node in ast.walk(statement):
        match node:
            case ast.Constant(int(number)) if number >= LARGE:
                return True
            case ast.BinOp(op=ast.Pow(), right=ast.UnaryOp(ast.USub())):
                pass
            case ast.BinOp(op=ast.Pow() | ast.LShift()) | ast.Call(
                ast.Attribute(attr="prod" | "cumprod" | "power")
            ) if not any(map(_makes_float, ast.walk(node))):
                return True
    return False


def _makes_float(node: ast.AST) -> bool:
    return isinstance(node, ast.Div) or isinstance(getattr(node, "value", None), float)
