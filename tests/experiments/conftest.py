import pytest


@pytest.fixture(scope="package")
def scheduler():
    """The address of one Dask cluster on loopback, whose workers are slow to start."""
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, processes=True, **options) as cluster:
        yield cluster.scheduler_address
