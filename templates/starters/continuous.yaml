# An indeterminate beam. Solve it with:  solvesteps solve THIS_FILE
title: Two-span beam

beam:
  length: 10 m
  EI: 30000 kN*m^2
  # hinges: [7 m]
  # segments: [{from: A, to: B, EI: 2 EI}]

supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 6 m}          # may have  settlement: 5 mm
  - {name: C, type: roller, at: 10 m}         # or  type: spring  with  k: 2000 kN/m

loads:
  - {type: distributed, value: 8 kN/m}
  - {type: point, at: 3 m, value: 25 kN}

find: [reactions, max moment, max deflection]

# method: superposition
# redundants: [B]                             # the reactions to release
