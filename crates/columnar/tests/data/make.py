"""Writes foreign.parquet: a column of each type that pandas, R or polars give, each packed in another way."""

import datetime as dt
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

paris = dt.timezone(dt.timedelta(hours=1))
columns = {
    "double": pa.array([0.03, None, -2.5]),
    "single": pa.array([0.03, None, -2.5], pa.float32()),
    "decimal": pa.array([Decimal("0.03"), None, Decimal("-2.5")], pa.decimal128(30, 18)),
    "byte": pa.array([7, None, -2], pa.int8()),
    "hash": pa.array([7, None, 2**64 - 1], pa.uint64()),
    "text": pa.array(["0100", None, "é"], pa.large_string()),
    "factor": pa.array(["0100", None, "é"]).dictionary_encode(),
    "flag": pa.array([True, None, False]),
    "date": pa.array([dt.date(2024, 12, 31), None, dt.date(1969, 12, 31)]),
    "stamp": pa.array([dt.datetime(2024, 12, 31, 18), None, dt.datetime(1969, 12, 31)], pa.timestamp("ns")),
    "zoned": pa.array([dt.datetime(2024, 12, 31, tzinfo=paris), None, dt.datetime(1969, 12, 31, tzinfo=paris)]),
    "list": pa.array([[1], None, []]),
}
codecs = ["snappy", "gzip", "zstd", "lz4", "brotli", "none"]
compression = {name: codecs[k % len(codecs)] for k, name in enumerate(columns)}
path = Path(__file__).with_name("foreign.parquet")
pq.write_table(pa.table(columns), path, row_group_size=2, compression=compression, store_schema=False)
