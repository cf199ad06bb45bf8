package org.taxidispatch.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.api.Pipeline;
import org.taxidispatch.jobs.api.TrialPlan;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.settings.Settings;

class TrialCommandTest {
  @TempDir Path folder;

  @Test
  void thePlanExpectsWhatReplaysOfTheArmsShow() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Map<String, String> settings =
        Map.of("replay.dates", "2013-01-30..2013-01-31", "fleet.size", "40");
    Pipeline pipeline =
        Pipeline.open(
                SparkSession.builder()
                    .sparkContext(SparkContexts.get(Settings.DEFAULTS).join().sc())
                    .getOrCreate(),
                store.toString())
            .withSettings(settings);
    TrialPlan plan = pipeline.planTrial("none", List.of("shortfall"));
    assertThat(plan.summary()).contains("A is none, and B is shortfall.", "from 2 replayed days");

    pipeline.withSettings(Map.of("policies", "none,shortfall", "replay.details", "true")).replay();
    String delay =
        "SELECT avg(coalesce(pickup_s - request_s, 720)) FROM replay_requests WHERE request_s %%"
            + " 7200 >= 1800 AND policy = '%s'";
    assertThat(plan.needs().get(0).effect())
        .isCloseTo(
            Duck.number(store, delay.formatted("shortfall"))
                - Duck.number(store, delay.formatted("none")),
            within(1e-3));
    assertThatThrownBy(() -> pipeline.trial(folder.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No trial has run");
  }

  @Test
  void badInputIsRefusedWithItsRemedy() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Cli.run("trial", "--store", store).isRefused("either --state");
    Cli.run("trial", "--state", folder, "--versus", "none").isRefused("either --state");
    Cli.run("trial", "--state", folder.resolve("missing")).isRefused("No trial has run");
    Cli.run("trial", "--store", store, "--versus", "none", Cli.set("replay.days=1"))
        .isRefused("takes 2 test days, and it has 1");
    Cli.run("trial", "--store", store, "--versus", "none", Cli.set("trial.block-minutes=100"))
        .isRefused("a divisor of 720");
    Cli.run(
            "serve",
            "--store",
            store,
            "--state",
            folder.resolve("state"),
            "--port",
            0,
            "--versus",
            "shortfall")
        .isRefused("Both arms would run shortfall");
    for (String damaged : List.of("", "{}", "null", "{\"number\": 1, \"blo")) {
      Files.writeString(
          Files.createDirectories(folder.resolve("_trials")).resolve("1.json"), damaged);
      Cli.run("trial", "--state", folder).isRefused("1.json", "damaged");
    }
  }
}
