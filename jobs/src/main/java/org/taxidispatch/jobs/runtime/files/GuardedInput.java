package org.taxidispatch.jobs.runtime.files;

import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;

/**
 * A file of known size being read. Whatever the storage throws becomes a {@link StorageException},
 * and so does an early end, so every other exception of a reader is about the file's content.
 */
final class GuardedInput extends FSInputStream {
  private static final long UNKNOWN_SIZE = Long.MAX_VALUE;

  private final FSDataInputStream in;
  private final Path file;
  private final long bytes;
  private long position;

  GuardedInput(FSDataInputStream in, Path file, long bytes) {
    this.in = in;
    this.file = file;
    // A file system that does not know a size gives −1, as that for HTTP does.
    this.bytes = bytes < 0 ? UNKNOWN_SIZE : bytes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position >= bytes) {
      return -1;
    }
    int wanted = (int) Math.min(length, bytes - position);
    int read = Storage.attempt("read", file, () -> in.read(buffer, offset, wanted));
    if (read < 0 && bytes != UNKNOWN_SIZE) {
      throw new StorageException(
          "read", file, "it ended after " + position + " of its " + bytes + " bytes");
    }
    position += Math.max(0, read);
    TaskProgress.bytesRead(Math.max(0, read));
    return read;
  }

  @Override
  public void seek(long target) throws IOException {
    if (target < 0 || target > bytes) {
      throw new EOFException("it points to byte " + target + " of " + bytes);
    }
    // Some file systems refuse a seek to the very end.
    if (target < bytes) {
      Storage.run("read", file, () -> in.seek(target));
    }
    position = target;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long target) {
    return false;
  }

  @Override
  public void close() throws IOException {
    Storage.run("read", file, in::close);
  }
}
