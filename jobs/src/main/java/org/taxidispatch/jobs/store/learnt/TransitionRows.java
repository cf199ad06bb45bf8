package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TransitionRow;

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
              .file(TransitionRow.TABLE, rows -> write(rows, city, ofSlot, method))
              .keyed(Integer.toString(slot)));
    }
    draft.put(TransitionRow.TABLE, files);
  }

  private static void write(
      Consumer<TransitionRow> rows, City city, Map<Window, Transition> transitions, String method) {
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
                  method);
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
    Consumer<TransitionRow> sink =
        row -> {
          if (wanted[row.slot()]) {
            chances
                .computeIfAbsent(
                    new Window(row.dayType(), row.slot()),
                    window -> new Chances(city, window.slot()))
                .put(row);
          }
        };
    for (DataFile file : snapshot.filesOf(TransitionRow.TABLE)) {
      if (file.key().isEmpty() || wanted[Integer.parseInt(file.key())]) {
        snapshot.files().read(TransitionRow.TABLE, file, sink);
      }
    }
    Map<Window, Transition> transitions = new HashMap<>();
    chances.forEach((window, read) -> transitions.put(window, read.transition()));
    return transitions;
  }

  /** One transition while its rows are being read. */
  private static final class Chances {
    private final Partition before;
    private final Partition after;
    private final double[][] vacantToVacant;
    private final double[][] vacantToOccupied;
    private final double[][] occupiedToVacant;
    private final double[][] occupiedToOccupied;

    Chances(City city, int slot) {
      before = city.at(slot);
      after = city.at(slot + 1);
      vacantToVacant = new double[before.size()][after.size()];
      vacantToOccupied = new double[before.size()][after.size()];
      occupiedToVacant = new double[before.size()][after.size()];
      occupiedToOccupied = new double[before.size()][after.size()];
    }

    void put(TransitionRow row) {
      int from = before.indexOf(row.fromRegion());
      int to = after.indexOf(row.toRegion());
      vacantToVacant[from][to] = row.vacantToVacant();
      vacantToOccupied[from][to] = row.vacantToOccupied();
      occupiedToVacant[from][to] = row.occupiedToVacant();
      occupiedToOccupied[from][to] = row.occupiedToOccupied();
    }

    Transition transition() {
      return new Transition(vacantToVacant, vacantToOccupied, occupiedToVacant, occupiedToOccupied);
    }
  }
}
