package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.StorageException;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.settings.Stage;

/**
 * A run being written. Nobody else sees it until it is published; closing it before that removes
 * it.
 */
public final class Draft implements AutoCloseable {
  private static final Pattern FOLDER = Pattern.compile("(\\d{6,9})-\\p{XDigit}{8}");

  /**
   * In the folder of a draft that may yet be published after its number is taken, so that {@code
   * prune} leaves it.
   */
  static final String PERSISTS = "_persists";

  /** Only a stream of other writers could overtake a run so often. */
  private static final int MOST_ATTEMPTS = 5;

  private final Store store;
  private final Storage storage;
  private final Path root;
  private Manifest base;
  private int run;
  private final String command;
  private final List<String> inputs;
  private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final String id;
  private final boolean newFolder;
  private final Map<String, StageRecord> stages;
  private final Map<String, List<DataFile>> tables;
  private final List<String> stageTables = new ArrayList<>();
  private final List<Path> resumeFolders = new ArrayList<>();
  private final Set<Stage> started = EnumSet.noneOf(Stage.class);
  private boolean claimed;

  /** Writes the tables whose rows hold the number of their run. */
  public interface Numbered {
    void write(int run) throws IOException;
  }

  Draft(Store store, Manifest base, int run, String command, List<String> inputs)
      throws IOException {
    this.store = store;
    this.command = command;
    this.inputs = inputs.stream().map(Secrets::hide).toList();
    storage = store.files().storage();
    root = store.files().root();
    this.base = base;
    this.run = run;
    id = String.format(Locale.ROOT, "%06d-%s", run, UUID.randomUUID().toString().substring(0, 8));
    stages = new TreeMap<>(base.stages());
    tables = new TreeMap<>(base.tables());
    newFolder = storage.status(root).isEmpty();
    try {
      mark();
    } catch (StorageException fault) {
      // An object store also denies access when a token has expired, which is no wrong call.
      if (fault.getCause() instanceof AccessControlException
          || (Storage.isLocal(root) && !fault.toString().contains("No space left"))) {
        throw new InputException(
            "Cannot write to --store "
                + store.location()
                + " ("
                + fault.getCause()
                + "); give a folder that you may write to.",
            fault);
      }
      throw fault;
    }
  }

  /** The number of the run that a folder of this name was written for, if it is such a folder. */
  static OptionalInt runOfFolder(String name) {
    Matcher parts = FOLDER.matcher(name);
    return parts.matches() ? OptionalInt.of(Integer.parseInt(parts.group(1))) : OptionalInt.empty();
  }

  public int run() {
    return run;
  }

  /** A second draft that starts from the tables of this one, for work that is never published. */
  public Draft scratch() throws IOException {
    return new Draft(store, manifest(), run, command, List.of());
  }

  /** Takes another run's tables in place of all of its own. */
  public void restore(Manifest earlier) {
    stages.clear();
    stages.putAll(earlier.stages());
    tables.clear();
    tables.putAll(earlier.tables());
  }

  /** Gives a table other files with the same rows, and leaves its stage's record as it is. */
  public void replaceFiles(String table, List<DataFile> files) {
    tables.put(table, List.copyOf(files));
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
    started.add(stage);
    for (Stage other : Stage.values()) {
      if (other == stage || other.dependsOn(stage)) {
        StageRecord dropped = stages.remove(other.label());
        if (dropped != null) {
          dropped.tables().forEach(tables::remove);
        }
      }
    }
  }

  /** Starts the sweep that writes a table, and keeps the last sweep of the other kind. */
  public void startSweep(Table<?> table) {
    StageRecord last = stages.get(Stage.SWEEP.label());
    if (last != null && !last.tables().contains(table.name())) {
      start(Stage.EARLIER_SWEEP);
      stages.put(Stage.EARLIER_SWEEP.label(), last);
      stages.remove(Stage.SWEEP.label());
    }
    start(Stage.SWEEP);
  }

  /** Records the stage that wrote the tables since the last one. */
  public void finish(Stage stage, Map<String, String> settings, Map<String, String> facts) {
    Map<String, String> recorded = new SideFiles(storage).anchored(settings);
    recorded.replaceAll(Secrets::forRecord);
    stages.put(
        stage.label(),
        new StageRecord(id, recorded, new TreeMap<>(facts), List.copyOf(stageTables)));
    stageTables.clear();
  }

  public <R> void writeAll(Table<R> table, List<R> rows) throws IOException {
    write(table, rows::forEach);
  }

  public <R> void write(Table<R> table, StoreFiles.Filler<R> filler) throws IOException {
    put(table, List.of(file(table, filler)));
  }

  /** One of several files, for {@link #put}. */
  public <R> DataFile file(Table<R> table, StoreFiles.Filler<R> filler) throws IOException {
    return store.files().write(folder(), table, filler);
  }

