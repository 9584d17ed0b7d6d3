"""Each model's result as text for a terminal: a module named after it, with `describe`."""
