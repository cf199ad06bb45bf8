package org.taxidispatch.core.foundations.flow;

/** The cost of an arc's flow: straight pieces from zero on, each at least as steep as the last. */
public interface CostCurve {
  /**
   * The flows from one amount to another, over which every unit costs the same.
   *
   * @param end {@link Long#MAX_VALUE} if there is no end
   */
  record Piece(long start, long end, double unitCost) {}

  /** The piece that holds the step from this flow to one unit more. */
  Piece pieceAbove(long flow);
}
