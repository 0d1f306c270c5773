title: Bent cantilever
frame:
  E: 200 GPa                  # leave out E and I for answers in terms of EI
  I: 80e6 mm^4
  joints:                     # x is to the right, and y is up
    A: [0, 0]
    B: [0, 3 m]
    C: [2 m, 3 m]
  members:
    - AB
    - {between: [B, C], I: 40e6 mm^4}     # also `type: bar`, or `release: C`
  # hinges: [B]
  # effects: [bending, axial, shear]      # with A, G and shear_factor
supports:
  - {type: fixed, at: A}      # or pin, or roller
loads:
  - {type: point, at: B, value: 5 kN, direction: right}
  - {type: distributed, member: BC, value: 4 kN/m}          # down, unless it has a `direction`
  # - {type: moment, at: C, value: 6 kN*m, direction: cw}
find: [reactions, horizontal displacement at C, rotation at C]    # also: shear and moment diagrams, deflected shape
# method: castigliano         # the default is virtual-work
