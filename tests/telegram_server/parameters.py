"""A request's parameters, whether they came in the address, a form, an upload or JSON."""

import json

from aiohttp import web

from tests.telegram_server.messages import Document
from tests.telegram_server.refusals import ApiError, bad_request


class Parameters(dict):
    """Each value is a string, or a Document for an uploaded file."""

    @classmethod
    async def read(cls, request):
        try:
            is_json = request.content_type == "application/json"
            body = await (request.json() if is_json else request.post())
        except web.HTTPRequestEntityTooLarge:
            raise ApiError(413, "Request Entity Too Large") from None
        except ValueError:
            raise bad_request("can't parse the request's body") from None
        fields = {**request.query, **body}
        return cls({name: _plain(value) for name, value in fields.items() if value is not None})

    def text(self, name):
        return self.get(name, "")

    def flag(self, name):
        return self.text(name).lower() in ("true", "1")

    def integer(self, name, default=0):
        try:
            return int(float(self.get(name, default)))
        except ValueError:
            raise bad_request(f"{name} must be a number") from None

    def json(self, name, kind):
        try:
            value = json.loads(self[name]) if self.get(name) else kind()
        except ValueError:
            value = None
        if not isinstance(value, kind):
            raise bad_request(f"can't parse {name} JSON object")
        return value


def _plain(value):
    if isinstance(value, web.FileField):
        with value.file as file:
            return Document(value.filename, file.read())
    return value if isinstance(value, str) else json.dumps(value)
