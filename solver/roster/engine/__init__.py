"""Column generation for large rosters. docs/engine.md describes the method."""
