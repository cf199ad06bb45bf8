package org.taxidispatch.jobs.nightly;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.ingest.Ingest;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Which files must be read tonight, and which were read before and still stand.
 *
 * @param fresh the names of the files that are new, changed, or readable at last
 */
record Changes(List<InputFile> toRead, List<FileResult> kept, Set<String> fresh) {
  /** A file that the store knows stays in it, even if the inputs no longer list it. */
  static Changes find(Job job, List<InputFile> inputs) throws IOException {
    Snapshot snapshot = job.draft().snapshot();
    List<FileResult> known =
        snapshot.find(Stage.INGEST).isPresent() ? IngestState.read(snapshot) : List.of();
    Map<String, InputFile> toRead = newOrChanged(inputs, known);
    boolean otherRules =
        !known.isEmpty() && !job.settings().agreesWith(snapshot.stage(Stage.INGEST).settings());
    if (!otherRules) {
      List<InputFile> skipped = skippedAndPresent(job.storage(), known, toRead.keySet());
      Ingest.retry(job, skipped, known).forEach(input -> toRead.put(input.name(), input));
    }
    Set<String> fresh = Set.copyOf(toRead.keySet());
    if (toRead.isEmpty() && !otherRules && !job.force()) {
      return new Changes(List.of(), known, fresh);
    }
    // Which copy of a row or a file counts can depend on any other file.
    boolean all = otherRules || job.settings().get(IngestKeys.DROP_DUPLICATES);
    for (FileResult result : known) {
      if (all || job.force() || result.status() == FileResult.Status.DUPLICATE) {
        Optional<InputFile> now = job.storage().status(result.input().path()).map(InputFile::of);
        now.ifPresent(input -> toRead.putIfAbsent(input.name(), input));
        if (all && now.isEmpty() && result.status() == FileResult.Status.READ) {
          throw new InputException(
              "Every file must be read again under these ingest settings, and "
                  + result.name()
                  + " is gone; restore it, or start afresh with `dispatch ingest`.");
        }
      }
    }
    return new Changes(
        List.copyOf(toRead.values()),
        known.stream().filter(result -> !toRead.containsKey(result.input().name())).toList(),
        fresh);
  }

  private static Map<String, InputFile> newOrChanged(
      List<InputFile> inputs, List<FileResult> known) {
    Map<String, InputFile> before = new HashMap<>();
    known.stream()
        .filter(FileResult::hasTrueName)
        .forEach(result -> before.put(result.input().name(), result.input()));
    Map<String, InputFile> changed = new TreeMap<>();
    for (InputFile input : inputs) {
      if (!input.isUnchangedFrom(before.get(input.name()))) {
        changed.put(input.name(), input);
      }
    }
    return changed;
  }

  private static List<InputFile> skippedAndPresent(
      Storage storage, List<FileResult> known, Set<String> readAnyway) throws IOException {
    Set<InputFile> files = new LinkedHashSet<>();
    for (FileResult result : known) {
      if (result.status() == FileResult.Status.SKIPPED
          && !readAnyway.contains(result.input().name())) {
        storage.status(result.input().path()).map(InputFile::of).ifPresent(files::add);
      }
    }
    return List.copyOf(files);
  }
}
