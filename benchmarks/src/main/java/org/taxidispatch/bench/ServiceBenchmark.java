package org.taxidispatch.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.live.LiveMap;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.server.Access;
import org.taxidispatch.jobs.server.HttpApi;
import org.taxidispatch.jobs.server.ServiceClient;
import org.taxidispatch.jobs.server.SimulatedFleet;
import org.taxidispatch.jobs.server.UsualRiders;
import org.taxidispatch.jobs.service.DispatchService;
import org.taxidispatch.jobs.service.LoadedSets;
import org.taxidispatch.jobs.store.Store;

/**
 * Drives {@code serve} with a simulated fleet, over loopback. Arguments: DISPATCH STORE SCRATCH,
 * then {@code load VEHICLES REQUESTS_A_SECOND}, {@code kills COUNT} or {@code week}.
 */
public final class ServiceBenchmark {
  private static final List<String> PAIRS = List.of("serve.events-per-second=10000000");
  private static final int FIRST_SECOND = 17 * 3600;
  private static final int REPORT_SECONDS = 5;
  private static final int EVENTS_IN_A_POST = 100;
  private static final int WARM_UP_ROUNDS = 20;

  private final String dispatch;
  private final String store;
  private final Path scratch;
  private final DispatchService.Options options;
  private final LiveMap map;
  private final EngineCalendar calendar;
  private final UsualRiders riders;

  /** The service as a process of its own. */
  private record Running(Process process, URI address, double startSeconds)
      implements AutoCloseable {
    ServiceClient client() {
      return new ServiceClient(address, Optional.empty());
    }

    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }

  private ServiceBenchmark(String dispatch, String store, Path scratch) throws IOException {
    this.dispatch = dispatch;
    this.store = store;
    this.scratch = Files.createTempDirectory(Files.createDirectories(scratch), "serve");
    Storage storage = HadoopSettings.storage(Settings.DEFAULTS);
    options =
        new DispatchService.Options(
            new Store(storage, store, System.err::println),
            SettingsReader.read(List.of("realistic"), PAIRS, () -> storage),
            Policies.named(Policies.RECOMMENDED),
            this.scratch.resolve("week"),
            Optional.empty(),
            System.err::println,
            List.of());
    LoadedSets sets = LoadedSets.read(options);
    map = LiveMap.of(sets.planner().scenario());
    calendar =
        EngineCalendar.startingAt(
            sets.lastTrainingDate().plusDays(1).atStartOfDay(map.zone()),
            sets.planner().dayTypes());
    riders = new UsualRiders(sets.planner().scenario(), calendar, 1);
  }

  public static void main(String[] arguments) throws Exception {
    ServiceBenchmark benchmark =
        new ServiceBenchmark(arguments[0], arguments[1], Path.of(arguments[2]));
    switch (arguments[3]) {
      case "load" ->
          benchmark.load(Integer.parseInt(arguments[4]), Double.parseDouble(arguments[5]));
      case "kills" -> benchmark.kills(Integer.parseInt(arguments[4]));
      default -> benchmark.week();
    }
    FileUtils.deleteDirectory(benchmark.scratch.toFile());
  }

