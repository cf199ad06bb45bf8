package org.taxidispatch.jobs.stages.init;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.text.Figures;

/** Chooses the bearing, the regions, and the slot that suits them. */
record RegionChoice(CityConf conf, CitySample sample) {
  private static final double WANTED_SHARE = 0.99;
  private static final int WINDOW_MINUTES = 120;

  /** With fewer in the average rider's region, half-hour slots would hold mostly noise. */
  private static final double LEAST_PICKUPS_IN_HALF_HOUR = 5;

  /** A window of more regions times slots than this is slow to solve, so it is cut to two slots. */
  private static final int USUAL_ENTRIES = 280;

  /** With more regions than this, even two slots would pass the limit on a set's entries. */
  private static final int MOST_FOR_TWO_SLOTS = 800;

  /** The zones are absent where a grid is wanted. */
  void choose(Storage storage, Optional<Zones> zones) {
    StreetFrame northward = ZoneFile.frame(conf.settings().with(BuildKeys.BEARING.key(), "0"));
    OptionalInt bearing = StreetBearing.ofPickups(sample, northward);
    if (bearing.isEmpty() && zones.isPresent()) {
      bearing = StreetBearing.ofZones(sample, zones.get(), northward);
    }
    if (bearing.isPresent()) {
      conf.choose(
          "The direction of the streets, clockwise from north.",
          BuildKeys.BEARING,
          bearing.getAsInt());
    } else {
      conf.assume("no grid of streets shows in the data.", BuildKeys.BEARING, 0);
    }
    if (zones.isEmpty()) {
      conf.choose(
          "A grid over the pickups. Cells without any are not dispatched.",
          GridFit.of(sample, conf.settings()));
    }
    Cells cells =
        zones.isPresent()
            ? zones.get()
            : RegionSchemes.chosen(storage, conf.settings(), warning -> {}).cells();

    ToIntFunction<CitySample.Ride> regionOf =
        ride -> cells.locate(ride.lon(), ride.lat(), ride.zone());
    double inside = sample.share(ride -> regionOf.applyAsInt(ride) != Cells.OUTSIDE);
    if (inside == 0) {
      throw new InputException(
          "No pickup lies in any of the regions; check that the zones are of this city, and name"
              + " their id with --set regions.id-property=NAME.");
    }
    if (inside < WANTED_SHARE) {
      conf.doubt(
          "The regions hold only "
              + Figures.percent(inside, 1)
              + " of the sample's pickups, and the others are left out. Add zones for them, or if"
              + " the trips have positions, leave out --zones to get a grid.");
    }
    chooseSlot(regionOf);
  }

  private void chooseSlot(ToIntFunction<CitySample.Ride> regionOf) {
    int stepMinutes =
        Math.max(sample.counts().countStepMinutes(), sample.counts().roundingSeconds() / 60);
    int forDensity =
        sample.usualRegionShare(regionOf) * sample.dailyTrips() / new Slots(30).perDay()
                >= LEAST_PICKUPS_IN_HALF_HOUR
            ? 30
            : 60;
    int minutes = Math.min(720, ArithmeticUtils.lcm(Math.max(1, stepMinutes), forDensity));
    long regions = sample.rides().stream().mapToInt(regionOf).distinct().count();
    conf.choose(
        "Suits about %s a day%s."
            .formatted(
                Figures.count(
                    new BigDecimal(sample.dailyTrips(), new MathContext(2)).longValue(), "trip"),
                stepMinutes == 0
                    ? ""
                    : ", with times in steps of " + Figures.count(stepMinutes, "minute")),
        List.of(
            CityConf.pair(BuildKeys.SLOT_MINUTES, minutes),
            CityConf.pair(
                BuildKeys.HORIZON,
                regions > MOST_FOR_TWO_SLOTS
                    ? 1
                    : Math.max(2, Math.min(WINDOW_MINUTES / minutes, USUAL_ENTRIES / regions)))));
  }
}
