package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.store.tables.DayWork;
import org.taxidispatch.jobs.store.tables.EnergyUse;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/**
 * A fleet's day, simulated or recorded. What is not known is NaN, such as the waits of real riders.
 * The row is null for the recorded fleet.
 */
public record FleetDay(
    LocalDate date,
    double requests,
    double served,
    double inTime,
    double waitSeconds,
    double delaySeconds,
    double emptyKm,
    DayWork work,
    @Nullable ReplayDayRow row) {
  /** The days of each policy, and then those of the real drivers if their vehicles are known. */
  public static Map<String, List<FleetDay>> byPolicy(List<ReplayDayRow> rows) {
    Map<String, List<FleetDay>> days = new LinkedHashMap<>();
    rows.forEach(
        row -> days.computeIfAbsent(row.policy(), policy -> new ArrayList<>()).add(replayed(row)));
    for (ReplayDayRow row : rows) {
      Integer rides = row.fleet().real().driversRides();
      if (rides != null && row.policy().equals(rows.get(0).policy())) {
        days.computeIfAbsent(ReplayVehicleRow.RECORDED, policy -> new ArrayList<>())
            .add(
                new FleetDay(
                    row.date(),
                    Double.NaN,
                    rides,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    row.recorded().driversEmptyKm(),
                    row.fleet().real().drivers(),
                    null));
      }
    }
    return days;
  }

  /** A policy's name as people read it. */
  public static String label(String policy) {
    return policy.equals(ReplayVehicleRow.RECORDED) ? "the recorded fleet" : policy;
  }

  public static FleetDay replayed(ReplayDayRow row) {
    Integer inTime = row.coverage().inTime();
    return new FleetDay(
        row.date(),
        row.service().requests(),
        row.service().served(),
        inTime == null ? Double.NaN : inTime,
        row.service().meanWaitS(),
        row.coverage().meanDelayS(),
        row.driving().emptyKm(),
        row.fleet().work(),
        row);
  }

  /** NaN for the recorded fleet. */
  double of(ToDoubleFunction<ReplayDayRow> figure) {
    return row == null ? Double.NaN : figure.applyAsDouble(row);
  }

  /** NaN unless some vehicle is electric. */
  double ofEnergy(ToDoubleFunction<EnergyUse> figure) {
    return of(day -> figure.applyAsDouble(day.fleet().energy()));
  }
}
