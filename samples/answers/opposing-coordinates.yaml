# The minus sign was left out where the two slopes were set equal.
B_y: 90 kN up
A_y: 30 kN down
M1(x1): -60 x1
M2(x2): -30 x2
C3: 180
C1: -90
C2: 540
deflection at C: 5.4 mm up
deflection at D: 4.05 mm up
