package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Secrets;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.settings.Stage;

/**
 * A run being written. Nobody else sees it until it is published; closing it before that removes
 * it.
 */
public final class Draft implements AutoCloseable {
  private final Store store;
  private final Storage storage;
  private final Path root;
  private final int run;
  private final String command;
  private final List<String> inputs;
  private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final String id;
  private final boolean newFolder;
  private final Map<String, StageRecord> stages;
  private final Map<String, List<DataFile>> tables;
  private final List<String> stageTables = new ArrayList<>();
  private final List<Path> resumeFolders = new ArrayList<>();
  private boolean claimed;

  Draft(Store store, Manifest base, String command, List<String> inputs) throws IOException {
    this.store = store;
    this.command = command;
    this.inputs = inputs.stream().map(Secrets::hide).toList();
    storage = store.files().storage();
    root = store.files().root();
    run = base.run() + 1;
    id = String.format(Locale.ROOT, "%06d-%s", run, UUID.randomUUID().toString().substring(0, 8));
    stages = new TreeMap<>(base.stages());
    tables = new TreeMap<>(base.tables());
    newFolder = storage.status(root).isEmpty();
    Path marker = new Path(root, Store.MARKER);
    if (storage.status(marker).isEmpty()) {
      try {
        storage.write(marker, new byte[0]);
      } catch (IOException fault) {
        throw new InputException(
            "Cannot write to --store "
                + store.location()
                + " ("
                + fault
                + "); give a folder that you may write to.",
            fault);
      }
    }
  }

  public int run() {
    return run;
  }

  /** Takes another run's tables in place of all of its own. */
  public void restore(Manifest earlier) {
    stages.clear();
    stages.putAll(earlier.stages());
    tables.clear();
    tables.putAll(earlier.tables());
  }

  /** Where this run's files go, relative to the store. */
  public String folder() {
    return Store.TABLES + "/" + id;
  }

  /**
   * A folder for finished parts of some work. It outlives a run that dies, and goes once one is
   * published.
   */
  public Path resumeFolder(String signature) {
    Path folder = new Path(root, Store.RESUME + "/" + signature);
    resumeFolders.add(folder);
    return folder;
  }

  /** The tables as they stand in this draft. */
  public Snapshot snapshot() {
    return new Snapshot(
        store.files(),
        Collections.unmodifiableMap(new TreeMap<>(stages)),
        Collections.unmodifiableMap(new TreeMap<>(tables)));
  }

  /** Drops a stage's tables, and those of the stages that were made from them. */
  public void start(Stage stage) {
    for (Stage other : Stage.values()) {
      if (other == stage || other.dependsOn(stage)) {
        StageRecord dropped = stages.remove(other.label());
        if (dropped != null) {
          dropped.tables().forEach(tables::remove);
        }
      }
    }
  }

  /** Records the stage that wrote the tables since the last one. */
  public void finish(Stage stage, Map<String, String> settings, Map<String, String> facts) {
    stages.put(
        stage.label(),
        new StageRecord(id, settings, new TreeMap<>(facts), List.copyOf(stageTables)));
    stageTables.clear();
  }

  public void write(Table table, StoreFiles.Filler filler) throws IOException {
    put(table, List.of(file(table, filler)));
  }

  /** One of several files, for {@link #put}. */
  public DataFile file(Table table, StoreFiles.Filler filler) throws IOException {
    return store.files().write(folder(), table, filler);
  }

  /**
   * Takes files that tasks wrote as a table. A table always has a file, so that readers find its
   * columns.
   */
  public void put(Table table, List<DataFile> files) throws IOException {
    tables.put(
        table.name(), files.isEmpty() ? List.of(file(table, rows -> {})) : List.copyOf(files));
    stageTables.add(table.name());
  }

  public Manifest publish() throws IOException {
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT,
            run,
            command,
            inputs,
            CodeVersion.get(),
            startedAt.toString(),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            stages,
            tables);
    tidy(manifest);
    // Set first: a claim that fails midway may have landed, and then its files must stay.
    claimed = true;
    if (store.latest().run() >= run || !storage.claim(store.manifestPath(run), manifest.toJson())) {
      claimed = false;
      throw new ConcurrentWriterException(
          ("Another writer published run %d of %s first, so"
                  + " this one published nothing; run it again.")
              .formatted(run, store.location()));
    }
    store.showLatest();
    for (Path folder : resumeFolders) {
      storage.delete(folder);
    }
    storage.deleteIfEmpty(new Path(root, Store.RESUME));
    return manifest;
  }

  /**
   * Removes what failed tasks and scratch work left, and makes sure that nothing listed has gone.
   */
  private void tidy(Manifest manifest) throws IOException {
    for (FileStatus entry : storage.list(new Path(root, folder()))) {
      storage.deleteUnlisted(entry, manifest.paths(root));
    }
    Set<String> missing = new TreeSet<>(manifest.paths(root));
    for (Path parent :
        tables.values().stream()
            .flatMap(List::stream)
            .map(file -> new Path(root, file.path()).getParent())
            .distinct()
            .toList()) {
      storage.list(parent).forEach(entry -> missing.remove(entry.getPath().toUri().getPath()));
    }
    if (!missing.isEmpty() && store.latest().run() < run) {
      throw new IOException(
          missing.iterator().next()
              + " was removed while this run was at work, so nothing was published; run it again.");
    }
  }

  @Override
  public void close() throws IOException {
    if (claimed) {
      return;
    }
    store.files().delete(folder());
    storage.deleteIfEmpty(new Path(root, Store.TABLES));
    if (storage.list(root).size() == 1) {
      store.files().delete(Store.MARKER);
      if (newFolder) {
        storage.deleteIfEmpty(root);
      }
    }
  }
}
