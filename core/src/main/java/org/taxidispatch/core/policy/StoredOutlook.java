package org.taxidispatch.core.policy;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.SetEstimate;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.SetShape;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.Overlaps;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.sets.UncertaintySet;

/** The outlook from stored sets and forecasts. */
final class StoredOutlook implements Outlook {
  /** How much of the last slot's surprise is left after each further slot. */
  private static final double PERSISTENCE = 0.85;

  /** A region with this many usual pickups trusts its own surprise as much as the city's. */
  private static final double TRUSTED_PICKUPS = 20;

  private final Knowledge knowledge;
  private final Day day;
  private final int secondOfDay;
  private final int slot;
  private final SetCatalog catalog;
  private final double[] shift;
  private final boolean informed;

  StoredOutlook(Knowledge knowledge, Day day, int secondOfDay, Knowledge.Sight sight) {
    this.knowledge = knowledge;
    this.day = day;
    this.secondOfDay = secondOfDay;
    slot = secondOfDay / knowledge.city().slots().seconds();
    Optional<double[]> forecast = knowledge.forecasts().at(day.date(), slot);
    catalog = forecast.isPresent() ? knowledge.residualSets() : knowledge.sets();
    double[] centre = shape(SetKind.NOMINAL).estimate().mean();
    informed = forecast.isPresent() || sight == Knowledge.Sight.TRUE_DEMAND;
    if (sight == Knowledge.Sight.TRUE_DEMAND
        && knowledge.pickups().covers(day.date(), slot + knowledge.horizons().length() - 1)) {
      shift = knowledge.pickups().window(day.date(), slot, knowledge.horizons().length());
      Vectors.addScaled(shift, -1, centre);
    } else {
      shift = forecast.orElseGet(() -> new double[centre.length]);
    }
  }

  @Override
  public Outlook updated() {
    if (informed || slot == 0 || !knowledge.pickups().covers(day.date(), slot - 1)) {
      return this;
    }
    StoredOutlook updated =
        new StoredOutlook(knowledge, day, secondOfDay, Knowledge.Sight.FORECAST);
    double[] centre = shape(SetKind.NOMINAL).estimate().mean();
    double[] seen = knowledge.pickups().at(day.date(), slot - 1);
    double[] usual = knowledge.profiles().of(day.type()).pickups()[slot - 1];
    double cityRatio =
        (Vectors.sum(seen) + TRUSTED_PICKUPS) / (Vectors.sum(usual) + TRUSTED_PICKUPS);
    for (int lead = 0, entry = 0; entry < centre.length; lead++) {
      UnaryOperator<double[]> overlaps =
          Overlaps.between(knowledge.city().at(slot - 1), knowledge.city().at(slot + lead));
      double[] seenThere = overlaps.apply(seen);
      double[] usualThere = overlaps.apply(usual);
      for (int region = 0; region < seenThere.length; region++, entry++) {
        double ratio =
            (seenThere[region] + TRUSTED_PICKUPS * cityRatio)
                / (usualThere[region] + TRUSTED_PICKUPS);
        updated.shift[entry] = centre[entry] * (ratio - 1) * Math.pow(PERSISTENCE, lead + 1);
      }
    }
    return updated;
  }

  @Override
  public int slotMinutes() {
    return knowledge.city().slots().minutes();
  }

  @Override
  public int slot() {
    return slot;
  }

  @Override
  public List<Region> nextRegions() {
    return knowledge.city().at(slot + 1).regions();
  }

  @Override
  public List<Point> spots(int region) {
    return knowledge.spots().in(knowledge.city().at(slot).regions().get(region));
  }

  @Override
  public UncertaintySet set(SetKind kind) {
    return shape(kind).around(shift);
  }

  @Override
  public UncertaintySet calibratedSet(double promise, double alpha) {
    int horizon = knowledge.horizons().length();
    boolean onResiduals = knowledge.forecasts().at(day.date(), slot).isPresent();
    // An earlier date's window has ended, since no window is longer than a day.
    Stream<double[]> earlier =
        knowledge.days().byDate().headMap(day.date()).values().stream()
            .filter(
                past ->
                    past.type().equals(day.type())
                        && (past.role() == Day.Role.TRAINING || past.role() == Day.Role.TEST)
                        && knowledge.pickups().covers(past.date(), slot + horizon - 1))
            .flatMap(
                past ->
                    onResiduals
                        ? knowledge
                            .forecasts()
                            .residual(knowledge.pickups(), past.date(), slot, horizon)
                            .stream()
                        : Stream.of(knowledge.pickups().window(past.date(), slot, horizon)));
    return Calibration.set(shape(SetKind.SOC), shift, earlier.toList(), promise, alpha);
  }

  @Override
  public double[] pickups(Level level, double fromMinute, double toMinute) {
    SetEstimate box = shape(SetKind.BOX).estimate();
    double[] window =
        switch (level) {
          case LOWER -> box.lower();
          case MEAN -> box.mean();
          case UPPER -> box.upper();
        };
    Partition now = knowledge.city().at(slot);
    double[] total = new double[now.size()];
    double slotStart = slot * slotMinutes() - secondOfDay / 60.0;
    int[] sizes = box.regionsPerSlot();
    for (int lead = 0, first = 0;
        lead < sizes.length;
        first += sizes[lead++], slotStart += slotMinutes()) {
      double minutes =
          Math.min(toMinute, lead + 1 < sizes.length ? slotStart + slotMinutes() : toMinute)
              - Math.max(fromMinute, slotStart);
      if (minutes > 0) {
        double[] own =
            IntStream.range(first, first + sizes[lead])
                .mapToDouble(i -> Math.max(0, window[i] + shift[i]))
                .toArray();
        Vectors.addScaled(
            total,
            minutes / slotMinutes(),
            Overlaps.between(knowledge.city().at(slot + lead), now).apply(own));
      }
    }
    for (Event event : level == Level.UPPER ? knowledge.events() : List.<Event>of()) {
      total[event.regionBySlot()[slot]] +=
          event.pickupsBetween(timeAfter(fromMinute), timeAfter(toMinute));
    }
    return total;
  }

  @Override
  public double[] dropoffShares() {
    double[] dropoffs = knowledge.profiles().of(day.type()).dropoffs()[slot];
    return Vectors.scaled(1 / Math.max(1e-9, Vectors.sum(dropoffs)), dropoffs);
  }

  private LocalDateTime timeAfter(double minutes) {
    return day.date().atStartOfDay().plusSeconds(secondOfDay + Math.round(60 * minutes));
  }

  private SetShape shape(SetKind kind) {
    return catalog.find(new Window(day.type(), slot), kind);
  }
}
