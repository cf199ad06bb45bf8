package org.taxidispatch.jobs.stages.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.inputs.rows.RowCounts;

class StreetBearingTest {
  private static final StreetFrame NORTHWARD = new StreetFrame(2.17, 41.39, 0);

  @ParameterizedTest
  @ValueSource(ints = {-44, -9, 0, 29})
  void pickupsAlongStreetsShowTheirBearing(int degrees) {
    assertThat(StreetBearing.ofPickups(pickups(degrees, 0.13), NORTHWARD)).hasValue(degrees);
  }

  @Test
  void scatteredPickupsShowNone() {
    assertThat(StreetBearing.ofPickups(pickups(29, 1e-6), NORTHWARD)).isEmpty();
  }

  private static CitySample pickups(int degrees, double blockKm) {
    StreetFrame frame = new StreetFrame(2.17, 41.39, degrees);
    SplittableRandom random = new SplittableRandom(1);
    List<CitySample.Ride> rides = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      double across =
          blockKm * Math.rint(random.nextDouble(3) / blockKm) + 0.005 * random.nextGaussian();
      double along = random.nextDouble(3);
      rides.add(
          new CitySample.Ride(
              frame.lon(across, along), frame.lat(across, along), Trip.UNKNOWN, 0, 1));
    }
    return new CitySample(rides, RowCounts.EMPTY, rides.size());
  }
}
