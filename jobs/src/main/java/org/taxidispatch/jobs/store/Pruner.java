package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.files.Storage;

/** Removes old runs, and the files that no remaining run lists. */
public final class Pruner {
  private final Store store;
  private final Storage storage;
  private final Path root;
  private final long idleSinceMillis;
  private final Set<String> listed = new HashSet<>();
  private long freedBytes;

  /** What was removed. */
  public record Result(int runs, long bytes) {}

  /**
   * Work that could still be published is left alone until nothing in it has changed for the idle
   * time.
   */
  public Pruner(Store store, Duration idle) {
    this.store = store;
    storage = store.files().storage();
    root = store.files().root();
    idleSinceMillis = System.currentTimeMillis() - idle.toMillis();
  }

  public Result prune(int keep) throws IOException {
    int current = store.current().run();
    List<Integer> runs = store.runs();
    int latest = runs.get(runs.size() - 1);
    List<Integer> old =
        runs.subList(0, Math.max(0, runs.size() - keep)).stream()
            .filter(run -> run < current)
            .toList();
    // Manifests go first, so that a listed run is always whole.
    for (int run : old) {
      storage.delete(store.manifestPath(run));
    }
    for (int run : store.runs()) {
      listed.addAll(store.manifest(run).paths(root));
    }
    for (FileStatus folder : storage.list(new Path(root, Store.TABLES))) {
      String name = folder.getPath().getName();
      // A draft whose number is taken has been published, or never can be.
      if (name.matches("\\d{6,9}-.*")
          && (Integer.parseInt(name.substring(0, name.indexOf('-'))) <= latest || isIdle(folder))) {
        freedBytes += storage.deleteUnlisted(folder, listed);
      }
    }
    for (Path folder : List.of(root, new Path(root, Store.RUNS), new Path(root, Store.RESUME))) {
      for (FileStatus entry : storage.list(folder)) {
        if ((folder.equals(new Path(root, Store.RESUME))
                || entry.getPath().getName().matches("\\..*\\.tmp"))
            && isIdle(entry)) {
          freedBytes += storage.deleteUnlisted(entry, listed);
        }
      }
    }
    return new Result(old.size(), freedBytes);
  }

  private boolean isIdle(FileStatus entry) throws IOException {
    List<FileStatus> children = entry.isDirectory() ? storage.list(entry.getPath()) : List.of();
    for (FileStatus child : children) {
      if (!isIdle(child)) {
        return false;
      }
    }
    // An object store's folders have no time of their own.
    return !children.isEmpty() || entry.getModificationTime() <= idleSinceMillis;
  }
}
