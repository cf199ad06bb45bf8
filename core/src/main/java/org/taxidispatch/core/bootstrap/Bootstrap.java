package org.taxidispatch.core.bootstrap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.taxidispatch.core.math.MatrixProducts;
import org.taxidispatch.core.math.Seeds;

/**
 * A replicate is a weight per day, so many replicates at once are a few matrix products and none
 * needs its own covariance.
 */
public record Bootstrap(BootstrapOptions options, MatrixProducts products) {
  private static final int BATCH = 250;

  /** How often each day is drawn. It depends on the seed, the window and the replicate alone. */
  public int[] draws(Window window, int replicate, int days) {
    SplittableRandom random =
        Seeds.stream(options.seed(), window.dayType().hashCode(), window.slot(), replicate);
    int[] counts = new int[days];
    for (int draw = 0; draw < options.draws(days); draw++) {
      counts[random.nextInt(days)]++;
    }
    return counts;
  }

  public Thresholds thresholds(Window window, Moments moments) {
    DMatrixRMaj centred = moments.centred;
    DMatrixRMaj whitened = moments.whitened(products);
    DMatrixRMaj squaredGram = products.timesTransposed(centred, centred);
    CommonOps_DDRM.elementMult(squaredGram, squaredGram);
    double[][] statistics = new double[4][options.replicates()];
    for (int first = 0; first < options.replicates(); first += BATCH) {
      int count = Math.min(BATCH, options.replicates() - first);
      DMatrixRMaj weights = weights(window, first, count, centred.numRows);
      DMatrixRMaj excess = weights.copy();
      CommonOps_DDRM.add(excess, -1.0 / centred.numRows);
      DMatrixRMaj shifts = products.times(excess, centred);
      double[] squaredShifts = rowProducts(shifts, shifts);

      // ‖Σ_j − Σ‖² = uᵀ(G∘G)u − 2 Σ u_i (z_i·δ)² + ‖δ‖⁴, for excess weights u and shift δ.
      DMatrixRMaj terms = products.timesTransposed(shifts, centred);
      CommonOps_DDRM.elementMult(terms, terms);
      CommonOps_DDRM.add(products.times(excess, squaredGram), -2, terms, terms);
      double[] quadratic = rowProducts(excess, terms);
      for (int i = 0; i < count; i++) {
        statistics[0][first + i] = Math.sqrt(squaredShifts[i]);
        statistics[1][first + i] =
            Math.sqrt(Math.max(0, quadratic[i] + squaredShifts[i] * squaredShifts[i]));
      }
      DMatrixRMaj whitenedShifts = products.times(excess, whitened);
      System.arraycopy(rowProducts(whitenedShifts, whitenedShifts), 0, statistics[2], first, count);
      System.arraycopy(
          Lanczos.largestEigenvalues(whitened, weights, products), 0, statistics[3], first, count);
    }
    return new Thresholds(
        quantile(statistics[0]),
        quantile(statistics[1]),
        quantile(statistics[2]),
        quantile(statistics[3]));
  }

  private DMatrixRMaj weights(Window window, int first, int count, int days) {
    DMatrixRMaj weights = new DMatrixRMaj(count, days);
    for (int row = 0; row < count; row++) {
      int[] counts = draws(window, first + row, days);
      for (int day = 0; day < days; day++) {
        weights.unsafe_set(row, day, (double) counts[day] / options.draws(days));
      }
    }
    return weights;
  }

  private static double[] rowProducts(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.sumRows(CommonOps_DDRM.elementMult(left, right, null), null).data;
  }

  private double quantile(double[] values) {
    Arrays.sort(values);
    return values[
        Math.max(0, (int) Math.ceil(values.length * (1 - options.significance()) - 1e-9) - 1)];
  }
}
