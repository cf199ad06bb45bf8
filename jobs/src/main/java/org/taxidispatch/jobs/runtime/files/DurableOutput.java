package org.taxidispatch.jobs.runtime.files;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/**
 * A file being written, which is on disk once it is closed. Faults are {@link StorageException}s.
 */
final class DurableOutput extends OutputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final OutputStream out;
  private final Storage.Action sync;
  private boolean closed;

  private DurableOutput(Path file, OutputStream out, Storage.Action sync) {
    this.file = file;
    this.out = out;
    this.sync = sync;
  }

  /** Without its native library, Hadoop would start a chmod process for each local file. */
  static DurableOutput local(Path file) throws IOException {
    Files.createDirectories(Storage.local(file).getParent());
    FileOutputStream raw = new FileOutputStream(Storage.local(file).toFile());
    return new DurableOutput(
        file, new BufferedOutputStream(raw, BUFFER_BYTES), () -> raw.getFD().sync());
  }

  /** An object store has no sync, since its close returns only when the object is stored. */
  static DurableOutput remote(Path file, FSDataOutputStream out) {
    return new DurableOutput(
        file, out, out.hasCapability(StreamCapabilities.HSYNC) ? out::hsync : () -> {});
  }

  @Override
  public void write(int value) throws IOException {
    Storage.run("write", file, () -> out.write(value));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Storage.run("write", file, () -> out.write(bytes, offset, length));
  }

  /** Gives the file up, so that an object store does not show the part that was written. */
  void abandon() throws IOException {
    if (out instanceof FSDataOutputStream remote
        && remote.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
      closed = true;
      Storage.run("write", file, remote::abort);
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      Storage.run("write", file, this::syncAndClose);
    }
  }

  private void syncAndClose() throws IOException {
    try (out) {
      out.flush();
      sync.run();
    }
  }
}
