package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Writes a table by date as a file for each month. A month whose rows are as in the previous run
 * keeps its file, so a night writes only what its days have changed.
 */
public record MonthFiles(Draft draft, Snapshot previous) {
  /**
   * The same run, but a table lacks the months that end before a date. A file of unknown dates
   * stays.
   */
  public static Snapshot since(Snapshot run, Table<?> table, LocalDate date) {
    Map<String, List<DataFile>> tables = new HashMap<>(run.tables());
    tables.put(
        table.name(),
        run.filesOf(table).stream()
            .filter(file -> file.key().isEmpty() || !monthOf(file).isBefore(YearMonth.from(date)))
            .toList());
    return new Snapshot(run.files(), run.stages(), tables);
  }

  private static YearMonth monthOf(DataFile file) {
    return YearMonth.parse(file.key().substring(0, file.key().indexOf(' ')));
  }

  /**
   * Writes the rows of each date of some tensors, which all have the same dates.
   *
   * @param label whatever the rows hold apart from the tensors' values and the city's regions
   */
  <R> void write(
      Table<R> table,
      City city,
      String label,
      List<NavigableMap<LocalDate, double[][]>> tensors,
      BiConsumer<LocalDate, Consumer<R>> rowsOfDate)
      throws IOException {
    String regions = signature(city);
    Map<String, DataFile> earlier = previous.byKey(table);
    Map<YearMonth, List<LocalDate>> months =
        tensors.get(0).keySet().stream()
            .collect(Collectors.groupingBy(YearMonth::from, TreeMap::new, Collectors.toList()));
    draft.put(
        table,
        Cores.map(
            List.copyOf(months.values()),
            dates -> {
              Signature signature = new Signature(regions, label, dates);
              for (NavigableMap<LocalDate, double[][]> tensor : tensors) {
                for (LocalDate date : dates) {
                  Arrays.stream(Objects.requireNonNull(tensor.get(date))).forEach(signature::add);
                }
              }
              String key = YearMonth.from(dates.get(0)) + " " + signature.finish();
              DataFile same = earlier.get(key);
              return same != null
                  ? same
                  : draft
                      .file(table, rows -> dates.forEach(date -> rowsOfDate.accept(date, rows)))
                      .keyed(key);
            }));
  }

  private static String signature(City city) {
    return new Signature(
            city.partitions().stream()
                .map(slot -> slot.regions().stream().map(Region::id).toList())
                .toList(),
            city.at(0).regions().stream().map(Region::zoneId).toList())
        .finish();
  }
}
