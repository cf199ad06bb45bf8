package org.taxidispatch.jobs.service.upgrade;

import java.io.IOException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Rider.Status;
import org.taxidispatch.core.dispatch.Trail;
import org.taxidispatch.core.dispatch.schedule.Equipment;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.live.Event.Call;
import org.taxidispatch.jobs.live.Event.Report;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.live.RiderStatus;
import org.taxidispatch.jobs.service.state.Database;
import org.taxidispatch.jobs.service.state.RecentCalls.Span;
import org.taxidispatch.jobs.service.state.ServiceState;
import org.taxidispatch.jobs.service.state.StateFile;
import org.taxidispatch.jobs.service.state.StateJson;

/**
 * Brings a state into the present format, in one transaction. Its riders, trips, orders and waiting
 * events stay, and its vehicles count again once they report.
 */
public final class StateUpgrade {
  private static final int NUMBERS_PER_CALL = 5;

  private StateUpgrade() {}

  public static void run(StateFile file, Planner planner) throws IOException {
    if (file.format() == StateFile.FORMAT) {
      return;
    }
    Database database = file.database();
    List<Database.Work<Integer>> steps = new ArrayList<>();
    for (Ledger ledger :
        database.select(
            "SELECT value FROM saved WHERE name = 'ledger'",
            row -> read(file, row.getBytes(1), Ledger.class))) {
      steps.add(StateFile.writing(changes(ledger, planner)));
      // Format 1 kept the requests of two hours at least.
      long forgottenUntil =
          ledger.origin.plusSeconds(ledger.second).minus(Duration.ofHours(2)).getEpochSecond();
      steps.add(
          connection ->
              Database.update(
                  connection,
                  "INSERT OR REPLACE INTO saved VALUES ('forgotten_until', ?)",
                  forgottenUntil));
    }
    List<Object[]> ended =
        database.select(
            "SELECT id, rider FROM riders",
            row ->
                new Object[] {
                  StateJson.of(status(read(file, row.getBytes(2), Rider.class))), row.getString(1)
                });
    database.write(
        connection -> {
          Database.updateAll(connection, "UPDATE riders SET rider = ? WHERE id = ?", ended);
          for (Database.Work<Integer> step : steps) {
            step.on(connection);
          }
          Database.update(connection, "DELETE FROM saved WHERE name IN ('ledger', 'engine')");
          try (Statement statement = connection.createStatement()) {
            return statement.execute("PRAGMA user_version = " + StateFile.FORMAT);
          }
        });
  }

  /** Each vehicle that has riders takes them again. Its next report says where it is. */
  private static ServiceState.Changes changes(Ledger ledger, Planner planner) {
    Instant time = ledger.origin.plusSeconds(ledger.second);
    List<Rider> riders = ledger.riders.values().stream().map(Ledger.Open::rider).toList();
    // The seats are unknown, and a guess must not turn a waiting party away.
    int largestParty = riders.stream().mapToInt(rider -> rider.call().party()).max().orElse(1);
    List<org.taxidispatch.jobs.live.Event> known = new ArrayList<>();

    riders.stream()
        .filter(rider -> rider.vehicle() != null)
        .collect(
            Collectors.groupingBy(
                rider -> Objects.requireNonNull(rider.vehicle()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (id, own) -> {
              Point place = GuessedPlace.of(own, planner.map(), time);
              FleetFile.VehicleRow row =
                  new FleetFile.VehicleRow(
                      id,
                      planner.map().lon(place),
                      planner.map().lat(place),
                      false,
                      Math.max(
                          largestParty, own.stream().mapToInt(rider -> rider.call().party()).sum()),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      Equipment.UNTOLD,
                      false);
              known.add(new Report(time.minusMillis(1), row, true));
            });
    riders.forEach(
        rider ->
            known.add(
                call(
                    rider,
                    rider.vehicle(),
                    rider.status() == Rider.Status.ON_BOARD
                        ? Instant.ofEpochMilli(Math.round(1000 * rider.pickupSecond()))
                        : null)));
    RecentCalls recent = ledger.recent;
    List<org.taxidispatch.jobs.service.state.RecentCalls.Call> calls = new ArrayList<>();
    for (int at = 0; at < recent.calls.size(); at += NUMBERS_PER_CALL) {
      double[] numbers = recent.calls.subList(at, at + NUMBERS_PER_CALL).toDoubleArray();
      calls.add(
          new org.taxidispatch.jobs.service.state.RecentCalls.Call(
              (long) numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]));
    }
    ServiceState.Counts counts =
        new ServiceState.Counts(
            ledger.origin,
            ledger.lastSequence,
            0,
            ledger.tallies.stream()
                .map(
                    tally ->
                        new ServiceState.Tally(
                            tally.second(), tally.served(), tally.waitSeconds(), tally.lost()))
                .toList(),
            new Span(
                0,
                recent.completeSince,
                recent.lastRound,
                recent.countedNumbers / NUMBERS_PER_CALL),
            List.of(),
            null);
    ServiceState state =
        new ServiceState(
            ServiceState.Turn.alone(planner), new ServiceState.Saved(counts, calls, null));
    return state.observe(time, known, calls);
  }

  private static RiderStatus status(Rider rider) {
    return new RiderStatus(
        call(rider, rider.call().vehicle(), null),
        Status.valueOf(rider.status().name()),
        rider.vehicle(),
        rider.pickupSecond(),
        rider.dropoffSecond(),
        rider.reason(),
        Double.NaN,
        Trail.NONE);
  }

  private static Call call(Rider rider, @Nullable String vehicle, @Nullable Instant pickupTime) {
    Event.Call call = rider.call();
    return new Call(
        call.id(),
        call.time(),
        call.lon(),
        call.lat(),
        call.toLon(),
        call.toLat(),
        call.party(),
        vehicle,
        pickupTime);
  }

  private static <T> T read(StateFile file, byte[] bytes, Class<T> type) {
    try {
      return FormatOne.read(bytes, type);
    } catch (IOException | ClassNotFoundException fault) {
      throw file.damaged(fault);
    }
  }
}
