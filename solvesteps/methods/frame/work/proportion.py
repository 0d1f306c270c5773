"""The forces of a unit or a variable load, by proportion from those of the only real load."""

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Call, Expr, Num
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.beam import Coordinate
from solvesteps.trace.frame.shortcuts import Proportion
from solvesteps.trace.frame.steps import INTERNAL, Loadcase
from solvesteps.trace.steps import Line, Piece


def scale_system(
    sheet: FrameWorksheet, system: ForceSystem, source: ForceSystem, case: Loadcase, *, size: Scalar, load: Scalar
) -> None:
    """Fill in a system whose load has some `size`, from a `source` whose only `load` acts at the same place."""
    factor = size / load

    def scaled(name: Expr) -> Expr:
        return tree.Quotient(tree.times(Num(size), name), Num(load))

    lines = []
    for unknown, force in source.forces.items():
        name = sheet.name_of(unknown, system)
        system.forces[unknown] = sheet.known[name] = sheet.tidy(force * factor)
        system.sources[unknown] = name
        lines.append(Line((name, scaled(source.sources[unknown]), Num(system.forces[unknown], name.unit))))

    functions = []
    for segment in sheet.segments:
        for quantity in INTERNAL:
            key = segment.number, quantity
            function = system.function_name(quantity, segment.number)
            series = source.functions[key].scaled(factor).converted(sheet.tidy)
            system.functions[key] = series
            system.sources[key] = Call(function, segment.variable)
            piece = Piece(function, Coordinate(segment.low, segment.high), series)
            functions.append((segment, piece, Line((system.sources[key], scaled(source.sources[key]), series))))
    sheet.record(case)
    sheet.record(Proportion(source.role, load, tuple(lines), tuple(functions)))
