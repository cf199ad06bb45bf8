package org.taxidispatch.core.simulation;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.electric.Battery;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.regions.Point;

/**
 * The vehicles of a replay.
 *
 * @param listed the user's own vehicles; if there are none, {@code size} are made up
 * @param dated their shifts beyond those of every day
 * @param onDutyByType for each day type, the share of the fleet that is on duty in each of some
 *     equal parts of the day; it gives way to listed hours
 */
public record Roster(
    int size, List<Member> listed, DatedShifts dated, Map<String, double[]> onDutyByType)
    implements Serializable {
  public static final int MOST_VEHICLES = 1_000_000;

  /** The most entries in a pattern of seats that stands for a listed fleet. */
  private static final int PATTERN_LENGTH = 20;

  /** One vehicle, and where it stands at midnight. Its battery is null unless it is electric. */
  public record Member(
      String id,
      Point start,
      int seats,
      Duty duty,
      @Nullable Battery battery,
      List<String> features)
      implements Serializable {
    /** One without features. */
    public Member(String id, Point start, int seats, Duty duty, @Nullable Battery battery) {
      this(id, start, seats, duty, battery, List.of());
    }

    public Member having(List<String> others) {
      return new Member(id, start, seats, duty, battery, others);
    }

    public Member with(Battery other) {
      return new Member(id, start, seats, duty, other, features);
    }

    public Member at(Point other) {
      return new Member(id, other, seats, duty, battery, features);
    }

    public Member during(Duty other) {
      return new Member(id, start, seats, other, battery, features);
    }
  }

  /** Made-up vehicles, of which so many are on duty in each hour of one day. */
  public static Roster ofHours(Day day, int[] onDuty) {
    int size = Math.max(1, Arrays.stream(onDuty).max().orElseThrow());
    return new Roster(
        size,
        List.of(),
        DatedShifts.NONE,
        Map.of(
            day.type(),
            Arrays.stream(onDuty).mapToDouble(count -> (double) count / size).toArray()));
  }

  /** The user's own vehicles, with their hours on a date. */
  public List<Member> listedOn(LocalDate date) {
    return dated.on(date, listed);
  }

  /** So many vehicles that are always on duty. */
  public static Roster of(int size) {
    return new Roster(size, List.of(), DatedShifts.NONE, Map.of());
  }

  /** Vehicles that are always on duty, and are named by their numbers. */
  public static List<Member> startingAt(List<Point> starts, FleetMix mix) {
    return IntStream.range(0, starts.size())
        .mapToObj(
            id ->
                new Member(
                    Integer.toString(id), starts.get(id), mix.seatsOf(id), Duty.ALWAYS, null))
        .toList();
  }

  /** Whether any of some vehicles is ever off duty. */
  public static boolean hasOwnHours(List<Member> members) {
    return members.stream().anyMatch(member -> !member.duty().equals(Duty.ALWAYS));
  }

  /** A short pattern with every size of some vehicles, in about their proportions. */
  public static FleetMix mixOf(List<Member> members) {
    Map<Integer, Long> counts =
        members.stream()
            .collect(Collectors.groupingBy(Member::seats, TreeMap::new, Collectors.counting()));
    List<Integer> pattern = new ArrayList<>();
    counts.forEach(
        (seats, count) ->
            pattern.addAll(
                Collections.nCopies(
                    Math.max(1, Math.round((float) count * PATTERN_LENGTH / members.size())),
                    seats)));
    return new FleetMix(pattern);
  }

  /** The vehicles of one day. Made-up ones start at the places that are drawn. */
  List<Member> on(Day day, DispatchRules rules, Supplier<List<Point>> starts, long seed) {
    List<Member> members =
        new ArrayList<>(
            listed.isEmpty() ? startingAt(starts.get(), rules.mix()) : listedOn(day.date()));
    double[] shares = onDutyByType.get(day.type());
    if (shares != null && !hasOwnHours(listed)) {
      // Shuffled, so that those who work the night are spread like the whole fleet.
      int[] ranks =
          IntArrays.shuffle(IntStream.range(0, members.size()).toArray(), new Random(seed));
      for (int id = 0; id < ranks.length; id++) {
        members.set(id, members.get(id).during(duty(ranks[id], members.size(), shares)));
      }
    }
    return members;
  }

  private static Duty duty(int rank, int vehicles, double[] shares) {
    int partMinutes = Duty.DAY_MINUTES / shares.length;
    BitSet minutes = new BitSet();
    for (int part = 0; part < shares.length; part++) {
      if (rank < Math.max(1, Math.round(shares[part] * vehicles))) {
        minutes.set(part * partMinutes, (part + 1) * partMinutes);
      }
    }
    return new Duty(minutes);
  }
}
