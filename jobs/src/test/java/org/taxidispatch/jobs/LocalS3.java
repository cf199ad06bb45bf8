package org.taxidispatch.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Moto's S3 on loopback, with one bucket, behind a proxy by which a test can interfere. */
final class LocalS3 implements AutoCloseable {
  static final String ROOT = "s3a://bucket";
  private static final Set<String> HOP_HEADERS =
      Set.of("connection", "content-length", "expect", "host", "transfer-encoding");

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Child moto;
  private final String address;
  private final HttpServer proxy;
  private volatile Interference interference = (method, path, body) -> Optional.empty();

  /** An error that S3 can answer with. */
  record Refusal(int status, String code) {}

  /** Sees each request first, and may refuse it. */
  interface Interference {
    Optional<Refusal> see(String method, String path, Callable<?> deliver) throws Exception;
  }

  LocalS3(Path folder) throws Exception {
    moto = Child.start(folder, Map.of(), "moto_server", "--host", "127.0.0.1", "--port", 0);
    address = moto.awaitOutput("(http://127\\.0\\.0\\.1:[1-9]\\d*)");
    direct("PUT", "", new byte[0]);
    proxy = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    proxy.createContext("/", this::forward);
    proxy.setExecutor(threads);
    proxy.start();
  }

  void interfere(Interference next) {
    interference = next;
  }

  /** Writes the core-site.xml that leads Hadoop here, and nowhere else. */
  void writeSettings(Path folder) throws IOException {
    Configuration settings = new Configuration(false);
    settings.set("fs.defaultFS", ROOT);
    settings.set("fs.s3a.endpoint", "http://127.0.0.1:" + proxy.getAddress().getPort());
    settings.set("fs.s3a.endpoint.region", "us-east-1");
    settings.set("fs.s3a.path.style.access", "true");
    settings.set(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    settings.set("fs.s3a.access.key", "dummy");
    settings.set("fs.s3a.secret.key", "dummy");
    settings.set("fs.s3a.retry.limit", "1");
    settings.set("fs.s3a.retry.interval", "10ms");
    settings.set("fs.s3a.attempts.maximum", "1");
    try (OutputStream out = Files.newOutputStream(folder.resolve("core-site.xml"))) {
      settings.writeXml(out);
    }
  }

  void put(String key, byte[] content) throws Exception {
    direct("PUT", "/" + key, content);
  }

  List<String> files(String prefix) throws Exception {
    String listing = new String(direct("GET", "?list-type=2&prefix=" + prefix, new byte[0]), UTF_8);
    return Pattern.compile("<Key>([^<]*[^/<])</Key>")
        .matcher(listing)
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  /** Copies the files under a prefix into a folder, and returns where the prefix is there. */
  Path download(String prefix, Path folder) throws Exception {
    for (String key : files(prefix)) {
      Files.createDirectories(folder.resolve(key).getParent());
      Files.write(folder.resolve(key), direct("GET", "/" + key, new byte[0]));
    }
    return folder.resolve(prefix);
  }

  private byte[] direct(String method, String rest, byte[] body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + "/bucket" + rest))
            .header(
                "Authorization",
                "AWS4-HMAC-SHA256 Credential=dummy/20200101/us-east-1/s3/aws4_request")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  private void forward(HttpExchange exchange) throws IOException {
    String method = exchange.getRequestMethod();
    try (exchange) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(address + exchange.getRequestURI()))
              .method(
                  method,
                  HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
      copyHeaders(exchange.getRequestHeaders(), request::header);
      Callable<HttpResponse<byte[]>> deliver =
          () -> client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      Optional<Refusal> refusal =
          interference.see(method, exchange.getRequestURI().getPath(), deliver);
      if (refusal.isPresent()) {
        answer(
            exchange,
            refusal.get().status(),
            ("<Error><Code>%1$s</Code><Message>%1$s</Message></Error>")
                .formatted(refusal.get().code())
                .getBytes(UTF_8));
        return;
      }
      HttpResponse<byte[]> response = deliver.call();
      copyHeaders(response.headers().map(), exchange.getResponseHeaders()::add);
      if (method.equals("HEAD")) {
        exchange
            .getResponseHeaders()
            .add("Content-Length", response.headers().firstValue("Content-Length").orElse("0"));
      }
      answer(exchange, response.statusCode(), response.body());
    } catch (Exception fault) {
      throw new IOException(fault);
    }
  }

  private static void copyHeaders(
      Map<String, List<String>> headers, BiConsumer<String, String> target) {
    headers.forEach(
        (name, values) -> {
          if (!HOP_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            target.accept(name, values.get(0));
          }
        });
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, empty ? -1 : body.length);
    if (!empty) {
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    proxy.stop(0);
    threads.shutdownNow();
    moto.close();
  }
}
