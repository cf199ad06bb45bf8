package org.taxidispatch.core.replay;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.learnt.Event;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.trips.Slots;

/** Riders who are added to the recorded ones, each surge in the region around its place. */
public record Surges(List<Event> all) {
  /** Those that touch a date. */
  public List<Event> on(LocalDate date) {
    return all.stream()
        .filter(
            surge -> surge.pickupsBetween(date.atStartOfDay(), date.plusDays(1).atStartOfDay()) > 0)
        .toList();
  }

  /** Adds them to the counts of the dates that have data. */
  public void addTo(DemandTensor pickups) {
    pickups
        .byDate()
        .forEach(
            (date, bySlot) -> {
              for (Event surge : on(date)) {
                for (int slot = 0; slot < bySlot.length; slot++) {
                  bySlot[slot][surge.regionBySlot()[slot]] +=
                      riders(surge, date, slot, pickups.slots());
                }
              }
            });
  }

  /**
   * A day's requests with theirs, in order of time. Each goes where a recorded rider from its
   * region went, or else where any did.
   */
  public List<Request> addedTo(List<Request> recorded, LocalDate date, World world, long seed) {
    List<Event> today = on(date);
    if (today.isEmpty()) {
      return recorded;
    }
    List<Request> inside = recorded.stream().filter(request -> request.exit() == null).toList();
    if (inside.isEmpty()) {
      return recorded;
    }
    List<Request> requests = new ArrayList<>(recorded);
    SplittableRandom random = Seeds.stream(seed, date.toEpochDay(), all.size());
    for (Event surge : today) {
      for (int slot = 0; slot < world.slots().perDay(); slot++) {
        if (riders(surge, date, slot, world.slots()) > 0) {
          requests.addAll(drawn(surge, date, slot, inside, world, random));
        }
      }
    }
    requests.sort(Comparator.comparingInt(Request::second));
    return requests;
  }

  private static List<Request> drawn(
      Event surge,
      LocalDate date,
      int slot,
      List<Request> recorded,
      World world,
      SplittableRandom random) {
    int slotStart = slot * world.slots().seconds();
    long first =
        Math.max(slotStart, Duration.between(date.atStartOfDay(), surge.start()).toSeconds());
    long end =
        Math.min(
            slotStart + world.slots().seconds(),
            Duration.between(date.atStartOfDay(), surge.end()).toSeconds());
    Atlas atlas = world.atlasAt(slotStart);
    int region = surge.regionBySlot()[slot];
    List<Request> local =
        recorded.stream().filter(request -> atlas.regionAt(request.from()) == region).toList();
    List<Request> models = local.isEmpty() ? recorded : local;
    return IntStream.range(0, riders(surge, date, slot, world.slots()))
        .mapToObj(
            rider ->
                new Request(
                    (int) random.nextLong(first, end),
                    world.travel().stopNear(atlas.draw(region, random)),
                    models.get(random.nextInt(models.size())).to(),
                    1))
        .toList();
  }

  /** Whole numbers that add up to the surge's. */
  private static int riders(Event surge, LocalDate date, int slot, Slots slots) {
    LocalDateTime start = date.atStartOfDay().plusMinutes((long) slot * slots.minutes());
    return (int)
        (Math.round(surge.pickupsBetween(surge.start(), start.plusMinutes(slots.minutes())))
            - Math.round(surge.pickupsBetween(surge.start(), start)));
  }
}
