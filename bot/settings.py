"""Configuration, from the environment or a `.env` file."""

import re
from typing import Annotated

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

_LISTEN = r"^\S+:[0-9]{1,5}$"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_file=".env", env_file_encoding="utf-8-sig", env_ignore_empty=True, extra="ignore"
    )

    telegram_bot_token: SecretStr = SecretStr("")
    telegram_api_url: str = Field("https://api.telegram.org", pattern=r"^https?://\S+$")
    database_url: str = Field(
        default_factory=lambda: f"sqlite:///{user_data_path('rotabot') / 'rotabot.db'}"
    )
    open_signup: bool = False
    owner_ids: Annotated[frozenset[int], NoDecode] = frozenset()
    solve_seconds: float = Field(20, gt=0, le=3600)
    messages_per_second: int = Field(30, ge=0, le=10_000)
    webhook_url: str = Field("", pattern=r"^(https?://\S+)?$")
    webhook_secret: SecretStr = SecretStr("")
    webhook_listen: str = Field("127.0.0.1:8080", pattern=_LISTEN)
    monitor_listen: str = Field("127.0.0.1:9464", pattern=f"^off$|{_LISTEN}")
    solver_cluster: str = ""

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
        return Settings()
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][0]).upper()
        why = fault["msg"].removeprefix("Value error, ")
        raise StartupError(f"{name} is not valid: {why}. See .env.example.") from None
