"""The HTTP server, and the handles that a test has on it."""

import inspect
from collections import Counter, defaultdict, deque
from http import HTTPStatus
from typing import NamedTuple

from aiohttp import web

from tests.telegram_server.chats import Group
from tests.telegram_server.files import DOCUMENT_LIMIT, MEGABYTE
from tests.telegram_server.methods import Methods
from tests.telegram_server.parameters import Parameters
from tests.telegram_server.rates import RateLimits
from tests.telegram_server.refusals import ApiError, Refusal, too_many_requests
from tests.telegram_server.users import User
from tests.telegram_server.world import BOT_ID, BOT_USERNAME, World

# The Bot API ignores case in method names.
METHODS = {
    name.replace("_", ""): method for name, method in vars(Methods).items() if name[0] != "_"
}


class Drop(NamedTuple):
    after_handling: bool


class TelegramServer:
    token = f"{BOT_ID}:TEST-token-for-the-loopback-server_0"
    username = BOT_USERNAME

    def __init__(self, rate_limits=False):
        self.refusals = []  # Faults that the test itself asked for are not among them.
        self.calls = Counter()  # Requests by method, answered or not.
        self._world = World()
        self._methods = Methods(self._world, RateLimits(self._world.now) if rate_limits else None)
        self._faults = defaultdict(deque)

    async def __aenter__(self):
        app = web.Application(client_max_size=DOCUMENT_LIMIT + MEGABYTE)
        app.router.add_route("*", "/bot{token}/{method}", self._call)
        app.router.add_get("/file/bot{token}/{path:.+}", self._download)
        # A poll must end with its connection, or a restarted bot would look like a second poller.
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=1
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *_):
        self._world.updates.close()
        await self._runner.cleanup()

    @property
    def unconfirmed(self):
        """The updates, as the Bot API's objects, that no poll's offset has passed yet."""
        return self._world.updates.pending

    @property
    def has_faults_left(self):
        return any(self._faults.values())

    def user(self, name, language_code=None):
        return User(self._world, name, language_code)

    def returning(self, user_id, name):
        """Somebody who wrote to the bot before this server started."""
        user = User(self._world, name, None, user_id)
        user.has_written = True
        return user

    def group(self, title, members, forum=False):
        return Group(self._world, title, members, forum)

    def limit_rates(self):
        self._methods = Methods(self._world, RateLimits(self._world.now))

    def advance(self, seconds):
        """Move Telegram's clock: presses and updates expire, and rate limits recover."""
        self._world.skipped_seconds += seconds

    def fail_next(self, method, status=500, times=1, retry_after=1, description=None):
        if status == HTTPStatus.TOO_MANY_REQUESTS:
            error = too_many_requests(retry_after)
        else:
            error = ApiError(status, description or HTTPStatus(status).phrase)
        self._add_fault(method, error, times)

    def drop_next(self, method, times=1, after_handling=False):
        """Close the connection unanswered: before the request takes effect, or after."""
        self._add_fault(method, Drop(after_handling), times)

    def _add_fault(self, method, fault, times):
        assert method.lower() in METHODS, f"The server has no method {method}."
        self._faults[method.lower()].extend([fault] * times)

    async def _call(self, request):
        name, parameters, fault = request.match_info["method"], Parameters(), None
        self.calls[name] += 1
        try:
            parameters = await Parameters.read(request)
            self._check_token(request)
            if name.lower() not in METHODS:
                raise ApiError(404, "Not Found")
            if faults := self._faults[name.lower()]:
                fault = faults.popleft()
            if isinstance(fault, ApiError):
                return _error_response(fault)
            result = None
            if fault is None or fault.after_handling:
                result = METHODS[name.lower()](self._methods, parameters)
            if inspect.isawaitable(result):
                result = await result
            return web.json_response({"ok": True, "result": result})
        except ApiError as error:
            return self._refuse(name, error, parameters.get("chat_id"))
        finally:
            if isinstance(fault, Drop) and request.transport:
                request.transport.abort()

    async def _download(self, request):
        try:
            self._check_token(request)
            return web.Response(body=self._world.files.download(request.match_info["path"]))
        except ApiError as error:
            return self._refuse("download", error)

    def _check_token(self, request):
        if request.match_info["token"] != self.token:
            raise ApiError(401, "Unauthorized")

    def _refuse(self, method, error, chat_id=None):
        chat_id = int(chat_id) if chat_id and chat_id.removeprefix("-").isdecimal() else chat_id
        self.refusals.append(Refusal(method, error.status, error.description, chat_id))
        return _error_response(error)


def _error_response(error):
    return web.json_response(error.to_json(), status=error.status)
