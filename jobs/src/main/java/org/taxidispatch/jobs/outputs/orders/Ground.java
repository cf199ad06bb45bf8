package org.taxidispatch.jobs.outputs.orders;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.replay.Roster;
import org.taxidispatch.core.travel.MoveDistances;
import org.taxidispatch.core.travel.Paces;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.jobs.inputs.roads.RoadFile;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * Where a policy works, and with what vehicles. With neither roads nor paces, moves follow the
 * street grid.
 *
 * @param paces between the regions of slot 0
 */
public record Ground(City city, Optional<RoadTravel> roads, Optional<Paces> paces, FleetMix mix) {
  /** With the roads, if they are the chosen model. */
  public static Ground of(
      Storage storage, Settings settings, City city, Consumer<String> warnings) {
    Optional<RoadTravel> roads =
        TravelModel.chosen(settings, false) == TravelModel.ROADS
            ? RoadFile.read(storage, settings, warnings)
            : Optional.empty();
    return new Ground(city, roads, Optional.empty(), new FleetMix(settings.get(PolicyKeys.SEATS)));
  }

  public Ground with(Paces learnt) {
    return new Ground(city, roads, Optional.of(learnt), mix);
  }

  /** With the sizes of these vehicles, if there are any. */
  public Ground with(List<Roster.Member> listed) {
    return listed.isEmpty() ? this : new Ground(city, roads, paces, Roster.mixOf(listed));
  }

  double[][] moveKm(List<Region> regions) {
    return roads
        .map(network -> MoveDistances.onRoads(network, regions))
        .or(() -> paces.map(learnt -> MoveDistances.atPace(learnt, city.at(0).regions(), regions)))
        .orElseGet(() -> Region.distancesKm(regions));
  }
}
