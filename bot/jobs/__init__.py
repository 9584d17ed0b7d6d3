"""Work that happens outside a conversation: slow tasks, and what falls due by the clock."""
