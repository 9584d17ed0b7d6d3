"""Rosters and pay as files. `workbook` and `wall` are heavy, so only workers import them."""
