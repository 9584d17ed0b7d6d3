"""Configuration, from the environment or a `.env` file."""

import codecs
import re
from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import (
    AfterValidator,
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

_FILE = Path(".env")
_LISTEN = r"\S+:[0-9]{1,5}"
# UTF-32 first, because its mark starts with that of UTF-16.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}


def _like(pattern: str, example: str) -> AfterValidator:
    def check(value: str) -> str:
        if not re.fullmatch(pattern, value):
            raise ValueError(f"it should be like {example}")
        return value

    return AfterValidator(check)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_file=_FILE, env_file_encoding="utf-8-sig", env_ignore_empty=True, extra="ignore"
    )

    telegram_bot_token: SecretStr = SecretStr("")
    telegram_api_url: Annotated[str, _like(r"https?://\S+", "http://127.0.0.1:8081")] = (
        "https://api.telegram.org"
    )
    database_url: str = Field(
        default_factory=lambda: f"sqlite:///{user_data_path('rotabot') / 'rotabot.db'}", repr=False
    )
    open_signup: bool = False
    owner_ids: Annotated[frozenset[int], NoDecode] = frozenset()
    solve_seconds: float = Field(20, gt=0, le=3600)
    messages_per_second: int = Field(30, ge=0, le=10_000)
    webhook_url: Annotated[str, _like(r"(https?://\S+)?", "https://bot.example.org/telegram")] = ""
    webhook_secret: SecretStr = SecretStr("")
    webhook_listen: Annotated[str, _like(_LISTEN, "127.0.0.1:8080")] = "127.0.0.1:8080"
    monitor_listen: Annotated[str, _like(f"off|{_LISTEN}", "127.0.0.1:9464, or off")] = (
        "127.0.0.1:9464"
    )
    solver_cluster: str = ""

    @field_validator("*", mode="before")
    @classmethod
    def _trim(cls, value: object) -> object:
        """Docker and systemd pass on the spaces and carriage returns of a file."""
        return value.strip() if isinstance(value, str) else value

    @field_validator("telegram_bot_token")
    @classmethod
    def _can_be_hidden(cls, token: SecretStr) -> SecretStr:
        """An address would spell any other character differently, and so get it into the log."""
        if not re.fullmatch(r"([\w.:-]*[\w.-])?", token.get_secret_value(), re.ASCII):
            raise ValueError("copy all of it from @BotFather, without spaces or quotation marks")
        return token

    @field_validator("database_url")
    @classmethod
    def _keeps_its_password(cls, address: str) -> str:
        """A misread password would be taken for a host, port or name, which errors repeat."""
        if address.startswith("sqlite:///~/"):
            return address.replace("~", str(Path.home()), 1)
        if "://" not in address or address.startswith("sqlite"):
            return address
        try:
            url = make_url(address)
            is_clear = "@" not in f"{url.host}{url.database}" and "@" not in "".join(url.query)
        except (ArgumentError, ValueError):
            is_clear = False
        if not is_clear:
            raise ValueError(
                "it should be like postgresql://user:password@host:5432/name,"
                " with any @ in the password written as %40"
            )
        return address

    @field_validator("webhook_secret")
    @classmethod
    def _guards_the_webhook(cls, secret: SecretStr, others: ValidationInfo) -> SecretStr:
        """Telegram proves itself only if there is one, so without it anybody could be anybody."""
        is_usable = re.fullmatch(r"[A-Za-z0-9_-]{16,256}", secret.get_secret_value())
        if others.data.get("webhook_url") and not is_usable:
            raise ValueError("a webhook needs one of 16 to 256 letters, digits, _ and -")
        return secret

    @field_validator("owner_ids", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        return value.strip("[]").replace(",", " ").split() if isinstance(value, str) else value


class StartupError(Exception):
    """Why the bot cannot start, in a sentence for whoever runs it."""


def load() -> Settings:
    try:
        return Settings(_env_file_encoding=_encoding(_FILE))
    except OSError as error:
        raise StartupError(f"Cannot read {_FILE}: {error.strerror}.") from None
    except UnicodeError:
        raise StartupError(f"Cannot read {_FILE}: save it as UTF-8.") from None
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][0]).upper()
        why = fault["msg"].removeprefix("Value error, ")
        raise StartupError(f"{name} is not valid: {why}. See .env.example.") from None


def _encoding(file: Path) -> str:
    """PowerShell writes UTF-16, and an older Notepad the country's code page."""
    data = file.read_bytes() if file.is_file() else b""
    for encoding, marks in _MARKS.items():
        if data.startswith(marks):
            return encoding
    if b"\0" in data:
        raise UnicodeError
    try:
        data.decode()
    except UnicodeError:
        if re.sub(rb"(^|\s)#[^\r\n]*", b"", data).isascii():
            return "latin-1"  # Which code page it is cannot matter in a comment.
    return "utf-8-sig"
