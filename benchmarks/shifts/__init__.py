"""The public shift scheduling benchmark: the engine, PuLP with HiGHS and CP-SAT side by side."""
