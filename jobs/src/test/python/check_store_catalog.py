"""Reads every table of a store through its catalog, beside DuckDB. Argument: the store."""

import sys

import duckdb
from pyspark.sql import SparkSession

store = sys.argv[1]
spark = SparkSession.builder.getOrCreate()
duck = duckdb.connect()
with open(f"{store}/views.sql") as views:
    duck.execute(views.read())

names = [row.tableName for row in spark.sql("SHOW TABLES IN dispatch").collect()]
assert names == [name for (name,) in duck.sql("SHOW TABLES").fetchall()], names
for name in names:
    described = spark.sql(f"DESCRIBE dispatch.{name}").collect()
    assert [row.col_name for row in described] == duck.table(name).columns, name
    assert all(row.comment for row in described), name
counts = " UNION ALL ".join(f"SELECT '{name}', count(*) FROM {name}" for name in names)
spark.sql("USE dispatch")
assert sorted(map(tuple, spark.sql(counts).collect())) == sorted(duck.sql(counts).fetchall())

join = "SELECT name, sum(pickups) FROM demand JOIN regions USING (slot, region) WHERE slot = 1"
join += " GROUP BY 1 ORDER BY 1"
assert list(map(tuple, spark.sql(join).collect())) == duck.sql(join).fetchall()
assert "EqualTo(slot,1)" in spark.sql("EXPLAIN FORMATTED " + join).first()[0]
assert spark.sql("SELECT max(run) FROM runs VERSION AS OF 1").first()[0] == 1

for sql, remedy in {
    "INSERT INTO runs SELECT * FROM runs": "read-only",
    "DELETE FROM runs": "read-only",
    "TRUNCATE TABLE runs": "read-only",
    "DROP TABLE runs": "read-only",
    "ALTER TABLE runs ADD COLUMN x INT": "read-only",
    "CREATE TABLE other AS SELECT 1 x": "read-only",
    "SELECT * FROM absent": "TABLE_OR_VIEW_NOT_FOUND",
    "SELECT * FROM runs VERSION AS OF 99": "has no run 99",
    "SELECT cuont(1)": "cuont",
    "SHOW TABLES IN dispatch.absent": "SCHEMA_NOT_FOUND",
}.items():
    try:
        spark.sql(sql).collect()
    except Exception as fault:
        assert remedy in str(fault), f"{sql}: {fault}"
    else:
        raise AssertionError(sql)
