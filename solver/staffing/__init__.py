"""How many people of each contract to employ, and on which weekly tours (Choi)."""
