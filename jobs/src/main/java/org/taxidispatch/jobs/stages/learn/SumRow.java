package org.taxidispatch.jobs.stages.learn;

import java.util.Arrays;
import java.util.Map;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.fleet.SparseCounts;
import org.taxidispatch.jobs.runtime.parquet.Table;

/**
 * A named matrix of counts, without its zeros.
 *
 * @param widths of its rows, which may differ
 * @param entries the places of the counts, numbered row by row
 */
record SumRow(String name, int[] widths, int[] entries, double[] counts) {
  static final Table<SumRow> DEMAND = table("_demand_sums", "date");
  static final Table<SumRow> UNDER_WAY = table("_under_way_sums", "date");
  static final Table<SumRow> MOVEMENTS = table("_movement_sums", "run of dates, slot and day type");

  private static Table<SumRow> table(String name, String row) {
    return Table.of(SumRow.class, name, row, "nightly");
  }

  static SumRow of(String name, double[][] matrix) {
    SparseCounts sparse = SparseCounts.of(new double[][] {Vectors.concatenate(matrix)});
    int[] widths = Arrays.stream(matrix).mapToInt(row -> row.length).toArray();
    return new SumRow(name, widths, sparse.entries(), sparse.counts());
  }

  /** Adds it to the matrix of its name, which starts as zeros. */
  void addTo(Map<String, double[][]> sums) {
    double[][] matrix =
        sums.computeIfAbsent(
            name, key -> Arrays.stream(widths).mapToObj(double[]::new).toArray(double[][]::new));
    for (int row = 0, start = 0, i = 0; row < widths.length; start += widths[row++]) {
      for (; i < entries.length && entries[i] < start + widths[row]; i++) {
        matrix[row][entries[i] - start] += counts[i];
      }
    }
  }
}
