import functools
import hashlib
import http.server
import threading

import pandas as pd
import pytest
from support import DATA, needs_data, run, write_config

from wavelib.io import read_table
from wavelib.pipeline.download import download


@pytest.fixture
def serve():
    servers = []

    def start(folder):
        handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
        servers.append(server := http.server.HTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def test_downloads_are_verified(tmp_path, serve):
    (tmp_path / "a.dat").write_bytes(b"1\n")
    url, right = serve(tmp_path), hashlib.sha256(b"1\n").hexdigest()
    with pytest.raises(ValueError, match="checksum"):
        download(url, tmp_path / "copy", {"a.dat": "0" * 64})
    with pytest.raises(OSError, match="could not fetch .*b.dat"):
        download(url, tmp_path / "copy", {"a.dat": right, "b.dat": right})
    assert [path.name for path in tmp_path.iterdir()] == ["a.dat"]
    download(url, tmp_path / "copy", {"a.dat": right})
    assert (tmp_path / "copy" / "a.dat").read_bytes() == b"1\n"


@needs_data
def test_the_workflow_downloads_the_gauges(tmp_path, serve):
    write_config(tmp_path, {"mase_kirby": "download", "mase_kirby_url": serve(DATA / "mase_kirby")})
    run(tmp_path, "results/figures/cervantes2021/fig5-3.png")
    summaries = pd.concat(
        map(read_table, tmp_path.glob("results/cases/flume-*/fit/summary.parquet"))
    )
    outer, inner = (
        row for _, row in summaries.drop_duplicates("skewness").sort_values("skewness").iterrows()
    )
    assert (outer["waves"], round(outer["h13"], 4), round(inner["skewness"], 3)) == (
        856,
        0.0649,
        0.645,
    )
