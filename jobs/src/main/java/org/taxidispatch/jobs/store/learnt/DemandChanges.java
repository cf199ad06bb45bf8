package org.taxidispatch.jobs.store.learnt;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.DayRow;
import org.taxidispatch.jobs.store.tables.DemandRow;

/** Finds the dates whose demand differs between two builds. */
public final class DemandChanges {
  private DemandChanges() {}

  /** If the regions have changed too, only the days' totals can be compared. */
  public static Set<LocalDate> between(Snapshot earlier, Snapshot later) throws IOException {
    boolean byRegion = RegionRows.read(earlier).hasRegionsOf(RegionRows.read(later));
    Map<LocalDate, Long> before = digests(earlier, later, byRegion);
    Map<LocalDate, Long> after = digests(later, earlier, byRegion);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(date -> !Objects.equals(before.get(date), after.get(date)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * A file that the other build has too holds whole dates that have not changed, and is not read.
   */
  private static Map<LocalDate, Long> digests(Snapshot snapshot, Snapshot other, boolean byRegion)
      throws IOException {
    Map<LocalDate, Long> digests = new HashMap<>();
    if (byRegion) {
      for (DataFile file : snapshot.filesOf(DemandRow.TABLE)) {
        if (!other.filesOf(DemandRow.TABLE).contains(file)) {
          snapshot
              .files()
              .read(DemandRow.TABLE, file, row -> digests.merge(row.date(), hash(row), Long::sum));
        }
      }
    } else {
      snapshot.read(
          DayRow.TABLE, row -> digests.put(row.date(), row.pickups() + row.pickupsOutside()));
    }
    return digests;
  }

  private static long hash(DemandRow row) {
    long place = HashCommon.murmurHash3((long) row.slot() << Integer.SIZE | row.region());
    return HashCommon.murmurHash3(HashCommon.murmurHash3(place + row.pickups()) + row.dropoffs());
  }
}
