package org.taxidispatch.core.bootstrap;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.sets.BoxSet;
import org.taxidispatch.core.sets.BudgetSet;
import org.taxidispatch.core.sets.ConeSet;
import org.taxidispatch.core.sets.Covariance;
import org.taxidispatch.core.sets.MomentSet;
import org.taxidispatch.core.sets.NominalSet;
import org.taxidispatch.core.sets.UncertaintySet;

/** A stored set, ready to be placed on a forecast. */
public final class SetShape implements Serializable {
  private static final long serialVersionUID = 1;

  private final SetEstimate estimate;

  // Checking a covariance costs as much as a few solver steps, so it is done once.
  private transient volatile @Nullable Covariance covariance;

  public SetShape(SetEstimate estimate) {
    this.estimate = estimate;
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
    Covariance checked = covariance;
    if (checked == null) {
      checked =
          new Covariance(Vectors.rowsOf(estimate.spread().covariance(), estimate.mean().length));
      covariance = checked;
    }
    return checked;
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
