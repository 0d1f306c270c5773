"""The force method: the redundants from compatibility, or from least work."""

from dataclasses import replace

from solvesteps.algebra.exact.evaluation import clean_sum, evaluate
from solvesteps.algebra.exact.rank import Echelon
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, powers_of, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import Form, exact, written_form
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.errors import ProblemError
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame import surd_fallback
from solvesteps.methods.frame.equilibrium_equations import term
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet, combined
from solvesteps.methods.frame.internal_forces import cut_each
from solvesteps.methods.frame.statics import Statics
from solvesteps.methods.frame.virtual_work import MemberWork, total_name
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.trace.frame.names import RedundantName, WorkTotalName
from solvesteps.trace.frame.steps import Compatibility, Forces, FrameStage, Redundants, UnknownForce
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import Line


def derivative(system: ForceSystem, name: Name) -> ForceSystem:
    return system.changed(lambda value: powers_of(value, placeholder(name)).get(1, ZERO), name.unit or FORCE)


class ForceMethod:
    def __init__(self, sheet: FrameWorksheet) -> None:
        self.sheet, run = sheet, sheet.page.count("force method")
        self.names: list[Name] = [
            RedundantName(i, turn, unit=MOMENT if turn else FORCE, system=run)
            for i, turn in enumerate((each.axis == "turn" for each in sheet.redundants), 1)
        ]
        self.units: list[ForceSystem] = []
        self.real = sheet.system("real", sheet.problem.loads)
        self.general = self.real  # with the redundants as symbols
        sheet.record(FrameStage("redundants"))
        real = tuple(sheet.name_of(each, self.real) for each in sheet.redundants)
        sheet.record(Redundants(tuple(self.names), sheet.redundants, real))

    def _system(self, system: ForceSystem, values: list[Scalar], **about: int) -> ForceSystem:
        given = dict(zip(self.sheet.redundants, values, strict=True))
        return cut_each(self.sheet, Statics(self.sheet, system, given).solve(**about))

    def _form(self, value: Scalar) -> Form:
        form: Form = {}
        for name in self.names:
            powers = powers_of(value, placeholder(name))
            form[name], value = powers.get(1, ZERO), powers.get(0, ZERO)
        return {key: size for key, size in {**form, None: value}.items() if size}

    def by_virtual_work(self) -> None:
        sheet, count = self.sheet, range(len(self.names))
        sheet.record(FrameStage("released"))
        released = self._system(sheet.system("released", sheet.problem.loads), [ZERO for _ in count])
        for i, name in enumerate(self.names):
            sheet.record(FrameStage("unit"))
            unit = sheet.system("unit", (), name.unit or FORCE, i + 1)
            self.units.append(self._system(unit, [ONE * (i == j) for j in count], number=i + 1))
        stand_ins = (symbol(placeholder(name)) for name in self.names)
        self.general = combined([(ONE, released), *zip(stand_ins, self.units, strict=True)])
        sheet.record(FrameStage("flexibility"))
        gaps = [
            MemberWork(sheet, self.units[i], released).summed(WorkTotalName("gap", (i + 1,)), "gap", (i + 1, 0))
            for i in count
        ]
        sums = {
            (i, j): MemberWork(sheet, self.units[i], self.units[j]).summed(
                WorkTotalName("flexibility", (i + 1, j + 1)), "flexibility", (i + 1, j + 1)
            )
            for i in count
            for j in count[i:]
        }
        found = []
        for i, gap in enumerate(gaps):
            row = [(sums[min(i, j), max(i, j)], name) for j, name in enumerate(self.names)]
            statement = tree.add([total_name(gap), *(tree.times(total_name(step), name) for step, name in row)])
            left = tree.add([Num(gap.total.result), *(tree.times(Num(step.total.result), name) for step, name in row)])
            found.append(Equation(left, tree.NOTHING, Compatibility(Line((statement, tree.NOTHING)))))
        self._solve(found)

    def by_least_work(self) -> None:
        sheet, found = self.sheet, []
        sheet.record(FrameStage("with redundants"))
        system = sheet.system("varied", sheet.problem.loads)
        self.general = self._system(system, [symbol(placeholder(name)) for name in self.names])
        self.units = [derivative(self.general, name) for name in self.names]
        sheet.record(FrameStage("least work"))
        for i, (name, unit) in enumerate(zip(self.names, self.units, strict=True), 1):
            step = MemberWork(sheet, unit, self.general).summed(
                WorkTotalName("energy rate", (i,)), "least work", (i,), variable=name
            )
            found.append(self._equation(total_name(step), step.total.result))
        self._solve(found)

    def _equation(self, name: Name, value: Scalar) -> Equation:
        return Equation(written_form(self._form(value)), tree.NOTHING, Compatibility(Line((name, tree.NOTHING))))

    def _stretching(self, index: int, found: list[Equation], sound: list[int]) -> Equation:
        """An equation that repeats the others belongs to forces that bend nothing. Only stretching can fix those."""
        sheet, name = self.sheet, self.names[index]
        others = [self.names[i] for i in sound]
        plain = surd_fallback.rational if sheet.inexact else lambda value: value
        forms: list[Form] = [
            {
                k: plain(v)
                for key, v in found[i].form.items()
                if key in (name, *others)
                for k in [None if key == name else key]
            }
            for i in sound
        ]
        weights = {name: ONE, **linear_equations.solution_of(forms, lambda _, value: sheet.tidy(value))}
        mixed = [(weights[each], i) for i, each in enumerate(self.names) if weights.get(each)]
        if clean_sum([evaluate(size * found[i].form.get(None, ZERO), sheet.sample) for size, i in mixed]):
            cause = "A change of temperature or a misfit is held by members that are taken not to stretch."
            line = sheet.problem.lines.get("frame")
            raise ProblemError(cause, "Add `effects: [bending, axial]`, and give `A`.", line, sheet.problem.file)
        weight = replace(combined((size, self.units[i]) for size, i in mixed), per=name.unit or FORCE)
        combination = tree.add(tree.times(Num(size), self.names[i]) for size, i in mixed)
        step = MemberWork(sheet, weight, replace(self.general, sources={})).summed(
            WorkTotalName("stretching", (index + 1,)),
            "stretching",
            tuple(i + 1 for _, i in mixed),
            combination=combination,
        )
        return self._equation(total_name(step), step.total.result)

    def _solve(self, found: list[Equation]) -> None:
        sheet, echelon = self.sheet, Echelon[Name]()
        sheet.record(FrameStage("compatibility"))
        sizes = [size for each in found for name, size in each.form.items() if name]
        sheet.inexact |= surd_fallback.have_too_many_surds(sizes, len(found))
        rows = ({name: sheet.digits(size) for name, size in each.form.items() if name} for each in found)
        sound = [i for i, row in enumerate(rows) if echelon.add(row)]
        found = [each if i in sound else self._stretching(i, found, sound) for i, each in enumerate(found)]
        sizes = [size for each in found for name, size in each.form.items() if name]
        sheet.inexact |= surd_fallback.have_too_many_surds(sizes, len(found))
        if sheet.inexact:
            for each in found:
                assert each.step is not None
                each.number = sheet.number()
                sheet.record(replace(each.step, work=(Line((each.left, each.right), each.number),)))
                each.form = {name: surd_fallback.rational(size) for name, size in each.form.items()}
            linear_equations.solve_at_once(sheet, found)
        else:
            linear_equations.solve(sheet, found)

    def _final(self, unknown: UnknownForce) -> Expr:
        values = [self.sheet.known[name] for name in self.names]
        constant = self._form(self.general.forces[unknown]).get(None, ZERO)
        shares = (
            term(self.sheet, unit.forces[unknown], tree.put(x)) for unit, x in zip(self.units, values, strict=True) if x
        )
        return tree.add([Num(constant), *shares])

    def final(self) -> ForceSystem:
        """Each force is that in the released structure, plus the share of each redundant."""
        sheet, real, lines = self.sheet, self.real, []
        for unknown in sheet.layout.applied:
            name, written = sheet.name_of(unknown, real), self._final(unknown)
            sheet.known[name] = real.forces[unknown] = sheet.settle(name, exact(written))
            real.sources[unknown] = name
            working = [] if isinstance(written, Num | tree.Group) else [written]
            lines.append(Line((name, *working, Num(real.forces[unknown], name.unit))))
        sheet.record(Forces("real", tuple(real.forces), tuple(lines), added=True))
        return real
