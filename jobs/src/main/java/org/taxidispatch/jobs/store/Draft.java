package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.settings.Stage;

/**
 * A run being written. Nobody else sees it until it is published; closing it before that removes
 * it.
 */
public final class Draft implements AutoCloseable {
  private static final Pattern FOLDER = Pattern.compile("(\\d{6,9})-\\p{XDigit}{8}");

  /**
   * The name of a marker file. It tells {@code prune} to leave a draft that may still be published,
   * although another run has taken its number.
   */
  static final String PERSISTS = "_persists";

  /**
   * The most tries at publishing. Only an endless stream of other writers could take the next
   * number so often.
   */
  private static final int MOST_ATTEMPTS = 5;

  /** These are recorded on the way, beside the stage that does the work and gives the warnings. */
  private static final Set<Stage> WITHOUT_WARNINGS =
      Set.of(Stage.REMEMBERED, Stage.SCENARIOS, Stage.FLOOR);

  private final Store store;
  private final Storage storage;
  private final Path root;
  private Manifest base;
  private int run;
  private final String command;
  private final List<String> inputs;
  private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final String id;
  private final RunContents contents;
  private final RunCommit commit;
  private List<Manifest> unrecorded = List.of();
  private Supplier<List<String>> newWarnings = List::of;
  private @Nullable Stage lastFinished;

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
    contents = new RunContents(base);
    commit = new RunCommit(store, folder());
  }

  /** The number of the run that a folder of this name was written for, if it is such a folder. */
  static OptionalInt runOfFolder(String name) {
    Matcher parts = FOLDER.matcher(name);
    return parts.matches() ? OptionalInt.of(Integer.parseInt(parts.group(1))) : OptionalInt.empty();
  }

  public int run() {
    return run;
  }

  /** The run that this one follows. */
  public Manifest base() {
    return base;
  }

  /** Has earlier runs entered in the records of runs, along with this one. */
  public void recordAlso(List<Manifest> runs) {
    unrecorded = runs;
  }

  /**
   * Has each stage stored with the warnings that came since the stage before it.
   *
   * @param newWarnings gives each warning once
   */
  public void recordWarnings(Supplier<List<String>> newWarnings) {
    this.newWarnings = newWarnings;
  }

  /** A second draft that starts from the tables of this one, for work that is never published. */
  public Draft scratch() throws IOException {
    return new Draft(store, manifest(), run, command, List.of());
  }

  /** Takes another run's tables in place of all of its own. */
  public void restore(Manifest earlier) {
    contents.replaceWith(earlier);
  }

  /** Gives a table other files with the same rows, and leaves its stage's record as it is. */
  public void replaceFiles(String table, List<DataFile> files) {
    contents.replaceFiles(table, files);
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
    return commit.resumeFolder(signature);
  }

  /** The tables as they stand in this draft. */
  public Snapshot snapshot() {
    return new Snapshot(
        store.files(),
        Collections.unmodifiableMap(contents.stages()),
        Collections.unmodifiableMap(contents.tables()));
  }

  /** Drops a stage's tables, and those of the stages that were made from them. */
  public void start(Stage stage) {
    contents.start(stage);
  }

  /** Starts the sweep that writes a table, and keeps the last sweep of the other kind. */
  public void startSweep(Table<?> table) {
    contents.startSweep(table.name());
  }

  /** Records the stage that wrote the tables since the last one. */
  public void finish(Stage stage, Map<String, String> settings, Map<String, String> facts) {
    Map<String, String> recorded = new SideFiles(storage).anchored(settings);
    recorded.replaceAll(Secrets::forRecord);
    contents.finish(stage, id, recorded, facts);
    if (!WITHOUT_WARNINGS.contains(stage)) {
      lastFinished = stage;
      storeWarnings();
    }
  }

  private void storeWarnings() {
    if (lastFinished != null) {
      contents.addWarnings(lastFinished, newWarnings.get().stream().map(Secrets::hide).toList());
    }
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
    contents.put(table.name(), files.isEmpty() ? List.of(file(table, rows -> {})) : files);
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
        throw commit.overtaken(run);
      }
    }
    contents.rebase(manifest(), winner);
    base = winner;
    unrecorded = List.of();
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
        contents.stages(),
        contents.tables());
  }

  public Manifest publish() throws IOException {
    storeWarnings();
    Manifest manifest = manifest();
    manifest.tables().putAll(new RunRecords(store, base, folder()).with(unrecorded, manifest, id));
    commit.publish(manifest);
    return manifest;
  }

  @Override
  public void close() throws IOException {
    commit.abandonUnlessClaimed();
  }
}
