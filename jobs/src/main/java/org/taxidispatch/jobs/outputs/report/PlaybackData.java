package org.taxidispatch.jobs.outputs.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.PlaybackRow;

/**
 * A replayed day, packed so that the page stays small.
 *
 * @param bounds west, south, east and north of what is drawn, in degrees
 * @param policies the one with the least delay first
 */
record PlaybackData(LocalDate date, double[] bounds, List<Frames> policies) {
  /** Each takes up to a megabyte. */
  private static final int MOST_POLICIES = 5;

  private static final int STEPS = 1024;

  /**
   * The picture holds the places of the riders, so that a ride to a far airport does not shrink the
   * city.
   */
  private static final Set<PlaybackRow.State> FRAMED =
      EnumSet.of(PlaybackRow.State.WAITING, PlaybackRow.State.LOST);

  record Frames(String policy, List<Frame> frames) {}

  /**
   * A dot is three bytes: four bits for its state, and ten each for its place from the west and
   * from the south.
   */
  record Frame(int minute, int[] totals, byte[] dots) {}

  /** Null if the replay kept no day. The ranking has the best policy first. */
  static @Nullable PlaybackData gather(Snapshot snapshot, List<String> ranking) throws IOException {
    List<PlaybackRow> rows = snapshot.all(PlaybackRow.TABLE);
    if (rows.stream().allMatch(row -> framed(row).findAny().isEmpty())) {
      return null;
    }
    List<String> shown = new ArrayList<>(ranking);
    // The worst is kept, since it is usually the one without rebalancing.
    if (shown.size() > MOST_POLICIES) {
      shown.subList(MOST_POLICIES - 1, shown.size() - 1).clear();
    }
    double[] lons = range(rows, PlaybackRow::lons);
    double[] lats = range(rows, PlaybackRow::lats);
    return new PlaybackData(
        rows.get(0).date(),
        DoubleStream.of(lons[0], lats[0], lons[1], lats[1])
            .map(units -> units / PlaybackRow.UNITS_PER_DEGREE)
            .toArray(),
        shown.stream()
            .map(
                policy ->
                    new Frames(
                        policy,
                        rows.stream()
                            .filter(row -> row.policy().equals(policy))
                            .map(row -> pack(row, lons, lats))
                            .toList()))
            .toList());
  }

  /** The two ranges are in the row's units. Dots outside them are left out. */
  static Frame pack(PlaybackRow row, double[] lons, double[] lats) {
    ByteArrayOutputStream dots = new ByteArrayOutputStream();
    for (int dot = 0; dot < row.states().length; dot++) {
      int east = step(row.lons()[dot], lons);
      int north = step(row.lats()[dot], lats);
      if (Math.min(east, north) >= 0 && Math.max(east, north) < STEPS) {
        int bits = (row.states()[dot] * STEPS + east) * STEPS + north;
        dots.write(bits >> 16);
        dots.write(bits >> 8);
        dots.write(bits);
      }
    }
    return new Frame(row.minute(), row.totals(), dots.toByteArray());
  }

  private static int step(int units, double[] range) {
    return (int) Math.floor(STEPS * (units - range[0]) / (range[1] - range[0]));
  }

  private static double[] range(List<PlaybackRow> rows, Function<PlaybackRow, int[]> axis) {
    int[] sorted =
        rows.stream()
            .flatMapToInt(row -> framed(row).map(dot -> axis.apply(row)[dot]))
            .sorted()
            .toArray();
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    double margin = 0.06 * (high - low) + 100;
    return new double[] {low - margin, high + margin};
  }

  private static IntStream framed(PlaybackRow row) {
    PlaybackRow.State[] states = PlaybackRow.State.values();
    return IntStream.range(0, row.states().length)
        .filter(dot -> FRAMED.contains(states[row.states()[dot]]));
  }
}
