package org.taxidispatch.core.learning.learnt;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.sets.UncertaintySet;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimate;
import org.taxidispatch.core.learning.bootstrap.StoredSet;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.forecast.Surprise;
import org.taxidispatch.core.learning.forecast.WeeklyHistory;
import org.taxidispatch.core.regions.Overlaps;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.DemandSet;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.SetKind;

/** The outlook from stored sets and forecasts. */
final class StoredOutlook implements Outlook {

  private final CityModel model;
  private final DemandModel demand;
  private final Day day;
  private final int secondOfDay;
  private final int slot;
  private final SetCatalog catalog;
  private final double[] shift;
  private final boolean onResiduals;
  private final boolean informed;
  private boolean updated;

  StoredOutlook(CityModel model, Day day, int secondOfDay, DemandInformation information) {
    this.model = model;
    demand = model.demand();
    this.day = day;
    this.secondOfDay = secondOfDay;
    slot = secondOfDay / model.city().slots().seconds();
    // A rare type of day may have too few errors for sets, and then goes without its forecast.
    Optional<double[]> forecast =
        demand
            .forecasts()
            .at(day.date(), slot)
            .filter(
                window -> demand.residualSets().has(new Window(day.type(), slot), SetKind.NOMINAL));
    onResiduals = forecast.isPresent();
    catalog = onResiduals ? demand.residualSets() : demand.sets();
    double[] centre = shape(SetKind.NOMINAL).estimate().mean();
    informed = forecast.isPresent() || information == DemandInformation.TRUE_DEMAND;
    if (information == DemandInformation.TRUE_DEMAND
        && demand.pickups().covers(day.date(), slot + model.horizons().length() - 1)) {
      shift = demand.pickups().window(day.date(), slot, model.horizons().length());
      Vectors.addScaled(shift, -1, centre);
    } else {
      shift = forecast.orElseGet(() -> new double[centre.length]);
    }
  }

  @Override
  public Outlook updated() {
    if (informed || updated || slot == 0 || !demand.pickups().knows(day.date(), slot - 1)) {
      return this;
    }
    StoredOutlook later = new StoredOutlook(model, day, secondOfDay, DemandInformation.FORECAST);
    later.updated = true;
    Vectors.addScaled(later.shift, 1, update(surprise(), day.date()));
    return later;
  }

  private Surprise surprise() {
    return new Surprise(model.city(), slot, model.horizons().length());
  }

  /** How the slot before this one moves the mean, on a date of this type. */
  private double[] update(Surprise surprise, LocalDate date) {
    return surprise.shift(
        demand.pickups().at(date, slot - 1),
        demand.profiles().of(day.type()).pickups()[slot - 1],
        shape(SetKind.NOMINAL).estimate().mean());
  }

  @Override
  public int slotMinutes() {
    return model.city().slots().minutes();
  }

  @Override
  public int slot() {
    return slot;
  }

  @Override
  public List<Region> nextRegions() {
    return model.city().at(slot + 1).regions();
  }

  @Override
  public RegionRaster raster() {
    return model.places().rasters().get(slot);
  }

  @Override
  public List<Point> spots(int region) {
    return model.places().spots().in(model.city().at(slot).regions().get(region));
  }

  @Override
  public List<Point> stations(int region) {
    return model.places().stations().stream()
        .filter(station -> station.regionBySlot()[slot] == region)
        .map(Station::place)
        .toList();
  }

  @Override
  public DemandSet demandSet(SetKind kind) {
    double[] mean = shape(SetKind.NOMINAL).estimate().mean().clone();
    double[] factors = expectedFactors();
    Arrays.setAll(mean, i -> factors[i] * Math.max(0, mean[i] + shift[i]));
    Window window = new Window(day.type(), slot);
    SetKind withCovariance =
        kind == SetKind.DRO || !catalog.has(window, SetKind.SOC) ? SetKind.DRO : SetKind.SOC;
    return new DemandSet(
        set(kind),
        IntStream.range(slot, slot + model.horizons().length())
            .mapToObj(each -> model.city().at(each).regions())
            .toList(),
        mean,
        () -> shape(withCovariance).covariance().rows());
  }

  @Override
  public UncertaintySet set(SetKind kind) {
    return shape(kind).around(expectedShift());
  }

