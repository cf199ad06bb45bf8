package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Storage;

/**
 * A folder of runs. A writer first claims the next run's number by creating its manifest, which
 * only one can do, and then replaces {@code views.sql}, which readers follow. A writer that dies
 * between the two leaves a whole run, and the next builds on it.
 */
public final class Store {
  public static final String MARKER = "_dispatch_store";
  static final String RUNS = "runs";
  static final String TABLES = "tables";
  static final String RESUME = "resume";
  private static final Pattern MANIFEST = Pattern.compile("(\\d{6,9})\\.json");

  private final Storage storage;
  private final Path root;

  /** Writes nothing. Refuses a folder that is not a store's, and a store of a newer format. */
  public Store(Storage storage, String location) throws IOException {
    this.storage = storage;
    root = storage.resolve(location);
    if (storage.status(root).filter(FileStatus::isFile).isPresent()) {
      throw new InputException("--store " + location() + " is a file; give a folder.");
    }
    List<String> names =
        storage.list(root).stream()
            .map(entry -> entry.getPath().getName())
            .filter(name -> !name.equals("lost+found") && !name.equals(".DS_Store"))
            .toList();
    if (!names.isEmpty() && !names.contains(MARKER)) {
      throw new InputException(
          "--store %s holds other files (such as %s) and is no store; give a new or empty folder."
              .formatted(location(), names.get(0)));
    }
    latest();
  }

  public String location() {
    return Storage.display(root);
  }

  public StoreFiles files() {
    return new StoreFiles(storage, root);
  }

  public Snapshot snapshot(Manifest manifest) {
    return new Snapshot(files(), manifest.stages(), manifest.tables());
  }

  /** The run that readers see. */
  public Manifest current() throws IOException {
    OptionalInt shown = shownRun();
    if (shown.isEmpty()) {
      throw new InputException(
          "There are no tables in "
              + location()
              + "; check --store, or fill it with `dispatch run` or `dispatch ingest`.");
    }
    return manifest(shown.getAsInt());
  }

  /** The run that the next one builds on. */
  public Manifest latest() throws IOException {
    List<Integer> runs = runs();
    return runs.isEmpty() ? Manifest.EMPTY : manifest(runs.get(runs.size() - 1));
  }

  public List<Integer> runs() throws IOException {
    return storage.list(new Path(root, RUNS)).stream()
        .map(entry -> MANIFEST.matcher(entry.getPath().getName()))
        .filter(Matcher::matches)
        .map(name -> Integer.valueOf(name.group(1)))
        .sorted()
        .toList();
  }

  public Manifest manifest(int run) throws IOException {
    try {
      return Manifest.parse(storage.read(manifestPath(run)), Storage.display(manifestPath(run)));
    } catch (FileNotFoundException absent) {
      throw new InputException(
          "The store " + location() + " has no run " + run + "; `dispatch status` lists its runs.",
          absent);
    }
  }

  public Draft begin(String command, List<String> inputs) throws IOException {
    return new Draft(this, latest(), command, inputs);
  }

  /** Makes readers see the latest run, even if another writer publishes meanwhile. */
  public void showLatest() throws IOException {
    for (Manifest latest = latest(); latest.run() != shownRun().orElse(0); latest = latest()) {
      storage.replace(new Path(root, Views.FILE), Views.sql(root, latest).getBytes(UTF_8));
    }
  }

  /** False if the store was copied or moved after its views were written. */
  public boolean viewsPointHere(Manifest current) throws IOException {
    byte[] views = storage.read(new Path(root, Views.FILE));
    return !Views.run(views).equals(OptionalInt.of(current.run()))
        || new String(views, UTF_8).equals(Views.sql(root, current));
  }

  Path manifestPath(int run) {
    return new Path(root, String.format(Locale.ROOT, "%s/%06d.json", RUNS, run));
  }

  private OptionalInt shownRun() throws IOException {
    try {
      return Views.run(storage.read(new Path(root, Views.FILE)));
    } catch (FileNotFoundException absent) {
      return OptionalInt.empty();
    }
  }
}
