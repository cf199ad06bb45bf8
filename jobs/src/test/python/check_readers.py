"""Checks filters and joins on every table of some stores, in this Spark, DuckDB and PyArrow.

The right answers are counted in plain Python, from a scan without a filter. Run it with
spark-submit, and give the stores as arguments.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.dataset as ds
from pyspark.sql import SparkSession
from pyspark.sql import functions as f

QUERIES_PER_JOB = 24


def literal(value):
    """SQL that both Spark and DuckDB read as exactly this value."""
    if isinstance(value, bool | int):
        return str(value)
    if isinstance(value, float):
        return f"CAST('{value!r}' AS DOUBLE)"
    return "'" + str(value) + "'"


def filters(name, kind, values):
    """Each filter on a column, as SQL and for PyArrow, with the number of rows that pass it."""
    known = [value for value in values if value is not None]
    # A name such as "end" is a word of SQL. These are Spark's quotes, and DuckDB gets its own.
    column = f"`{name}`"
    yield f"{column} IS NULL", pc.field(name).is_null(), len(values) - len(known)
    yield f"{column} IS NOT NULL", pc.field(name).is_valid(), len(known)
    plain = sorted(value for value in known if not set(str(value)) & set("'`\\\n"))
    if plain and not pa.types.is_list(kind):
        middle = plain[len(plain) // 2]
        above = sum(value > middle for value in known)
        yield f"{column} = {literal(middle)}", pc.field(name) == middle, known.count(middle)
        yield f"{column} > {literal(middle)}", pc.field(name) > middle, above


def check(spark, table, files):
    dataset = ds.dataset(files)
    whole = dataset.to_table()
    assert whole.num_rows > 0, f"{table} is empty"
    duckdb.read_parquet(files).create_view(table)
    spark.read.parquet(*files).createOrReplaceTempView(table)
    queries, expected = [], []
    for field in whole.schema:
        for sql, expression, rows in filters(field.name, field.type, whole[field.name].to_pylist()):
            assert dataset.to_table(filter=expression).num_rows == rows, (table, sql, "PyArrow")
            queries.append(f"SELECT {len(queries)} AS n FROM {table} WHERE {sql}")
            expected.append(rows)

    # A join makes its own filters: Spark's for nulls, and DuckDB's for the keys' range.
    key = whole.schema[0].name
    pairs = sum(1 for value in whole[key].to_pylist() if value is not None)
    keys = dataset.to_table(columns=[key]).group_by(key).aggregate([])
    assert dataset.to_table(columns=[key]).join(keys, key, join_type="inner").num_rows == pairs
    distinct = f"(SELECT DISTINCT {key} FROM {table}) k"
    queries.append(f"SELECT {len(queries)} AS n FROM {table} JOIN {distinct} USING ({key})")
    expected.append(pairs)

    union = " UNION ALL ".join(queries).replace("`", '"')
    in_duckdb = Counter(
        dict(duckdb.sql(f"SELECT n, count(*) FROM ({union}) GROUP BY n").fetchall())
    )
    in_spark = Counter()
    # A few at a time and as one task, since each task unpacks the plan of all its queries.
    for first in range(0, len(queries), QUERIES_PER_JOB):
        some = spark.sql(" UNION ALL ".join(queries[first : first + QUERIES_PER_JOB]))
        in_spark.update(dict(some.coalesce(1).groupBy("n").agg(f.count("*")).collect()))
    for n, rows in enumerate(expected):
        assert (in_duckdb[n], in_spark[n]) == (rows, rows), (queries[n], in_duckdb[n], in_spark[n])


def main():
    spark = (
        SparkSession.builder.config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.codegen.wholeStage", "false")
        # Each filter runs once on a few rows, so compiling it would take longer than running it.
        .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
        .config("spark.sql.adaptive.enabled", "false")
        .config("spark.sql.maxPlanStringLength", "100")
        .config("spark.broadcast.compress", "false")
        .config("spark.sql.files.minPartitionNum", "1")
        .config("spark.sql.session.timeZone", "UTC")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("ERROR")
    # Every scan broadcasts Hadoop's thousand defaults, which local files do not need.
    hadoop = spark._jsc.hadoopConfiguration()
    for key in [entry.getKey() for entry in hadoop.iterator()]:
        hadoop.unset(key)
    checked = 0
    for store in map(Path, sys.argv[1:]):
        manifest = json.loads(max(store.glob("runs/*.json")).read_text(encoding="utf-8"))
        for table, files in manifest["tables"].items():
            if not table.startswith("_"):
                check(spark, table, [str(store / file["path"]) for file in files])
                checked += 1
    print(f"Checked {checked} tables")


if __name__ == "__main__":
    main()
