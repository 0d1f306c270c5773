title: The second moment that meets a deflection limit
beam: {length: 7.2 m, E: 200 GPa}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 7.2 m}
loads:
  - {type: distributed, value: 15 kN/m}
solve_for: {symbol: I, such_that: max deflection = L/360}
find: [slope at A]
