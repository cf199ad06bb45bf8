package org.taxidispatch.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FetchTest {
  private static final byte[] MONTH = ("PAR1" + "x".repeat(992) + "PAR1").getBytes(UTF_8);
  private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
  private final Deque<String> mishaps = new ArrayDeque<>();
  private HttpServer server;
  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void retriesResumesAndSkipsWhatItHas() {
    mishaps.addAll(List.of("busy", "cut"));
    assertThat(fetch("2019-02", 3).code()).isZero();
    assertThat(folder.resolve("yellow_tripdata_2019-01.parquet")).hasBinaryContent(MONTH);
    assertThat(requests).containsExactly("null", "null", "bytes=400-", "null", "null");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "yellow_tripdata_2019-01.parquet", "yellow_tripdata_2019-02.parquet", "taxi_zones.zip");
    assertThat(fetch("2019-02", 3).code()).isZero();
    assertThat(requests).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "page"})
  void partialFilesNeverGetTheirFinalName(String mishap) {
    mishaps.add(mishap);
    assertThat(fetch("2019-01", 1).code()).isOne();
    assertThat(folder.resolve("yellow_tripdata_2019-01.parquet")).doesNotExist();
    assertThat(fetch("2019-01", 1).code()).isZero();
    assertThat(folder.resolve("yellow_tripdata_2019-01.parquet")).hasBinaryContent(MONTH);
  }

  @Test
  void anUnpublishedMonthGetsPlainWords() {
    fetch("2019-05", 3).isRefused("2019-03 are not published yet");
    assertThat(folder.resolve("yellow_tripdata_2019-02.parquet")).exists();
  }

  private Cli fetch(String lastMonth, int attempts) {
    return Cli.run(
        "fetch",
        "--from",
        "2019-01",
        "--to",
        lastMonth,
        "--out",
        folder,
        Cli.set(
            "fetch.url=http://127.0.0.1:" + server.getAddress().getPort(),
            "fetch.attempts=" + attempts));
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String range = exchange.getRequestHeaders().getFirst("Range");
    requests.add(String.valueOf(range));
    String mishap = mishaps.isEmpty() ? "" : mishaps.remove();
    byte[] body =
        path.equals("/misc/taxi_zones.zip") || mishap.equals("page")
            ? "PK zones".getBytes(UTF_8)
            : MONTH;
    int from = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    try (exchange) {
      if (mishap.equals("busy") || path.contains("2019-03")) {
        exchange.sendResponseHeaders(mishap.equals("busy") ? 503 : 403, -1);
        return;
      }
      exchange
          .getResponseHeaders()
          .add("Content-Range", "bytes " + from + "-" + (body.length - 1) + "/" + body.length);
      exchange.sendResponseHeaders(from > 0 ? 206 : 200, body.length - from);
      exchange.getResponseBody().write(body, from, mishap.equals("cut") ? 400 : body.length - from);
      exchange.getResponseBody().flush();
    }
  }
}
