package org.taxidispatch.core.bootstrap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.SetEstimate.Basis;
import org.taxidispatch.core.bootstrap.SetEstimate.Ranges;
import org.taxidispatch.core.bootstrap.SetEstimate.Spread;
import org.taxidispatch.core.math.MatrixProducts;

/** Builds every kind of set for one window. */
public final class SetEstimator {

  private final WindowSample sample;
  private final BootstrapOptions options;
  private final Moments moments;
  private final int days;

  /** Each entry's values over the days, in order. */
  private final double[][] sorted;

  private SetEstimator(WindowSample sample, BootstrapOptions options, MatrixProducts products) {
    this.sample = sample;
    this.options = options;
    moments = new Moments(sample.days(), products);
    days = sample.days().length;
    sorted =
        IntStream.range(0, moments.mean.length)
            .mapToObj(entry -> sortedSums(entry, entry + 1))
            .toArray(double[][]::new);
  }

  public static List<SetEstimate> estimate(
      WindowSample sample, BootstrapOptions options, MatrixProducts products) {
    SetEstimator estimator = new SetEstimator(sample, options, products);
    Thresholds thresholds =
        new Bootstrap(options, products).thresholds(sample.window(), estimator.moments);
    int size = estimator.sorted.length;
    return List.of(
        estimator.nominal(),
        estimator.ranges(SetKind.BOX, size),
        estimator.ranges(SetKind.POLYTOPE, size + sample.regionsPerSlot().length),
        estimator.cone(thresholds),
        estimator.moment(thresholds));
  }

  private SetEstimate nominal() {
    return set(SetKind.NOMINAL, false, Spread.NONE, Ranges.NONE);
  }

  /**
   * A polytope shares epsilon among its entries and its budgets, so its rank is for more
   * quantities.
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
        exists && addsNoDraws(),
        Spread.NONE,
        new Ranges(ranked(days - rank + 1), ranked(rank), budgets));
  }

  private SetEstimate cone(Thresholds thresholds) {
    Spread spread =
        new Spread(thresholds.meanNorm(), thresholds.covarianceNorm(), 0, moments.covariance.data);
    return set(SetKind.SOC, addsNoDraws(), spread, Ranges.NONE);
  }

  private SetEstimate moment(Thresholds thresholds) {
    Spread spread =
        new Spread(
            thresholds.meanMahalanobis(),
            thresholds.secondMomentRatio(),
            moments.shrinkage,
            moments.invertible.data);
    return set(
        SetKind.DRO, addsNoDraws(), spread, new Ranges(ranked(1), ranked(days), new double[0]));
  }

  private SetEstimate set(SetKind kind, boolean guaranteed, Spread spread, Ranges ranges) {
    Basis basis = new Basis(days, guaranteed, options.epsilon());
    return new SetEstimate(
        kind, sample.window(), basis, sample.regionsPerSlot(), moments.mean, spread, ranges);
  }

  /** Drawing more days than there are shrinks the thresholds without new evidence. */
  private boolean addsNoDraws() {
    return options.draws(days) <= days;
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
