package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;

class FairFightTest {
  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void copyStore() throws IOException {
    store = Town.copyTo(folder.resolve("store"));
  }

  @Test
  void tuningUsesTrainingDaysAndWritesItsBestTrialForConf() throws IOException {
    Path conf = folder.resolve("tuned.conf");
    Cli run =
        Cli.ok(
            "tune",
            "--store",
            store,
            "--out",
            conf,
            Cli.set("tune.days=2", "tune.rounds=1", "tune.max-empty-km=9"),
            "nominal,min-cost-flow",
            "none");

    assertThat(run.out())
        .containsPattern("nominal +7 ")
        .containsPattern("min-cost-flow +7 ")
        .containsPattern("none +1 .*none to tune");
    Pattern.compile("\\d{4}-\\d\\d-\\d\\d")
        .matcher(run.out())
        .results()
        .forEach(
            date ->
                assertThat(
                        Duck.one(
                            store, "SELECT role FROM days WHERE date = '" + date.group() + "'"))
                    .isEqualTo("training"));
    Settings tuned = SettingsReader.read(List.of(conf.toString()), List.of(), () -> null);
    assertThat(tuned.given())
        .containsOnlyKeys(
            "nominal.alpha",
            "nominal.beta",
            "min-cost-flow.slope",
            "min-cost-flow.max-move-km",
            "min-cost-flow.base",
            "min-cost-flow.soon-minutes");
    tuned
        .given()
        .forEach((key, value) -> assertThat(run.out()).contains(key + "=" + Double.valueOf(value)));
    assertThat(Duck.number(store, "SELECT count(*) FROM runs")).isEqualTo(1);
  }

  @Test
  void policiesThatShareSettingsAreNotTunedTogether() {
    Cli.run("tune", "--store", store, "rhc", "rhc-robust").isRefused("share the setting rhc.");
  }

  @Test
  void curvesLieBetweenTheRunsOfTheirSweep() {
    Cli run =
        Cli.ok(
            "sweep",
            "--store",
            store,
            "extras.eagerness",
            "0.3,30",
            Cli.set("policies=nominal,soc", "replay.days=2", "sweep.true-demand=false"));

    assertThat(run.out()).contains("at equal km");
    // With two runs a curve is their regression line.
    assertThat(
            Duck.rows(
                store,
                """
                SELECT policy, abs(delay_s - (SELECT regr_intercept(mean_delay_s, m.empty_km_per_trip)
                    + c.equal_km * regr_slope(mean_delay_s, m.empty_km_per_trip)
                  FROM sweep_metrics m WHERE m.policy = c.policy)) < 1e-6
                FROM sweep_curves c\
                """))
        .containsExactlyInAnyOrder("nominal,true", "soc,true");
  }

  @Test
  void surgesAddTheirRidersOnTheirDateAndInTheirHour() throws IOException {
    String query = "SELECT sum(requests) FROM replay_hours WHERE date = '2013-01-31' AND hour = 18";
    Cli.ok("replay", "--store", store, Cli.set("policies=none"));
    double before = Duck.number(store, query);
    double all = Duck.number(store, "SELECT sum(requests) FROM replay_metrics");
    Path surges =
        Files.writeString(
            folder.resolve("surges.csv"),
            "start,end,lon,lat,extra_pickups\n"
                + "2013-01-31 18:10,2013-01-31 18:50,-73.985,40.75,321\n");

    Cli.ok("replay", "--store", store, Cli.set("policies=none", "replay.surges-file=" + surges));

    assertThat(Duck.number(store, query)).isEqualTo(before + 321);
    assertThat(Duck.number(store, "SELECT sum(requests) FROM replay_metrics")).isEqualTo(all + 321);
  }
}
