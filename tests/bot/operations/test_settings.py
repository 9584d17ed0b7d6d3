import pytest

from bot import settings
from bot.settings import StartupError

FILE = "# Café\r\nTELEGRAM_BOT_TOKEN=12:abc\r\nOWNER_IDS=1, 2  # José\r\n"


@pytest.fixture(autouse=True)
def env_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / ".env"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_the_file_is_read_however_it_was_saved(env_file, encoding):
    env_file.write_bytes(FILE.encode(encoding))

    found = settings.load()
    assert (found.telegram_bot_token.get_secret_value(), found.owner_ids) == ("12:abc", {1, 2})


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le"])
def test_a_value_in_an_unmarked_encoding_is_not_guessed(env_file, encoding):
    env_file.write_bytes("DATABASE_URL=sqlite:///café.db".encode(encoding))

    with pytest.raises(StartupError, match="save it as UTF-8"):
        settings.load()


def test_values_are_trimmed_and_a_tilde_is_the_home_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("TELEGRAM_BOT_TOKEN", "12:abc\r")
    monkeypatch.setenv("DATABASE_URL", " sqlite:///~/rotabot.db ")

    found = settings.load()
    assert found.telegram_bot_token.get_secret_value() == "12:abc"
    assert found.database_url == f"sqlite:///{tmp_path}/rotabot.db"


@pytest.mark.parametrize(
    ("name", "value", "advice"),
    [
        ("TELEGRAM_BOT_TOKEN", "“12:hunter2”", "@BotFather"),
        ("TELEGRAM_BOT_TOKEN", "12:", "@BotFather"),
        ("TELEGRAM_API_URL", "127.0.0.1:8081", "like http://"),
        ("MONITOR_LISTEN", "9464", "like 127.0.0.1:9464"),
        ("DATABASE_URL", "postgresql://me:hunter2/rota", "user:password@host"),
        ("DATABASE_URL", "postgresql://me:a@b:hunter2@127.0.0.1/rota", "%40"),
        ("DATABASE_URL", "postgresql://me:a@b/hunter2@127.0.0.1/rota", "%40"),
    ],
)
def test_a_bad_value_is_named_with_advice_and_never_repeated(monkeypatch, name, value, advice):
    monkeypatch.setenv(name, value)

    with pytest.raises(StartupError, match=f"{name} is not valid: .*{advice}") as caught:
        settings.load()
    assert "hunter2" not in str(caught.value)
