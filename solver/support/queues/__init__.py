"""What callers meet in a queue: by the Erlang formulas, and by simulation."""
