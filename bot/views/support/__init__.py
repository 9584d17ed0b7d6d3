"""A support centre's figures and reports."""
