"""What Rotabot stores, and the queries on it."""
