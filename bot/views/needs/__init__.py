"""How many people are needed, and when."""
