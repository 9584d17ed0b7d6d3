"""What if: changes that are tried on a copy, measured, saved, and only then made for real."""
