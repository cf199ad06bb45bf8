package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.files.Storage;

/** A store's manifests, and which of their runs are whole. */
final class RunLog {
  private static final Pattern MANIFEST = Pattern.compile("(\\d{6,9})\\.json");

  private final StoreFiles files;
  private final Map<Integer, Manifest> parsed = new ConcurrentHashMap<>();

  RunLog(StoreFiles files) {
    this.files = files;
  }

  /** The numbers that are taken, in order, whether or not their manifests can be read. */
  List<Integer> numbers() throws IOException {
    return files.storage().list(new Path(files.root(), Store.RUNS)).stream()
        .map(entry -> MANIFEST.matcher(entry.getPath().getName()))
        .filter(Matcher::matches)
        .map(name -> Integer.valueOf(name.group(1)))
        .sorted()
        .toList();
  }

  /** The highest number that is taken, or 0. */
  int last() throws IOException {
    List<Integer> numbers = numbers();
    return numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
  }

  Path path(int run) {
    return new Path(files.root(), String.format(Locale.ROOT, "%s/%06d.json", Store.RUNS, run));
  }

  /** Empty if the manifest is absent or damaged. */
  Optional<Manifest> read(int run) throws IOException {
    if (!parsed.containsKey(run)) {
      files
          .storage()
          .read(path(run))
          .flatMap(json -> Manifest.parse(json, Storage.display(path(run))))
          .ifPresent(manifest -> parsed.put(run, manifest));
    }
    return Optional.ofNullable(parsed.get(run));
  }

  /**
   * The run, if its manifest and the files that it wrote itself are whole. Those are what a power
   * cut can have hit, and they are few to list, where the earlier runs' files may be thousands.
   */
  Optional<Manifest> readIfIntact(int run) throws IOException {
    Optional<Manifest> manifest = read(run);
    if (manifest.isEmpty()) {
      return manifest;
    }
    return files.firstDamaged(manifest.get().ownFiles()).isEmpty() ? manifest : Optional.empty();
  }

  /** The newest run below a number of which every file is whole. */
  Optional<Manifest> newestWholeBelow(int end) throws IOException {
    List<Integer> numbers = numbers();
    for (int i = numbers.size() - 1; i >= 0; i--) {
      Optional<Manifest> manifest = numbers.get(i) < end ? read(numbers.get(i)) : Optional.empty();
      if (manifest.isPresent() && files.firstDamaged(manifest.get().files()).isEmpty()) {
        return manifest;
      }
    }
    return Optional.empty();
  }
}
