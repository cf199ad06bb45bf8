package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.RealDrivers;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/**
 * A policy beside the real drivers, in plain words.
 *
 * @param rows the policy's days, on which the recorded fleet is known
 */
public record AgainstDrivers(List<ReplayDayRow> rows) {
  /**
   * Two fleets whose hours, or whose requests, differ by more than this did not do the same job.
   */
  private static final double MOST_DIFFERENCE = 0.02;

  /** Empty if the trips name no vehicles. */
  public static Optional<AgainstDrivers> of(List<ReplayDayRow> all, String policy) {
    List<ReplayDayRow> rows =
        all.stream()
            .filter(row -> row.policy().equals(policy) && row.fleet().real().driversRides() != null)
            .toList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(new AgainstDrivers(rows));
  }

  public List<FleetDay> drivers() {
    return Objects.requireNonNull(FleetDay.byPolicy(rows).get(ReplayVehicleRow.RECORDED));
  }

  /** Whether both had the same riders and the same hours on duty. */
  public boolean isLikeForLike() {
    return hasSameRiders()
        && isNear(Measure.VEHICLE_HOURS.of(own()), Measure.VEHICLE_HOURS.of(drivers()));
  }

  /** What the policy saves, or why that cannot be said. */
  public String saving() {
    String policy = rows.get(0).policy();
    if (!hasSameRiders()) {
      return "The recorded fleet had other riders than this replay, so no saving against it is"
          + " claimed.";
    }
    if (!isLikeForLike()) {
      return ("The recorded fleet worked %s hours a day and the simulated one %s, so no saving"
              + " against it is claimed. To give both the same hours, set fleet.shifts=drivers.")
          .formatted(
              Measure.VEHICLE_HOURS.text(Measure.VEHICLE_HOURS.of(drivers()).mean()),
              Measure.VEHICLE_HOURS.text(Measure.VEHICLE_HOURS.of(own()).mean()));
    }
    String text =
        ("With the recorded fleet's riders and hours, %s serves %s of them, and its"
                + " empty km a trip differ from the drivers' by %s.")
            .formatted(
                policy,
                Figures.percent(Measure.SERVED_SHARE.of(own()).mean(), 1),
                Figures.change(PairedChange.of(emptyKmPerTrip(own()), emptyKmPerTrip(drivers()))));
    DailyMean margin = Measure.MARGIN.change(drivers(), own());
    return Double.isNaN(margin.mean())
        ? text
        : text
            + " Its margin differs by "
            + (Measure.MARGIN.changeText(margin) + " " + ScenarioPair.currencyOf(rows)).strip()
            + " a day.";
  }

  /** How closely the simulation reproduces the recorded days. */
  public String fidelity() {
    return ("The travel model takes %s of the recorded time for these rides, and misses a"
            + " single ride by %s on average. The vehicles that carry riders differ from the"
            + " recorded ones by %s in an average hour.")
        .formatted(
            percent(RealDrivers.Fidelity::rideTimeRatio),
            percent(RealDrivers.Fidelity::rideTimeError),
            percent(RealDrivers.Fidelity::inUseError));
  }

  private List<FleetDay> own() {
    return rows.stream().map(FleetDay::replayed).toList();
  }

  private boolean hasSameRiders() {
    return isNear(Measure.REQUESTS.of(own()), Measure.SERVED.of(drivers()));
  }

  private String percent(ToDoubleFunction<RealDrivers.Fidelity> figure) {
    return Figures.percent(
        DailyMean.of(rows.stream().map(row -> row.fleet().real().fidelity()).mapToDouble(figure))
            .mean(),
        0);
  }

  private static boolean isNear(DailyMean first, DailyMean second) {
    return Math.abs(first.mean() / second.mean() - 1) <= MOST_DIFFERENCE;
  }

  private static Map<LocalDate, Double> emptyKmPerTrip(List<FleetDay> days) {
    return days.stream()
        .collect(Collectors.toMap(FleetDay::date, day -> day.emptyKm() / day.served()));
  }
}
