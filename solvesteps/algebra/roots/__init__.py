"""The roots of an equation, case by case where the symbols leave them open."""
