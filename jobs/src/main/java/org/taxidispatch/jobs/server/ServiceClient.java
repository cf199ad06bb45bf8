package org.taxidispatch.jobs.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Calls a service over HTTP, as a fleet's own systems would. */
public final class ServiceClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int EVENTS_IN_A_BATCH = 10_000;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI address;
  private final Optional<String> token;
  private long lastSequence;

  public ServiceClient(URI address, Optional<String> token) {
    this.address = address;
    this.token = token;
  }

  public void post(List<Map<String, Object>> events) throws IOException, InterruptedException {
    for (int first = 0; first < events.size(); first += EVENTS_IN_A_BATCH) {
      send(
          to("/v1/events")
              .header("Content-Type", "application/json")
              .POST(
                  HttpRequest.BodyPublishers.ofByteArray(
                      JSON.writeValueAsBytes(
                          events.subList(
                              first, Math.min(events.size(), first + EVENTS_IN_A_BATCH))))));
    }
  }

  /** All since this was last called. */
  public List<JsonNode> newOrders() throws IOException, InterruptedException {
    List<JsonNode> orders = new ArrayList<>();
    JsonNode page;
    do {
      page = get("/v1/orders?after=" + lastSequence);
      page.forEach(orders::add);
      lastSequence =
          page.isEmpty() ? lastSequence : page.get(page.size() - 1).path("sequence").longValue();
    } while (page.size() == HttpApi.MOST_ORDERS);
    return orders;
  }

  public JsonNode get(String path) throws IOException, InterruptedException {
    return send(to(path));
  }

  private HttpRequest.Builder to(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path));
    return token.map(secret -> request.header("Authorization", "Bearer " + secret)).orElse(request);
  }

  private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<byte[]> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    while (response.statusCode() == 429) {
      Thread.sleep(100);
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }
    if (response.statusCode() != 200) {
      throw new IOException(
          "The service answered "
              + response.statusCode()
              + ": "
              + new String(response.body(), StandardCharsets.UTF_8));
    }
    return JSON.readTree(response.body());
  }
}
