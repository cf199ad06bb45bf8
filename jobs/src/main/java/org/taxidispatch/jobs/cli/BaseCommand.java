package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.cli.terminal.Terminal;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The options that every command takes. */
abstract class BaseCommand implements Callable<Integer> {
  /** What leads the example at the end of a command's help. */
  static final String EXAMPLE = "%nExample:%n  dispatch ";

  @ParentCommand private @Nullable Dispatch root;

  @Option(
      names = "--store",
      paramLabel = "URI",
      description = "The folder that holds the tables, on a local disk or any Hadoop file system.")
  @Nullable String storeLocation;

  @Option(
      names = "--conf",
      paramLabel = "FILE",
      description =
          "A HOCON file of settings, or the name of a preset such as nyc-zones or realistic. It may"
              + " be repeated.")
  List<String> confFiles = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "One setting, which overrides --conf. It may be repeated, and docs/settings.md lists them"
              + " all.")
  List<String> pairs = new ArrayList<>();

  @Option(names = "--verbose", description = "Show Spark's logs, and stack traces.")
  boolean verbose;

  private @Nullable Settings settings;
  private @Nullable Cluster cluster;
  private @Nullable Store store;

  /** Returns the exit code. */
  abstract int execute() throws IOException;

  @Override
  public final Integer call() throws IOException {
    settings();
    if (SparkContexts.isYarnDriver()) {
      cluster().context();
    }
    return execute();
  }

  final Terminal terminal() {
    return Objects.requireNonNull(root).terminal;
  }

  final Settings settings() {
    if (settings == null) {
      settings = SettingsReader.read(confFiles, pairs, this::storageForConf);
    }
    return settings;
  }

  /** A file of settings may be on a file system that only --set can reach. */
  private Storage storageForConf() {
    return HadoopSettings.storage(
        SettingsReader.read(List.of(), pairs, () -> new Storage(new Configuration())));
  }

  final Cluster cluster() {
    if (cluster == null) {
      cluster =
          new Cluster(
              SparkContexts.onDemand(settings()), HadoopSettings.storage(settings()), terminal());
    }
    return cluster;
  }

  final Store store() throws IOException {
    if (store == null) {
      store = openStore();
    }
    return store;
  }

  /** Whether to use no earlier result. */
  boolean isForced() {
    return false;
  }

  final StageRunner stages() throws IOException {
    return new StageRunner(store(), cluster(), settings(), terminal(), isForced());
  }

  private Store openStore() throws IOException {
    if (storeLocation == null || storeLocation.isBlank()) {
      throw new InputException("This command needs a store; add --store FOLDER.");
    }
    return new Store(cluster().storage(), storeLocation, terminal()::warn);
  }

  /** Prints a result, and which run holds its tables. */
  final void announce(StageRunner.Published<?> published, String result) throws IOException {
    if (!result.isEmpty()) {
      terminal().result("\n" + result + "\n");
    }
    announce(published.run());
    if (!published.droppedStages().isEmpty()) {
      terminal()
          .note(
              "The tables of "
                  + String.join(", ", published.droppedStages())
                  + " no longer match, and are dropped; `rollback` brings them back.");
    }
  }

  final void announce(int run) throws IOException {
    terminal().note("Published run " + run + " in " + store().location());
  }

  /** Prints commands to try next; each is given without the program and the store. */
  final int suggest(String... commands) {
    terminal().note("Try next:");
    String store = "--store " + quoted(Objects.requireNonNull(storeLocation));
    for (String command : commands) {
      String[] words = (command + " ").split(" ", 2);
      terminal().note("  " + String.join(" ", program(), words[0], store, words[1]).strip());
    }
    return 0;
  }

  /** This program, as its user called it. */
  static String program() {
    return quoted(System.getProperty("dispatch.program", "bin/dispatch"));
  }

  /** The text as one word of a shell command. */
  static String quoted(String text) {
    return text.matches("[\\w/.:@=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
