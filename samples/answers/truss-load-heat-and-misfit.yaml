# The force in CD has the wrong sign, and ED follows from it.
D_y: 21 kN up
force in AB: 40 kN C
force in CD: 35 kN T
force in ED: 28 kN C
n_CF: -0.556
