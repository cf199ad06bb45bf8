package org.taxidispatch.jobs.stages.shared;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.store.DataFile;

/**
 * What became of one source. Its fields are stored, as JSON.
 *
 * @param input the file that holds it, which differs from its name only inside a zip
 * @param byDay for a table, the counts by day since 1970, so that a night can replace some days
 */
public record FileResult(
    String name,
    InputFile input,
    String layout,
    boolean synthetic,
    Status status,
    String message,
    @JsonProperty("account") RowCounts counts,
    List<DataFile> files,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Integer, RowCounts> byDay)
    implements Serializable {
  /** The stored state of a file has no counts by day. */
  public FileResult {
    byDay = Objects.requireNonNullElse(byDay, Map.of());
  }

  /** Whether a source's trips are in the store. */
  public enum Status {
    READ,
    DUPLICATE,
    SKIPPED
  }

  public static FileResult refused(InputFile input, String message) {
    return new FileResult(
            input.name(),
            input,
            "unknown",
            false,
            Status.READ,
            "",
            RowCounts.EMPTY,
            List.of(),
            Map.of())
        .skipped(message);
  }

  public FileResult skipped(String why) {
    return new FileResult(
        name,
        input,
        layout,
        synthetic,
        Status.SKIPPED,
        why,
        counts.rejectedWhole(Reason.FILE_SKIPPED, why),
        List.of(),
        Map.of());
  }

  public FileResult repeating(FileResult original) {
    String why = "the same trips as " + original.name;
    return new FileResult(
        name,
        input,
        layout,
        synthetic,
        Status.DUPLICATE,
        why,
        counts.rejectedWhole(Reason.DUPLICATE_FILE, why),
        List.of(),
        byDay);
  }

  public FileResult with(RowCounts newCounts, List<DataFile> newFiles) {
    return new FileResult(
        name, input, layout, synthetic, status, message, newCounts, newFiles, byDay);
  }

  FileResult withoutSecrets() {
    URI uri = URI.create(Secrets.withoutLogin(input.uri().toString()));
    return new FileResult(
        name,
        new InputFile(uri, input.bytes(), input.modifiedMillis()),
        layout,
        synthetic,
        status,
        Secrets.forRecord(message),
        counts,
        files,
        byDay);
  }

  /**
   * False where the first release stored a name with part of it hidden, which also misled its
   * checks.
   */
  public boolean hasTrueName() {
    return name.startsWith(input.name());
  }
}
