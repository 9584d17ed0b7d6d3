"""The named roster."""
