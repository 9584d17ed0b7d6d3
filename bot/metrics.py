"""What this process has done since it started, for Prometheus."""

from prometheus_client import Counter, Gauge, Histogram

UPDATE_SECONDS = Histogram("rotabot_update_seconds", "From storing an update to having handled it")
FAULTS = Counter("rotabot_faults", "Updates that were answered with an apology")
SENDINGS = Counter("rotabot_sendings", "Attempts to send, by how they ended", ["outcome"])
TASK_SECONDS = Histogram(
    "rotabot_task_seconds",
    "Solves and other slow work",
    ["kind"],
    buckets=(0.5, 1, 2, 5, 20, 60, 300),
)
BACKLOG = Gauge("rotabot_backlog", "Rows waiting, for all processes", ["queue"])
OLDEST_SECONDS = Gauge("rotabot_oldest_seconds", "The age of the oldest row waiting", ["queue"])
