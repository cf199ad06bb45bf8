package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;

/** Transitions as rows. */
public final class TransitionRows {
  private TransitionRows() {}

  /** A file per slot, keyed by it, so that a plan reads only its own. */
  public static void write(
      Draft draft, City city, Map<Window, Transition> transitions, String method)
      throws IOException {
    List<DataFile> files = new ArrayList<>();
    for (int slot = 0; slot < city.slots().perDay(); slot++) {
      int own = slot;
      Map<Window, Transition> ofSlot = new LinkedHashMap<>(transitions);
      ofSlot.keySet().removeIf(window -> window.slot() != own);
      files.add(
          draft
              .file(BuildTables.TRANSITIONS, rows -> write(rows, city, ofSlot, method))
              .keyed(Integer.toString(slot)));
    }
    draft.put(BuildTables.TRANSITIONS, files);
  }

  private static void write(
      RowWriter rows, City city, Map<Window, Transition> transitions, String method) {
    transitions.forEach(
        (window, transition) -> {
          for (int from = 0; from < transition.regionsBefore(); from++) {
            for (int to = 0; to < transition.regionsAfter(); to++) {
              double[] shares = {
                transition.vacantToVacant()[from][to],
                transition.vacantToOccupied()[from][to],
                transition.occupiedToVacant()[from][to],
                transition.occupiedToOccupied()[from][to]
              };
              if (Vectors.sum(shares) > 0) {
                rows.text(window.dayType())
                    .integer(window.slot())
                    .integer(city.at(window.slot()).regions().get(from).id())
                    .integer(city.at(window.slot() + 1).regions().get(to).id());
                Arrays.stream(shares).forEach(rows::number);
                rows.text(method).endRow();
              }
            }
          }
        });
  }

  /** Those that the windows from some slots need. */
  public static Map<Window, Transition> read(Snapshot snapshot, City city, int[] slots, int horizon)
      throws IOException {
    boolean[] wanted = new boolean[city.slots().perDay()];
    Arrays.stream(slots)
        .flatMap(slot -> IntStream.range(slot, slot + horizon))
        .forEach(slot -> wanted[slot % wanted.length] = true);
    Map<Window, double[][][]> blocks = new HashMap<>();
    StoreFiles.Drainer drainer =
        rows -> {
          Cell[] cells =
              rows.cells(
                  "day_type slot from_region to_region vacant_to_vacant vacant_to_occupied"
                      + " occupied_to_vacant occupied_to_occupied");
          while (rows.next()) {
            if (!wanted[cells[1].integer()]) {
              continue;
            }
            Partition before = city.at(cells[1].integer());
            Partition after = city.at(cells[1].integer() + 1);
            double[][][] shares =
                blocks.computeIfAbsent(
                    new Window(cells[0].text(), cells[1].integer()),
                    window -> new double[4][before.size()][after.size()]);
            int from = before.indexOf(cells[2].integer());
            int to = after.indexOf(cells[3].integer());
            for (int block = 0; block < shares.length; block++) {
              shares[block][from][to] = cells[4 + block].number();
            }
          }
        };
    for (DataFile file : snapshot.filesOf(BuildTables.TRANSITIONS)) {
      if (file.key().isEmpty() || wanted[Integer.parseInt(file.key())]) {
        snapshot.files().read(file, drainer);
      }
    }
    Map<Window, Transition> transitions = new HashMap<>();
    blocks.forEach(
        (window, shares) ->
            transitions.put(window, new Transition(shares[0], shares[1], shares[2], shares[3])));
    return transitions;
  }
}
