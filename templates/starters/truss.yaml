title: Three-bar truss
truss:
  E: 200 GPa                  # leave out E and A for answers in terms of AE
  A: 500 mm^2
  joints:                     # x is to the right, and y is up
    A: [0, 0]
    B: [8 m, 0]
    C: [4 m, 3 m]
  members:
    - AC
    - CB
    - {between: [A, B], A: 300 mm^2}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}     # add `restrains: x` for a roller on a wall
loads:
  - {type: point, at: C, value: 30 kN, direction: down}     # up, left, right, or an angle: 30 deg
  # - {type: temperature, member: AB, change: 40 K, alpha: 12e-6 /K}
  # - {type: misfit, member: AC, value: 3 mm}               # positive if it is made too long
find: [reactions, member forces, vertical displacement at C]
# method: castigliano         # the default is virtual-work
