package org.taxidispatch.jobs.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.apache.orc.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.learning.travel.Travel;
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
  void streetSpeedsAreThoseOfTheTrainingDaysTrips() throws IOException {
    Snapshot built = snapshot(Town.STORE);
    Travel.Streets stored = (Travel.Streets) travel(built, Scope.Purpose.PLAN);
    assertThat(scans).isZero();

    for (Scope.Purpose purpose : List.of(Scope.Purpose.PLAN, Scope.Purpose.REPLAY)) {
      assertThat(((Travel.Streets) travel(withoutStoredTraffic(built), purpose)).kmh())
          .isEqualTo(stored.kmh());
    }
    assertThat(scans).isEqualTo(2);
    // The avenues run 29 degrees from north, and slot 4 is from 8:00 to 10:00.
    assertThat(stored.kmh()[4])
        .isCloseTo(
            Duck.number(
                Town.STORE,
                """
                WITH legs AS (SELECT 111.195 * (dropoff_lat - pickup_lat) AS north, 84.29 * (dropoff_lon - pickup_lon) AS east,
                    epoch(dropoff_time - pickup_time) AS seconds, radians(29) AS turn,
                    abs(east * cos(turn) - north * sin(turn)) + abs(east * sin(turn) + north * cos(turn)) AS km
                  FROM trips JOIN days ON date = pickup_time::DATE WHERE role = 'training' AND hour(pickup_time) IN (8, 9))
                SELECT 3600 * sum(km) / sum(seconds) FROM legs WHERE km < 10 AND seconds >= 60
                """),
            within(0.05));
  }

  @Test
  void roadsAreCalibratedAlikeWhetherTheBuildOrThePlanNamesThem() throws IOException {
    String roads = "roads.file=" + avenue(300);
    String walk = "roads.max-walk-metres=9000";
    Path store = Town.copyTo(folder.resolve("store"));
    RoadTravel replayed = (RoadTravel) travel(snapshot(store), Scope.Purpose.REPLAY, roads, walk);
    assertThat(replayed.factors()).doesNotContain(1);
    assertThat(travel(snapshot(store), Scope.Purpose.PLAN, roads, walk))
        .usingRecursiveComparison()
        .ignoringFields("network")
        .isEqualTo(replayed);

    Cli.ok("build", "--store", store, Cli.SMALL, Cli.set(roads, walk));
    scans = 0;
    assertThat(travel(snapshot(store), Scope.Purpose.PLAN))
        .usingRecursiveComparison()
        .ignoringFields("network")
        .isEqualTo(replayed);
    assertThat(scans).isZero();

    // The stored factors do not fit the same file with other times.
    avenue(600);
    assertThat(((RoadTravel) travel(snapshot(store), Scope.Purpose.PLAN)).factors()[8])
        .isCloseTo(replayed.factors()[8] / 2, within(1e-6));
  }

  @Test
  void copiesWithoutTripsStillPlanAndSaySo() throws IOException {
    Snapshot copy = snapshot(Town.copyTo(folder.resolve("store")));
    copy.files().delete(copy.filesOf(TripCodec.TABLE).get(0).path());

    assertThat(((Travel.Streets) travel(withoutStoredTraffic(copy), Scope.Purpose.PLAN)).kmh())
        .containsOnly(13);
    assertThat(warnings).singleElement().asString().contains("lacks the trips");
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
        .load(snapshot, settings, new Scope(purpose, new int[] {4}, false, true), List.of())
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
