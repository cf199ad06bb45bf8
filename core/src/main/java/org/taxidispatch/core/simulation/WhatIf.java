package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.learning.travel.ChangedSpeed;
import org.taxidispatch.core.regions.HourlyFactors;
import org.taxidispatch.core.regions.RegionRaster;

/**
 * How a replayed day differs from the recorded one.
 *
 * @param open 0 where and when riders are refused, and otherwise 1
 * @param surprise whether policies learn of the changes only from what they see
 */
public record WhatIf(
    HourlyFactors demand, HourlyFactors speed, HourlyFactors open, boolean surprise)
    implements Serializable {
  /** An added rider asks in the same stretch of this length as the one who is copied. */
  private static final int COPY_WITHIN_SECONDS = 900;

  /**
   * A day's requests under the change in demand, in order of time. Each recorded rider has random
   * numbers of their own, so a larger factor keeps every rider of a smaller one.
   */
  public List<Request> requests(List<Request> recorded, RegionRaster raster, long seed) {
    if (demand.isNeutral()) {
      return recorded;
    }
    Map<Integer, List<Request>> byRegion =
        recorded.stream()
            .collect(Collectors.groupingBy(request -> raster.regionAt(request.from())));
    List<Request> requests = new ArrayList<>();
    for (Request request : recorded) {
      SplittableRandom random =
          Seeds.stream(
              seed,
              request.second(),
              Double.doubleToLongBits(request.from().acrossKm()),
              Double.doubleToLongBits(request.to().acrossKm()));
      int riders = (int) (demand.at(request.from(), request.second()) + random.nextDouble());
      for (int rider = 0; rider < riders; rider++) {
        requests.add(
            rider == 0
                ? request
                : copy(
                    request,
                    Objects.requireNonNull(byRegion.get(raster.regionAt(request.from()))),
                    random));
      }
    }
    requests.sort(Comparator.comparingInt(Request::second));
    return requests;
  }

  /**
   * It starts where another rider of the region did, so that the two are no perfect pair to share a
   * ride.
   */
  private static Request copy(Request model, List<Request> neighbours, SplittableRandom random) {
    return RequestCopies.at(
        model,
        model.second() - model.second() % COPY_WITHIN_SECONDS + random.nextInt(COPY_WITHIN_SECONDS),
        neighbours.get(random.nextInt(neighbours.size())).from());
  }

  boolean refuses(Request request) {
    return open.at(request.from(), request.second()) == 0;
  }

  /** How vehicles really drive. */
  DispatchRules appliedTo(DispatchRules rules) {
    return rules.with(ChangedSpeed.of(rules.travel(), speed));
  }

  /** What policies are told on a date. */
  CityModel toldTo(CityModel model, LocalDate date) {
    HourlyFactors pickups = demand.times(open);
    return surprise ? model.surprisedBy(pickups, date) : model.expecting(pickups, speed);
  }
}
