package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A browser without a window, which calls no host of its own accord. A test is skipped without it.
 */
public final class Chromium implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Child browser;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final WebSocket socket;
  private String session;
  private int lastCall;

  /** One with an empty tab, which is driven by the DevTools protocol. */
  public Chromium(Path folder) throws Exception {
    browser = Child.start(folder, Map.of(), command(folder), "--remote-debugging-port=0");
    try {
      socket =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .newWebSocketBuilder()
              .buildAsync(URI.create(browser.awaitOutput("listening on (ws:\\S+)\n")), new Reader())
              .get();
      JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).path("targetId");
      session =
          call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
              .path("sessionId")
              .asText();
      resize(1400, 900);
    } catch (Exception | AssertionError fault) {
      browser.close();
      throw fault;
    }
  }

  /** What a page holds once its scripts have run, and what they logged. */
  public static String page(Path folder, URI page, String option) throws Exception {
    return Child.run(folder, command(folder), "--dump-dom", option, page);
  }

  public void open(URI page) throws Exception {
    call("Page.navigate", Map.of("url", page.toString()));
    await("document.readyState", "complete");
  }

  /** Presses Back, and does not wait for the page. */
  public void back() throws Exception {
    JsonNode history = call("Page.getNavigationHistory", Map.of());
    JsonNode before = history.path("entries").path(history.path("currentIndex").asInt() - 1);
    call("Page.navigateToHistoryEntry", Map.of("entryId", before.path("id")));
  }

  public void resize(int width, int height) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The value of a script, as text. */
  public String evaluate(String script) throws Exception {
    JsonNode reply = call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true));
    assertThat(reply.has("exceptionDetails")).as(reply.toString()).isFalse();
    return reply.at("/result/value").asText();
  }

  /** Waits until the value of a script holds a text. */
  public void await(String script, String text) throws Exception {
    // A page that is left meanwhile answers with an error, so errors count only at the end.
    Map<String, Object> poll = Map.of("expression", script, "returnByValue", true);
    for (int tries = 0;
        tries < 600
            && !send("Runtime.evaluate", poll).at("/result/result/value").asText().contains(text);
        tries++) {
      Thread.sleep(100);
    }
    assertThat(evaluate(script)).as(browser.lastOutput()).contains(text);
  }

  /** Waits until an element shows a text. */
  public void awaitText(String selector, String text) throws Exception {
    await(element(selector) + "?.innerText ?? ''", text);
  }

  /** Types over what a field holds, and presses Enter. */
  public void enter(String selector, String text) throws Exception {
    await(element(selector) + ".checkVisibility()", "true");
    evaluate(element(selector) + ".focus(); document.activeElement.select()");
    call("Input.insertText", Map.of("text", text));
    call("Input.dispatchKeyEvent", Map.of("type", "char", "text", "\r"));
  }

  /** Clicks the middle of an element with the mouse. */
  public void click(String selector) throws Exception {
    for (String type : List.of("mousePressed", "mouseReleased")) {
      mouse(selector, Map.of("type", type, "button", "left", "clickCount", 1));
    }
  }

  /** Moves the mouse to the middle of an element. */
  public void hover(String selector) throws Exception {
    mouse(selector, Map.of("type", "mouseMoved"));
  }

  /** Turns the wheel away from the user over an element, with Ctrl held. */
  public void zoomIn(String selector) throws Exception {
    mouse(selector, Map.of("type", "mouseWheel", "deltaX", 0, "deltaY", -120, "modifiers", 2));
  }

  public void saveDownloadsIn(Path folder) throws Exception {
    call(
        "Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  /** A PDF of some pages, such as "1-2", whose outline has their headings. */
  public byte[] print(String pages) throws Exception {
    return call(
            "Page.printToPDF",
            Map.of("pageRanges", pages, "generateTaggedPDF", true, "generateDocumentOutline", true))
        .path("data")
        .binaryValue();
  }

  /** What the browser and its pages have logged. */
  public String log() throws Exception {
    return browser.output();
  }

  @Override
  public void close() {
    socket.abort();
    browser.close();
  }

  private void mouse(String selector, Map<String, Object> event) throws Exception {
    String box = element(selector) + ".getBoundingClientRect()";
    Map<String, Object> placed = new HashMap<>(event);
    placed.put("x", Double.parseDouble(evaluate(box + ".x + " + box + ".width / 2")));
    placed.put("y", Double.parseDouble(evaluate(box + ".y + " + box + ".height / 2")));
    call("Input.dispatchMouseEvent", placed);
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
    JsonNode reply = send(method, parameters);
    assertThat(reply.has("error")).as(reply.toString()).isFalse();
    return reply.path("result");
  }

  private JsonNode send(String method, Map<String, Object> parameters) throws Exception {
    var message = JSON.createObjectNode().put("id", ++lastCall).put("method", method);
    message.putPOJO("params", parameters);
    if (session != null) {
      message.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(message), true).get();
    while (true) {
      String text = replies.poll(2, TimeUnit.MINUTES);
      assertThat(text).as(browser.lastOutput()).isNotNull();
      JsonNode reply = JSON.readTree(text);
      if (reply.path("id").asInt() == lastCall) {
        return reply;
      }
    }
  }

  private static String element(String selector) throws JsonProcessingException {
    return "document.querySelector(" + JSON.writeValueAsString(selector) + ")";
  }

  private static List<String> command(Path folder) {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(":"))
            .anyMatch(bin -> Files.exists(Path.of(bin, "chromium"))),
        "needs chromium");
    return Cli.words(
        "chromium",
        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
        List.of(
            ("--headless --disable-gpu --disable-quic --no-first-run"
                    + " --disable-background-networking --disable-component-update"
                    + " --disable-sync --enable-logging=stderr")
                .split(" ")),
        "--user-data-dir=" + folder.resolve("profile"));
  }

  /** Joins the parts of each message. */
  private final class Reader implements WebSocket.Listener {
    private final StringBuilder parts = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
      parts.append(part);
      if (isLast) {
        replies.add(parts.toString());
        parts.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, isLast);
    }
  }
}
