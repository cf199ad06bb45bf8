package org.taxidispatch.jobs.stages.ingest;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.formats.Sources;
import org.taxidispatch.jobs.inputs.rows.Findings;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.StorageException;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.shared.FileResult;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.Draft;

/** Reads inputs into trip files, and decides which of them to refuse. */
record SourceReader(Cluster cluster, Draft draft, Settings settings) {
  /**
   * A published month starts with a few rows from other months, so an excerpt can be mostly those.
   */
  private static final int USUAL_STRAY_DATES = 100;

  private record Probe(InputFile input, List<Source> sources, String fault)
      implements Serializable {}

  List<FileResult> read(List<InputFile> inputs) throws IOException {
    List<FileResult> results = new ArrayList<>();
    // Tables come first, since a wrong name shows at once.
    for (InputFile input : inputs) {
      if (input.isTable()) {
        results.add(new FrameReader(cluster, draft, settings).readTable(input, Optional.empty()));
      }
    }
    stopIfRefused(results);
    results.addAll(readFiles(inputs.stream().filter(input -> !input.isTable()).toList()));
    return results;
  }

  private List<FileResult> readFiles(List<InputFile> inputs) throws IOException {
    if (inputs.isEmpty()) {
      return List.of();
    }

    ReadOptions options = ReadOptions.of(settings);
    List<Probe> probes = probe(inputs, options);
    List<FileResult> results = new ArrayList<>();
    probes.stream()
        .filter(probe -> !probe.fault().isEmpty())
        .forEach(probe -> results.add(FileResult.refused(probe.input(), probe.fault())));
    stopIfRefused(results);
    List<Source> sources = probes.stream().flatMap(probe -> probe.sources().stream()).toList();
    List<InputFile> holders =
        probes.stream()
            .flatMap(probe -> probe.sources().stream().map(source -> probe.input()))
            .toList();
    if (sources.isEmpty()) {
      return results;
    }
    List<Part> parts = Part.plan(sources, cluster.tasks());
    TaskFiles store = TaskFiles.of(cluster, draft);
    List<Part.Result> read =
        cluster.map("Reading", "bytes", parts, Part::bytes, part -> part.read(store, options));
    for (int first = 0, end = 0; first < parts.size(); first = end) {
      int index = parts.get(first).sourceIndex();
      while (end < parts.size() && parts.get(end).sourceIndex() == index) {
        end++;
      }
      results.add(judge(sources.get(index), holders.get(index), read.subList(first, end)));
    }
    stopIfRefused(results);
    return results;
  }

  /**
   * Probes on the driver, while Spark starts. After a storage fault, tasks do it, since Spark
   * retries those.
   */
  private List<Probe> probe(List<InputFile> inputs, ReadOptions options) {
    Storage storage = cluster.storage();
    try {
      return inputs.parallelStream().map(input -> probe(storage, input, options)).toList();
    } catch (UncheckedIOException outage) {
      TaskFiles store = TaskFiles.of(cluster, draft);
      return cluster.map(
          "Opening", "files", inputs, input -> 1, input -> probe(store.storage(), input, options));
    }
  }

  private static Probe probe(Storage storage, InputFile input, ReadOptions options) {
    try {
      return probeContent(storage, input, options);
    } catch (StorageException outage) {
      throw new UncheckedIOException(outage);
    }
  }

  private static Probe probeContent(Storage storage, InputFile input, ReadOptions options)
      throws StorageException {
    try {
      return new Probe(input, Sources.probe(storage, input, options), "");
    } catch (IOException | RuntimeException unreadable) {
      return new Probe(input, List.of(), Sources.explain(unreadable));
    }
  }

  private FileResult judge(Source source, InputFile input, List<Part.Result> parts) {
    RowCounts counts =
        parts.stream().map(Part.Result::counts).reduce(RowCounts.EMPTY, RowCounts::plus);
    FileResult result =
        new FileResult(
            source.name(),
            input,
            source.layout(),
            source.synthetic(),
            FileResult.Status.READ,
            "",
            counts,
            parts.stream().flatMap(part -> part.files().stream()).toList(),
            Map.of());
    return parts.stream()
        .map(Part.Result::fault)
        .filter(fault -> !fault.isEmpty())
        .findFirst()
        .or(() -> tooManyFaults(counts, settings))
        .map(result::skipped)
        .orElse(result);
  }

  static Optional<String> tooManyFaults(RowCounts counts, Settings settings) {
    Findings strays = counts.findings().get(Reason.DATE_OUTSIDE_FILE_MONTH);
    long faulty =
        counts.rows(Reason.Kind.FAULT)
            - (strays == null ? 0 : Math.min(USUAL_STRAY_DATES, strays.rows()));
    if (faulty <= settings.get(IngestKeys.MAX_BAD_SHARE) * counts.rowsRead()) {
      return Optional.empty();
    }
    Map.Entry<Reason, Findings> main =
        counts.findings().entrySet().stream()
            .filter(entry -> entry.getKey().kind() == Reason.Kind.FAULT)
            .max(Comparator.comparingLong(entry -> entry.getValue().rows()))
            .orElseThrow();
    String remedy =
        switch (main.getKey()) {
          case PICKUP_FAR_FROM_CITY ->
              "Set city.lon and city.lat for its city, check that longitude and latitude are not"
                  + " swapped,";
          case DATE_OUTSIDE_FILE_MONTH -> "Rename it, set ingest.check-month=false,";
          case DATE_OUT_OF_RANGE -> "Check ingest.earliest-date,";
          default -> "Mend it,";
        };
    return Optional.of(
        "%s of its %s are faulty, mostly %s, as in: %s\n%s or raise ingest.max-bad-share."
            .formatted(
                Figures.count(faulty),
                Figures.count(counts.rowsRead(), "row"),
                main.getKey().label(),
                main.getValue().examples().get(0),
                remedy));
  }

  void stopIfRefused(List<FileResult> results) {
    List<FileResult> refused =
        results.stream().filter(result -> result.status() == FileResult.Status.SKIPPED).toList();
    if (!refused.isEmpty() && !settings.get(IngestKeys.SKIP_BAD_FILES)) {
      throw new InputException(
          refused.stream()
                  .limit(10)
                  .map(result -> result.name() + ": " + result.message())
                  .collect(Collectors.joining("\n"))
              + "\n"
              + Figures.count(refused.size(), "file")
              + " refused, and nothing was published. To leave such files out, set"
              + " ingest.skip-bad-files=true.");
    }
  }
}
