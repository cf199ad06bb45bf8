package org.taxidispatch.core.demand;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;

/** Counts the latest trips, as far as they fill whole slots before some time. */
public final class RecentTrips implements Consumer<Trip> {
  /** A slot counts as whole if the trips reach to within this share of both its ends. */
  private static final double SLACK_SHARE = 0.1;

  /** No forecaster looks back much further than a week. */
  private static final int MOST_DAYS = 15;

  private final City city;
  private final boolean idsAreZones;
  private final long endSecond;

  private final List<Zones> zones;
  private final Map<Long, double[]> pickups = new HashMap<>();
  private final Map<Long, double[]> dropoffs = new HashMap<>();
  private long firstSecond = Long.MAX_VALUE;
  private long lastSecond = Long.MIN_VALUE;
  private boolean onSlotStarts = true;

  public RecentTrips(City city, boolean idsAreZones, LocalDateTime now) {
    this.city = city;
    this.idsAreZones = idsAreZones;
    endSecond = now.toEpochSecond(ZoneOffset.UTC);
    zones = city.zonesBySlot();
  }

  @Override
  public void accept(Trip trip) {
    if (trip.pickupSecond >= endSecond
        || trip.pickupSecond < endSecond - (long) MOST_DAYS * Slots.DAY_SECONDS) {
      return;
    }
    firstSecond = Math.min(firstSecond, trip.pickupSecond);
    lastSecond = Math.max(lastSecond, trip.pickupSecond);
    onSlotStarts &= !trip.isTimed() && trip.pickupSecond % city.slots().seconds() == 0;
    count(pickups, trip.pickupSecond, trip.pickupLon, trip.pickupLat, trip.pickupZone, trip.count);
    count(
        dropoffs,
        trip.isTimed() ? trip.dropoffSecond : trip.pickupSecond,
        trip.dropoffLon,
        trip.dropoffLat,
        trip.dropoffZone,
        trip.count);
  }

  /** Whether the slot before the present one is whole. */
  public boolean reachesNow() {
    return isWhole(endSecond / city.slots().seconds() - 1);
  }

  /**
   * Some pickups with the whole slots put in. A date that is new to them takes its other slots from
   * a function.
   */
  public DemandTensor pickupsOver(DemandTensor stored, Function<LocalDate, double[][]> otherwise) {
    return over(stored, pickups, otherwise);
  }

  public DemandTensor dropoffsOver(DemandTensor stored, Function<LocalDate, double[][]> otherwise) {
    return over(stored, dropoffs, otherwise);
  }

  private DemandTensor over(
      DemandTensor stored, Map<Long, double[]> counts, Function<LocalDate, double[][]> otherwise) {
    int perDay = city.slots().perDay();
    NavigableMap<LocalDate, double[][]> byDate = new TreeMap<>(stored.byDate());
    for (long step = firstSecond / city.slots().seconds();
        step <= lastSecond / city.slots().seconds();
        step++) {
      if (isWhole(step)) {
        LocalDate date = LocalDate.ofEpochDay(step / perDay);
        int slot = (int) (step % perDay);
        double[][] day = byDate.computeIfAbsent(date, otherwise).clone();
        day[slot] = counts.getOrDefault(step, new double[city.at(slot).size()]);
        byDate.put(date, day);
      }
    }
    return new DemandTensor(byDate, city.slots());
  }

  /** A row of counts stands at the start of its slot, and covers all of it. */
  private boolean isWhole(long step) {
    int slotSeconds = city.slots().seconds();
    long start = step * slotSeconds;
    return start + slotSeconds <= endSecond
        && firstSecond <= start + SLACK_SHARE * slotSeconds
        && lastSecond >= start + (onSlotStarts ? 0 : (1 - SLACK_SHARE) * slotSeconds);
  }

  private void count(
      Map<Long, double[]> counts, long second, double lon, double lat, int zone, int trips) {
    long step = second / city.slots().seconds();
    Zones regions = zones.get((int) (step % zones.size()));
    int region = regions.locate(lon, lat, idsAreZones ? zone : Trip.UNKNOWN);
    if (region != Cells.OUTSIDE) {
      counts.computeIfAbsent(step, key -> new double[regions.shapes().size()])[region] += trips;
    }
  }
}
