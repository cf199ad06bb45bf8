package org.taxidispatch.core.model;

/** A least-cost flow in whole units. Nodes and arcs are numbered from 0. For one thread. */
public interface FlowNetwork extends AutoCloseable {
  int arc(int from, int to, long capacity, double cost);

  /** Units that enter at a node, or leave if negative. */
  void supply(int node, long units);

  /** Sends as many units as can be sent, at least cost, and returns how many. */
  long solve();

  long flow(int arc);

  @Override
  void close();
}
