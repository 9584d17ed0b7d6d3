"""A module for each kind of file, and `detection`, which tells them apart."""
