"""Writes foreign.parquet, a column of each usual type, each packed in another way; and the files of the rarer types."""

import datetime as dt
from decimal import Decimal
from pathlib import Path
from uuid import UUID

import polars as pl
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

# 1960-12-31 at 14:00, 23:00 and 00:00 in UTC.
instants = [dt.datetime(1960, 12, 31, hour, tzinfo=dt.UTC) for hour in (14, 23, 0)]
zones = ["UTC", "Europe/Paris", "Pacific/Auckland", "-05:00"]
rare = {zone: pa.array(instants, pa.timestamp("us", zone)) for zone in zones} | {
    "decimal": pa.array([Decimal("0.03"), None, Decimal("-2.5")], pa.decimal256(76, 38)),
    "half": pa.array([0.03, None, -2.5], pa.float32()).cast(pa.float16()),
    "fixed": pa.array([b"euro", b"per\0", b"\xff\xfe\0\0"], pa.binary(4)),
    "uuid": pa.array([UUID(int=255).bytes, None, UUID(int=1).bytes], pa.uuid()),
    "duration": pa.array([1, 2, 3], pa.duration("s")),
}
pq.write_table(pa.table(rare), path.with_name("rare.parquet"), row_group_size=2, write_statistics=False)
spark = pa.table({"stamp": rare["UTC"]})
pq.write_table(spark, path.with_name("spark.parquet"), use_deprecated_int96_timestamps=True, store_schema=False)
wide = pl.DataFrame({"small": [7, -2], "large": [7, 2**100]}, schema={"small": pl.Int128, "large": pl.Int128})
wide.write_parquet(path.with_name("int128.parquet"))
