"""Trusses and frames, by virtual work or Castigliano's theorem.

Start at `solve_frame.py`. Each folder imports only those above it in this list:

    core/      the worksheet, the free bodies, the loads and the systems of forces
    statics/   stability, and the forces of one system by equilibrium
    work/      sums of work, which give the redundants and the displacements
"""
