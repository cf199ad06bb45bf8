package org.taxidispatch.jobs.store.learnt;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TransitionRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/** Transitions as rows. */
public final class TransitionRows {
  private TransitionRows() {}

  /** There is a file per slot, keyed by it, so that a plan reads only its own. */
  public static String key(int slot) {
    return Integer.toString(slot);
  }

  public static int slotOf(DataFile file) {
    return Integer.parseInt(file.key());
  }

  public static void write(
      Consumer<TransitionRow> rows, City city, Map<Window, Transition> transitions, String method) {
    ZoneLabels zones = new ZoneLabels(city);
    for (Map.Entry<Window, Transition> entry : transitions.entrySet()) {
      Window window = entry.getKey();
      Transition step = entry.getValue();
      List<Region> before = city.at(window.slot()).regions();
      List<Region> after = city.at(window.slot() + 1).regions();
      for (int from = 0; from < before.size(); from++) {
        for (int to = 0; to < after.size(); to++) {
          TransitionRow row =
              new TransitionRow(
                  window.dayType(),
                  window.slot(),
                  before.get(from).id(),
                  after.get(to).id(),
                  step.vacantToVacant()[from][to],
                  step.vacantToOccupied()[from][to],
                  step.occupiedToVacant()[from][to],
                  step.occupiedToOccupied()[from][to],
                  method,
                  zones.of(before.get(from).id(), after.get(to).id()));
          if (row.vacantToVacant()
                  + row.vacantToOccupied()
                  + row.occupiedToVacant()
                  + row.occupiedToOccupied()
              > 0) {
            rows.accept(row);
          }
        }
      }
    }
  }

  /** Those that the windows from some slots need. */
  public static Map<Window, Transition> read(Snapshot snapshot, City city, int[] slots, int horizon)
      throws IOException {
    boolean[] wanted = new boolean[city.slots().perDay()];
    Arrays.stream(slots)
        .flatMap(slot -> IntStream.range(slot, slot + horizon))
        .forEach(slot -> wanted[slot % wanted.length] = true);
    Map<Window, Chances> chances = new HashMap<>();
    for (DataFile file : snapshot.filesOf(TransitionRow.TABLE)) {
      if (file.key().isEmpty() || wanted[slotOf(file)]) {
        try (RowReader rows = snapshot.files().open(file)) {
          read(rows, city, wanted, chances);
        }
      }
    }
    Map<Window, Transition> transitions = new HashMap<>();
    chances.forEach((window, read) -> transitions.put(window, read.transition()));
    return transitions;
  }

  /** Reads cell by cell, and makes no record for a row, since a large city has millions of rows. */
  private static void read(
      RowReader rows, City city, boolean[] wanted, Map<Window, Chances> chances)
      throws IOException {
    Cell dayType = rows.cell("day_type");
    Cell slot = rows.cell("slot");
    Cell from = rows.cell("from_region");
    Cell to = rows.cell("to_region");
    Cell[] shares =
        Stream.of(
                "vacant_to_vacant",
                "vacant_to_occupied",
                "occupied_to_vacant",
                "occupied_to_occupied")
            .map(rows::cell)
            .toArray(Cell[]::new);
    Chances open = null;
    while (rows.next()) {
      if (wanted[slot.integer()]) {
        if (open == null
            || open.window.slot() != slot.integer()
            || !open.window.dayType().equals(dayType.text())) {
          open =
              chances.computeIfAbsent(
                  new Window(dayType.text(), slot.integer()), window -> new Chances(city, window));
        }
        open.put(from.integer(), to.integer(), shares);
      }
    }
  }

  /** One transition while its rows are being read. */
  private static final class Chances {
    private final Window window;
    private final Int2IntMap before;
    private final Int2IntMap after;
    private final double[][][] matrices;

    Chances(City city, Window window) {
      this.window = window;
      before = RegionRows.indicesById(city.at(window.slot()));
      after = RegionRows.indicesById(city.at(window.slot() + 1));
      matrices = new double[4][before.size()][after.size()];
    }

    void put(int fromRegion, int toRegion, Cell[] shares) {
      int from = before.get(fromRegion);
      int to = after.get(toRegion);
      for (int i = 0; i < shares.length; i++) {
        matrices[i][from][to] = shares[i].number();
      }
    }

    Transition transition() {
      return new Transition(matrices[0], matrices[1], matrices[2], matrices[3]);
    }
  }
}
