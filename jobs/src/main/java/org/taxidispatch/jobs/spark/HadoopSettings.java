package org.taxidispatch.jobs.spark;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Settings;

/** Finds the Hadoop settings under which a command reaches its files. */
public final class HadoopSettings {
  static final String PREFIX = "spark.hadoop.";

  private HadoopSettings() {}

  /** Files as Spark would see them, without starting it. The given settings come last, and win. */
  public static Storage storage(Settings settings) {
    Configuration configuration =
        SparkContexts.running()
            .map(HadoopSettings::ofRunning)
            .orElseGet(HadoopSettings::ofNewContext);
    apply(settings.forSpark(), configuration);
    // HADOOP_CONF_DIR makes a cluster reachable from bin/dispatch, but does not move its plain
    // paths there.
    String defaultKey = PREFIX + FileSystem.FS_DEFAULT_NAME_KEY;
    boolean chosen =
        settings.forSpark().containsKey(defaultKey) || System.getProperty(defaultKey) != null;
    configuration.setBoolean(
        Storage.PLAIN_PATHS_ARE_LOCAL,
        Boolean.getBoolean(Storage.PLAIN_PATHS_ARE_LOCAL) && !chosen);
    return new Storage(configuration);
  }

  /**
   * A session adds what was given to {@code spark.conf.set}, which is where notebooks put
   * credentials.
   */
  private static Configuration ofRunning(SparkContext context) {
    scala.Option<SparkSession> session =
        SparkSession.getActiveSession().isDefined()
            ? SparkSession.getActiveSession()
            : SparkSession.getDefaultSession();
    return session.isDefined() && session.get().sparkContext().equals(context)
        ? session.get().sessionState().newHadoopConf()
        : new Configuration(context.hadoopConfiguration());
  }

  /** The launcher, spark-submit, hands its settings over as system properties. */
  private static Configuration ofNewContext() {
    Map<String, String> properties = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> properties.put(key, System.getProperty(key)));
    Configuration configuration = new Configuration();
    apply(properties, configuration);
    return configuration;
  }

  private static void apply(Map<String, String> sparkSettings, Configuration configuration) {
    for (Map.Entry<String, String> setting : sparkSettings.entrySet()) {
      if (setting.getKey().startsWith(PREFIX)) {
        configuration.set(setting.getKey().substring(PREFIX.length()), setting.getValue());
      }
    }
  }

  /** What Spark's own readers must be told, as options, to see files as this storage does. */
  public static Map<String, String> readerOptions(Storage storage, SparkContext context) {
    Map<String, String> options = new HashMap<>();
    for (Map.Entry<String, String> setting : storage.configuration()) {
      if (!setting.getKey().startsWith("spark.")
          && !setting.getValue().equals(context.hadoopConfiguration().getRaw(setting.getKey()))) {
        options.put(setting.getKey(), setting.getValue());
      }
    }
    return options;
  }
}
