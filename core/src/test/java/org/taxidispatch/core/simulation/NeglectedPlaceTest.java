package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;

class NeglectedPlaceTest {
  @Test
  void onlyPlacesThatLoseManyRidersAndLargeSharesAreNamedWithTheMostLostFirst() {
    List<DayResult.RegionService> day =
        List.of(
            service(0, 10_000, 9_700),
            service(1, 40, 20),
            service(2, 840, 396),
            service(3, 4, 0),
            service(4, 0, 0));
    List<Region> regions = IntStream.range(0, 5).mapToObj(NeglectedPlaceTest::region).toList();
    assertThat(NeglectedPlace.among(regions, List.of(day, day)))
        .containsExactly(
            new NeglectedPlace(regions.get(2), 444.0 / 840, 444),
            new NeglectedPlace(regions.get(1), 0.5, 20));
  }

  private static DayResult.RegionService service(int region, int requests, int served) {
    return new DayResult.RegionService(region, requests, served, served, 60);
  }

  private static Region region(int id) {
    return new Region(
        id,
        Integer.toString(id),
        "region " + id,
        0,
        0,
        id,
        0,
        1,
        new StreetFrame(0, 0, 0).rectangle(id, 0, id + 1, 1));
  }
}
