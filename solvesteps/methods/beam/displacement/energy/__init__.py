"""Virtual work and Castigliano's theorem, which both sum ∫ M·weight/EI dx. The weight is m, or ∂M/∂P."""
