"""The audit of printed numbers finds each kind of fault, and passes the same line when it is put right."""

import pytest

from solvesteps.verification.calculator.page import redo_page

ROOTS = "| segment | equation | roots | |\n|---|---|---|---|\n| all | $3.429x - 10.71 = 0$ | $#$ | **accepted** |"
GREATEST = "| place | $v$ | |\n|---|---|---|\n| A | $178.8$ | |\n| B | $#$ | **greatest** |"
INCLINE = (
    r"| member | $\Delta x$ | $\Delta y$ | $L$ | $\Delta x/L$ | $\Delta y/L$ |"
    "\n|---|---|---|---|---|---|\n| $AD$ | $8$ | $9$ | $12.042$ | $#$ | $0.7474$ |"
)
BARS = (
    "Here $AE = 2000$.\n\n| member | $N$ | $n$ | $L$ | $nNL/AE$ $(10^{-3})$ |\n|---|---|---|---|---|\n"
    "| $AB$ | $1.234$ | $0.5$ | $4$ | $#$ |"
)
SUM = "| member | work |\n|---|---|\n| $AB$ | $16.43$ |\n| $BC$ | $-20.08$ |\n| sum | $#$ |"


def display(latex):
    return f"$$\n{latex}\n$$"


@pytest.mark.parametrize(
    ("page", "right", "wrong"),
    [
        (display(r"V = -10\,150 + # = 8.333"), r"10\,158.333", r"10\,158"),
        (display(r"M(x) = 28.24x - 22.55(x - 0.5) = #x + 11.275"), "5.690", "5.695"),
        (display(r"J = \biggl[\frac{1.667x}{3}x_{1}^{3}\biggr]_{0}^{3} = #x"), "15.00", "14.98"),
        (display(r"J = \int_{0}^{3} 1.667x_{1}^{2}\,dx_{1} = #"), "15.00", "14.98"),
        (
            display(r"A_{y} + 35.86 - 39.51 = 0 \quad\Rightarrow\quad A_{y} = #\ \mathrm{kN}\ \uparrow"),
            "3.650",
            "3.645",
        ),
        (
            display(r"0.3333(6)C_{1} + C_{2} + 1.111 = 0 \quad\Rightarrow\quad #C_{1} + C_{2} = -1.111"),
            "1.9998",
            "2.0001",
        ),
        (display(r"\boxed{\theta = -0.001520\ \mathrm{rad} = -#{}^{\circ}}"), "0.0871", "0.08711"),
        (r"So $0.008374\ \mathrm{ft^{4}} = #\ \mathrm{in^{4}}$.", "173.6", "173.8"),
        (display(r"M = 14.51x^{2}") + "\n\n" + display(r"\theta = #x^{3} + C_{1}"), "4.837", "4.839"),
        (display("x^{2} - 8.822 = 0") + "\n\nThe root $x = #$ is accepted.", "2.9702", "2.9700"),
        (ROOTS, "3.123", "3.125"),
        (GREATEST, "178.82", "178.78"),
        (INCLINE, "0.6643", "0.664364"),
        (BARS, "1.234", "1.236"),
        (SUM, "-3.650", "-3.645"),
        (display(r"M = #x"), r"\frac{5}{6}", r"\frac{6}{6}"),
        (display(r"M = #x"), "2.068", "2.068027211"),
    ],
)
def test_a_line_that_a_calculator_does_not_give_is_found(page, right, wrong):
    assert all(line.holds for line in redo_page(page.replace("#", right)))
    assert not all(line.holds for line in redo_page(page.replace("#", wrong)))
