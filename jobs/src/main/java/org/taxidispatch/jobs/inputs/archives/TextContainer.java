package org.taxidispatch.jobs.inputs.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/**
 * Where some text is kept, and how it is packed.
 *
 * @param entry its name inside a zip
 * @param bytes its packed size
 */
public record TextContainer(InputFile file, Packing packing, String entry, long bytes)
    implements Serializable {
  /** How the text is compressed. */
  public enum Packing {
    PLAIN,
    GZIP,
    ZIP
  }

  public String name() {
    return packing == Packing.ZIP ? file.name() + "!" + entry : file.name();
  }

  /** The unpacked bytes. */
  public InputStream openRaw(Storage storage) throws IOException {
    return switch (packing) {
      case PLAIN -> file.open(storage);
      case GZIP -> limited(gunzip(file.open(storage)));
      case ZIP -> limited(ZipEntries.read(storage, file, entry));
    };
  }

  /**
   * The text in an encoding where ASCII is one byte each: as it is, or turned from UTF-16 to UTF-8.
   */
  public InputStream open(Storage storage) throws IOException {
    InputStream in = new BufferedInputStream(openRaw(storage));
    try {
      in.mark(4);
      byte[] head = in.readNBytes(4);
      in.reset();
      return TextBytes.isUtf16(head)
          ? ReaderInputStream.builder()
              .setReader(new InputStreamReader(in, TextBytes.charset(head)))
              .setCharset(UTF_8)
              .get()
          : in;
    } catch (IOException fault) {
      in.close();
      throw fault;
    }
  }

  // As for zips, the replacement is too new for Spark 3.5.
  @SuppressWarnings("deprecation")
  private static InputStream gunzip(InputStream packed) throws IOException {
    try {
      return new GzipCompressorInputStream(new BufferedInputStream(packed, 1 << 16), true);
    } catch (IOException fault) {
      packed.close();
      throw fault;
    }
  }

  private InputStream limited(InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      private long left = Math.max(Limits.FREE_EXPANSION_BYTES, Limits.EXPANSION * bytes);

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        left -= Math.max(0, read);
        if (left < 0) {
          throw new InputException(
              "it expands more than "
                  + Limits.EXPANSION
                  + " times, the limit; if it is sound, unpack it first.");
        }
        return read;
      }
    };
  }
}
