package org.taxidispatch.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.Column;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.Snapshot;

/** Tables as JSON: small ones whole, and large ones added up. */
record TableDigest(Snapshot snapshot) {

  /** Numbers that rows with the same key add up to, and how many rows there were. */
  record Group(List<Object> key, double[] sums, long rows) {
    double mean(int index) {
      return sums[index] / (double) rows;
    }
  }

  List<Map<String, Object>> whole(Table table) throws IOException {
    List<Map<String, Object>> all = new ArrayList<>();
    if (snapshot.has(table)) {
      snapshot.read(
          table,
          rows -> {
            table.columns().forEach(column -> rows.cell(column.name()));
            while (rows.next()) {
              Map<String, Object> row = new LinkedHashMap<>();
              table.columns().stream()
                  .filter(column -> !rows.cell(column.name()).isNull())
                  .forEach(
                      column -> row.put(column.name(), value(column, rows.cell(column.name()))));
              all.add(row);
            }
          });
    }
    return all;
  }

  /**
   * Groups in order of first appearance. Keys and summed columns are named with spaces between
   * them; a null adds NaN.
   */
  List<Group> grouped(Table table, String keys, String summed) throws IOException {
    Map<List<Object>, double[]> totals = new LinkedHashMap<>();
    List<Column> keyColumns =
        Arrays.stream(keys.split(" ", -1))
            .map(
                name ->
                    table.columns().stream()
                        .filter(column -> column.name().equals(name))
                        .findFirst()
                        .orElseThrow())
            .toList();
    if (snapshot.has(table)) {
      snapshot.read(
          table,
          rows -> {
            Cell[] keyCells = rows.cells(keys);
            Cell[] cells = rows.cells(summed);
            while (rows.next()) {
              Object[] key = new Object[keyCells.length];
              Arrays.setAll(key, i -> value(keyColumns.get(i), keyCells[i]));
              double[] sums =
                  totals.computeIfAbsent(
                      Arrays.asList(key), absent -> new double[cells.length + 1]);
              for (int i = 0; i < cells.length; i++) {
                sums[i] += cells[i].number();
              }
              sums[cells.length]++;
            }
          });
    }
    return totals.entrySet().stream()
        .map(
            total ->
                new Group(
                    total.getKey(),
                    total.getValue(),
                    (long) total.getValue()[total.getValue().length - 1]))
        .toList();
  }

  private static Object value(Column column, Cell cell) {
    return switch (column.kind()) {
      case VARCHAR -> cell.text();
      case DATE -> cell.date();
      case BOOLEAN -> cell.flag();
      case INTEGER -> cell.integer();
      case BIGINT -> cell.bigint();
      default -> cell.number();
    };
  }
}
