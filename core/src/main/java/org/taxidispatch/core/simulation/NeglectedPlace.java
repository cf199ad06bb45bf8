package org.taxidispatch.core.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxidispatch.core.regions.Region;

/** A region that loses a large part of its riders, which the city's mean can hide. */
public record NeglectedPlace(Region region, double lostShare, double lostPerDay) {
  private static final double LEAST_LOST_SHARE = 0.2;

  /** Where fewer are lost, a high share is mostly chance. */
  private static final double LEAST_LOST_PER_DAY = 5;

  /** Those of some days, which are one policy's. The one that loses most riders comes first. */
  public static List<NeglectedPlace> among(
      List<Region> regions, List<List<DayResult.RegionService>> days) {
    Map<Integer, List<DayResult.RegionService>> byRegion =
        days.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(DayResult.RegionService::regionId));
    List<NeglectedPlace> places = new ArrayList<>();
    for (Region region : regions) {
      List<DayResult.RegionService> own = byRegion.getOrDefault(region.id(), List.of());
      double requests = own.stream().mapToLong(DayResult.RegionService::requests).sum();
      double lost = requests - own.stream().mapToLong(DayResult.RegionService::served).sum();
      if (lost / requests >= LEAST_LOST_SHARE && lost / days.size() >= LEAST_LOST_PER_DAY) {
        places.add(new NeglectedPlace(region, lost / requests, lost / days.size()));
      }
    }
    places.sort(Comparator.comparingDouble(NeglectedPlace::lostPerDay).reversed());
    return places;
  }
}
