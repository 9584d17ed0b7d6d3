"""Carries python-telegram-bot's requests on aiohttp, at a fraction of what its own client costs."""

import ssl
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import certifi
from aiohttp import ClientError, ClientSession, ClientTimeout, FormData, JsonPayload, TCPConnector
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

_CONNECT_SECONDS, _READ_SECONDS = 5, 20
# For a whole request, so that an upload that has stalled ends too.
_MOST_SECONDS = 300


class HttpTransport(BaseRequest):
    def __init__(self, api_url: str) -> None:
        address = urlsplit(api_url)
        self._is_secure = address.scheme == "https"
        proxies = {} if proxy_bypass(address.netloc) else getproxies()
        self._proxy = proxies.get(address.scheme) or proxies.get("all")
        self._session: ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return _READ_SECONDS

    async def initialize(self) -> None:
        if self._session is None:
            connector = TCPConnector(ssl=_trust() if self._is_secure else True)
            self._session = ClientSession(connector=connector, proxy=self._proxy)

    async def shutdown(self) -> None:
        session, self._session = self._session, None
        if session:
            await session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        write_timeout: object = None,
        connect_timeout: object = None,
        pool_timeout: object = None,
    ) -> tuple[int, bytes]:
        assert self._session, "the application initialises it"
        patience = read_timeout if isinstance(read_timeout, int | float) else _READ_SECONDS
        timeout = ClientTimeout(_MOST_SECONDS, sock_connect=_CONNECT_SECONDS, sock_read=patience)
        body = _body(request_data) if request_data else None
        try:
            async with self._session.request(method, url, data=body, timeout=timeout) as response:
                return response.status, await response.read()
        except TimeoutError:
            raise TimedOut from None
        except ClientError as error:
            # Its own text can hold the address, and so the token.
            why = getattr(error, "strerror", None) or type(error).__name__
            raise NetworkError(why) from None


def _body(request: RequestData) -> FormData | JsonPayload:
    if not request.contains_files:
        return JsonPayload(request.parameters)
    form = FormData(request.json_parameters, quote_fields=False)
    for field, (name, content, kind) in request.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=kind)
    return form


def _trust() -> ssl.SSLContext:
    """The system's authorities, and Mozilla's for a Python that was installed without any."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context
