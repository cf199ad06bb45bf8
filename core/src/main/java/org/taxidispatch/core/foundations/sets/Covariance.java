package org.taxidispatch.core.foundations.sets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;
import org.taxidispatch.core.foundations.math.Vectors;

/** A symmetric matrix with no negative eigenvalue. */
public final class Covariance {
  /** A larger window's covariance may be rounded to single precision, which halves its file. */
  public static final int MOST_EXACT_ENTRIES = 400;

  private static final double LEAST_RIDGE_SHARE = 1e-13;

  /** Room for entries that were rounded when written, as a share of the largest variance. */
  private static final double TOLERANCE = 1e-9;

  private static final double SINGLE_ROUNDING = 0x1p-24;

  private final double[][] rows;

  /** Checks a matrix that a user gave. */
  public Covariance(double[][] rows) {
    this(rows, true);
  }

  private Covariance(double[][] rows, boolean checks) {
    this.rows = rows;
    if (checks) {
      check(rows, TOLERANCE);
    }
  }

  /**
   * One that was computed from days. It is not checked, since that would take longer than a solve.
   */
  public static Covariance estimated(double[][] rows) {
    return new Covariance(rows, false);
  }

  public double[][] rows() {
    return rows;
  }

  /** Checks an estimate, with room for rounding if every entry is in single precision. */
  public void requireValid() {
    boolean single =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .allMatch(entry -> entry == (float) entry);
    check(rows, single ? rows.length * SINGLE_ROUNDING : TOLERANCE);
  }

  private static void check(double[][] rows, double tolerance) {
    for (int i = 0; i < rows.length; i++) {
      Require.size("covariance[" + i + "]", rows[i].length, rows.length);
      Require.finite("covariance[" + i + "]", rows[i]);
    }
    double slack = tolerance * largestVariance(rows) + Double.MIN_NORMAL;
    DMatrixRMaj padded = new DMatrixRMaj(rows);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(rows[i][j] - rows[j][i]) > slack) {
          throw new InputException(
              "covariance is not symmetric at [%d][%d]; make it equal its transpose."
                  .formatted(i, j));
        }
      }
      padded.add(i, i, slack);
    }
    if (!DecompositionFactory_DDRM.chol(rows.length, true).decompose(padded)) {
      throw new InputException(
          "covariance is not positive semidefinite; estimate it again, or round it less.");
    }
  }

  public int dimension() {
    return rows.length;
  }

  /**
   * What a set adds to each variance, so that a singular matrix gives a thin ellipsoid. It
   * outweighs the rounding of an estimate, which is coarser where that was stored in single
   * precision.
   */
  double leastRidge() {
    double trace = IntStream.range(0, rows.length).mapToDouble(i -> Math.abs(rows[i][i])).sum();
    boolean single =
        rows.length > MOST_EXACT_ENTRIES
            && IntStream.range(0, rows.length).allMatch(i -> rows[i][i] == (float) rows[i][i]);
    return (single ? SINGLE_ROUNDING : LEAST_RIDGE_SHARE) * trace + 1e-20;
  }

  private static double largestVariance(double[][] rows) {
    return IntStream.range(0, rows.length).mapToDouble(i -> Math.abs(rows[i][i])).max().orElse(0);
  }

  double[] times(double[] vector) {
    return Vectors.product(vector, rows);
  }
}
