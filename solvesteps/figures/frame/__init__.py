"""The figures of a truss or a frame.

There are four: the whole structure or a piece of it (`sketch`), several pieces (`free_body_rows`), the free bodies of
joints (`joint_free_bodies`), and the diagrams with the deflected shape (`panels`). The other modules each draw one kind
of part.

Lengths are in printer's points. A point or a direction is a complex number, so `vector / direction` is the vector in
axes that run along the direction: its real part lies along it, and its imaginary part to the left of it.

Where a part could go in several places, each place is given a cost and the cheapest wins; a tie goes to the first.
Costs have no unit, and mean something only beside the others in the same choice.
"""
