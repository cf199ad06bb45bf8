package org.taxidispatch.jobs.store.tables;

import java.io.Serializable;
import java.time.LocalDate;
import org.taxidispatch.jobs.runtime.parquet.Table;

/**
 * One moment of a replayed day, for the report's map.
 *
 * @param totals of the whole fleet and all riders, in the order of {@link State}; the riders lost
 *     are those of the day so far
 * @param states for each dot of a sample, the ordinal of its state
 * @param lons in hundred-thousandths of a degree
 */
public record PlaybackRow(
    String policy, LocalDate date, int minute, int[] totals, int[] states, int[] lons, int[] lats)
    implements Serializable {
  public static final Table<PlaybackRow> TABLE =
      Table.of(PlaybackRow.class, "_playback", "policy and moment", "replay");
  public static final double UNITS_PER_DEGREE = 1e5;

  /** What a vehicle does, or how a rider fares. */
  public enum State {
    IDLE,
    MOVING,
    FETCHING,
    CARRYING,
    WAITING,
    LOST,
    SHARING,
    CHARGING
  }
}
