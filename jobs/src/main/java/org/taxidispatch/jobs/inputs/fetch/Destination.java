package org.taxidispatch.jobs.inputs.fetch;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;

/** The folder that downloads go to, on any file system. */
public record Destination(Storage storage, Path folder, Downloader downloader) {
  public boolean has(String name) throws IOException {
    return storage.status(new Path(folder, name)).isPresent();
  }

  /** See {@link Downloader#download}. A file for a remote folder is checked on local disk first. */
  public boolean download(URI source, String name, boolean mayBeUnpublished) throws IOException {
    if (Storage.isLocal(folder)) {
      File local = new File(folder.toUri().getPath());
      return downloader.download(
          source, Files.createDirectories(local.toPath()).resolve(name), mayBeUnpublished);
    }
    java.nio.file.Path scratch = Files.createTempDirectory("dispatch-fetch");
    try {
      boolean found = downloader.download(source, scratch.resolve(name), mayBeUnpublished);
      if (found) {
        new AtomicFiles(storage)
            .replace(new Path(folder, name), out -> Files.copy(scratch.resolve(name), out));
      }
      return found;
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
  }
}
