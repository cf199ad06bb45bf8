package org.taxidispatch.jobs.cli.host;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Finds the Hadoop settings under which a command reaches its files. */
public final class HadoopSettings {
  private HadoopSettings() {}

  /** Files as Spark would see them, without starting it. The given settings come last, and win. */
  public static Storage storage(Settings settings) {
    Storage storage =
        settings.storageOver(
            SparkContexts.running()
                .map(HadoopSettings::ofRunning)
                .orElseGet(HadoopSettings::ofNewContext));
    // HADOOP_CONF_DIR makes a cluster reachable from bin/dispatch, but does not move its plain
    // paths there.
    String defaultKey = Settings.HADOOP_PREFIX + FileSystem.FS_DEFAULT_NAME_KEY;
    boolean chosen =
        settings.forSpark().containsKey(defaultKey) || System.getProperty(defaultKey) != null;
    storage
        .configuration()
        .setBoolean(
            Storage.PLAIN_PATHS_ARE_LOCAL,
            Boolean.getBoolean(Storage.PLAIN_PATHS_ARE_LOCAL) && !chosen);
    return storage;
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
        : context.hadoopConfiguration();
  }

  /** The launcher, spark-submit, hands its settings over as system properties. */
  private static Configuration ofNewContext() {
    Configuration configuration = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(Settings.HADOOP_PREFIX)) {
        configuration.set(key.substring(Settings.HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
    return configuration;
  }
}
