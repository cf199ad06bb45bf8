package org.taxidispatch.core.learning.bootstrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.sets.Covariance;
import org.taxidispatch.core.learning.bootstrap.SetEstimate.Basis;
import org.taxidispatch.core.learning.bootstrap.SetEstimate.Ranges;
import org.taxidispatch.core.learning.bootstrap.SetEstimate.Spread;
import org.taxidispatch.core.spi.SetKind;

/** Builds the sets of one window. */
public final class SetEstimator {

  /** With this much shrinkage, rounding cannot make a covariance singular. */
  private static final double SAFE_SHRINKAGE = 1e-3;

  private final WindowSample sample;
  private final BootstrapOptions options;
  private final double[] mean;
  private final int days;
  private final Guarantee guarantee;

  /** Each entry's values over the days, in order. */
  private final double[][] sorted;

  private SetEstimator(WindowSample sample, BootstrapOptions options) {
    this.sample = sample;
    this.options = options;
    mean = Moments.meanOf(sample.days());
    days = sample.days().length;
    guarantee = new Guarantee(days, mean.length, options);
    sorted =
        IntStream.range(0, mean.length)
            .mapToObj(entry -> sortedSums(entry, entry + 1))
            .toArray(double[][]::new);
  }

  public static List<SetEstimate> estimate(
      WindowSample sample, BootstrapOptions options, MatrixProducts products) {
    return estimate(sample, options, products, EnumSet.allOf(SetKind.class));
  }

  /** The nominal set, which is always needed, and those of some other kinds. */
  public static List<SetEstimate> estimate(
      WindowSample sample, BootstrapOptions options, MatrixProducts products, Set<SetKind> kinds) {
    SetEstimator estimator = new SetEstimator(sample, options);
    int size = estimator.sorted.length;
    List<SetEstimate> sets =
        new ArrayList<>(
            List.of(
                estimator.nominal(),
                estimator.ranges(SetKind.BOX, size),
                estimator.ranges(SetKind.POLYTOPE, size + sample.regionsPerSlot().length)));
    if (kinds.contains(SetKind.SOC) || kinds.contains(SetKind.DRO)) {
      Moments moments = new Moments(sample.days(), products);
      Thresholds thresholds = new Bootstrap(options, products).thresholds(sample.window(), moments);
      sets.add(estimator.cone(thresholds, moments));
      sets.add(estimator.moment(thresholds, moments));
    }
    sets.removeIf(set -> set.kind() != SetKind.NOMINAL && !kinds.contains(set.kind()));
    return sets;
  }

  private SetEstimate nominal() {
    return set(SetKind.NOMINAL, false, Spread.NONE, Ranges.NONE);
  }

  /**
   * Bounds from order statistics. A polytope splits epsilon among its entries and its budgets, so
   * its bounds are wider than the box's.
   */
  private SetEstimate ranges(SetKind kind, int quantities) {
    int draws = options.draws(days);
    int index = BoxIndex.of(draws, quantities, options.epsilon(), options.significance());
    boolean exists = index <= draws && draws - index + 1 < index;
    int rank = exists ? (int) Math.ceil((double) index * days / draws) : days;
    double[] budgets = new double[kind == SetKind.POLYTOPE ? sample.regionsPerSlot().length : 0];
    for (int slot = 0, start = 0; slot < budgets.length; start += sample.regionsPerSlot()[slot++]) {
      budgets[slot] = sortedSums(start, start + sample.regionsPerSlot()[slot])[rank - 1];
    }
    return set(
        kind,
        exists && guarantee.ofRanges(),
        Spread.NONE,
        new Ranges(ranked(days - rank + 1), ranked(rank), budgets));
  }

  private SetEstimate cone(Thresholds thresholds, Moments moments) {
    Spread spread =
        new Spread(
            thresholds.meanNorm(),
            thresholds.covarianceNorm(),
            0,
            stored(moments.covariance.data, moments));
    return set(SetKind.SOC, guarantee.ofCone(moments), spread, Ranges.NONE);
  }

  private SetEstimate moment(Thresholds thresholds, Moments moments) {
    Spread spread =
        new Spread(
            thresholds.meanMahalanobis(),
            thresholds.secondMomentRatio(),
            moments.shrinkage,
            stored(moments.invertible.data, moments));
    return set(
        SetKind.DRO,
        guarantee.ofMoments(moments),
        spread,
        new Ranges(ranked(1), ranked(days), new double[0]));
  }

  /**
   * The covariance as it is stored. It is rounded in place, since nothing needs the exact one any
   * more.
   */
  private double[] stored(double[] covariance, Moments moments) {
    if (mean.length > Covariance.MOST_EXACT_ENTRIES && moments.shrinkage >= SAFE_SHRINKAGE) {
      for (int i = 0; i < covariance.length; i++) {
        covariance[i] = (float) covariance[i];
      }
    }
    return covariance;
  }

  private SetEstimate set(SetKind kind, boolean guaranteed, Spread spread, Ranges ranges) {
    Basis basis = new Basis(days, guaranteed, options.epsilon());
    return new SetEstimate(
        kind, sample.window(), basis, sample.regionsPerSlot(), mean, spread, ranges);
  }

  private double[] ranked(int rank) {
    return Arrays.stream(sorted).mapToDouble(values -> values[rank - 1]).toArray();
  }

  private double[] sortedSums(int start, int end) {
    double[] sums = new double[days];
    for (int day = 0; day < days; day++) {
      for (int entry = start; entry < end; entry++) {
        sums[day] += sample.days()[day][entry];
      }
    }
    Arrays.sort(sums);
    return sums;
  }
}
