package org.taxidispatch.core.policy;

import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.VehicleClass;
import org.taxidispatch.core.regions.Region;

/** All that a policy may see. */
public record Situation(
    List<Region> regions,
    FleetState fleet,
    Taxis taxis,
    FleetMix mix,
    Horizon horizon,
    Outlook outlook) {
  /** The fleet by size, smallest first. With one size, supply is counted in vehicles. */
  public List<VehicleClass> classes() {
    if (mix.sizes().length == 1) {
      return List.of(new VehicleClass(1, fleet));
    }
    return Arrays.stream(mix.sizes())
        .mapToObj(
            seats ->
                new VehicleClass(
                    seats,
                    new FleetState(
                        taxis.countByRegion(own -> own == seats),
                        Vectors.scaled(mix.shareOf(seats), fleet.occupied()))))
        .toList();
  }

  /** The index among {@link #classes} of a vacant vehicle. */
  public int classOf(Taxis.Vacant taxi) {
    return Math.max(0, Arrays.binarySearch(mix.sizes(), taxi.seats()));
  }
}
