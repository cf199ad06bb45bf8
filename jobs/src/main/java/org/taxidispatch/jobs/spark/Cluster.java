package org.taxidispatch.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.terminal.Progress;
import org.taxidispatch.jobs.terminal.Terminal;
import scala.Tuple2;

/**
 * Spark, started when it is first needed: embedded, unless spark-submit or a setting names a
 * master.
 */
public final class Cluster {
  /** A JVM has one Spark context, which outlives each command. */
  private static @Nullable CompletableFuture<JavaSparkContext> starting;

  private final Settings settings;
  private final Terminal terminal;
  private @Nullable Storage storage;
  private @Nullable Broadcast<SerializableConfiguration> hadoop;

  /** One task's work. */
  public interface Task<T, R> extends Serializable {
    R run(T item) throws IOException;
  }

  public Cluster(Settings settings, Terminal terminal) {
    this.settings = settings;
    this.terminal = terminal;
  }

  /** Files as Spark would see them, without starting it. */
  public static Storage storage(Settings settings) {
    Configuration configuration = new Configuration();
    Map<String, String> values = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> values.put(key, System.getProperty(key)));
    values.putAll(settings.forSpark());
    values.forEach(
        (key, value) -> {
          if (key.startsWith("spark.hadoop.")) {
            configuration.set(key.substring("spark.hadoop.".length()), value);
          }
        });
    return new Storage(configuration);
  }

  public Storage storage() {
    if (storage == null) {
      storage = storage(settings);
    }
    return storage;
  }

  /** Begins to start Spark, so that the caller can do other work meanwhile. */
  public void warmUpInBackground() {
    CompletableFuture<JavaSparkContext> unused = starting();
  }

  private CompletableFuture<JavaSparkContext> starting() {
    if (starting == null) {
      // A thread of our own inherits the class loader that spark-submit set.
      starting =
          CompletableFuture.supplyAsync(
              this::start, task -> new Thread(task, "spark-start").start());
    }
    return starting;
  }

  public JavaSparkContext context() {
    return starting().join();
  }

  /** Hadoop's settings, for tasks. */
  public Broadcast<SerializableConfiguration> hadoop() {
    if (hadoop == null) {
      hadoop = context().broadcast(new SerializableConfiguration(storage().configuration()));
    }
    return hadoop;
  }

  /** The number of tasks that keeps every core busy. */
  public int tasks() {
    return 4 * context().defaultParallelism();
  }

  /** One task per item. */
  public <T> JavaRDD<T> each(List<T> items) {
    return context().parallelize(items, Math.max(1, items.size()));
  }

  /**
   * Runs a task per item, and returns the results in order. Each item counts for its size in the
   * progress.
   */
  public <T, R> List<R> map(
      String name, String unit, List<T> items, ToLongFunction<T> size, Task<T, R> task) {
    if (items.isEmpty()) {
      return List.of();
    }
    List<Tuple2<T, Long>> sized =
        items.stream().map(item -> new Tuple2<>(item, size.applyAsLong(item))).toList();
    LongAccumulator done = counter();
    return watch(
        name,
        items.stream().mapToLong(size).sum(),
        unit,
        done,
        () ->
            each(sized)
                .map(
                    item -> {
                      R result = task.run(item._1());
                      done.add(item._2());
                      return result;
                    })
                .collect());
  }

  /** Runs a task per item, and merges the results as they arrive, in any order. */
  public <T, R> R reduce(
      String name, String unit, List<T> items, Task<T, R> task, Function2<R, R, R> merge) {
    LongAccumulator done = counter();
    return watch(
        name,
        items.size(),
        unit,
        done,
        () ->
            each(items)
                .map(
                    item -> {
                      R result = task.run(item);
                      done.add(1);
                      return result;
                    })
                .reduce(merge));
  }

  public LongAccumulator counter() {
    return context().sc().longAccumulator();
  }

  /** Shows progress while a job runs. */
  public <R> R watch(String name, long total, String unit, LongAccumulator done, Supplier<R> job) {
    Progress progress = terminal.progress(name, total, unit, done::sum);
    try (progress) {
      return job.get();
    }
  }

  private JavaSparkContext start() {
    ModuleAccess.grantToSpark();
    SparkConf conf = new SparkConf();
    settings.forSpark().forEach(conf::set);
    conf.setIfMissing("spark.app.name", "dispatch");
    if (!conf.contains("spark.master") || conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.master", "local[*]");
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.sql.shuffle.partitions", "8");
    }
    conf.set("spark.ui.showConsoleProgress", "false");

    JavaSparkContext context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
    Logging.afterSparkStarts(context);
    return context;
  }

  /** Stops Spark if it was started. */
  public static void shutDown() {
    if (starting != null) {
      starting.thenAccept(JavaSparkContext::stop).exceptionally(neverStarted -> null).join();
      starting = null;
    }
  }
}
