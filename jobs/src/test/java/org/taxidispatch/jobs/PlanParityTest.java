package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Moment;
import org.taxidispatch.core.replay.Request;
import org.taxidispatch.core.replay.SharedRides;
import org.taxidispatch.core.replay.StoppedReplay;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.travel.Travel;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.outputs.orders.Ground;
import org.taxidispatch.jobs.outputs.orders.Planner;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;

/**
 * A replay is stopped, its state is written to files, and {@code plan} must give the orders that
 * the replay gave.
 */
class PlanParityTest {
  private static final LocalDate DATE = LocalDate.of(2013, 1, 31);
  private static final Set<Integer> STOPS = Set.of(8 * 3600, 9 * 3600, 10 * 3600 + 1800);

  @TempDir static Path folder;
  private static Path recent;

  @BeforeAll
  static void writeRecentTrips() {
    recent =
        Town.derive(
            "FROM raw WHERE pickup_datetime::DATE = '" + DATE + "'", folder.resolve("recent.csv"));
  }

  static Stream<Arguments> policiesAndRules() {
    return Policies.names().stream()
        .flatMap(
            policy ->
                Stream.of(
                    Arguments.of(policy, "replay.matching=nearest"),
                    Arguments.of(
                        policy,
                        "replay.matching=batch replay.boarding-seconds=30 extras.spacing=true"
                            + " extras.updated-demand=true shortfall.order-km=0.5")));
  }

  @ParameterizedTest
  @MethodSource("policiesAndRules")
  void planGivesTheOrdersOfTheReplay(String policy, String rules) throws IOException {
    List<String> pairs =
        List.of(
            (rules
                    + " replay.learn-speeds=false extras.decide-minutes=30 beta=4000"
                    + " shortfall.price-km=50 rhc.km-weight=0.1 rhc.max-idle-km=5")
                .split(" "));
    Storage storage = HadoopSettings.storage(Settings.DEFAULTS);
    Store store = new Store(storage, Town.STORE.toString(), warning -> {});
    Snapshot snapshot = store.snapshot(store.current());
    Settings settings =
        Planner.settings(
            snapshot, SettingsReader.read(List.of(), pairs, () -> storage), warning -> {});
    StreetFrame frame = Schemes.frame(settings);
    CityModel model =
        PolicyInputs.model(snapshot, settings, new Slots(120).startingIn(0, 24), true);

    Map<Integer, StoppedReplay.Stopped> stops = replay(model, settings, policy);

    assertThat(stops).containsOnlyKeys(STOPS);
    List<String> actions = new ArrayList<>();
    for (StoppedReplay.Stopped stopped : stops.values()) {
      Moment moment = stopped.moment();
      List<String[]> rows =
          Cli.ok(
                  "plan",
                  "--store",
                  Town.STORE,
                  "--at",
                  at(moment.second()),
                  "--policy",
                  policy,
                  Cli.set(pairs.toArray(String[]::new)),
                  "--recent",
                  recent,
                  "--waiting",
                  riders(moment, frame),
                  fleet(moment, frame))
              .out()
              .lines()
              .skip(1)
              .map(line -> line.split(",", -1))
              .toList();
      assertThat(rows).hasSize(stopped.pickups().size() + stopped.orders().size());
      for (String[] row : rows) {
        assertSame(row, stopped, model.city().at(0).regions(), frame);
        actions.add(row[1]);
      }
    }
    assertThat(actions).contains("pickup", policy.equals("none") ? "stay" : "move");
  }

  private static void assertSame(
      String[] row, StoppedReplay.Stopped stopped, List<Region> regions, StreetFrame frame) {
    int vehicle = Integer.parseInt(row[0]);
    String described = String.join(",", row) + " at " + stopped.moment().second();
    assertThat(row[7])
        .as(described)
        .isEqualTo(Objects.toString(stopped.pickups().get(vehicle), ""));
    Order order = stopped.orders().get(vehicle);
    if (order != null) {
      assertThat(Integer.parseInt(row[3]))
          .as(described)
          .isEqualTo(regions.get(order.region()).id());
      order
          .station()
          .ifPresent(
              station ->
                  assertThat(
                          frame
                              .point(Double.parseDouble(row[4]), Double.parseDouble(row[5]))
                              .kmTo(station))
                      .as(described)
                      .isLessThan(0.001));
    }
  }

  private static Map<Integer, StoppedReplay.Stopped> replay(
      CityModel model, Settings settings, String policy) {
    StreetFrame frame = Schemes.frame(settings);
    Ground ground = new Ground(model.city(), Optional.empty(), Optional.empty(), model.mix());
    World world =
        PolicyInputs.world(
            settings,
            ground,
            World.atlases(frame, model.city()),
            new Travel.Streets(model.city().slots(), new double[] {settings.get(BuildKeys.SPEED)}));
    DayTrips trips = new DayTrips(world, frame, new DayTrips.Draws(1, 0, false), null);
    SyntheticCity.generate(12_000, 1, DATE, 1, trips);
    List<Request> requests =
        trips.requests().stream()
            .filter(request -> request.second() > 6 * 3600 && request.second() < 11 * 3600)
            .toList();
    StoppedReplay replay =
        new StoppedReplay(world, requests.stream().limit(300).map(Request::to).toList(), STOPS);
    PolicySetup setup = PolicyInputs.setup(settings);
    Day day = model.demand().days().on(DATE);
    replay
        .simulation()
        .run(
            requests,
            Policies.named(policy).start(setup),
            (second, fleet, taxis) -> model.situation(day, second, fleet, taxis, Sight.FORECAST),
            new SharedRides(
                new SharedRides.Options(false, 1, 1, 1, 1, 1, Duration.ZERO),
                setup.solvers().programs()));
    return replay.stops;
  }

  private static Path fleet(Moment moment, StreetFrame frame) throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("id,lon,lat,occupied,free_seats,to_lon,to_lat,free_in_minutes"));
    for (Moment.Cab cab : moment.cabs()) {
      lines.add(
          "%d,%s,%s,%d,%s,%s"
              .formatted(
                  lines.size() - 1,
                  degrees(cab.position(), frame),
                  cab.occupied(),
                  cab.freeSeats(),
                  cab.to().map(to -> degrees(to, frame)).orElse(","),
                  cab.freeInSeconds() / 60));
    }
    return Files.write(folder.resolve("fleet.csv"), lines);
  }

  private static Path riders(Moment moment, StreetFrame frame) throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,time,lon,lat,to_lon,to_lat,party,vehicle"));
    for (Moment.Rider rider : moment.riders()) {
      lines.add(
          "%d,%s,%s,%s,%d,%s"
              .formatted(
                  lines.size() - 1,
                  at(rider.second()),
                  degrees(rider.from(), frame),
                  degrees(rider.to().orElseThrow(), frame),
                  rider.party(),
                  rider.cab().isPresent() ? rider.cab().getAsInt() : ""));
    }
    return Files.write(folder.resolve("riders.csv"), lines);
  }

  private static String at(int second) {
    return DATE.atStartOfDay().plusSeconds(second).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  private static String degrees(Point place, StreetFrame frame) {
    return frame.lon(place.acrossKm(), place.alongKm())
        + ","
        + frame.lat(place.acrossKm(), place.alongKm());
  }
}
