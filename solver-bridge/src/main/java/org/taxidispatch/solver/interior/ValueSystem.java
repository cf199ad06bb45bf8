package org.taxidispatch.solver.interior;

/**
 * Newton's matrix for the values of vacant vehicles: a graph Laplacian plus one outer product per
 * destination.
 */
interface ValueSystem extends AutoCloseable {
  /**
   * What the matrix is made of at one point. The arrays are refilled at every step.
   *
   * @param conductance each arc's flow over its slack
   * @param inflow the sum of that over the arcs into each node
   * @param give how far each node's supply falls as its price rises by one
   */
  record Terms(double[] conductance, double[] inflow, double[] give) {}

  /**
   * Prepares for solves; false if rounding has made the matrix indefinite.
   *
   * @param padding the share that is added to the diagonal
   */
  boolean factor(double padding);

  /**
   * Replaces a right-hand side by its solution.
   *
   * @param gapKm how far the point is from the optimum, beside which the error must be small
   */
  void solve(double[] vector, double gapKm);

  @Override
  void close();
}
