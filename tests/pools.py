"""The real worker processes, shared by all tests, which do not repeat a call once made."""

import pickle

from bot.app import Pools
from bot.workers import Workers


class Remembering(Workers):
    """Many tests start from the same demo, and so draw the same picture or ask the same advice."""

    def __init__(self, size):
        super().__init__(size)
        self._answers = {}

    async def run(self, call, hotline=None):
        if hotline:  # It can be stopped, so its answer depends on more than the call.
            return await super().run(call, hotline)
        if (key := pickle.dumps(call)) not in self._answers:
            self._answers[key] = pickle.dumps(await super().run(call))
        return pickle.loads(self._answers[key])


def shared_pools(cluster):
    pools = Pools(cluster)
    pools.drawing = Remembering(pools.drawing.size)
    if not cluster:
        pools.solving = Remembering(pools.solving.size)
    return pools
