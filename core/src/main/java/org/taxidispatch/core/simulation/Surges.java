package org.taxidispatch.core.simulation;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.learnt.DemandEvent;
import org.taxidispatch.core.regions.RegionRaster;

/** Riders who are added to the recorded ones, each surge in the region around its place. */
public record Surges(List<DemandEvent> all) {
  /** The surges that add riders on a date. */
  public List<DemandEvent> on(LocalDate date) {
    return all.stream().filter(surge -> surge.pickupsOn(date) > 0).toList();
  }

  /** Some counts with these riders added, on the dates that have data. */
  public DemandTensor addedTo(DemandTensor pickups) {
    NavigableMap<LocalDate, double[][]> byDate = new TreeMap<>(pickups.byDate());
    byDate.replaceAll(
        (date, recorded) -> {
          List<DemandEvent> today = on(date);
          double[][] bySlot =
              today.isEmpty()
                  ? recorded
                  : Arrays.stream(recorded).map(double[]::clone).toArray(double[][]::new);
          for (DemandEvent surge : today) {
            for (int slot = 0; slot < bySlot.length; slot++) {
              bySlot[slot][surge.regionBySlot()[slot]] +=
                  riders(surge, date, slot, pickups.slots());
            }
          }
          return bySlot;
        });
    return new DemandTensor(byDate, pickups.slots());
  }

  /**
   * A day's requests with theirs, in order of time. Each goes where a recorded rider from its
   * region went, or else where any did.
   */
  public List<Request> addedTo(
      List<Request> recorded, LocalDate date, DispatchRules rules, long seed) {
    List<DemandEvent> today = on(date);
    if (today.isEmpty()) {
      return recorded;
    }
    List<Request> inside = recorded.stream().filter(request -> request.exit() == null).toList();
    if (inside.isEmpty()) {
      return recorded;
    }
    List<Request> requests = new ArrayList<>(recorded);
    SplittableRandom random = Seeds.stream(seed, date.toEpochDay(), all.size());
    for (DemandEvent surge : today) {
      for (int slot = 0; slot < rules.slots().perDay(); slot++) {
        if (riders(surge, date, slot, rules.slots()) > 0) {
          requests.addAll(drawn(surge, date, slot, inside, rules, random));
        }
      }
    }
    requests.sort(Comparator.comparingInt(Request::second));
    return requests;
  }

  private static List<Request> drawn(
      DemandEvent surge,
      LocalDate date,
      int slot,
      List<Request> recorded,
      DispatchRules rules,
      SplittableRandom random) {
    int slotStart = slot * rules.slots().seconds();
    long first =
        Math.max(slotStart, Duration.between(date.atStartOfDay(), surge.start()).toSeconds());
    long end =
        Math.min(
            slotStart + rules.slots().seconds(),
            Duration.between(date.atStartOfDay(), surge.end()).toSeconds());
    RegionRaster raster = rules.rasterAt(slotStart);
    int region = surge.regionBySlot()[slot];
    List<Request> local =
        recorded.stream().filter(request -> raster.regionAt(request.from()) == region).toList();
    List<Request> models = local.isEmpty() ? recorded : local;
    return IntStream.range(0, riders(surge, date, slot, rules.slots()))
        .mapToObj(
            rider ->
                new Request(
                    (int) random.nextLong(first, end),
                    rules.travel().stopNear(raster.draw(region, random)),
                    models.get(random.nextInt(models.size())).to(),
                    1,
                    null))
        .toList();
  }

  /** A surge's riders in one slot. They are rounded so that the slots add up to its total. */
  private static int riders(DemandEvent surge, LocalDate date, int slot, Slots slots) {
    LocalDateTime start = date.atStartOfDay().plusMinutes((long) slot * slots.minutes());
    return (int)
        (Math.round(surge.pickupsBetween(surge.start(), start.plusMinutes(slots.minutes())))
            - Math.round(surge.pickupsBetween(surge.start(), start)));
  }
}
