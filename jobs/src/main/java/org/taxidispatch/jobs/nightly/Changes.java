package org.taxidispatch.jobs.nightly;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Which files must be read tonight, and which were read before and still stand.
 *
 * @param fresh the names of the files that are new or changed
 */
record Changes(List<InputFile> toRead, List<FileResult> kept, Set<String> fresh) {
  /** A file that the store knows stays in it, even if the inputs no longer list it. */
  static Changes find(Job job, List<InputFile> inputs) throws IOException {
    Snapshot snapshot = job.draft().snapshot();
    List<FileResult> known =
        snapshot.find(Stage.INGEST).isPresent() ? IngestState.read(snapshot) : List.of();
    Map<String, InputFile> before = new TreeMap<>();
    known.forEach(result -> before.put(result.input().name(), result.input()));
    Map<String, InputFile> toRead = new TreeMap<>();
    inputs.stream()
        .filter(input -> !input.isUnchangedFrom(before.get(input.name())))
        .forEach(input -> toRead.put(input.name(), input));
    Set<String> fresh = Set.copyOf(toRead.keySet());
    boolean otherRules =
        !known.isEmpty() && !job.settings().agreesWith(snapshot.stage(Stage.INGEST).settings());
    if (toRead.isEmpty() && !otherRules) {
      return new Changes(List.of(), known, fresh);
    }
    // Which copy of a row or a file counts can depend on any other file.
    boolean all = otherRules || job.settings().get(IngestKeys.DROP_DUPLICATES);
    for (FileResult result : known) {
      if (all || result.status() == FileResult.Status.DUPLICATE) {
        Optional<FileStatus> now = job.storage().status(result.input().path());
        now.map(InputFile::of).ifPresent(input -> toRead.putIfAbsent(input.name(), input));
        if (now.isEmpty() && result.status() == FileResult.Status.READ) {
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
}
