package org.taxidispatch.jobs.files;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;

/**
 * The few file operations that the pipeline needs. None renames a folder, so object stores serve.
 */
public class Storage {
  private final Configuration configuration;

  public Storage(Configuration configuration) {
    this.configuration = configuration;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** A full path for what a user typed. */
  public Path resolve(String location) {
    try {
      Path path =
          location.startsWith("~/")
              ? new Path(System.getProperty("user.home"), location.substring(2))
              : new Path(location);
      return fileSystem(path).makeQualified(path);
    } catch (IOException | RuntimeException fault) {
      throw new InputException(
          "Cannot reach '"
              + location
              + "' ("
              + fault.getMessage()
              + "); give a path, or a URI whose file system is on the classpath.",
          fault);
    }
  }

  /** A path as people and DuckDB write it. */
  public static String display(Path path) {
    return isLocal(path) ? path.toUri().getPath() : Secrets.hide(path.toString());
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public Optional<FileStatus> status(Path path) throws IOException {
    try {
      return Optional.of(fileSystem(path).getFileStatus(path));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** A folder's entries in order of name; none if it is absent. */
  public List<FileStatus> list(Path folder) throws IOException {
    try {
      return sorted(fileSystem(folder).listStatus(folder));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  public List<FileStatus> glob(Path pattern) throws IOException {
    FileStatus[] matches = fileSystem(pattern).globStatus(pattern);
    return matches == null ? List.of() : sorted(matches);
  }

  public FSDataInputStream open(Path file) throws IOException {
    return fileSystem(file).open(file, 1 << 16);
  }

  public byte[] read(Path file) throws IOException {
    try (InputStream in = open(file)) {
      return in.readAllBytes();
    }
  }

  /** Reads a file that a setting or an argument names. */
  public byte[] readInput(String location, String source) {
    try {
      return read(resolve(location));
    } catch (IOException fault) {
      throw new InputException(
          "Cannot read " + location + " (" + fault.getMessage() + "); check " + source + ".",
          fault);
    }
  }

  /** Creates a file and the folders above it. */
  public OutputStream create(Path file) throws IOException {
    if (isLocal(file)) {
      // Without its native library, Hadoop starts a chmod process for each local file.
      Files.createDirectories(local(file).getParent());
      return new BufferedOutputStream(Files.newOutputStream(local(file)), 1 << 16);
    }
    return fileSystem(file).create(file, true);
  }

  public void write(Path file, byte[] content) throws IOException {
    try (OutputStream out = create(file)) {
      out.write(content);
    }
  }

  /** Writes a small file so that readers see its old content or its new, whole. */
  public void replace(Path file, byte[] content) throws IOException {
    if (!renamesFiles(file)) {
      write(file, content);
      return;
    }
    Path scratch = scratchFor(file);
    try {
      write(scratch, content);
      if (isLocal(file)) {
        Files.move(local(scratch), local(file), StandardCopyOption.ATOMIC_MOVE);
      } else {
        FileContext.getFileContext(file.toUri(), configuration)
            .rename(scratch, file, Options.Rename.OVERWRITE);
      }
    } finally {
      delete(scratch);
    }
  }

  /** Writes a small file whole unless it exists. Of callers that race, one gets true. */
  public boolean claim(Path file, byte[] content) throws IOException {
    Path scratch = scratchFor(file);
    try {
      if (!renamesFiles(file)) {
        FSDataOutputStreamBuilder<?, ?> builder = fileSystem(file).createFile(file);
        builder.overwrite(false);
        builder.recursive();
        builder.opt("fs.option.create.conditional.overwrite", true);
        try (OutputStream out = builder.build()) {
          out.write(content);
        }
        return true;
      }
      write(scratch, content);
      if (isLocal(file)) {
        link(local(scratch), local(file));
      } else {
        FileContext.getFileContext(file.toUri(), configuration).rename(scratch, file);
      }
      return true;
    } catch (FileAlreadyExistsException | java.nio.file.FileAlreadyExistsException taken) {
      return false;
    } finally {
      delete(scratch);
    }
  }

  /**
   * A local rename would overwrite, where a link fails. Some mounts have no links, and get a check
   * and a rename.
   */
  private static void link(java.nio.file.Path existing, java.nio.file.Path name)
      throws IOException {
    try {
      Files.createLink(name, existing);
    } catch (java.nio.file.FileSystemException | UnsupportedOperationException failed) {
      Files.move(existing, name);
    }
  }

  /** Deletes a file, or a folder with all in it. */
  public void delete(Path path) throws IOException {
    fileSystem(path).delete(path, true);
  }

  /**
   * Deletes the files at or below an entry whose paths are not listed, and the folders that leaves
   * empty. Returns the bytes freed.
   */
  public long deleteUnlisted(FileStatus entry, Set<String> listed) throws IOException {
    if (!entry.isDirectory()) {
      if (listed.contains(entry.getPath().toUri().getPath())) {
        return 0;
      }
      delete(entry.getPath());
      return entry.getLen();
    }
    long freed = 0;
    for (FileStatus child : list(entry.getPath())) {
      freed += deleteUnlisted(child, listed);
    }
    deleteIfEmpty(entry.getPath());
    return freed;
  }

  /** Deletes a folder if it is there and empty. */
  public void deleteIfEmpty(Path folder) throws IOException {
    if (status(folder).isPresent() && list(folder).isEmpty()) {
      fileSystem(folder).delete(folder, false);
    }
  }

  /** An object store shows a file only once it is whole, and copies to rename. */
  private static boolean renamesFiles(Path path) {
    return Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs")
        .contains(path.toUri().getScheme());
  }

  private FileSystem fileSystem(Path path) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem checksummed ? checksummed.getRawFileSystem() : system;
  }

  private static Path scratchFor(Path file) {
    return new Path(file.getParent(), "." + file.getName() + "." + UUID.randomUUID() + ".tmp");
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }

  private static List<FileStatus> sorted(FileStatus[] entries) {
    return Arrays.stream(entries)
        .sorted(Comparator.comparing(entry -> entry.getPath().toString()))
        .toList();
  }
}
