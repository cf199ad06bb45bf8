package org.taxidispatch.core.learning.bootstrap;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.sets.BoxSet;
import org.taxidispatch.core.foundations.sets.BudgetSet;
import org.taxidispatch.core.foundations.sets.ConeSet;
import org.taxidispatch.core.foundations.sets.Covariance;
import org.taxidispatch.core.foundations.sets.MomentSet;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.core.foundations.sets.UncertaintySet;

/** A stored set, ready to be placed on a forecast. */
public final class StoredSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final SetEstimate estimate;
  private final Source source;

  // The covariances of a large city's windows do not all fit in memory.
  private transient volatile @Nullable SoftReference<Covariance> covariance;

  /** Gives a covariance, row by row, whenever it is needed. */
  public interface Source extends Serializable {
    double[] read();
  }

  public StoredSet(SetEstimate estimate) {
    this(estimate, () -> estimate.spread().covariance());
  }

  /** For an estimate that lacks its covariance. */
  public StoredSet(SetEstimate estimate, Source source) {
    this.estimate = estimate;
    this.source = source;
  }

  /** One that takes half the memory if its covariance is in single precision. */
  public static StoredSet compact(SetEstimate whole) {
    SetEstimate.Spread spread = whole.spread();
    float[] singles = new float[spread.covariance().length];
    for (int i = 0; i < singles.length; i++) {
      singles[i] = (float) spread.covariance()[i];
      if (singles[i] != spread.covariance()[i]) {
        return new StoredSet(whole);
      }
    }
    return new StoredSet(
        new SetEstimate(
            whole.kind(),
            whole.window(),
            whole.basis(),
            whole.regionsPerSlot(),
            whole.mean(),
            new SetEstimate.Spread(
                spread.gamma1(), spread.gamma2(), spread.shrinkage(), new double[0]),
            whole.ranges()),
        () -> IntStream.range(0, singles.length).mapToDouble(i -> singles[i]).toArray());
  }

  public SetEstimate estimate() {
    return estimate;
  }

  /** The set as it was estimated. */
  public UncertaintySet set() {
    return around(new double[estimate.mean().length]);
  }

  /** The set moved by a forecast, and kept from going below zero. */
  public UncertaintySet around(double[] forecast) {
    double[] mean = moved(estimate.mean(), forecast);
    return switch (estimate.kind()) {
      case NOMINAL -> new NominalSet(mean);
      case BOX -> box(forecast);
      case POLYTOPE -> budgeted(forecast);
      case SOC ->
          new ConeSet(
              mean,
              covariance(),
              estimate.spread().gamma1(),
              estimate.spread().gamma2(),
              ConeSet.radiusFor(estimate.basis().epsilon()));
      case DRO ->
          new MomentSet(
              mean,
              covariance(),
              estimate.spread().gamma1(),
              estimate.spread().gamma2(),
              box(forecast));
    };
  }

  public Covariance covariance() {
    SoftReference<Covariance> kept = covariance;
    Covariance matrix = kept == null ? null : kept.get();
    if (matrix == null) {
      matrix = Covariance.estimated(Vectors.rowsOf(source.read(), estimate.mean().length));
      covariance = new SoftReference<>(matrix);
    }
    return matrix;
  }

  private BoxSet box(double[] forecast) {
    return new BoxSet(
        moved(estimate.ranges().lower(), forecast), moved(estimate.ranges().upper(), forecast));
  }

  private BudgetSet budgeted(double[] forecast) {
    BoxSet box = box(forecast);
    double[] budgets = estimate.ranges().budgets().clone();
    for (int slot = 0, start = 0;
        slot < budgets.length;
        start += estimate.regionsPerSlot()[slot++]) {
      int end = start + estimate.regionsPerSlot()[slot];
      budgets[slot] =
          Math.max(
              budgets[slot] + Arrays.stream(forecast, start, end).sum(),
              Arrays.stream(box.lower(), start, end).sum());
    }
    return new BudgetSet(box, estimate.regionsPerSlot(), budgets);
  }

  private static double[] moved(double[] values, double[] forecast) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.max(0, values[i] + forecast[i]))
        .toArray();
  }
}
