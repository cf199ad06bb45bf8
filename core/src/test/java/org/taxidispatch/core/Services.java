package org.taxidispatch.core;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Lists extensions as a user's jar would, on this thread until it is closed. */
public final class Services implements AutoCloseable {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private final URLClassLoader loader;

  public Services(Path folder, Class<?> type, String... lines) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("META-INF/services")).resolve(type.getName()),
        List.of(lines));
    loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Services.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(before);
    loader.close();
  }
}
