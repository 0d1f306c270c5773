"""Virtual work and Castigliano's theorem, which give the redundants and the displacements of joints."""
