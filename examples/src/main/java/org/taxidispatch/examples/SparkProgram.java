package org.taxidispatch.examples;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.jobs.api.Pipeline;

/**
 * Runs the pipeline inside a Spark program. Its arguments are a folder of CSV files and a store.
 */
public final class SparkProgram {
  private SparkProgram() {}

  public static void main(String[] arguments) throws IOException {
    SparkSession spark = SparkSession.builder().appName("example").getOrCreate();
    Dataset<Row> trips = spark.read().option("header", true).csv(arguments[0]);
    String store = arguments[1];

    Pipeline pipeline =
        Pipeline.open(spark, store)
            .withConf("nyc-grid")
            .withSettings(Map.of("slot-minutes", "120", "horizon", "2", "sets.replicates", "50"));
    pipeline.ingest(trips.where("passenger_count > 0"));
    pipeline.withSettings(Map.of("forecast.model", "fading")).build();
    pipeline
        .withSettings(Map.of("policies", "[none, nominal, follow]", "solver.where", "executors"))
        .evaluate();
    pipeline.table("policy_summary").select("policy", "mean_cost").show();

    spark.stop();
  }
}
