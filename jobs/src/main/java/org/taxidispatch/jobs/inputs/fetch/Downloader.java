package org.taxidispatch.jobs.inputs.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.jobs.runtime.progress.Listener;

/**
 * Downloads to a {@code .part} file, resumes it after a failure, and gives it its name only when it
 * is whole.
 */
public record Downloader(Listener listener, Proxies proxies, int attempts, Duration firstPause) {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_REDIRECTS = 10;
  private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (\\d+)-\\d+/(\\d+)");

  /**
   * Returns false if the server has no such file.
   *
   * @param mayBeUnpublished whether a 403 means that too, as it does for a month that the TLC has
   *     yet to publish
   */
  public boolean download(URI source, Path target, boolean mayBeUnpublished) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return attempt(source, target, mayBeUnpublished);
      } catch (IOException fault) {
        if (attempt == attempts) {
          throw new IOException(
              "Could not download %s in %d attempts (%s). Run the command again to resume."
                  .formatted(
                      source,
                      attempts,
                      fault.getClass() == IOException.class ? fault.getMessage() : fault));
        }
        listener.warn(target.getFileName() + ": " + fault.getMessage() + "; trying again");
        java.util.concurrent.locks.LockSupport.parkNanos(firstPause.toNanos() << (attempt - 1));
      }
    }
  }

  private boolean attempt(URI source, Path target, boolean mayBeUnpublished) throws IOException {
    Path part = target.resolveSibling(target.getFileName() + ".part");
    Path version = target.resolveSibling("." + target.getFileName() + ".version");
    long held = Files.exists(part) ? Files.size(part) : 0;
    Map<String, String> headers = new HashMap<>();
    if (held > 0) {
      headers.put("Range", "bytes=" + held + "-");
      if (Files.exists(version)) {
        // If the file was reissued meanwhile, the server sends all of the new one.
        headers.put("If-Range", Files.readString(version));
      }
    }
    HttpURLConnection connection = request(source, headers);
    try {
      int status = connection.getResponseCode();
      boolean refused = status == HttpURLConnection.HTTP_FORBIDDEN;
      if (status == HttpURLConnection.HTTP_NOT_FOUND || (refused && mayBeUnpublished)) {
        return false;
      }
      if (refused) {
        throw new IOException(
            "access was refused, with status 403, perhaps by a proxy or for too many requests");
      }
      Matcher range =
          CONTENT_RANGE.matcher(String.valueOf(connection.getHeaderField("Content-Range")));
      boolean resumed =
          status == HttpURLConnection.HTTP_PARTIAL
              && range.matches()
              && Long.parseLong(range.group(1)) == held;
      if (!resumed && status != HttpURLConnection.HTTP_OK) {
        if (status == RANGE_NOT_SATISFIABLE || status == HttpURLConnection.HTTP_PARTIAL) {
          Files.deleteIfExists(part);
        }
        throw new IOException("the server answered " + status);
      }
      String validator =
          Optional.ofNullable(connection.getHeaderField("ETag"))
              .orElse(connection.getHeaderField("Last-Modified"));
      if (validator != null) {
        Files.writeString(version, validator);
      }
      copy(
          connection,
          part,
          resumed ? held : 0,
          resumed ? Long.parseLong(range.group(2)) : connection.getContentLengthLong());
    } finally {
      connection.disconnect();
    }
    requireWhole(part);
    Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    Files.deleteIfExists(version);
    return true;
  }

  /** Follows redirects, since Java follows neither a 308 nor one from HTTP to HTTPS. */
  private HttpURLConnection request(URI source, Map<String, String> headers) throws IOException {
    URI place = source;
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      HttpURLConnection connection = proxies.open(place);
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      headers.forEach(connection::setRequestProperty);
      if (!REDIRECTS.contains(connection.getResponseCode())) {
        return connection;
      }
      String location = Objects.requireNonNullElse(connection.getHeaderField("Location"), "");
      connection.disconnect();
      place = redirected(place, location);
    }
    throw new IOException("the server redirected more than " + MOST_REDIRECTS + " times");
  }

  static URI redirected(URI from, String location) throws IOException {
    try {
      URI to = from.resolve(new URI(location.replace(" ", "%20")));
      if (to.getHost() != null
          && ("https".equalsIgnoreCase(to.getScheme())
              || from.getScheme().equalsIgnoreCase(to.getScheme()))) {
        return to;
      }
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw new IOException(
        "the server redirected to '" + location + "', which is not a secure address");
  }

  private void copy(HttpURLConnection connection, Path part, long held, long total)
      throws IOException {
    AtomicLong done = new AtomicLong(held);
    Listener.Task progress =
        listener.progress(
            part.getFileName().toString().replace(".part", ""), total, "bytes", done::get);
    try (progress;
        InputStream in = connection.getInputStream();
        OutputStream out =
            Files.newOutputStream(
                part,
                StandardOpenOption.CREATE,
                held > 0 ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING)) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        out.write(buffer, 0, read);
        done.addAndGet(read);
      }
    }
    if (done.get() < total) {
      throw new IOException(
          "the connection closed after " + done.get() + " of " + total + " bytes");
    }
  }

  /** Catches a cut that no length announced, and a proxy's page in place of the file. */
  private static void requireWhole(Path part) throws IOException {
    boolean parquet = part.toString().endsWith(".parquet.part");
    byte[] magic;
    try (InputStream in = Files.newInputStream(part)) {
      in.skipNBytes(parquet ? Math.max(0, Files.size(part) - 4) : 0);
      magic = in.readNBytes(4);
    }
    if (!new String(magic, UTF_8).startsWith(parquet ? "PAR1" : "PK")) {
      Files.delete(part);
      throw new IOException(
          "what arrived is not a whole " + (parquet ? "Parquet" : "zip") + " file");
    }
  }
}
