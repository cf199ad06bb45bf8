"""Runs the pipeline from PySpark. Arguments: a folder of CSV files, and a store."""

import sys

from pyspark.sql import DataFrame, SparkSession

spark = SparkSession.builder.appName("example").getOrCreate()
trips = spark.read.csv(sys.argv[1], header=True)
store = sys.argv[2]

pipeline = spark._jvm.org.taxidispatch.jobs.api.Pipeline.open(spark._jsparkSession, store)
pipeline = pipeline.withSettings({"slot-minutes": 120, "horizon": 2, "sets.replicates": 50})
pipeline.ingest(trips._jdf)
pipeline.build()
pipeline.withSettings({"policies": "[none, follow]"}).evaluate()
summary = DataFrame(pipeline.table("policy_summary"), spark)

summary.select("policy", "mean_cost").show()
spark.stop()
