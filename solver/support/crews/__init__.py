"""Maintenance crews and installers, by region and month (Yu, Kim and Yang)."""
