package org.taxidispatch.jobs.nightly;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.SetEstimate;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.SetShape;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.SetRows;
import org.taxidispatch.jobs.tables.TensorRows;

/** How one measure moved overnight. */
record Drift(String measure, double expected, double observed) {
  double change() {
    return observed / expected - 1;
  }

  /** More coverage than promised is no drift. */
  boolean exceeds(double limit) {
    return (measure.equals("coverage") ? -change() : Math.abs(change())) > limit;
  }

  /**
   * The new days against the old sets, and the new thresholds against the old. Also checks that
   * every new set is one.
   */
  static List<Drift> between(
      Optional<Snapshot> old, Snapshot now, List<Day> newDays, Settings settings)
      throws IOException {
    City city = RegionRows.read(now);
    boolean comparable =
        old.isPresent()
            && RegionRows.read(old.get()).partitions().stream()
                .map(Partition::regions)
                .toList()
                .equals(city.partitions().stream().map(Partition::regions).toList())
            && settings.agreesWith(
                Map.of(
                    BuildKeys.HORIZON.key(),
                    old.get()
                        .stage(Stage.BUILD)
                        .settings()
                        .getOrDefault(BuildKeys.HORIZON.key(), "")));
    DemandTensor pickups = TensorRows.readDemand(now, city).pickups();
    Map<String, double[]> sums = new TreeMap<>();
    for (int slot = 0; slot < city.slots().perDay(); slot++) {
      SetCatalog fresh = SetRows.read(now, BuildTables.SETS, new int[] {slot});
      fresh.shapes().values().forEach(kinds -> kinds.values().forEach(SetShape::set));
      if (comparable) {
        SetRows.read(old.orElseThrow(), BuildTables.SETS, new int[] {slot})
            .shapes()
            .forEach(
                (window, kinds) -> {
                  if (fresh.shapes().containsKey(window)) {
                    kinds
                        .values()
                        .forEach(
                            shape ->
                                addThresholds(
                                    sums,
                                    shape.estimate(),
                                    fresh.find(window, shape.estimate().kind()).estimate()));
                  }
                  addDays(sums, Objects.requireNonNull(kinds.get(SetKind.SOC)), newDays, pickups);
                });
      }
    }
    return sums.entrySet().stream()
        .map(
            sum ->
                new Drift(
                    sum.getKey(),
                    sum.getValue()[0] / sum.getValue()[2],
                    sum.getValue()[1] / sum.getValue()[2]))
        .toList();
  }

  private static void addThresholds(
      Map<String, double[]> sums, SetEstimate before, SetEstimate after) {
    if (!Double.isNaN(before.gamma1())) {
      add(sums, before.kind().label() + "-gamma1", before.gamma1(), after.gamma1());
      add(sums, before.kind().label() + "-gamma2", before.gamma2(), after.gamma2());
    }
  }

  /** A window is covered if its total stayed under the old cone's worst total. */
  private static void addDays(
      Map<String, double[]> sums, SetShape cone, List<Day> days, DemandTensor pickups) {
    SetEstimate set = cone.estimate();
    int slot = set.window().slot();
    int horizon = set.regionsPerSlot().length;
    double worstTotal =
        cone.set()
            .worstCase(DoubleStream.generate(() -> 1).limit(set.mean().length).toArray())
            .value();
    int perDay = pickups.slots().perDay();
    days.stream()
        .filter(day -> day.type().equals(set.window().dayType()))
        .forEach(
            day -> {
              add(
                  sums,
                  "volume",
                  perDay * Arrays.stream(set.mean(), 0, set.regionsPerSlot()[0]).sum(),
                  perDay * Vectors.sum(pickups.at(day.date(), slot)));
              if (pickups.covers(day.date(), slot + horizon - 1)) {
                add(
                    sums,
                    "coverage",
                    1 - set.epsilon(),
                    Vectors.sum(pickups.window(day.date(), slot, horizon)) <= worstTotal ? 1 : 0);
              }
            });
  }

  private static void add(
      Map<String, double[]> sums, String measure, double expected, double observed) {
    Vectors.addScaled(
        sums.computeIfAbsent(measure, key -> new double[3]),
        1,
        new double[] {expected, observed, 1});
  }
}
