"""The equations of equilibrium solved body by body, in the order that keeps them simplest."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import replace

from solvesteps.algebra.exact.rank import Echelon
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.equilibrium_equations import equations_of
from solvesteps.methods.frame.statics.symmetry import is_on_the_right, with_images_replaced
from solvesteps.methods.frame.statics.zero_force import ZeroForceBars, zero_force_bars
from solvesteps.trace.frame.steps import Balance, Body, FrameAction, UnknownForce, ZeroForce
from solvesteps.trace.steps import Line

WHOLE = -1  # the whole structure, among the indices of the free bodies
EQUATIONS_OF_A_PIN = 2
EQUATIONS_OF_A_RIGID_BODY = 3


class BodyByBody:
    """Solves a determinate structure for some `unknowns`, from the `actions` on each body. A body is an index.

    `images` are the unknowns that symmetry gives, each as another unknown and a sign.
    """

    def __init__(
        self,
        sheet: FrameWorksheet,
        unknowns: dict[Name, UnknownForce],
        actions: dict[int, list[FrameAction]],
        images: dict[Name, tuple[Name, int]],
    ) -> None:
        self.sheet = sheet
        self.bodies = sheet.free_bodies.bodies
        self.unknowns = unknowns
        self.actions = actions
        self.images = images
        self.unsolved: dict[int, set[Name]] = defaultdict(set)  # on each body
        self.used: set[int] = set()  # the bodies that have an equation on the page
        self.left_unsolved: dict[int, int] = {}  # how many unknowns a body had left when it was last tried

    def solve(self, *, with_check: bool) -> None:
        """Record the equations and their solution. `with_check` ends on a body that was not needed, if there is one."""
        for body, actions in self.actions.items():
            self.unsolved[body] = {action.size for action in actions if isinstance(action.size, Name)}

        if self._count(WHOLE) <= EQUATIONS_OF_A_RIGID_BODY:
            self._solve_body(WHOLE)
        self._spot_zero_force_bars()

        ready = {body for body in range(len(self.bodies)) if self._is_ready(body)}
        while ready or any(self.unsolved.values()):
            if ready:
                easiest = min(ready, key=self._difficulty)
                ready.remove(easiest)
                affected = self._solve_body(easiest)
            else:
                affected = self._solve_across_bodies()
            ready = {body for body in ready | affected if self._is_ready(body)}

        if with_check:
            self._check_a_spare_body()

    def _is_ready(self, body: int) -> bool:
        """Whether a body has equations enough for its unknowns, and has not already been tried with just these."""
        count = self._count(body)
        equations = EQUATIONS_OF_A_PIN if self._is_pin(body) else EQUATIONS_OF_A_RIGID_BODY
        return 0 < count <= equations and count != self.left_unsolved.get(body)

    def _count(self, body: int) -> int:
        """Count a body's unknowns. A force and its mirror image are one."""
        return len({self.images[name][0] if name in self.images else name for name in self.unsolved[body]})

    def _is_on_the_right(self, body: int) -> bool:
        """Whether a body is in the half that symmetry gives."""
        return bool(self.images) and is_on_the_right(self.sheet, self.bodies[body].joints)

    def _is_on_the_line(self, body: int) -> bool:
        mirror = self.sheet.mirror
        return mirror is not None and all(mirror.joints[joint] == joint for joint in self.bodies[body].joints)

    def _is_pin(self, body: int) -> bool:
        return self.bodies[body].kind == "joint"

    def _difficulty(self, body: int) -> tuple[bool, bool, int]:
        """Rank a body. Two unknowns that both slope need an elimination, so such a body waits for the others."""
        unsolved = self.unsolved[body]
        sloping = sum(all(action.toward) for action in self.actions[body] if action.size in unsolved)
        return self._is_on_the_right(body), sloping > 1, body

    def _equations(self, index: int) -> list[Equation]:
        body = Body("whole") if index == WHOLE else self.bodies[index]
        equations = equations_of(self.sheet, body, self.actions[index], self.unsolved[index])
        images = {name: image for name, image in self.images.items() if name in self.unsolved[index]}
        if not images:
            return equations
        halved = [Equation(with_images_replaced(each.left, images), each.right, each.step) for each in equations]
        # With the forces in pairs, a sum of forces is enough where it would take one of moments.
        return sorted(halved, key=lambda each: isinstance(each.step, Balance) and each.step.axis == "turn")

    def _solve_body(self, body: int) -> set[int]:
        """Find all that one body gives, and return the bodies that this affects.

        Two unknowns along one line at a joint must wait for another body.
        """
        sheet = self.sheet
        steps_before = len(sheet.page.steps)
        coupled = self._independent(linear_equations.solve_singly(sheet, self._equations(body)))
        if len(coupled) == len(self._unknowns_in(coupled)):
            linear_equations.solve(sheet, coupled)
        if len(sheet.page.steps) > steps_before:
            self.used.add(body)

        affected = self._strike_off(list(self.unsolved[body]))
        self.left_unsolved[body] = self._count(body)
        return affected

    def _solve_across_bodies(self) -> set[int]:
        """Solve the fewest equations, of any bodies, that can be solved together: one, if that can be.

        This is for when no body can be solved by itself. Return the bodies that it affects.
        """
        body_of: dict[Equation, int] = {}
        for body in (WHOLE, *range(len(self.bodies))):
            if self.unsolved[body]:
                body_of |= dict.fromkeys(self._equations(body), body)

        block = linear_equations.smallest_block(self.sheet, self._independent(list(body_of)))
        names = self._unknowns_in(block)
        self.used.update(body_of[equation] for equation in block)
        linear_equations.solve(self.sheet, block)
        return self._strike_off(names)

    def _unknowns_in(self, equations: list[Equation]) -> set[Name]:
        names: set[Name] = set()
        for equation in equations:
            names.update(equation.open_unknowns(self.sheet))
        return names

    def _independent(self, equations: list[Equation]) -> list[Equation]:
        """Drop each equation that follows from others with no more unknowns. The rest keep their order."""
        sheet = self.sheet
        echelon = Echelon[Name]()
        independent = set()
        for equation in sorted(equations, key=lambda equation: len(equation.open_unknowns(sheet))):
            row = {name: sheet.digits(equation.form[name]) for name in equation.open_unknowns(sheet)}
            if echelon.add(row):
                independent.add(equation)
        return [equation for equation in equations if equation in independent]

    def _strike_off(self, names: Iterable[Name]) -> set[int]:
        """Strike off those of some unknowns that have been found, and return the bodies that they act on."""
        free_bodies = self.sheet.free_bodies
        affected = set()
        for name in (*names, *self._settle_images()):
            if name not in self.sheet.known:
                continue
            self.unsolved[WHOLE].discard(name)
            for application in free_bodies.unknowns[self.unknowns[name]]:
                body = free_bodies.body_of[application.node]
                self.unsolved[body].discard(name)
                affected.add(body)
        return affected

    def _settle_images(self) -> list[Name]:
        """Give the mirror image of each force that has been found its value, and list both of each such pair."""
        known = self.sheet.known
        settled = []
        for right, (left, sign) in self.images.items():
            if left in known or right in known:
                known.setdefault(left, known.get(right, ZERO) * sign)
                known.setdefault(right, known[left] * sign)
                settled += [left, right]
        return settled

    def _spot_zero_force_bars(self) -> None:
        """Look at each pin, and look again at both ends of each bar that is seen to carry nothing."""
        pins = deque(sorted(filter(self._is_pin, range(len(self.bodies))), key=self._is_on_the_right))
        while pins:
            pin = pins.popleft()
            bars = zero_force_bars(self.sheet, self.actions[pin])
            if bars is not None:
                self._record_zero_force(pin, bars)
                affected = self._strike_off(bars.names)
                pins.extend(body for body in sorted(affected) if self._is_pin(body))

    def _record_zero_force(self, pin: int, bars: ZeroForceBars) -> None:
        sheet = self.sheet
        lines = []
        members = []
        for name in bars.names:
            sheet.known[name] = sheet.settle(name, ZERO)
            lines.append(Line((name, Num(sheet.known[name]))))
            member = self.unknowns[name].member
            assert member is not None
            members.append(member)
        (joint,) = self.bodies[pin].joints
        sheet.record(ZeroForce(joint, bars.alone, tuple(self.actions[pin]), tuple(members), tuple(lines)))

    def _check_a_spare_body(self) -> None:
        """Write the equations of the last body that was not needed, with the results put in."""
        spare = [body for body in range(len(self.bodies)) if body not in self.used and len(self.actions[body]) > 1]
        spare = [body for body in spare if not self._is_on_the_right(body)]  # those repeat the left half
        if not spare:
            return
        for equation in self._equations(spare[-1]):
            assert isinstance(equation.step, Balance)
            if self.images and equation.step.axis == "x" and self._is_on_the_line(spare[-1]):
                continue  # symmetry alone makes it zero
            values: dict[Name, Expr] = {name: Num(self.sheet.known[name]) for name in equation.form if name is not None}
            left = put_in(equation.left, values)
            if left != tree.NOTHING:
                self.sheet.record(replace(equation.step, check=True, work=(Line((left, tree.NOTHING)),)))
