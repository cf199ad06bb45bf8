package org.taxidispatch.core.learning.travel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRaster;

/**
 * What the trips' durations tell of driving without a road network: speeds along the streets, paces
 * by pair of regions, and which of the two models is nearer the truth.
 *
 * @param pacesAreBetter whether the paces missed trips that neither had seen by less
 */
public record Driving(
    StreetSpeeds speeds,
    LengthFactors streetLengths,
    Optional<Paces> paces,
    LengthFactors paceLengths,
    boolean pacesAreBetter) {

  /** The models are compared on a fifth of at most so many trips, and fitted to the rest. */
  private static final int MOST_TRIAL_TRIPS = 50_000;

  /** The length of a usual drive to a rider. */
  private static final double FETCH_KM = 1.5;

  /** Where more than this share of a pair's trips are roundabout, the others are suspect too. */
  private static final double MOST_ROUNDABOUT_SHARE = 1 / 3.0;

  /** With the same times for every length, and with the paces if there are any. */
  public static Driving unscaled(StreetSpeeds speeds, Optional<Paces> paces) {
    return new Driving(speeds, LengthFactors.NONE, paces, LengthFactors.NONE, paces.isPresent());
  }

  /** From trips in a random order. */
  public static Driving learn(List<TimedTrip> trips, List<Region> regions, Slots slots) {
    List<TimedTrip> trial = trips.subList(0, Math.min(MOST_TRIAL_TRIPS, trips.size()));
    List<TimedTrip> heldOut = trial.subList(0, trial.size() / 5);
    Driving tried = fit(trial.subList(heldOut.size(), trial.size()), regions, slots, false);

    boolean pacesAreBetter =
        !heldOut.isEmpty()
            && tried.paces.isPresent()
            && TravelScore.of(tried.atPaces(List.of()).orElseThrow(), heldOut, regions)
                    .medianError()
                < TravelScore.of(tried.onStreets(Double.NaN), heldOut, regions).medianError();
    return fit(trips, regions, slots, pacesAreBetter);
  }

  private static Driving fit(
      List<TimedTrip> trips, List<Region> regions, Slots slots, boolean pacesAreBetter) {
    StreetSpeeds rough = StreetSpeeds.of(trips, regions, slots, LengthFactors.NONE);
    if (rough.meanKmh().isEmpty()) {
      return unscaled(StreetSpeeds.none(slots), Optional.empty());
    }

    // An hour with many long rides is not thereby quicker, so the lengths are allowed for first.
    Travel roughStreets = rough.streets(Double.NaN);
    LengthFactors roughLengths = LengthFactors.fit(roughStreets, trips, regions);
    List<TimedTrip> direct = direct(ByLength.of(roughStreets, roughLengths), trips, regions);
    StreetSpeeds speeds = StreetSpeeds.of(direct, regions, slots, roughLengths);
    if (speeds.meanKmh().isEmpty()) {
      return unscaled(StreetSpeeds.none(slots), Optional.empty());
    }

    Optional<Paces> paces = PaceLearner.learn(direct, regions);
    return new Driving(
        speeds,
        LengthFactors.fit(speeds.streets(Double.NaN), trips, regions),
        paces,
        paces
            .map(learnt -> LengthFactors.fit(new LearntTravel(List.of(), learnt), trips, regions))
            .orElse(LengthFactors.NONE),
        pacesAreBetter && paces.isPresent());
  }

  /**
   * The trips that tell a driving time. At an airport, most that end near their start went to a
   * hotel and back, and the quicker of them are no evidence either.
   */
  private static List<TimedTrip> direct(
      Travel travel, List<TimedTrip> trips, List<Region> regions) {
    double[] seconds = TravelScore.seconds(travel, trips, regions);
    double[][] excess = new double[regions.size()][regions.size()];
    List<TimedTrip> direct = new ArrayList<>();
    for (int index = 0; index < seconds.length; index++) {
      TimedTrip trip = trips.get(index);
      boolean roundabout = TimedTrip.isRoundabout(trip.seconds(), seconds[index]);
      excess[trip.origin()][trip.destination()] += (roundabout ? 1 : 0) - MOST_ROUNDABOUT_SHARE;
      if (!roundabout) {
        direct.add(trip);
      }
    }
    direct.removeIf(trip -> excess[trip.origin()][trip.destination()] > 0);
    return direct;
  }

  /** Along the street grid; at the given speed if none was learnt. */
  public Travel onStreets(double fallbackKmh) {
    return ByLength.of(speeds.streets(fallbackKmh), streetLengths);
  }

  /** The first raster has the regions that the paces were learnt on. */
  public Optional<Travel> atPaces(List<RegionRaster> rasters) {
    return paces.map(learnt -> ByLength.of(new LearntTravel(rasters, learnt), paceLengths));
  }

  /** The speed of a drive to a rider, over the whole day. */
  public double fetchKmh(double fallbackKmh) {
    return speeds.meanKmh().orElse(fallbackKmh) / streetLengths.at(FETCH_KM);
  }
}
