package org.taxidispatch.jobs.runtime.files;

import java.io.IOException;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The storage failed. That says nothing about what a file holds, and another try may succeed. */
public final class StorageException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_DETAIL = 400;

  private StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  StorageException(String action, Path path, Throwable cause) {
    this(message(action, path, cause.toString()), cause);
  }

  StorageException(String action, Path path, String detail) {
    this(message(action, path, detail), null);
  }

  /** The storage's fault behind an exception, however libraries have wrapped it. */
  public static Optional<StorageException> behind(Throwable fault) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(fault, StorageException.class));
  }

  private static String message(String action, Path path, String detail) {
    return ("Could not %s %s (%s). Check the storage, its permissions"
            + " and your credentials, and run the command again.")
        .formatted(
            action,
            Storage.display(path),
            StringUtils.abbreviate(detail.lines().findFirst().orElse(""), LONGEST_DETAIL));
  }

  /** A connector's exception may not be serializable, and Spark would then lose this one too. */
  private Object writeReplace() {
    StorageException plain = new StorageException(String.valueOf(getMessage()), null);
    plain.setStackTrace(getStackTrace());
    return plain;
  }
}
