package org.taxidispatch.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/** Builds a situation in the town. It starts empty, with one slot and four seats a vehicle. */
public final class Scene {
  public final FixedOutlook outlook = new FixedOutlook();
  public final Taxis taxis = Taxis.none(3);
  public final double[] occupied = new double[3];
  public final List<Transition> transitions = new ArrayList<>();
  public List<Region> regions = Town.REGIONS;
  public FleetMix mix = new FleetMix(List.of(4));
  public double maxMoveKm = 4;

  /** Adds vacant vehicles at these km of the middle line. */
  public Scene taxisAt(double... kms) {
    for (double km : kms) {
      taxis
          .vacant()
          .add(
              new Taxis.Vacant(
                  Integer.toString(taxis.vacant().size()),
                  Town.at(km),
                  (int) km,
                  mix.seatsOf(taxis.vacant().size()),
                  Optional.empty()));
    }
    return this;
  }

  /** Adds so many vacant vehicles at each region's centre. */
  public Scene vacant(int... counts) {
    for (int region = 0; region < counts.length; region++) {
      for (int i = 0; i < counts[region]; i++) {
        taxisAt(region + 0.5);
      }
    }
    return this;
  }

  public Scene pickupsPerHour(double... pickups) {
    outlook.perHour.put(Outlook.Level.MEAN, pickups);
    return this;
  }

  public Situation situation() {
    double[] vacant = new double[3];
    taxis.vacant().forEach(taxi -> vacant[taxi.region()]++);
    AllowedMoves roads = new AllowedMoves(Region.distancesKm(regions), maxMoveKm);
    return new Situation(
        regions,
        new FleetState(vacant, occupied),
        taxis,
        mix,
        new Horizon(Collections.nCopies(transitions.size() + 1, roads), transitions),
        Town.TRAVEL.startingAt(0),
        outlook);
  }
}
