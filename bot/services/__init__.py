"""Use cases. Each works inside the one transaction that it is given, and knows no Telegram."""
