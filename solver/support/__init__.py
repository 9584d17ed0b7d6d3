"""A support centre: agents, experts, field crews and service targets (Yu, Kim and Yang)."""
