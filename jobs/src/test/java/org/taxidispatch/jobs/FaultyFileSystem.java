package org.taxidispatch.jobs;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * The local disk under a remote file system's scheme, with a hook by which a test makes calls fail.
 */
public abstract class FaultyFileSystem extends RawLocalFileSystem {
  /** The settings that make Hadoop use these classes. */
  public static final List<String> SETTINGS =
      Cli.set(
          "spark.hadoop.fs.abfs.impl=" + Azure.class.getName(),
          "spark.hadoop.fs.bucket.impl=" + Bucket.class.getName());

  private static final Hook HEALTHY = (call, path, done) -> {};
  private static volatile Hook hook = HEALTHY;

  /** The calls that can fail. */
  public enum Call {
    LOOK_UP,
    LIST,
    OPEN,
    READ,
    CREATE,
    WRITE,
    CLOSE,
    RENAME,
    DELETE
  }

  /** Sees each call before it is made, and again once it has taken effect. */
  public interface Hook {
    void see(Call call, Path path, boolean done) throws IOException;
  }

  /** Thrown by a hook, this makes a read report the end of the file, with no error. */
  public static final class EarlyEnd extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** Like ABFS, it shows a file while it is written, and never renames onto another. */
  public static final class Azure extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("abfs://box@account");
    }
  }

  /** Like S3 under Hadoop 3.3, it does not promise a conditional create. */
  public static final class Bucket extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("bucket://name:8020");
    }
  }

  public static String azure(java.nio.file.Path local) {
    return "abfs://box@account" + local;
  }

  public static String bucket(java.nio.file.Path local) {
    return "bucket://name:8020" + local;
  }

  public static Storage storage() {
    Configuration configuration = new Configuration();
    configuration.set("fs.abfs.impl", Azure.class.getName());
    configuration.set("fs.bucket.impl", Bucket.class.getName());
    return new Storage(configuration);
  }

  /** Runs some work while a hook is in place. */
  public static <T> T with(Hook faults, Callable<T> work) throws Exception {
    hook = faults;
    try {
      return work.call();
    } finally {
      hook = HEALTHY;
    }
  }

  /** The base class calls itself, and a test should see only the outermost call. */
  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);

  private interface Work<T> {
    T run() throws IOException;
  }

  private static <T> T hooked(Call call, Path path, Work<T> work) throws IOException {
    if (INSIDE.get()) {
      return work.run();
    }
    INSIDE.set(true);
    try {
      hook.see(call, path, false);
      T result = work.run();
      hook.see(call, path, true);
      return result;
    } finally {
      INSIDE.set(false);
    }
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return hooked(Call.LOOK_UP, path, () -> super.getFileStatus(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return hooked(Call.LIST, path, () -> super.listStatus(path));
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return hooked(Call.RENAME, to, () -> !pathToFile(to).exists() && super.rename(from, to));
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return hooked(Call.DELETE, path, () -> super.delete(path, recursive));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(
        new Reading(path, hooked(Call.OPEN, path, () -> super.open(path, bufferSize))));
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    return create(path, FsPermission.getFileDefault(), overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    OutputStream out =
        hooked(
            Call.CREATE,
            path,
            () -> super.create(path, permission, overwrite, buffer, copies, block, progress));
    return new FSDataOutputStream(new BufferedOutputStream(new Writing(path, out)), null);
  }

  private static final class Writing extends FilterOutputStream {
    private final Path path;

    Writing(Path path, OutputStream out) {
      super(out);
      this.path = path;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      hook.see(Call.WRITE, path, false);
      out.write(bytes, offset, length);
      hook.see(Call.WRITE, path, true);
    }

    @Override
    public void close() throws IOException {
      try (OutputStream closing = out) {
        hook.see(Call.CLOSE, path, false);
        closing.flush();
      }
      hook.see(Call.CLOSE, path, true);
    }
  }

  private static final class Reading extends FSInputStream {
    private final Path path;
    private final FSDataInputStream in;

    Reading(Path path, FSDataInputStream in) {
      this.path = path;
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        return hooked(Call.READ, path, () -> in.read(bytes, offset, length));
      } catch (EarlyEnd end) {
        return -1;
      }
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
