package org.taxidispatch.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Town;

class PlanCommandTest {
  private static final String FLEET =
      "id,lon,lat,occupied,free_seats,to_lon,to_lat,free_in_minutes\n";
  private static final String RIDERS = "id,time,lon,lat,vehicle\n";

  @TempDir Path folder;

  @Test
  void waitingRidersTakeTheNearestVehicleUnlessTheyGaveUp() throws IOException {
    Cli run =
        plan(
            "near,-73.985,40.75,0,4,,,\nfar,-73.98,40.755,0,4,,,\n",
            "--policy",
            "none",
            "--waiting",
            riders("gone,2013-02-05 17:40,-73.98,40.755,\nnew,2013-02-05 17:59,-73.985,40.751,\n"));
    assertThat(run.out().lines())
        .satisfiesExactly(
            header -> assertThat(header).endsWith(",km,rider"),
            near -> assertThat(near).matches("near,pickup,\\d+,\\d+,-73.985,40.751,0.1\\d+,new"),
            far -> assertThat(far).matches("far,stay,.*,"));
    assertThat(run.err()).contains("Matched 1 of 2 riders");
  }

  @Test
  void batchesUseVehiclesThatAreAboutToDropOff() throws IOException {
    String fleet = "busy,-73.984,40.752,1,3,-73.985,40.751,0.5\nidle,-73.985,40.756,0,4,,,\n";
    Path riders = riders("a,2013-02-05 17:59,-73.985,40.751,\n");
    assertThat(plan(fleet, "--waiting", riders, Cli.set("replay.matching=nearest")).out())
        .contains("idle,pickup")
        .doesNotContain("busy");
    assertThat(plan(fleet, "--waiting", riders).out()).contains("busy,pickup");
  }

  @Test
  void theRiderColumnComesOnlyWithRiders() throws IOException {
    assertThat(plan("a,-73.985,40.75,0,4,,,\n").out())
        .startsWith("id,action,from_region,to_region,lon,lat,km")
        .doesNotContain("rider");
    assertThat(plan("a,-73.985,40.75,0,4,,,\n", "--format", "json").out())
        .contains("\"km\"")
        .doesNotContain("rider");
  }

  @Test
  void anOccupiedVehicleWithoutPositionIsWarnedOf() throws IOException {
    Cli run = plan("lost,,,1,3,,,\na,-73.985,40.75,0,4,,,\n");
    assertThat(run.err()).contains("1 occupied vehicle without a position", "lost");
    assertThat(run.out().lines()).hasSize(2);
    plan("lost,,,0,3,,,\n").isRefused("line 2", "give a number");
  }

  @Test
  void longOrdersAreCutShort() throws IOException {
    String crowd =
        IntStream.range(0, 40)
            .mapToObj(id -> id + ",-74.005,40.72,0,4,,,\n")
            .collect(Collectors.joining());
    assertThat(moveKm(plan(crowd))).isNotEmpty().allMatch(km -> km > 0.4);
    assertThat(moveKm(plan(crowd, Cli.set("plan.max-order-km=0.4"))))
        .hasSameSizeAs(moveKm(plan(crowd)))
        .containsOnly(0.4);
  }

  @Test
  void recentTripsDrawVehiclesToWhereDemandRose() throws IOException {
    String crowd =
        IntStream.range(0, 40)
            .mapToObj(id -> id + ",-73.985,40.75,0,4,,,\n")
            .collect(Collectors.joining());
    Path rush =
        Files.writeString(
            folder.resolve("rush.csv"),
            IntStream.range(0, 3600)
                .mapToObj(
                    i -> "2013-02-05 %d:%02d:00,-73.985,40.75\n".formatted(16 + i % 2, i / 60))
                .collect(Collectors.joining("", "pickup_datetime,start_lon,start_lat\n", "")));
    assertThat(moveKm(plan(crowd, "--recent", rush)).size()).isLessThan(moveKm(plan(crowd)).size());
    Path stale =
        Files.writeString(
            folder.resolve("stale.csv"), Files.readString(rush).replace(" 17:", " 15:"));
    assertThat(plan(crowd, "--recent", stale).err()).contains("do not cover the whole slot");
  }

  @Test
  void faultsNameTheirCause() throws IOException {
    String fleet = "a,-73.985,40.75,0,4,,,\n";
    plan("a,-73.985,40.75,1,4,-73.98,40.75,\n").isRefused("line 2", "free_in_minutes");
    plan(fleet, "--waiting", riders("r,2013-02-05 23:00,-73.985,40.75,\n"))
        .isRefused("'r'", "time zones");
    plan(fleet, "--waiting", riders("r,2013-02-05 17:59,-73.985,40.75,b\n"))
        .isRefused("the vehicle 'b'");
    plan(fleet, "--waiting", riders("r,2013-02-05 17:59,-73.985,40.75,\n".repeat(2)))
        .isRefused("line 3", "id of its own");
    plan(fleet, "--recent", Files.writeString(folder.resolve("notes.csv"), "a,b\n1,2\n"))
        .isRefused("notes.csv");
  }

  private Cli plan(String fleet, Object... more) throws IOException {
    return Cli.run(
        "plan",
        "--store",
        Town.STORE,
        "--at",
        "2013-02-05T18:00",
        Cli.words(more),
        Files.writeString(folder.resolve("fleet.csv"), FLEET + fleet));
  }

  private Path riders(String rows) throws IOException {
    return Files.writeString(folder.resolve("riders.csv"), RIDERS + rows);
  }

  private static List<Double> moveKm(Cli run) {
    assertThat(run.code()).as(run.err()).isZero();
    return run.out()
        .lines()
        .filter(line -> line.contains(",move,"))
        .map(line -> Double.valueOf(line.split(",", -1)[6]))
        .toList();
  }
}
