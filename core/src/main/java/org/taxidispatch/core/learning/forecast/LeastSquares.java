package org.taxidispatch.core.learning.forecast;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.taxidispatch.core.foundations.math.MatrixProducts;

/** Regression with a slight ridge, which keeps an empty region solvable. */
final class LeastSquares {
  private static final double LEAST_RIDGE = 1e-3;

  /** So many steps go into one matrix product, which is small enough to stay in the cache. */
  private static final int STEPS_PER_PRODUCT = 256;

  /**
   * More steps are thinned evenly. With some forty features they would save under 1% of the error.
   */
  private static final int MOST_STEPS = 2500;

  private LeastSquares() {}

  static double[] fit(
      int[] allSteps,
      IntFunction<double[]> features,
      IntToDoubleFunction target,
      MatrixProducts products) {
    int[] steps = new int[Math.min(MOST_STEPS, allSteps.length)];
    Arrays.setAll(steps, i -> allSteps[(int) ((long) i * allSteps.length / steps.length)]);
    int size = features.apply(0).length;
    // A column holds one step's features, and then its target.
    DMatrixRMaj columns = new DMatrixRMaj(size + 1, STEPS_PER_PRODUCT);
    DMatrixRMaj sums = new DMatrixRMaj(size + 1, size + 1);
    for (int first = 0; first < steps.length; first += STEPS_PER_PRODUCT) {
      columns.reshape(size + 1, Math.min(STEPS_PER_PRODUCT, steps.length - first));
      for (int column = 0; column < columns.numCols; column++) {
        double[] values = features.apply(steps[first + column]);
        for (int i = 0; i < size; i++) {
          columns.unsafe_set(i, column, values[i]);
        }
        columns.unsafe_set(size, column, target.applyAsDouble(steps[first + column]));
      }
      CommonOps_DDRM.addEquals(sums, products.timesTransposed(columns, columns));
    }
    DMatrixRMaj gram = CommonOps_DDRM.extract(sums, 0, size, 0, size);
    // A fit to few steps follows their noise, so the ridge grows with the features for each step.
    double ridge = Math.max(LEAST_RIDGE, (double) size / Math.max(1, steps.length));
    for (int i = 0; i < size; i++) {
      gram.set(i, i, gram.get(i, i) * (1 + ridge) + 1);
    }
    return products.solve(gram, CommonOps_DDRM.extract(sums, 0, size, size, size + 1)).data;
  }
}
