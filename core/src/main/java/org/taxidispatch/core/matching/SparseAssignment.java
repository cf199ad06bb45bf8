package org.taxidispatch.core.matching;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.taxidispatch.core.flow.MinCostFlow;

/**
 * Gives each row one of its few options, or none at a price, so that no column is taken twice and
 * the total cost is least.
 */
final class SparseAssignment {
  private final DoubleArrayList prices = new DoubleArrayList();
  private final IntArrayList rows = new IntArrayList();
  private final IntArrayList columns = new IntArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();
  private final Int2IntOpenHashMap columnNumbers = new Int2IntOpenHashMap();

  /** An infinite price means that the row must have an option. */
  void addRow(double price) {
    prices.add(price);
  }

  /** For the last row. Options are numbered from 0 across all rows. */
  void addOption(int column, double cost) {
    columnNumbers.putIfAbsent(column, columnNumbers.size());
    rows.add(prices.size() - 1);
    columns.add(columnNumbers.get(column));
    costs.add(cost);
  }

  /** The chosen options, in order. */
  int[] solve() {
    int sink = prices.size() + columnNumbers.size();
    MinCostFlow network = new MinCostFlow(sink + 1);
    for (int option = 0; option < costs.size(); option++) {
      network.arc(
          rows.getInt(option), prices.size() + columns.getInt(option), 1, costs.getDouble(option));
    }
    for (int row = 0; row < prices.size(); row++) {
      network.supply(row, 1);
      if (Double.isFinite(prices.getDouble(row))) {
        network.arc(row, sink, 1, prices.getDouble(row));
      }
    }
    for (int column = prices.size(); column < sink; column++) {
      network.arc(column, sink, 1, 0);
    }
    network.supply(sink, -prices.size());
    long[] flows = network.solve();
    return IntStream.range(0, costs.size()).filter(option -> flows[option] > 0).toArray();
  }
}
