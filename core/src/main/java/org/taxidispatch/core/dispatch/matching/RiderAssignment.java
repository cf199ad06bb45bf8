package org.taxidispatch.core.dispatch.matching;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.flow.MinCostFlow;

/**
 * Gives each row one of its few options, or none at a price, so that no column is taken twice and
 * the total cost is least.
 */
final class RiderAssignment {
  private static final int SINK = 0;

  private final MinCostFlow network = new MinCostFlow(1);
  private final Int2IntOpenHashMap nodeOfColumn = new Int2IntOpenHashMap();
  private final IntArrayList optionArcs = new IntArrayList();
  private int rowNode;

  /** An infinite price means that the row must have an option. */
  void addRow(double price) {
    rowNode = network.addNode();
    network.supply(rowNode, 1);
    network.supply(SINK, -1);
    if (Double.isFinite(price)) {
      network.arc(rowNode, SINK, 1, price);
    }
  }

  /** For the last row. Options are numbered from 0 across all rows. */
  void addOption(int column, double cost) {
    int node = nodeOfColumn.getOrDefault(column, SINK);
    if (node == SINK) {
      node = network.addNode();
      nodeOfColumn.put(column, node);
      network.arc(node, SINK, 1, 0);
    }
    optionArcs.add(network.arc(rowNode, node, 1, cost));
  }

  /** The chosen options, in order. */
  int[] solve() {
    long[] flows = network.solve();
    return IntStream.range(0, optionArcs.size())
        .filter(option -> flows[optionArcs.getInt(option)] > 0)
        .toArray();
  }
}