  /**
   * Takes files that tasks wrote as a table. A table always has a file, so that readers find its
   * columns.
   */
  public void put(Table<?> table, List<DataFile> files) throws IOException {
    tables.put(
        table.name(), files.isEmpty() ? List.of(file(table, rows -> {})) : List.copyOf(files));
    stageTables.add(table.name());
  }

  /** Announces that this draft will be published by {@link #publishOnTop}. */
  public void persist() throws IOException {
    storage.write(new Path(new Path(root, folder()), PERSISTS), new byte[0]);
  }

  /**
   * Publishes this run even if others were published meanwhile, as long as they left some stages as
   * they were.
   */
  public Manifest publishOnTop(Set<Stage> reliedOn, Numbered numbered) throws IOException {
    for (int attempt = 1; ; attempt++) {
      int last = store.log().last();
      if (last >= run) {
        moveOnto(store.newestWhole(last), last + 1, reliedOn);
      }
      numbered.write(run);
      try {
        return publish();
      } catch (ConcurrentWriterException overtaken) {
        if (attempt == MOST_ATTEMPTS) {
          throw overtaken;
        }
      }
    }
  }

  private void moveOnto(Manifest winner, int number, Set<Stage> reliedOn) throws IOException {
    for (Stage stage : reliedOn) {
      if (!winner.filesOf(stage).equals(base.filesOf(stage))) {
        throw overtaken();
      }
    }
    Manifest own = manifest();
    restore(winner);
    List.copyOf(started).forEach(this::start);
    for (Stage stage : started) {
      StageRecord record = own.stages().get(stage.label());
      if (record != null) {
        stages.put(stage.label(), record);
        tables.putAll(own.filesOf(stage));
      }
    }
    base = winner;
    run = number;
  }

  private Manifest manifest() {
    return new Manifest(
        Manifest.FORMAT,
        run,
        command,
        inputs,
        CodeVersion.get(),
        startedAt.toString(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        new TreeMap<>(stages),
        new TreeMap<>(tables));
  }

  public Manifest publish() throws IOException {
    Manifest manifest = manifest();
    manifest.tables().putAll(new RunRecords(store, base, folder()).with(manifest, id));
    settle(manifest);
    claim(manifest);
    try {
      store.showLatest();
    } catch (StorageException fault) {
      store.warn(
          "Run "
              + run
              + " is stored, but readers may see the run before it until the next command that"
              + " writes.");
      throw fault;
    }
    dropResumeFolders();
    return manifest;
  }

  /**
   * Removes what failed tasks and scratch work left, and makes sure that all that is listed is on
   * disk.
   */
  private void settle(Manifest manifest) throws IOException {
    Path own = new Path(root, folder());
    Set<String> listed = manifest.paths(root);
    for (FileStatus entry : storage.list(own)) {
      storage.deleteUnlisted(entry, listed);
      storage.syncFolder(entry.getPath());
    }
    mark();
    List.of(own, own.getParent(), root).forEach(storage::syncFolder);
    if (newFolder && !root.isRoot()) {
      storage.syncFolder(root.getParent());
    }
    Optional<DataFile> lost = store.files().firstDamaged(manifest.files());
    if (lost.isPresent() && store.log().last() < run) {
      throw new IOException(
          Storage.display(new Path(root, lost.get().path()))
              + " is missing or cut short, so nothing was published. If `prune` removed it"
              + " meanwhile, run the command again.");
    }
  }

  private void claim(Manifest manifest) throws IOException {
    AtomicFiles atomic = new AtomicFiles(storage);
    Path file = store.log().path(run);
    if (!atomic.claimsAreExclusive(file)) {
      store.warn(
          ("The connector for %s:// does not promise to create a file only if it is absent, so two"
               + " writers could overwrite each other's run. Run one at a time. For S3, Spark 4.3's"
               + " Hadoop has no such limit.")
              .formatted(file.toUri().getScheme()));
    }
    if (store.log().last() < run) {
      // Set first: a claim that fails midway may have landed, and then its files must stay.
      claimed = true;
      try {
        claimed = atomic.claim(file, manifest.toJson());
      } catch (StorageException fault) {
        store.warn(
            "It is not known whether run "
                + run
                + " was stored, so its files are kept. The next run builds on it if it was, and"
                + " `prune` removes them if not.");
        throw fault;
      }
    }
    if (!claimed) {
      throw overtaken();
    }
    storage.syncFolder(root);
  }

  private ConcurrentWriterException overtaken() {
    return new ConcurrentWriterException(
        "Another writer published run %d of %s first, so this one published nothing; run it again."
            .formatted(run, store.location()));
  }

  private void dropResumeFolders() {
    try {
      for (Path folder : resumeFolders) {
        storage.delete(folder);
      }
      storage.deleteIfEmpty(new Path(root, Store.RESUME));
    } catch (IOException fault) {
      store.warn(
          "The run is published, but its saved days could not be removed; `prune` will remove"
              + " them.");
    }
  }

  private void mark() throws IOException {
    Path marker = new Path(root, Store.MARKER);
    if (storage.status(marker).isEmpty()) {
      storage.write(marker, new byte[0]);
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
