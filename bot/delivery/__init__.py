"""The stored inbox and outbox: everything that passes between Telegram and the database."""
