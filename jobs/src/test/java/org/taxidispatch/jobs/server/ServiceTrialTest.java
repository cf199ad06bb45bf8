package org.taxidispatch.jobs.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.core.judging.trial.Totals;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.live.trial.TrialFiles;
import org.taxidispatch.jobs.live.trial.TrialRecord;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.service.DispatchService;
import org.taxidispatch.jobs.store.Store;

/** A simulated fleet drives a service through a trial, with restarts of every kind. */
class ServiceTrialTest {
  private static final LocalDate DATE = LocalDate.of(2013, 1, 29);
  private static final int HOUR = 3600;
  private static final int ROUND_SECONDS = 300;
  private static final List<String> SHARING = List.of("nominal", "replay.matching=pool");
  private static final Storage STORAGE = HadoopSettings.storage(Settings.DEFAULTS);

  @TempDir Path state;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, String> arms = new TreeMap<>();
  private SimulatedFleet fleet;
  private UsualRiders riders;
  private int second;

  @Test
  void restartsKeepTheScheduleAndOnlySoundBlocksCount() throws Exception {
    serve(SHARING, 5 * HOUR + 1800);
    Cli.run("trial", "--state", state).isRefused("Trial 1 has 0 blocks", "Let it run on");
    serve(SHARING, 8 * HOUR + 1800);
    second += 1200;
    serve(SHARING, 12 * HOUR + 3000);
    serve(List.of(), 13 * HOUR - ROUND_SECONDS);
    serve(List.of("itself"), 13 * HOUR + 600);
    assertThat(warnings).singleElement().asString().contains("not those of trial 1", "trial 2");
    serve(SHARING, 49 * HOUR);

    TrialRecord trial = files().all().get(0);
    assertThat(trial.number()).isEqualTo(1);
    assertThat(
            trial.blocks().stream()
                .filter(block -> block.fault() != null)
                .map(block -> block.number() + " " + block.fault()))
        .containsExactly("8 DOWN", "12 WRONG_ARM", "13 WRONG_ARM");
    arms.forEach((hour, arm) -> assertThat(arm).isEqualTo(trial.schedule().armOf(hour).name()));

    // The hourly files, with the arms that the status gave, must show the same riders.
    String counted =
        arms.entrySet().stream()
            .filter(
                block -> block.getKey() < 48 && !Set.of(8, 9, 12, 13).contains(block.getKey() % 24))
            .map(block -> "(%d, '%s')".formatted(block.getKey(), block.getValue()))
            .collect(Collectors.joining(", "));
    for (Arm arm : Arm.values()) {
      Totals totals = trial.squares().totals(arm);
      assertThat(totals.served()).isGreaterThan(300);
      assertThat(
              Duck.one(
                  Town.STORE,
                  """
                  SELECT concat_ws(' ', count(wait_s), count(*) - count(wait_s),
                    round(sum(wait_s))::INT) FROM (
                    SELECT round(epoch(pickup_datetime - DATE '%2$s') - wait_s) AS s, wait_s
                    FROM '%1$s/trips/*.parquet'
                    UNION ALL SELECT epoch(time - DATE '%2$s'), NULL FROM '%1$s/lost/*.parquet')
                  JOIN (VALUES %3$s) b(hour, arm) ON hour = floor(s / 3600)
                  WHERE s %% 3600 >= 900 AND arm = '%4$s'
                  """
                      .formatted(state, DATE, counted, arm)))
          .isEqualTo(
              totals.served() + " " + totals.lost() + " " + Math.round(totals.waitSeconds()));
    }
    assertThat(Cli.ok("trial", "--state", state).out())
        .contains(
            "B is nominal with replay.matching=pool.",
            "It counts 40 blocks of 60 minutes, less the first 15 of each",
            "1 block in which the service was down",
            "2 blocks in which the service ran something else (1 of A, 1 of B)",
            "Trial 2 had other arms");
    Cli.run("trial", "--state", state.resolve("_trials/2.json")).isRefused("Trial 2 has 0 blocks");
  }

  @Test
  void ridersWhoTurnOutToHaveRiddenAreNoLongerLost(@TempDir Path store) throws Exception {
    try (LocalService local = open(SHARING)) {
      for (int minute = 0; minute <= 40; minute += 5) {
        post(local, minute, "tick", "");
        if (minute == 20) {
          post(
              local,
              minute,
              "request",
              ", 'lon': -73.983, 'lat': 40.751, 'to_lon': -73.97, 'to_lat': 40.765");
        }
      }
      assertThat(files().all().get(0).blocks().get(0).totals().lost()).isEqualTo(1);
      post(local, 24, "pickup", ", 'vehicle': 'v'");
      post(local, 34, "dropoff", "");
      post(local, 45, "tick", "");
    }
    Totals totals = files().all().get(0).blocks().get(0).totals();
    assertThat(totals).isEqualTo(new Totals(1800, totals.forecast(), 1, 0, 1, 240, 600, 0));
    Cli.ok("ingest", "--store", store, state);
  }

  private static void post(LocalService local, int minute, String type, String more)
      throws Exception {
    String event =
        "[{'type': '%s', 'id': 'r', 'time': '%sT00:%02d:00'%s}]"
            .formatted(type, DATE, minute, more);
    assertThat(local.call("/v1/events", event.replace('\'', '"')).statusCode()).isEqualTo(200);
  }

  private TrialFiles files() {
    return new TrialFiles(STORAGE, STORAGE.resolve(state.toString()));
  }

  private LocalService open(List<String> versus) throws IOException {
    Settings settings =
        new Settings(
            Map.of(
                "trial.block-minutes",
                "60",
                "replay.match-seconds",
                Integer.toString(ROUND_SECONDS),
                "replay.patience-minutes",
                "10",
                "serve.silent-seconds",
                "900"));
    return new LocalService(
        new DispatchService.Options(
            new Store(STORAGE, Town.STORE.toString(), warning -> {}),
            settings,
            Policies.named("shortfall"),
            state,
            Optional.empty(),
            warnings::add,
            versus),
        Optional.empty());
  }

  /** Starts a service, and drives against it up to some second. */
  private void serve(List<String> versus, int lastSecond) throws Exception {
    try (LocalService local = open(versus)) {
      Planner planner = local.service.sets().planner();
      if (fleet == null) {
        EngineCalendar calendar =
            EngineCalendar.startingAt(DATE.atStartOfDay(planner.timeZone()), planner.dayTypes());
        riders = new UsualRiders(planner.scenario(), calendar, 1);
        fleet =
            new SimulatedFleet(planner.map(), calendar, riders.fleet(15, 0), DispatchListener.NONE);
      }
      local.client.newOrders();
      for (; second <= lastSecond; second += ROUND_SECONDS) {
        fleet.step(
            second,
            second == 0 ? List.of() : riders.between(second - ROUND_SECONDS, second, 0.01),
            local.client);
        if (second % HOUR == 1800 && versus.equals(SHARING)) {
          arms.put(second / HOUR, local.client.get("/healthz").at("/trial/arm").asText());
        }
      }
      assertThat(local.service.faults()).isEmpty();
    }
  }
}
