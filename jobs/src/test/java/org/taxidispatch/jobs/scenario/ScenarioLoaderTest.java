package org.taxidispatch.jobs.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.orc.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;
import org.taxidispatch.jobs.scenario.trips.TripScanner;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.TripCodec;

/** A plan must time its drives as a replay does, whether the build stored the speeds or not. */
class ScenarioLoaderTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private int scans;

  @Test
  void travelIsTheSameWhetherStoredOrLearntFromTheTrips() throws IOException {
    Snapshot built = snapshot(Town.STORE);
    for (String model :
        List.of("travel.model=streets", "travel.model=learnt", "travel.model=auto")) {
      scans = 0;
      double[] stored = seconds(travel(built, Scope.Purpose.PLAN, model));
      assertThat(scans).isZero();

      for (Scope.Purpose purpose : List.of(Scope.Purpose.PLAN, Scope.Purpose.REPLAY)) {
        assertThat(seconds(travel(withoutStoredTraffic(built), purpose, model))).isEqualTo(stored);
      }
      assertThat(scans).isEqualTo(2);
    }
  }

  @Test
  void streetSpeedsAreThoseOfTheTrainingDaysTrips() throws IOException {
    Travel streets = travel(snapshot(Town.STORE), Scope.Purpose.PLAN, "travel.model=streets");

    // The avenues run 29 degrees from north, and slot 4 is from 8:00 to 10:00.
    List<String> rides =
        Duck.rows(
            Town.STORE,
            """
            WITH legs AS (SELECT 111.195 * (dropoff_lat - pickup_lat) AS north, 84.29 * (dropoff_lon - pickup_lon) AS east,
                epoch(dropoff_time - pickup_time) AS seconds, radians(29) AS turn,
                abs(east * cos(turn) - north * sin(turn)) + abs(east * sin(turn) + north * cos(turn)) AS km
              FROM trips JOIN days ON date = pickup_time::DATE WHERE role = 'training' AND hour(pickup_time) IN (8, 9))
            SELECT km, seconds FROM legs WHERE seconds >= 60
            """);
    double recorded = 0;
    double modelled = 0;
    for (String ride : rides) {
      String[] fields = ride.split(",");
      recorded += Double.parseDouble(fields[1]);
      modelled +=
          streets.seconds(new Point(0, 0), new Point(0, Double.parseDouble(fields[0])), 8 * 3600);
    }
    assertThat(modelled).isCloseTo(recorded, withinPercentage(0.5));
  }

  @Test
  void roadsAreCalibratedAlikeWhetherTheBuildOrThePlanNamesThem() throws IOException {
    String roads = "roads.file=" + avenue(300);
    String walk = "roads.max-walk-metres=9000";
    Path store = Town.copyTo(folder.resolve("store"));
    Travel replayed = travel(snapshot(store), Scope.Purpose.REPLAY, roads, walk);
    assertThat(replayed.roads().orElseThrow().factors()).doesNotContain(1);
    assertThat(travel(snapshot(store), Scope.Purpose.PLAN, roads, walk))
        .usingRecursiveComparison()
        .ignoringFields("inner.network")
        .isEqualTo(replayed);

    Cli.ok("build", "--store", store, Cli.SMALL, Cli.set(roads, walk));
    scans = 0;
    assertThat(travel(snapshot(store), Scope.Purpose.PLAN))
        .usingRecursiveComparison()
        .ignoringFields("inner.network")
        .isEqualTo(replayed);
    assertThat(scans).isZero();

    // The stored factors do not fit the same file with other times.
    avenue(600);
    assertThat(travel(snapshot(store), Scope.Purpose.PLAN).roads().orElseThrow().factors()[8])
        .isCloseTo(replayed.roads().orElseThrow().factors()[8] / 2, within(1e-6));
  }

  @Test
  void copiesWithoutTripsStillPlanAndSaySo() throws IOException {
    Snapshot copy = snapshot(Town.copyTo(folder.resolve("store")));
    copy.files().delete(copy.filesOf(TripCodec.TABLE).get(0).path());

    Travel streets = travel(withoutStoredTraffic(copy), Scope.Purpose.PLAN, "travel.model=streets");

    assertThat(3600 * streets.kmPerSecond(0)).isCloseTo(13, within(1e-9));
    assertThat(warnings).singleElement().asString().contains("lacks the trips");
  }

  private static double[] seconds(Travel travel) {
    return IntStream.range(0, 12)
        .mapToDouble(km -> travel.seconds(new Point(1, 1), new Point(1.5, 1 + km), 7200 * km))
        .toArray();
  }

  private Path avenue(int seconds) throws IOException {
    List<String> rows = new ArrayList<>(List.of("from_lon,from_lat,to_lon,to_lat,metres,seconds"));
    IntFunction<String> crossing = step -> (-74.01 + 0.01 * step) + "," + (40.71 + 0.014 * step);
    for (int step = 0; step < 7; step++) {
      rows.add(crossing.apply(step) + "," + crossing.apply(step + 1) + ",1800," + seconds);
      rows.add(crossing.apply(step + 1) + "," + crossing.apply(step) + ",1800," + seconds);
    }
    return Files.write(folder.resolve("roads.csv"), rows);
  }

  private Travel travel(Snapshot snapshot, Scope.Purpose purpose, String... pairs)
      throws IOException {
    TripScanner counting =
        new TripScanner() {
          @Override
          public <R> R scan(
              String name, List<DataFile> files, Reader<R> reader, BinaryOperator<R> merge)
              throws IOException {
            scans++;
            return TripScanner.local(snapshot.files()).scan(name, files, reader, merge);
          }
        };
    Settings settings =
        Planner.settings(snapshot, SettingsReader.read(List.of(), List.of(pairs), () -> null));
    return new ScenarioLoader(counting, warnings::add)
        .load(snapshot, settings, new Scope(purpose, new int[] {4}, false), List.of())
        .rules()
        .travel();
  }

  private static Snapshot withoutStoredTraffic(Snapshot snapshot) {
    Map<String, List<DataFile>> tables = new HashMap<>(snapshot.tables());
    assertThat(tables.remove("_traffic")).isNotNull();
    return new Snapshot(snapshot.files(), snapshot.stages(), tables);
  }

  private static Snapshot snapshot(Path folder) throws IOException {
    Store store =
        new Store(HadoopSettings.storage(Settings.DEFAULTS), folder.toString(), warning -> {});
    return store.snapshot(store.current());
  }
}
