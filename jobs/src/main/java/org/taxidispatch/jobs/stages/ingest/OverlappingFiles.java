package org.taxidispatch.jobs.stages.ingest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.scenario.trips.SourceOverlaps;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import scala.Tuple2;

/**
 * Counts once the trips that clearly are in several sources. The largest source keeps its copy, and
 * then the first by name, so the result does not depend on the order of files or nights.
 */
record OverlappingFiles(Cluster cluster, TaskFiles store) {
  /** Two sources, by their ranks, with the same trips on some day. */
  private record Link(int keeper, int repeater) implements Serializable {}

  /**
   * The sources without their repeats, in the order given.
   *
   * @param wholes every source with all its trips
   * @param stored by name, as earlier runs left them; their files are used again where they still
   *     serve
   */
  List<FileResult> trim(List<FileResult> wholes, Map<String, FileResult> stored) {
    List<FileResult> ranked =
        wholes.stream()
            .filter(
                result -> result.status() == FileResult.Status.READ && !result.files().isEmpty())
            .sorted(
                Comparator.comparingLong((FileResult result) -> -result.counts().rowsAccepted())
                    .thenComparing(FileResult::name))
            .toList();
    List<FileResult> sources = new SourceComparison(cluster, store).run(ranked);
    Map<Integer, List<Link>> linksByDay = links(sources);
    Map<String, FileResult> byName = new HashMap<>();
    sources.forEach(source -> byName.put(source.name(), source));
    Map<Integer, String> keys = keys(sources, linksByDay);
    List<Integer> stale = new ArrayList<>();
    keys.forEach(
        (rank, key) -> {
          FileResult before = stored.get(sources.get(rank).name());
          if (before != null && before.trim().filter(trim -> trim.key().equals(key)).isPresent()) {
            byName.put(before.name(), trimmed(sources.get(rank), key, before));
          } else {
            stale.add(rank);
          }
        });
    List<FileResult> rewritten = rewrite(sources, stale, linksByDay);
    for (int i = 0; i < stale.size(); i++) {
      FileResult whole = sources.get(stale.get(i));
      byName.put(
          whole.name(),
          trimmed(whole, Objects.requireNonNull(keys.get(stale.get(i))), rewritten.get(i)));
    }
    return wholes.stream().map(whole -> byName.getOrDefault(whole.name(), whole)).toList();
  }

  private static FileResult trimmed(FileResult whole, String key, FileResult rest) {
    return whole
        .with(rest.counts(), rest.files())
        .with(
            new SourceOverlaps(
                whole.matches(), new SourceOverlaps.Trim(key, whole.counts(), whole.files())));
  }

  private static Map<Integer, List<Link>> links(List<FileResult> sources) {
    Map<String, Integer> ranks = new HashMap<>();
    Map<Integer, List<Link>> byDay = new TreeMap<>();
    for (int rank = 0; rank < sources.size(); rank++) {
      ranks.put(sources.get(rank).name(), rank);
      for (SourceOverlaps.Match match : sources.get(rank).matches()) {
        if (match.clear()) {
          Link link = new Link(Objects.requireNonNull(ranks.get(match.other())), rank);
          match
              .days()
              .forEach(day -> byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(link));
        }
      }
    }
    return byDay;
  }

  /**
   * For each source that repeats another, a digest of all the links on the days on which it does.
   */
  private static Map<Integer, String> keys(
      List<FileResult> sources, Map<Integer, List<Link>> linksByDay) {
    Map<Integer, String> keys = new TreeMap<>();
    linksByDay.forEach(
        (day, links) -> {
          String ofDay =
              DigestUtils.sha256Hex(
                  day
                      + links.stream()
                          .flatMap(link -> Stream.of(link.keeper(), link.repeater()))
                          .map(sources::get)
                          .map(source -> source.name() + "@" + source.counts().fingerprint())
                          .collect(Collectors.joining("\n")));
          links.stream()
              .map(Link::repeater)
              .distinct()
              .forEach(
                  rank ->
                      keys.merge(
                          rank, ofDay, (earlier, next) -> DigestUtils.sha256Hex(earlier + next)));
        });
    return keys;
  }

  private List<FileResult> rewrite(
      List<FileResult> sources, List<Integer> stale, Map<Integer, List<Link>> linksByDay) {
    if (stale.isEmpty()) {
      return List.of();
    }
    Map<Integer, Integer> firstFiles = new HashMap<>();
    int files = 0;
    for (int rank : stale) {
      firstFiles.put(rank, files);
      files += sources.get(rank).files().size();
    }
    Map<Integer, NavigableSet<Integer>> daysBySource = new HashMap<>();
    linksByDay.forEach(
        (day, links) -> {
          if (links.stream().anyMatch(link -> firstFiles.containsKey(link.repeater()))) {
            links.stream()
                .flatMap(link -> Stream.of(link.keeper(), link.repeater()))
                .forEach(
                    rank -> daysBySource.computeIfAbsent(rank, key -> new TreeSet<>()).add(day));
          }
        });
    BroadcastValue<Map<Integer, List<Link>>> links = cluster.share(linksByDay);
    JavaPairRDD<Integer, int[]> repeats =
        DayKeys.onEachDay(
            cluster,
            store,
            sources,
            daysBySource,
            (day, keys) -> repeats(keys, links.value().getOrDefault(day, List.of()), firstFiles));
    return new RowDropper(cluster, store, Reason.OVERLAPPING_FILE)
        .drop(stale.stream().map(sources::get).toList(), repeats);
  }

  /** One day's rows to drop, by the number of their file among those that are rewritten. */
  private static List<Tuple2<Integer, int[]>> repeats(
      Map<Integer, List<DayKeys>> keys, List<Link> links, Map<Integer, Integer> firstFiles) {
    Map<Integer, Copies> copies = new HashMap<>();
    List<Tuple2<Integer, int[]>> dropped = new ArrayList<>();
    keys.forEach(
        (rank, files) -> {
          List<Copies> keepers =
              links.stream()
                  .filter(link -> link.repeater() == rank)
                  .map(link -> copies.getOrDefault(link.keeper(), new Copies()))
                  .toList();
          Copies own = new Copies();
          for (DayKeys file : files) {
            IntArrayList rows = new IntArrayList();
            for (int i = 0; i < file.keys().size(); i++) {
              if (own.addIsRepeat(file.keys().getLong(i), keepers)) {
                rows.add(file.rows().getInt(i));
              }
            }
            Integer first = firstFiles.get(rank);
            if (first != null) {
              dropped.add(new Tuple2<>(first + file.file(), rows.toIntArray()));
            }
          }
          copies.put(rank, own);
        });
    return dropped;
  }

  /** How many rows of each key a source has on a day, and how many of them it keeps. */
  private static final class Copies {
    private final Long2IntOpenHashMap held = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap kept = new Long2IntOpenHashMap();

    /**
     * Adds the copies that an earlier source has, and tells whether this row is among them. Sources
     * that keep their rows may be parts of one whole, so their copies add up. One that was itself
     * trimmed counts with all that it held.
     */
    boolean addIsRepeat(long key, List<Copies> keepers) {
      int keptElsewhere = 0;
      int mostHeld = 0;
      for (Copies keeper : keepers) {
        keptElsewhere += keeper.kept.get(key);
        mostHeld = Math.max(mostHeld, keeper.held.get(key));
      }
      boolean repeat = held.addTo(key, 1) < Math.max(keptElsewhere, mostHeld);
      if (!repeat) {
        kept.addTo(key, 1);
      }
      return repeat;
    }
  }
}