  @Override
  public UncertaintySet calibratedSet(double promise, double alpha, boolean followsLevel) {
    int horizon = model.horizons().length();
    DemandLevel levels = new DemandLevel(demand);
    ToDoubleFunction<LocalDate> levelOn = date -> followsLevel ? levels.before(date, slot) : 1;
    double level = levelOn.applyAsDouble(day.date());
    if (updated && !WeeklyHistory.isUsual(level)) {
      // An update fades back to the mean, which is far off in a collapse or a boom.
      return new StoredOutlook(model, day, secondOfDay, DemandInformation.FORECAST)
          .calibratedSet(promise, alpha, true);
    }
    StoredSet cone = shape(SetKind.SOC);
    double[] centre = cone.estimate().mean();
    Optional<Surprise> surprise = updated ? Optional.of(surprise()) : Optional.empty();
    // Only earlier dates are used. Their windows have ended, since no window is longer than a day.
    List<double[]> earlier = new ArrayList<>();

    for (Day past : demand.days().byDate().headMap(day.date()).values()) {
      boolean sample = past.role() == Day.Role.TRAINING || past.role() == Day.Role.TEST;
      boolean runsIntoGap =
          slot + horizon > model.city().slots().perDay()
              && demand.days().roleOf(past.date().plusDays(1)) == Day.Role.INCOMPLETE;
      if (!sample
          || runsIntoGap
          || !past.type().equals(day.type())
          || !demand.pickups().covers(past.date(), slot + horizon - 1)) {
        continue;
      }
      double pastLevel = levelOn.applyAsDouble(past.date());
      Optional<double[]> shown =
          onResiduals
              ? demand.forecasts().at(past.date(), slot)
              : Optional.of(
                  surprise
                      .map(each -> update(each, past.date()))
                      .orElseGet(() -> Vectors.scaled(pastLevel - 1, centre)));
      shown
          .map(
              pastShift ->
                  Vectors.minus(
                      demand.pickups().window(past.date(), slot, horizon),
                      Vectors.plus(centre, pastShift)))
          .filter(error -> !Double.isNaN(Vectors.sum(error)))
          .ifPresent(
              error -> earlier.add(Vectors.plus(centre, Vectors.scaled(1 / pastLevel, error))));
    }
    if (!followsLevel || !model.expected().isNeutral() || (informed && !onResiduals)) {
      return ConeCalibration.set(cone, expectedShift(), earlier, level, promise, alpha);
    }
    return onResiduals || updated
        ? ConeCalibration.correcting(cone, shift, earlier, level, promise, alpha)
        : ConeCalibration.following(cone, earlier, level, promise, alpha);
  }

  @Override
  public double[] pickups(Level level, double fromMinute, double toMinute) {
    SetEstimate box = shape(SetKind.BOX).estimate();
    double[] window =
        switch (level) {
          case LOWER -> box.ranges().lower();
          case MEAN -> box.mean();
          case UPPER -> box.ranges().upper();
        };
    Partition now = model.city().at(slot);
    double[] total = new double[now.size()];
    double slotStart = slot * slotMinutes() - secondOfDay / 60.0;
    int[] sizes = box.regionsPerSlot();
    double[] factors = expectedFactors();
    for (int lead = 0, first = 0;
        lead < sizes.length;
        first += sizes[lead++], slotStart += slotMinutes()) {
      double minutes =
          Math.min(toMinute, lead + 1 < sizes.length ? slotStart + slotMinutes() : toMinute)
              - Math.max(fromMinute, slotStart);
      if (minutes > 0) {
        double[] own =
            IntStream.range(first, first + sizes[lead])
                .mapToDouble(i -> factors[i] * Math.max(0, window[i] + shift[i]))
                .toArray();
        Vectors.addScaled(
            total,
            minutes / slotMinutes(),
            Overlaps.between(model.city().at(slot + lead), now).apply(own));
      }
    }
    for (DemandEvent event :
        level == Level.UPPER ? model.places().events() : List.<DemandEvent>of()) {
      total[event.regionBySlot()[slot]] +=
          event.pickupsBetween(timeAfter(fromMinute), timeAfter(toMinute));
    }
    return total;
  }

  @Override
  public double[] dropoffShares(double fromMinute, double toMinute) {
    double[][] bySlot = demand.profiles().of(day.type()).dropoffs();
    Partition now = model.city().at(slot);
    double[] total = new double[now.size()];
    double start = secondOfDay / 60.0;
    for (int each = slot; each * slotMinutes() < start + toMinute; each++) {
      double minutes =
          Math.min(start + toMinute, (each + 1.0) * slotMinutes())
              - Math.max(start + fromMinute, each * slotMinutes());
      if (minutes > 0) {
        Vectors.addScaled(
            total,
            minutes / slotMinutes(),
            Overlaps.between(model.city().at(each), now)
                .apply(bySlot[each % model.city().slots().perDay()]));
      }
    }
    return Vectors.scaled(1 / Math.max(1e-9, Vectors.sum(total)), total);
  }

  @Override
  public double[] dropoffShares() {
    double[] dropoffs = demand.profiles().of(day.type()).dropoffs()[slot];
    return Vectors.scaled(1 / Math.max(1e-9, Vectors.sum(dropoffs)), dropoffs);
  }

  /** What each entry of the window is multiplied by. */
  private double[] expectedFactors() {
    double[] factors = new double[shift.length];
    for (int each = slot, entry = 0; entry < factors.length; each++) {
      List<Region> regions = model.city().at(each).regions();
      for (int region = 0; region < regions.size(); region++) {
        factors[entry++] = model.expected().of(regions, region, (each + 0.5) * 60 * slotMinutes());
      }
    }
    return factors;
  }

  /** The factors move a set's centre, and leave its width as it is. */
  private double[] expectedShift() {
    if (model.expected().isNeutral()) {
      return shift;
    }
    double[] centre = shape(SetKind.NOMINAL).estimate().mean();
    double[] factors = expectedFactors();
    return IntStream.range(0, shift.length)
        .mapToDouble(i -> factors[i] * (centre[i] + shift[i]) - centre[i])
        .toArray();
  }

  private LocalDateTime timeAfter(double minutes) {
    return day.date().atStartOfDay().plusSeconds(secondOfDay + Math.round(60 * minutes));
  }

  private StoredSet shape(SetKind kind) {
    return catalog.find(new Window(day.type(), slot), kind);
  }
}
