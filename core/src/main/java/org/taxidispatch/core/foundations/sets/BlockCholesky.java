package org.taxidispatch.core.foundations.sets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * The Cholesky factor of Σ + ridge·I on some of its entries. An entry joins or leaves in a time
 * that grows with the square of their number, where factoring anew would take the cube.
 */
final class BlockCholesky {
  private final double[][] covariance;
  private final double ridge;
  private final IntArrayList entries = new IntArrayList();

  /** The rows of the lower triangle, in the order of the entries. */
  private final List<double[]> rows = new ArrayList<>();

  BlockCholesky(Covariance covariance, double ridge) {
    this.covariance = covariance.rows();
    this.ridge = ridge;
  }

  double ridge() {
    return ridge;
  }

  int[] entries() {
    return entries.toIntArray();
  }

  void add(int entry) {
    int size = entries.size();
    double[] row = new double[size + 1];
    for (int k = 0; k < size; k++) {
      double[] earlier = rows.get(k);
      row[k] = (covariance[entry][entries.getInt(k)] - Vectors.dot(earlier, row)) / earlier[k];
    }
    // Only rounding can take a pivot below the ridge.
    row[size] =
        Math.sqrt(Math.max(ridge, covariance[entry][entry] + ridge - Vectors.dot(row, row)));
    entries.add(entry);
    rows.add(row);
  }

  /** Each later row is then one too long, and Givens rotations make a triangle of them again. */
  void remove(int position) {
    entries.removeInt(position);
    rows.remove(position);
    double[] cosines = new double[rows.size()];
    double[] sines = new double[rows.size()];
    for (int k = position; k < rows.size(); k++) {
      double[] row = rows.get(k);
      for (int j = position; j < k; j++) {
        double left = row[j];
        row[j] = cosines[j] * left + sines[j] * row[j + 1];
        row[j + 1] = cosines[j] * row[j + 1] - sines[j] * left;
      }
      double pivot = Math.sqrt(row[k] * row[k] + row[k + 1] * row[k + 1]);
      cosines[k] = row[k] / pivot;
      sines[k] = row[k + 1] / pivot;
      row[k] = pivot;
      rows.set(k, Arrays.copyOf(row, k + 1));
    }
  }

  /** Both vectors are in the order of the entries. */
  double[] solve(double[] side) {
    double[] solution = new double[side.length];
    for (int k = 0; k < side.length; k++) {
      solution[k] = (side[k] - Vectors.dot(rows.get(k), solution)) / rows.get(k)[k];
    }
    for (int k = side.length - 1; k >= 0; k--) {
      double[] row = rows.get(k);
      double value = solution[k] / row[k];
      solution[k] = value;
      for (int j = 0; j < k; j++) {
        solution[j] -= value * row[j];
      }
    }
    return solution;
  }
}
