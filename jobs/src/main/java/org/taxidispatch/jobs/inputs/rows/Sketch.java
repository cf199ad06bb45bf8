package org.taxidispatch.jobs.inputs.rows;

import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The least hashes of a file's trips. They are a fair sample whatever the order of rows, so two
 * files share about as many of them as they share of their trips.
 */
final class Sketch {
  private static final int SIZE = 32;

  private final LongSortedSet least = new LongAVLTreeSet();
  private long ceiling = Long.MAX_VALUE;

  void add(long hash) {
    if (hash < ceiling && least.add(hash) && least.size() > SIZE) {
      least.remove(least.lastLong());
      ceiling = least.lastLong();
    }
  }

  List<Long> hashes() {
    return List.copyOf(least);
  }

  static List<Long> merged(List<Long> first, List<Long> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().sorted().limit(SIZE).toList();
  }
}
