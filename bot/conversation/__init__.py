"""From an update to a handler: who is asking, whether they may, and the question left open."""
