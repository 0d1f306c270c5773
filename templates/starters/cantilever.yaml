# A cantilever in US units. Solve it with:  solvesteps solve THIS_FILE
title: Cantilever with a tip load

beam:
  length: 8 ft
  E: 29000 ksi
  I: 110 in^4

points: {B: 8 ft}

supports:
  - {name: A, type: fixed, at: 0}     # it may be at either end

loads:                                # forces act down, unless they have  direction: up
  - {type: point, at: B, value: 2 kip}
  - {type: distributed, value: 0.3 kip/ft}   # with no from and to, over the whole beam

find: [reactions, slope at B, deflection at B]
