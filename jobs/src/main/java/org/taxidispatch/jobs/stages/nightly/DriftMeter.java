package org.taxidispatch.jobs.stages.nightly;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimate;
import org.taxidispatch.core.learning.bootstrap.StoredSet;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.spi.SetKind;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.MonthFiles;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.learnt.SetRows;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.tables.DemandRow;
import org.taxidispatch.jobs.store.tables.SetRow;

/** Compares the new days with the old sets, and the new thresholds with the old. */
final class DriftMeter {
  private final DemandTensor pickups;
  private final List<Day> newDays;
  private final Map<String, Sums> byMeasure = new TreeMap<>();

  private static final class Sums {
    double expected;
    double observed;
    int count;
  }

  private DriftMeter(DemandTensor pickups, List<Day> newDays) {
    this.pickups = pickups;
    this.newDays = newDays;
  }

  /**
   * Each measure as a mean over the windows. There are none unless both builds have the same
   * regions and horizon.
   */
  static List<Drift> between(
      Optional<Snapshot> old, Snapshot now, List<Day> newDays, Settings settings)
      throws IOException {
    City city = RegionRows.read(now);
    boolean comparable = old.isPresent() && isComparable(old.get(), city, settings);
    LocalDate first =
        newDays.stream().map(Day::date).min(LocalDate::compareTo).orElse(LocalDate.MAX);
    Snapshot recent = MonthFiles.since(now, DemandRow.TABLE, first);
    DriftMeter meter = new DriftMeter(TensorRows.readDemand(recent, city).pickups(), newDays);
    // One slot at a time, so that the driver never holds every covariance.
    for (int slot = 0; slot < city.slots().perDay(); slot++) {
      SetCatalog fresh = SetRows.read(now, SetRow.PLAIN, new int[] {slot});
      requireValid(fresh);
      if (comparable) {
        meter.compare(
            SetRows.readOnDemand(old.orElseThrow(), SetRow.PLAIN, new int[] {slot}), fresh);
      }
    }
    List<Drift> drifts = new ArrayList<>();
    meter.byMeasure.forEach(
        (measure, sums) ->
            drifts.add(new Drift(measure, sums.expected / sums.count, sums.observed / sums.count)));
    return drifts;
  }

  private static boolean isComparable(Snapshot old, City city, Settings settings)
      throws IOException {
    String key = BuildKeys.HORIZON.key();
    return RegionRows.read(old).hasRegionsOf(city)
        && settings.agreesWith(key, old.stage(Stage.BUILD).settings().getOrDefault(key, ""));
  }

  /**
   * Checks a set, so that a night with a broken one is never published. A set's constructor checks
   * everything but the covariance.
   */
  private static void requireValid(SetCatalog sets) {
    for (Map<SetKind, StoredSet> kinds : sets.shapes().values()) {
      for (StoredSet shape : kinds.values()) {
        if (shape.estimate().spread().covariance().length > 0) {
          shape.covariance().requireValid();
        }
        shape.set();
      }
    }
  }

  private void compare(SetCatalog old, SetCatalog fresh) {
    for (Map.Entry<Window, Map<SetKind, StoredSet>> entry : old.shapes().entrySet()) {
      Window window = entry.getKey();
      if (fresh.shapes().containsKey(window)) {
        for (SetKind kind : entry.getValue().keySet()) {
          if (fresh.shapes().get(window).containsKey(kind)) {
            addThresholds(
                kind,
                old.find(window, kind).estimate().spread(),
                fresh.find(window, kind).estimate().spread());
          }
        }
      }
      if (entry.getValue().containsKey(SetKind.SOC)
          && newDays.stream().anyMatch(day -> day.type().equals(window.dayType()))) {
        addDays(old.find(window, SetKind.SOC));
      }
    }
  }

  private void addThresholds(SetKind kind, SetEstimate.Spread before, SetEstimate.Spread after) {
    if (!Double.isNaN(before.gamma1())) {
      add(kind.label() + "-gamma1", before.gamma1(), after.gamma1());
      add(kind.label() + "-gamma2", before.gamma2(), after.gamma2());
    }
  }

  /** A window is covered if its total stayed under the old cone's worst total. */
  private void addDays(StoredSet cone) {
    SetEstimate set = cone.estimate();
    int slot = set.window().slot();
    int horizon = set.regionsPerSlot().length;
    double[] ones = new double[set.mean().length];
    Arrays.fill(ones, 1);
    double worstTotal = cone.set().worstCase(ones).value();
    double usualPickups = Arrays.stream(set.mean(), 0, set.regionsPerSlot()[0]).sum();
    int perDay = pickups.slots().perDay();
    for (Day day : newDays) {
      if (!day.type().equals(set.window().dayType())) {
        continue;
      }
      // The mean over slots of a slot's pickups, times the slots, is the day's pickups.
      add(Drift.VOLUME, perDay * usualPickups, perDay * Vectors.sum(pickups.at(day.date(), slot)));
      if (pickups.covers(day.date(), slot + horizon - 1)) {
        boolean covered = Vectors.sum(pickups.window(day.date(), slot, horizon)) <= worstTotal;
        add(Drift.COVERAGE, 1 - set.basis().epsilon(), covered ? 1 : 0);
      }
    }
  }

  private void add(String measure, double expected, double observed) {
    Sums sums = byMeasure.computeIfAbsent(measure, key -> new Sums());
    sums.expected += expected;
    sums.observed += observed;
    sums.count++;
  }
}
