"""Texts, keyboards, pictures and exports."""
