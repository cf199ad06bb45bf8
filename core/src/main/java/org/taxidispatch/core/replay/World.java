package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.travel.Travel;
import org.taxidispatch.core.trips.Slots;

/**
 * The rules of a replay, which are the same for every policy.
 *
 * @param atlases one for each slot
 * @param patienceSeconds a rider who cannot be picked up within this gives up
 */
public record World(
    Slots slots,
    List<Atlas> atlases,
    Travel travel,
    FleetMix mix,
    int patienceSeconds,
    int matchSeconds,
    int decideMinutes,
    Operations operations)
    implements Serializable {
  public World(
      Slots slots,
      List<Atlas> atlases,
      Travel travel,
      FleetMix mix,
      int patienceSeconds,
      int matchSeconds,
      int decideMinutes) {
    this(
        slots,
        atlases,
        travel,
        mix,
        patienceSeconds,
        matchSeconds,
        decideMinutes,
        Operations.plain());
  }

  public static List<Atlas> atlases(StreetFrame frame, City city) {
    Map<List<Region>, Atlas> distinct = new HashMap<>();
    return city.partitions().stream()
        .map(
            partition ->
                distinct.computeIfAbsent(partition.regions(), regions -> new Atlas(frame, regions)))
        .toList();
  }

  /** The same rules in the traffic of a type of day. */
  public World on(String dayType) {
    return new World(
        slots,
        atlases,
        travel.on(dayType),
        mix,
        patienceSeconds,
        matchSeconds,
        decideMinutes,
        operations);
  }

  public Atlas atlasAt(int second) {
    return atlases.get(second / slots.seconds() % atlases.size());
  }

  /** How far a vehicle can still drive for a request. */
  double reachKm(Request request, int second) {
    return (request.second() + patienceSeconds - second) * travel.kmPerSecond(second);
  }
}
