"""Calls the stages over Spark Connect. It follows the walkthrough's night, on the same server."""

from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
assert not hasattr(spark, "_jvm")


def last_run():
    return spark.sql("SELECT max(run) FROM dispatch.runs").first()[0]


def refusal(sql):
    try:
        spark.sql(sql).collect()
    except Exception as fault:
        return str(fault)
    raise AssertionError(sql)


assert last_run() == 1
assert not spark.sql("CALL dispatch.system.nightly(array('table:trips'))").first().published

# A client's own view is an input too, and is read in the client's time zone.
spark.conf.set("spark.sql.session.timeZone", "Asia/Tokyo")
fewer = spark.table("trips").where("pickup_datetime < '2013-01-24'")
fewer.withColumn("pickup_datetime", fewer.pickup_datetime.cast("timestamp")).createTempView("fewer")
ingest = spark.sql("CALL dispatch.system.ingest(inputs => array('table:fewer'))")
assert ingest.first().run == ingest.collect()[0].run == last_run() == 2, "a result ran again"
assert "Asia/Tokyo" in str(ingest.first().warnings), ingest.first()
assert spark.table("dispatch.trips").count() == spark.table("fewer").count()
first = spark.sql("SELECT count(*) FROM dispatch.trips VERSION AS OF 1").first()[0]
assert first == spark.table("trips").count() > spark.table("fewer").count()

small = "map('slot-minutes', '720', 'horizon', '1', 'sets.replicates', '10', 'sets.min-days', '2',"
small += " 'regions.grid.columns', '1', 'regions.grid.rows', '3')"
build = spark.sql(f"CALL dispatch.system.build(settings => {small})").first()
assert build.run == 3, build
assert spark.sql("CALL dispatch.system.evaluate()").first().run == 4
assert spark.sql("SELECT * FROM dispatch.policy_summary VERSION AS OF 4").count() > 1
sweep = spark.sql(
    "CALL dispatch.system.sweep('extras.eagerness', array('0.5', '2'), map('replay.days', '2'))"
).first()
assert sweep.answers, sweep

assert "epsilon" in refusal("CALL dispatch.system.build(settings => map('epsilom', '0.1'))")
assert "are ingest, build" in refusal("CALL dispatch.system.biuld()")
assert "read-only" in refusal("DROP TABLE dispatch.trips")
assert last_run() == sweep.run
