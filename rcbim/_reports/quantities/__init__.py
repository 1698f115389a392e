"""The bar-bending schedule, the cutting plan, the quantities and the budget, as tables."""
