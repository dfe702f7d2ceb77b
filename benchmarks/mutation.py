"""Small mechanical changes to the emulator's equipment code, made as it is imported."""

import ast
import copy
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path
from typing import Any

PACKAGE = "crossline.emulator.equipment"
FOLDER = Path(__file__).parent.parent.joinpath(*PACKAGE.split("."))
NOT_EQUIPMENT = {"__init__", "settings", "setup", "part", "train"}
OPPOSITES = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
}


@dataclass(frozen=True)
class Mutant:
    module: str
    node: int  # its place in a walk of the module's tree
    line: int
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.module}.py:{self.line}: {self.old}  ->  {self.new}"


def every_mutant() -> Iterator[Mutant]:
    for path in sorted(FOLDER.glob("*.py")):
        if path.stem in NOT_EQUIPMENT:
            continue
        tree = ast.parse(path.read_text())
        functions = (n for n in ast.walk(tree) if isinstance(n, ast.FunctionDef))
        running = {id(n) for function in functions for s in function.body for n in ast.walk(s)}
        for place, node in enumerate(ast.walk(tree)):
            if id(node) in running and not any(
                isinstance(n, ast.NamedExpr) for n in ast.walk(node)
            ):
                for new in _changes(node):
                    yield Mutant(path.stem, place, node.lineno, ast.unparse(node), ast.unparse(new))


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=[op, *rest]) if type(op) in OPPOSITES:
            yield ast.Compare(node.left, [OPPOSITES[type(op)](), *rest], node.comparators)
        case ast.BinOp(op=op) if type(op) in OPPOSITES:
            yield ast.BinOp(node.left, OPPOSITES[type(op)](), node.right)
        case ast.BoolOp(op=op, values=values):
            yield ast.BoolOp(ast.Or() if isinstance(op, ast.And) else ast.And(), values)
            for dropped in values:
                yield ast.BoolOp(op, [value for value in values if value is not dropped])
        case ast.UnaryOp(op=ast.Not()):
            yield node.operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Call(func=ast.Name(id="min" | "max" as name)):
            yield ast.Call(ast.Name("max" if name == "min" else "min"), node.args, node.keywords)
        case ast.Expr(value=ast.Call()):
            yield ast.Pass()


def apply(mutant: Mutant) -> None:
    """From now on the equipment is imported with this change."""

    def change(_: int, mutant: Mutant, node: ast.AST) -> ast.AST:
        parsed = ast.parse(mutant.new).body[0]
        return parsed if isinstance(node, ast.stmt) else parsed.value

    _rewrite_on_import([mutant], change)


def observe(mutants: Sequence[Mutant]) -> set[int]:
    """Import the equipment unchanged. The set gathers the mutants that would act otherwise."""
    touched: set[int] = set()

    def probe(number: int, value: Any, mutated: Callable[[], Any]) -> Any:
        if number not in touched:
            try:
                differs = mutated() != value
            except Exception:
                differs = True
            if differs:
                touched.add(number)
        return value

    def change(number: int, mutant: Mutant, node: ast.AST) -> ast.AST:
        statement = isinstance(node, ast.stmt)
        call = ast.parse(f"_probe({number}, 0, lambda: ({'...' if statement else mutant.new}))")
        call.body[0].value.args[1] = node.value if statement else node
        return call.body[0] if statement else call.body[0].value

    _rewrite_on_import(mutants, change, _probe=probe)
    return touched


def _rewrite_on_import(
    mutants: Sequence[Mutant], change: Callable[[int, Mutant, ast.AST], ast.AST], **names: Any
) -> None:
    class Rewriter(ast.NodeTransformer):
        def __init__(self, tree: ast.AST, module: str) -> None:
            self.places = {id(node): place for place, node in enumerate(ast.walk(tree))}
            self.mutants = [(n, m) for n, m in enumerate(mutants) if m.module == module]

        def visit(self, node: ast.AST) -> ast.AST:
            place = self.places[id(node)]
            node = self.generic_visit(node)
            for number, mutant in self.mutants:
                if mutant.node == place:
                    node = change(number, mutant, copy.copy(node))
            return node

    class Loader(SourceFileLoader):
        def exec_module(self, module: Any) -> None:
            tree = ast.parse(Path(self.path).read_text())
            tree = Rewriter(tree, Path(self.path).stem).visit(tree)
            module.__dict__.update(names)
            exec(compile(ast.unparse(tree), self.path, "exec"), module.__dict__)

    class Finder(PathFinder):
        @classmethod
        def find_spec(cls, name: str, path: Any = None, target: Any = None) -> Any:
            if not name.startswith(f"{PACKAGE}."):
                return None
            spec = super().find_spec(name, path, target)
            spec.loader = Loader(name, spec.origin)
            return spec

    if PACKAGE in sys.modules:
        raise RuntimeError("the equipment has been imported already")
    sys.meta_path.insert(0, Finder)
