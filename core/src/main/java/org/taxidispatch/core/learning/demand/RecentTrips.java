package org.taxidispatch.core.learning.demand;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Zones;

/** Counts the latest trips, as far as they fill whole slots before some time. */
public final class RecentTrips implements Consumer<Trip> {

  /** No forecaster looks back much further than a week. */
  public static final int MOST_DAYS = 15;

  private final City city;
  private final boolean idsAreZones;
  private final long endSecond;
  private final ZoneRules clocks;

  private final List<Zones> zones;
  private final Map<Long, double[]> pickups = new HashMap<>();
  private final Map<Long, double[]> dropoffs = new HashMap<>();
  private final RecentCoverage coverage;
  private @Nullable NavigableSet<Long> wholeSteps;

  /**
   * The function gives a date's usual pickups by slot and region, by which a gap in the records is
   * told from a quiet spell.
   */
  public RecentTrips(
      City city,
      boolean idsAreZones,
      ZonedDateTime now,
      Function<LocalDate, double[][]> usualPickups) {
    int perDay = city.slots().perDay();
    coverage =
        new RecentCoverage(
            city.slots().seconds(),
            step ->
                Vectors.sum(
                    usualPickups
                        .apply(LocalDate.ofEpochDay(step / perDay))[(int) (step % perDay)]));
    this.city = city;
    this.idsAreZones = idsAreZones;
    endSecond = now.toLocalDateTime().toEpochSecond(ZoneOffset.UTC);
    clocks = now.getZone().getRules();
    zones = city.zonesBySlot();
  }

  @Override
  public void accept(Trip trip) {
    if (trip.pickupSecond >= endSecond
        || trip.pickupSecond < endSecond - (long) MOST_DAYS * Slots.DAY_SECONDS) {
      return;
    }
    coverage.add(trip);
    wholeSteps = null;
    count(pickups, trip.pickupSecond, trip.pickupLon, trip.pickupLat, trip.pickupZone, trip.count);
    count(
        dropoffs,
        trip.isTimed() ? trip.dropoffSecond : trip.pickupSecond,
        trip.dropoffLon,
        trip.dropoffLat,
        trip.dropoffZone,
        trip.count);
  }

  /**
   * For one who knows that no trip is missing from some second of the wall clock on. Call it after
   * the last trip.
   */
  public void completeSince(long second) {
    int slotSeconds = city.slots().seconds();
    wholeSteps =
        LongStream.range((second + slotSeconds - 1) / slotSeconds, endSecond / slotSeconds)
            .filter(step -> !meetsClockChange(step))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether the last slot that could be whole is so. */
  public boolean reachesNow() {
    long step = endSecond / city.slots().seconds() - 1;
    while (meetsClockChange(step)) {
      step--;
    }
    return wholeSteps().contains(step);
  }

  /**
   * Some pickups with the whole slots put in. On a date that is new to them, the other slots are
   * NaN.
   */
  public DemandTensor pickupsOver(DemandTensor stored) {
    return over(stored, pickups);
  }

  public DemandTensor dropoffsOver(DemandTensor stored) {
    return over(stored, dropoffs);
  }

  private DemandTensor over(DemandTensor stored, Map<Long, double[]> counts) {
    int perDay = city.slots().perDay();
    double[][] unknown = city.zeros(perDay);
    Arrays.stream(unknown).forEach(slot -> Arrays.fill(slot, Double.NaN));
    NavigableMap<LocalDate, double[][]> byDate = new TreeMap<>(stored.byDate());
    for (long step : wholeSteps()) {
      LocalDate date = LocalDate.ofEpochDay(step / perDay);
      int slot = (int) (step % perDay);
      double[][] day = byDate.getOrDefault(date, unknown).clone();
      day[slot] = counts.getOrDefault(step, new double[city.at(slot).size()]);
      byDate.put(date, day);
    }
    return new DemandTensor(byDate, city.slots());
  }

  private NavigableSet<Long> wholeSteps() {
    if (wholeSteps == null) {
      wholeSteps = coverage.wholeSteps(endSecond);
      wholeSteps.removeIf(this::meetsClockChange);
    }
    return wholeSteps;
  }

  /** Whether the clocks skip or repeat a part of a slot, so that its count is not comparable. */
  private boolean meetsClockChange(long step) {
    int slotSeconds = city.slots().seconds();
    return LongStream.iterate(
            step * slotSeconds, second -> second < (step + 1) * slotSeconds, second -> second + 60)
        .anyMatch(
            second ->
                clocks.getTransition(LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC))
                    != null);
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
