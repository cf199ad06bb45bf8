package org.taxidispatch.jobs.stages.nightly;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.shared.FileResult;
import org.taxidispatch.jobs.stages.shared.IngestState;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Which files must be read tonight, and which were read before and still stand.
 *
 * @param fresh the names of the files that are new, changed, or readable at last
 */
record Changes(List<InputFile> toRead, List<FileResult> kept, Set<String> fresh) {
  /** A file that the store knows stays in it, even if the inputs no longer list it. */
  static Changes find(Ingest ingest, Snapshot snapshot, List<InputFile> inputs, boolean force)
      throws IOException {
    Storage storage = snapshot.files().storage();
    Settings settings = ingest.settings();
    List<FileResult> known =
        snapshot.find(Stage.INGEST).isPresent() ? IngestState.read(snapshot) : List.of();
    Map<String, InputFile> toRead = newOrChanged(inputs, known);
    boolean otherRules =
        !known.isEmpty() && !settings.agreesWith(snapshot.stage(Stage.INGEST).settings());
    if (!otherRules) {
      List<InputFile> skipped = skippedAndPresent(storage, known, toRead.keySet());
      ingest.retry(skipped, known).forEach(input -> toRead.put(input.name(), input));
    }
    Set<String> fresh = Set.copyOf(toRead.keySet());
    if (toRead.isEmpty() && !otherRules && !force) {
      return new Changes(List.of(), known, fresh);
    }
    // Which copy of a row or a file counts can depend on any other file.
    boolean all = otherRules || settings.get(IngestKeys.DROP_DUPLICATES);
    for (FileResult result : known) {
      if (all || force || result.status() == FileResult.Status.DUPLICATE) {
        Optional<InputFile> now = result.input().now(storage);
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
        result.input().now(storage).ifPresent(files::add);
      }
    }
    return List.copyOf(files);
  }
}
