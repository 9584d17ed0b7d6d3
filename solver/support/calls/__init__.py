"""Agents and senior experts on the phones, on a week that is a ring of equal shifts."""
