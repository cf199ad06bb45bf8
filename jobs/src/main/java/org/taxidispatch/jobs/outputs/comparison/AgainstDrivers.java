package org.taxidispatch.jobs.outputs.comparison;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;

/** A policy beside the real drivers, on the days on which those are known, in plain words. */
public record AgainstDrivers(FleetDays own, FleetDays drivers) {
  /**
   * Two fleets whose hours, or whose requests, differ by more than this did not do the same job.
   */
  private static final double MOST_DIFFERENCE = 0.02;

  /** With fewer rides a vehicle, the trips are a sample, and do not show the hours worked. */
  private static final double LEAST_RIDES_A_DAY = 3;

  /** Losing more of the riders whom the drivers served is a price that must be named. */
  private static final double MOST_LOST_SHARE = 0.01;

  /** The comparison that {@code run} made, if it made one with the present build. */
  public static Optional<AgainstDrivers> ofRun(Snapshot snapshot) throws IOException {
    NamedReplays named = new NamedReplays(snapshot);
    return named.isOfPresentBuild(NamedReplays.DRIVERS)
        ? of(Fleets.of(named.read(List.of(NamedReplays.DRIVERS)).get(0).days()).best())
        : Optional.empty();
  }

  /** A replay's own comparison if that is like for like, and otherwise that of {@code run}. */
  public static Optional<AgainstDrivers> fairest(Fleets fleets, Optional<AgainstDrivers> ofRun) {
    Optional<AgainstDrivers> own = of(fleets.best());
    return own.filter(AgainstDrivers::isLikeForLike).or(() -> ofRun).or(() -> own);
  }

  /** Empty if the trips name no vehicles. */
  public static Optional<AgainstDrivers> of(FleetDays policy) {
    return policy.drivers().map(drivers -> new AgainstDrivers(policy.withDrivers(), drivers));
  }

  /** Whether both had the same riders and the same hours on duty. */
  public boolean isLikeForLike() {
    return hasSameRiders() && hasSameHours() && !isSample();
  }

  /** Empty without costs, or unless both did the same job. */
  public Optional<MoneyGain> money() {
    return isLikeForLike() && own.has(Measure.MARGIN)
        ? Optional.of(new MoneyGain(own, drivers))
        : Optional.empty();
  }

  private PairedChange emptyKm() {
    return own.against(drivers, Measure.EMPTY_KM_PER_TRIP);
  }

  /**
   * One sentence on whether the policy does better than the drivers, or why that cannot be said.
   */
  public String saving() {

    if (!hasSameRiders()) {
      return "The recorded fleet had other riders than this replay, so no saving against it is"
          + " claimed.";
    }
    if (!hasSameHours()) {
      return ("The recorded fleet worked %s hours a day and the simulated one %s, so no saving"
              + " against it is claimed. To give both the same hours, set fleet.shifts=drivers.")
          .formatted(
              MeasureText.mean(Measure.VEHICLE_HOURS, drivers),
              MeasureText.mean(Measure.VEHICLE_HOURS, own));
    }
    if (isSample()) {
      return "The trips have so few rides for each vehicle that they do not show the drivers'"
          + " hours, so no saving against them is claimed.";
    }
    return ("On the real drivers' hours and rides (%s hours a day), %s %s: it serves %s of their"
            + " riders, and its empty km a ride differ by %s%s.")
        .formatted(
            MeasureText.mean(Measure.VEHICLE_HOURS, drivers),
            own.policy(),
            judgement(),
            Figures.percent(own.mean(Measure.SERVED_SHARE), 1),
            Figures.change(emptyKm()),
            money().map(gain -> " and its margin by " + gain.withInterval()).orElse(""));
  }

  /** By margin if there are costs, and otherwise by empty km and riders lost. */
  public boolean isWorse() {
    return isLikeForLike()
        && money()
            .map(gain -> gain.difference().high() < 0)
            .orElseGet(() -> emptyKm().low() > 0 || (losesRiders() && !(emptyKm().high() < 0)));
  }

  private boolean losesRiders() {
    return own.mean(Measure.LOST_SHARE) > MOST_LOST_SHARE;
  }

  private String judgement() {
    if (isWorse()) {
      return "does worse than they did";
    }
    if (money().isPresent()) {
      return money().get().difference().low() > 0
          ? "earns more than they did"
          : "earns neither clearly more nor clearly less than they did";
    }
    if (emptyKm().high() < 0) {
      return losesRiders()
          ? "drives less than they did, but loses riders"
          : "does better than they did";
    }
    return "shows no clear saving";
  }

  /**
   * How the hours and km that the drivers are charged follow from their traces; empty without any.
   */
  public String account() {
    if (!own.has(Measure.TRACED_HOURS)) {
      return "";
    }
    double ratio = own.mean(Measure.TRACED_KM_RATIO);
    return ("Their devices were live for %s hours a day around their rides, and they are charged"
            + " %s: with queues and short silences, and without the rides that the replay leaves"
            + " out. Of %s traced empty km they are charged about %s, as the rest led to or from"
            + " a shift or to such rides. That is %s km in the travel model, whose km are %s of"
            + " the traces'.")
        .formatted(
            MeasureText.mean(Measure.TRACED_HOURS, own),
            MeasureText.mean(Measure.VEHICLE_HOURS, drivers),
            MeasureText.mean(Measure.TRACED_EMPTY_KM, own),
            Figures.decimal(ratio * drivers.mean(Measure.EMPTY_KM), 0),
            Figures.decimal(drivers.mean(Measure.EMPTY_KM), 0),
            Figures.percent(1 / ratio, 0));
  }

  /** How closely the simulation reproduces the recorded days. */
  public String fidelity() {
    return ("The travel model takes %s of the recorded time for these rides, and misses a"
            + " single ride by %s on average. The vehicles that carry riders differ from the"
            + " recorded ones by %s in an average hour.")
        .formatted(
            Figures.percent(own.mean(Measure.RIDE_TIME_RATIO), 0),
            Figures.percent(own.mean(Measure.RIDE_TIME_ERROR), 0),
            Figures.percent(own.mean(Measure.IN_USE_ERROR), 0));
  }

  private boolean hasSameHours() {
    return isNear(Measure.VEHICLE_HOURS, Measure.VEHICLE_HOURS);
  }

  private boolean isSample() {
    return own.mean(Measure.REQUESTS) < LEAST_RIDES_A_DAY * own.mean(Measure.VEHICLES);
  }

  private boolean hasSameRiders() {
    return isNear(Measure.REQUESTS, Measure.SERVED);
  }

  private boolean isNear(Measure ofPolicy, Measure ofDrivers) {
    return Math.abs(own.mean(ofPolicy) / drivers.mean(ofDrivers) - 1) <= MOST_DIFFERENCE;
  }
}
