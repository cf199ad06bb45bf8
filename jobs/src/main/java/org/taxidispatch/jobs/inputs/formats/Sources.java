package org.taxidispatch.jobs.inputs.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.archives.TextContainer;
import org.taxidispatch.jobs.inputs.archives.ZipEntries;
import org.taxidispatch.jobs.inputs.csv.TextProbe;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.parquet.ParquetSource;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.StorageException;

/** Tells a file's format from its first bytes, never from its name. */
public final class Sources {
  private Sources() {}

  /** One source, or one per entry of a zip. */
  public static List<Source> probe(Storage storage, InputFile file, ReadOptions options)
      throws IOException {
    byte[] magic;
    try (InputStream in = file.open(storage)) {
      magic = in.readNBytes(4);
    }
    String start = new String(magic, StandardCharsets.ISO_8859_1);
    if (start.equals("PAR1")) {
      return List.of(ParquetSource.probe(storage, file, options));
    }
    if (!start.equals("PK\3\4")) {
      TextContainer.Packing packing =
          start.startsWith("\037\213") ? TextContainer.Packing.GZIP : TextContainer.Packing.PLAIN;
      return List.of(
          TextProbe.probe(storage, new TextContainer(file, packing, "", file.bytes()), options));
    }
    List<Source> sources = new ArrayList<>();
    for (TextContainer entry : ZipEntries.list(storage, file)) {
      try {
        sources.add(TextProbe.probe(storage, entry, options));
      } catch (InputException fault) {
        throw fault.in(entry.entry());
      }
    }
    return sources;
  }

  /**
   * What to tell the user about a file whose content could not be read.
   *
   * @throws StorageException if the storage was at fault, and not the content
   */
  public static String explain(Exception fault) throws StorageException {
    Optional<StorageException> outage = StorageException.behind(fault);
    if (outage.isPresent()) {
      throw outage.get();
    }
    if (fault instanceof InputException) {
      return String.valueOf(fault.getMessage());
    }
    String detail =
        fault.getMessage() == null
            ? fault.getClass().getSimpleName()
            : fault.getMessage().lines().findFirst().orElse("");

    return "it is truncated or corrupt ("
        + detail.substring(0, Math.min(160, detail.length()))
        + "); fetch it again.";
  }
}
