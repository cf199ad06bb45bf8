package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.SettingsReader;
import org.taxidispatch.jobs.spark.Cluster;
import org.taxidispatch.jobs.spark.HadoopSettings;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.SparkContexts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.terminal.Terminal;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The options that every command takes. */
abstract class BaseCommand implements Callable<Integer> {
  @ParentCommand private @Nullable Dispatch root;

  @Option(
      names = "--store",
      paramLabel = "URI",
      description = "The store: a folder on any Hadoop file system.")
  @Nullable String storeLocation;

  @Option(
      names = "--conf",
      paramLabel = "FILE",
      description = "A HOCON file of settings, or a preset's name. May be repeated.")
  List<String> confFiles = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One setting, over those of --conf. See docs/settings.md.")
  List<String> pairs = new ArrayList<>();

  @Option(names = "--verbose", description = "Show Spark's logs, and stack traces.")
  boolean verbose;

  private @Nullable Settings settings;
  private @Nullable Cluster cluster;
  private @Nullable Store store;

  /** Work that writes into a draft, and returns the result to print once that is published. */
  interface Writing {
    String write(Job job) throws IOException;
  }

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
      settings =
          SettingsReader.read(
              confFiles,
              pairs,
              () ->
                  HadoopSettings.storage(
                      SettingsReader.read(
                          List.of(), pairs, () -> new Storage(new Configuration()))));
    }
    return settings;
  }

  final Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster(settings(), terminal());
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

  final Job job(String command, Draft draft) {
    cluster().enter(command);
    return new Job(settings(), terminal(), cluster(), draft, isForced());
  }

  private Store openStore() throws IOException {
    if (storeLocation == null || storeLocation.isBlank()) {
      throw new InputException("This command needs a store; add --store FOLDER.");
    }
    return new Store(cluster().storage(), storeLocation, terminal()::warn);
  }

  /** Publishes all that the work writes, or nothing. */
  final Store publish(String command, List<String> inputs, Writing work) throws IOException {
    Store store = store();
    try (Draft draft = store.begin(command, inputs)) {
      Set<String> dropped = new TreeSet<>(draft.snapshot().stages().keySet());
      String result = work.write(job(command, draft));
      Manifest manifest = draft.publish();
      if (!result.isEmpty()) {
        terminal().result("\n" + result + "\n");
      }
      announce(store, manifest);
      dropped.removeAll(manifest.stages().keySet());
      if (!dropped.isEmpty()) {
        terminal()
            .note(
                "The tables of "
                    + String.join(", ", dropped)
                    + " no longer match, and are dropped; `rollback` brings them back.");
      }
    }
    return store;
  }

  final void announce(Store store, Manifest manifest) {
    terminal().note("Published run " + manifest.run() + " in " + store.location());
  }

  /** Prints commands to try next; each is given without the program and the store. */
  final int suggest(Store store, String... commands) {
    String location = quoted(store.location());
    terminal().note("Try next:");
    Arrays.stream(commands)
        .forEach(
            command ->
                terminal()
                    .note(
                        "  "
                            + program()
                            + " "
                            + (command + " ")
                                .replaceFirst(
                                    " ", Matcher.quoteReplacement(" --store " + location + " "))
                                .strip()));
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
