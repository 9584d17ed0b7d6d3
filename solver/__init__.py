"""Pure planning: no database, Telegram, clock or translations."""