  /**
   * The fleet fills up in rounds that follow each other at once. Then two minutes pass in real
   * time, with every report and a decision.
   */
  private void load(int vehicles, double requestsPerSecond) throws Exception {
    SimulatedFleet fleet = fleet(vehicles);
    List<Double> roundMillis = Collections.synchronizedList(new ArrayList<>());
    List<Double> postMillis = Collections.synchronizedList(new ArrayList<>());
    ExecutorService senders = Executors.newFixedThreadPool(16);
    try (Running running = start("load")) {
      ServiceClient client = running.client();
      int second = FIRST_SECOND + 60;
      for (int round = 1; round < WARM_UP_ROUNDS - 1; round++, second += 60) {
        List<Map<String, Object>> events =
            fleet.eventsUntil(second, riders.between(second - 60, second, requestsPerSecond));
        for (int first = 0; first < events.size(); first += EVENTS_IN_A_POST) {
          client.post(events.subList(first, Math.min(events.size(), first + EVENTS_IN_A_POST)));
        }
        timed(client, tick(second), System.nanoTime(), roundMillis);
        fleet.follow(client.newOrders(), second);
      }
      long startNanos = System.nanoTime();
      int startSecond = second - 60;
      List<Future<?>> sent = new ArrayList<>();
      Future<?> round = null;
      for (second = startSecond + REPORT_SECONDS;
          second <= startSecond + 120 + REPORT_SECONDS;
          second += REPORT_SECONDS) {
        if (round != null && round.isDone()) {
          fleet.follow(client.newOrders(), second - REPORT_SECONDS);
          round = null;
        }
        List<Map<String, Object>> events =
            fleet.eventsUntil(
                second, riders.between(second - REPORT_SECONDS, second, requestsPerSecond));
        for (int first = 0; first < events.size(); first += EVENTS_IN_A_POST) {
          // A post is timed from when it was due, so that a queue on this side counts too.
          long dueNanos =
              startNanos
                  + (long)
                      (1e9
                          * (second
                              - startSecond
                              - REPORT_SECONDS
                              + 1
                              + (double) REPORT_SECONDS * first / events.size()));
          TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
          List<Map<String, Object>> post =
              events.subList(first, Math.min(events.size(), first + EVENTS_IN_A_POST));
          sent.add(senders.submit(() -> timed(client, post, dueNanos, postMillis)));
        }
        if (second % 60 == 0) {
          List<Map<String, Object>> tick = tick(second);
          round = senders.submit(() -> timed(client, tick, System.nanoTime(), roundMillis));
          sent.add(round);
        }
      }
      for (Future<?> post : sent) {
        post.get();
      }
      timeQuotes(running.address(), second);
      System.out.println(
          "The last hour: "
              + client.get("/v1/map").path("last_hour")
              + ", "
              + client.get("/v1/map").path("counts"));
    } finally {
      senders.shutdownNow();
    }
    double[] posts = postMillis.stream().mapToDouble(Double::doubleValue).toArray();
    System.out.printf(
        "%,d posts: median %.0f ms, 99%% in %.0f ms%n",
        posts.length, StatUtils.percentile(posts, 50), StatUtils.percentile(posts, 99));
    System.out.println(
        "Rounds, ms; every fifth has a decision, and the last two are in real time: "
            + roundMillis.stream().map(Math::round).toList());
    try (Running again = start("load")) {
      System.out.printf(
          "A restart takes %.1f s, and the state %,d MB%n",
          again.startSeconds, FileUtils.sizeOf(scratch.resolve("load").toFile()) >> 20);
    }
  }

  /** Half are for a ride at once, and half for one in an hour. */
  private void timeQuotes(URI address, int second) throws Exception {
    HttpClient http =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    DescriptiveStatistics millis = new DescriptiveStatistics();
    for (Request ride : riders.between(second, second + 10, 20)) {
      String body =
          "{\"lon\": %s, \"lat\": %s, \"to_lon\": %s, \"to_lat\": %s%s}"
              .formatted(
                  map.lon(ride.from()),
                  map.lat(ride.from()),
                  map.lon(ride.to()),
                  map.lat(ride.to()),
                  ride.id() % 2 == 0
                      ? ""
                      : ", \"pickup_at\": \"" + calendar.instantAt(second + 3600) + "\"");
      long startNanos = System.nanoTime();
      int status =
          http.send(
                  HttpRequest.newBuilder(address.resolve("/v1/quotes"))
                      .header("Content-Type", "application/json")
                      .POST(HttpRequest.BodyPublishers.ofString(body))
                      .build(),
                  HttpResponse.BodyHandlers.discarding())
              .statusCode();
      millis.addValue((System.nanoTime() - startNanos) / 1e6);
      if (status != 200) {
        throw new IOException("A quote was answered with " + status);
      }
    }
    System.out.printf(
        "%d quotes: median %.0f ms, 99%% in %.0f ms%n",
        millis.getN(), millis.getPercentile(50), millis.getPercentile(99));
  }

