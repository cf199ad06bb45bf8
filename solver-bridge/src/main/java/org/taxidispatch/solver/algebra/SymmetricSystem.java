package org.taxidispatch.solver.algebra;

/** A positive definite system that is filled, factored and solved many times. For one thread. */
public interface SymmetricSystem extends AutoCloseable {
  /** Starts from a matrix given row by row, of which only the upper triangle counts. */
  void set(double[] upper);

  /**
   * Adds vᵀv for each of some row vectors.
   *
   * @param rows one after another, each without the zeros that precede {@code firstColumn}
   */
  void addOuterProducts(double[] rows, int count, int firstColumn);

  /** Returns false if rounding has made the matrix indefinite. */
  boolean factor();

  /** Replaces a right-hand side by its solution. */
  void solve(double[] vector);

  @Override
  void close();
}
