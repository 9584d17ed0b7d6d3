"""Configuration, from the environment or a `.env` file."""

from typing import Annotated

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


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
        raise StartupError(f"{name} is not valid: {fault['msg']}. See .env.example.") from None
