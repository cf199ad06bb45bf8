package org.taxidispatch.solver.interior;

/**
 * Newton's matrix for the values of vacant seats: a graph Laplacian plus one outer product per
 * destination.
 */
interface ValueSystem extends AutoCloseable {
  /**
   * What the matrix is made of at one point. The arrays are refilled at every step.
   *
   * @param conductance each arc's flow over its slack
   * @param inflow the sum of that over the arcs into each pool
   * @param give how far each node's supply falls as its price rises by one
   */
  record Terms(double[] conductance, double[] inflow, double[] give) {
    /** A node's give, and the inflow of all its pools. */
    double total(int node) {
      int classes = inflow.length / give.length;
      double total = give[node];
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        total += inflow[pool];
      }
      return total;
    }

    /**
     * The part of a pool's later value that the node's price does not take back. It is worked out
     * from differences, so that nothing large cancels.
     */
    double passedOn(double[] later, int pool) {
      int classes = inflow.length / give.length;
      int node = pool / classes;
      double sum = give[node] * later[pool];
      for (int other = node * classes; other < (node + 1) * classes; other++) {
        sum += inflow[other] * (later[pool] - later[other]);
      }
      return sum / total(node);
    }

    /** The transpose of {@link #passedOn}: the part of a pull on a pool that adds to its supply. */
    double kept(double[] pulls, int pool) {
      int classes = inflow.length / give.length;
      int node = pool / classes;
      double sum = give[node] * pulls[pool];
      for (int other = node * classes; other < (node + 1) * classes; other++) {
        sum += inflow[other] * pulls[pool] - inflow[pool] * pulls[other];
      }
      return sum / total(node);
    }

    /** The sum over the arcs into some pools of their conductances times their origins' values. */
    double pull(Network network, int firstPool, int pools, double[] values) {
      double pull = 0;
      int end = network.firstArcInto[firstPool + pools];
      for (int arc = network.firstArcInto[firstPool]; arc < end; arc++) {
        pull += conductance[arc] * values[network.origin[arc]];
      }
      return pull;
    }

    /**
     * Subtracts the Laplacian's links among the origins of some arcs from a block of the matrix.
     *
     * @param first the pool of the block's first row
     */
    void link(
        Network network,
        int firstArc,
        int endArc,
        double total,
        double[] block,
        int first,
        int width) {
      int[] origin = network.origin;
      for (int arc = firstArc; arc < endArc; arc++) {
        double share = conductance[arc] / total;
        int row = (origin[arc] - first) * width - first;
        for (int other = arc + 1; other < endArc; other++) {
          block[row + origin[other]] -= share * conductance[other];
        }
      }
    }
  }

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