  /**
   * Records an undisturbed run, and then sends the same posts to a service that is killed at random
   * moments.
   */
  private void kills(int count) throws Exception {
    SimulatedFleet fleet = fleet(500);
    List<List<Map<String, Object>>> posts = new ArrayList<>();
    List<JsonNode> expected = new ArrayList<>();
    try (Running running = start("undisturbed")) {
      ServiceClient client = running.client();
      for (int second = FIRST_SECOND; posts.size() < 16 * count; second += 60) {
        for (List<Map<String, Object>> post :
            List.of(
                fleet.eventsUntil(second, riders.between(second - 60, second, 0.4)),
                tick(second))) {
          client.post(post);
          posts.add(post);
        }
        List<JsonNode> orders = client.newOrders();
        fleet.follow(orders, second);
        expected.addAll(orders);
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    NavigableMap<Long, JsonNode> seen = new TreeMap<>();
    int answered = 0;
    int killed = 0;
    int changed = 0;
    while (answered < posts.size()) {
      try (Running running = start("killed")) {
        ServiceClient client = running.client();
        int last = killed < count ? answered + random.nextInt(12) : -1;
        try {
          for (; answered < posts.size(); answered++) {
            if (answered == last) {
              CompletableFuture.delayedExecutor(random.nextInt(100_000), TimeUnit.MICROSECONDS)
                  .execute(running::close);
            }
            client.post(posts.get(answered));
            for (JsonNode order : client.newOrders()) {
              JsonNode before = seen.put(order.path("sequence").longValue(), order);
              changed += before == null || before.equals(order) ? 0 : 1;
            }
          }
        } catch (IOException gone) {
          killed++;
        }
      }
    }
    System.out.printf(
        "%d kills; %,d orders, of which %d changed; the same as without kills: %s; riders with two"
            + " vehicles: %d%n",
        killed,
        seen.size(),
        changed,
        expected.equals(List.copyOf(seen.values())),
        ridersWithTwoVehicles(seen.values()));
  }

  /** Plays the orders back, and counts after each round. */
  private static long ridersWithTwoVehicles(Collection<JsonNode> orders) {
    Map<String, List<String>> ridersByVehicle = new HashMap<>();
    long count = 0;
    for (List<JsonNode> round :
        orders.stream()
            .collect(
                Collectors.groupingBy(
                    order -> order.path("time").asText(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      ridersByVehicle.putAll(
          round.stream()
              .collect(
                  Collectors.groupingBy(
                      order -> order.path("id").asText(),
                      Collectors.filtering(
                          order -> order.path("action").asText().equals("pickup"),
                          Collectors.mapping(
                              order -> order.path("rider").asText(), Collectors.toList())))));
      count +=
          ridersByVehicle.values().stream().mapToLong(List::size).sum()
              - ridersByVehicle.values().stream().flatMap(List::stream).distinct().count();
    }
    return count;
  }

  /** The service runs in this JVM, beside the fleet. */
  private void week() throws Exception {
    SimulatedFleet fleet = fleet(200);
    try (DispatchService service = new DispatchService(options);
        HttpApi api = new HttpApi(service, new Access("127.0.0.1", Optional.empty()), 0)) {
      service.start();
      ServiceClient client = new ServiceClient(api.address(), Optional.empty());
      for (int second = FIRST_SECOND + 60;
          second <= FIRST_SECOND + 7 * Slots.DAY_SECONDS;
          second += 60) {
        fleet.step(second, riders.between(second - 60, second, 0.15), client);
        if ((second - FIRST_SECOND) % Slots.DAY_SECONDS == 0) {
          System.gc();
          System.out.printf(
              "Day %d: heap %,d MB, state %,d KB, %,d orders so far%n",
              second / Slots.DAY_SECONDS,
              ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
              Files.size(options.stateFolder().resolve("state.sqlite")) >> 10,
              service.snapshot().lastSequence());
        }
      }
    }
  }

  private SimulatedFleet fleet(int vehicles) {
    return new SimulatedFleet(
        map, calendar, riders.fleet(vehicles, FIRST_SECOND), DispatchListener.NONE);
  }

  private List<Map<String, Object>> tick(int second) {
    return List.of(
        Map.of("type", "tick", "id", "tick", "time", calendar.instantAt(second).toString()));
  }

  private static boolean timed(
      ServiceClient client, List<Map<String, Object>> events, long sinceNanos, List<Double> millis)
      throws IOException, InterruptedException {
    client.post(events);
    return millis.add((System.nanoTime() - sinceNanos) / 1e6);
  }

  private Running start(String state) throws IOException {
    long startNanos = System.nanoTime();
    List<String> command =
        new ArrayList<>(
            List.of(
                dispatch,
                "serve",
                "--store",
                store,
                "--conf",
                "realistic",
                "--state",
                scratch.resolve(state).toString(),
                "--port",
                "0",
                "--clock",
                "events"));
    PAIRS.forEach(pair -> command.add("--set=" + pair));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    BufferedReader output = process.inputReader(StandardCharsets.UTF_8);
    return new Running(
        process,
        URI.create(
            Objects.requireNonNull(output.readLine(), "The service did not start")
                .replace("Serving on ", "")),
        (System.nanoTime() - startNanos) / 1e9);
  }
}
