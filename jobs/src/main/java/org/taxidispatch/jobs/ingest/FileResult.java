package org.taxidispatch.jobs.ingest;

import java.io.Serializable;
import java.net.URI;
import java.util.List;
import org.taxidispatch.jobs.files.Secrets;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.read.Reason;
import org.taxidispatch.jobs.store.DataFile;

/**
 * What became of one source. Its fields are stored, as JSON.
 *
 * @param input the file that holds it, which differs from its name only inside a zip
 */
public record FileResult(
    String name,
    InputFile input,
    String layout,
    boolean synthetic,
    Status status,
    String message,
    Account account,
    List<DataFile> files)
    implements Serializable {
  /** Whether a source's trips are in the store. */
  public enum Status {
    READ,
    DUPLICATE,
    SKIPPED
  }

  static FileResult refused(InputFile input, String message) {
    return new FileResult(
            input.name(), input, "unknown", false, Status.READ, "", Account.EMPTY, List.of())
        .skipped(message);
  }

  FileResult skipped(String why) {
    return new FileResult(
        name,
        input,
        layout,
        synthetic,
        Status.SKIPPED,
        why,
        account.rejectedWhole(Reason.FILE_SKIPPED, why),
        List.of());
  }

  FileResult repeating(FileResult original) {
    String why = "the same trips as " + original.name;
    return new FileResult(
        name,
        input,
        layout,
        synthetic,
        Status.DUPLICATE,
        why,
        account.rejectedWhole(Reason.DUPLICATE_FILE, why),
        List.of());
  }

  FileResult with(Account newAccount, List<DataFile> newFiles) {
    return new FileResult(name, input, layout, synthetic, status, message, newAccount, newFiles);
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
        account,
        files);
  }

  /**
   * False where the first release stored a name with part of it hidden, which also misled its
   * checks.
   */
  public boolean hasTrueName() {
    return name.startsWith(input.name());
  }
}
