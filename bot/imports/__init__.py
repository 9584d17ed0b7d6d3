"""Users' tables as typed records. `bot.imports.reader.read` is the way in."""
