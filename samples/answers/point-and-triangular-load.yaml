# The triangle's resultant was put at the wrong third. The rest follows from that, except for an error of units at the end.
reaction at B: 23.75 kN
reaction at A: 18.75 kN
M(x): 18.75x - 20<x-1.5> - 7.5<x-3>^2 + 5/6 <x-3>^3
C2: 0
C1: -55.1
slope at A: 0.00424 deg cw
