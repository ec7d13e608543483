"""Executors for `checker.check`: this machine's processes, or a Dask cluster."""

from checker.workers.cluster import Cluster
from checker.workers.processes import Processes

__all__ = ["Cluster", "Processes"]
