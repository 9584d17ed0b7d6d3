"""Where satisfaction falls off with response time, and what else moves it."""
