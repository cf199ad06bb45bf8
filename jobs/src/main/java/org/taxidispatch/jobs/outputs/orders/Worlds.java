package org.taxidispatch.jobs.outputs.orders;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.travel.HourOfDay;
import org.taxidispatch.core.travel.LearntTravel;
import org.taxidispatch.core.travel.Paces;
import org.taxidispatch.core.travel.Travel;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** The rules of a replay, as far as they can be had from a store without reading its trips. */
final class Worlds {
  private final Settings settings;
  private final Ground ground;
  private final Travel.Streets streets;
  private final Optional<TravelMatrix> matrix;
  private final Map<List<Region>, Atlas> atlases = new ConcurrentHashMap<>();

  /** Learnt paces give the streets their speed in each hour. */
  Worlds(Settings settings, Ground ground, Optional<Paces> paces, Optional<TravelMatrix> matrix) {
    this.settings = settings;
    this.ground = ground;
    this.matrix = matrix;
    Slots slots = ground.city().slots();
    double[] kmh = new double[slots.perDay()];
    Arrays.setAll(
        kmh,
        slot ->
            paces
                .map(learnt -> learnt.cityKmh(HourOfDay.at(slot * slots.seconds())))
                .orElse(settings.get(BuildKeys.SPEED)));
    streets = new Travel.Streets(slots, kmh);
  }

  /** For a plan in which nothing is timed or drawn, and which need not wait for an atlas. */
  World bare() {
    return PolicyInputs.world(settings, ground, List.of(), streets);
  }

  World at(int slot, String dayType) {
    return PolicyInputs.world(settings, ground, List.of(atlas(slot)), travel().on(dayType));
  }

  Atlas atlas(int slot) {
    return atlases.computeIfAbsent(
        ground.city().at(slot).regions(), regions -> new Atlas(Schemes.frame(settings), regions));
  }

  private Travel travel() {
    return ground
        .roads()
        .<Travel>map(roads -> roads)
        .or(() -> ground.paces().map(paces -> new LearntTravel(atlas(0), paces)))
        .or(
            () ->
                matrix.map(
                    given -> new Travel.Matrix(streets, atlas(0), given.km(), given.minutes())))
        .orElse(streets);
  }
}
