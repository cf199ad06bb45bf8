package org.taxidispatch.jobs.outputs.orders;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.DemandModel;
import org.taxidispatch.core.learnt.Horizons;
import org.taxidispatch.core.learnt.Landmarks;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.Spots;
import org.taxidispatch.core.replay.Operations;
import org.taxidispatch.core.replay.Surges;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.travel.Travel;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.side.LandmarkFiles;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.ModelReader;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.solver.Engines;

/**
 * What policies are started with, and what they know: the store's tables joined with the user's
 * side files.
 */
public final class PolicyInputs {
  private PolicyInputs() {}

  public static PolicySetup setup(Settings settings) {
    return new PolicySetup(
        settings, Engines.all(settings.get(PolicyKeys.ENGINE), settings.get(PolicyKeys.GAP)));
  }

  /**
   * The model for single decisions in some slots of the day. They are scored in km and take no
   * time, so learnt times play no part.
   */
  public static CityModel model(
      Snapshot snapshot, Settings settings, int[] slots, boolean withPastDays) throws IOException {
    Ground ground =
        Ground.of(snapshot.files().storage(), settings, RegionRows.read(snapshot), warning -> {});
    return model(ModelReader.onDemand(), snapshot, settings, ground, slots, withPastDays);
  }

  public static CityModel model(
      ModelReader reader,
      Snapshot snapshot,
      Settings settings,
      Ground ground,
      int[] slots,
      boolean withPastDays)
      throws IOException {
    Storage storage = snapshot.files().storage();
    City city = ground.city();
    Map<List<Region>, double[][]> kmByRegions = new HashMap<>();
    Optional<double[][]> givenKm = TravelMatrix.read(storage, settings, city).map(TravelMatrix::km);
    int length = settings.get(BuildKeys.HORIZON);
    Horizons horizons =
        new Horizons(
            city,
            reader.transitions(snapshot, city, slots, length),
            length,
            settings.get(PolicyKeys.MAX_MOVE),
            regions ->
                givenKm.orElseGet(() -> kmByRegions.computeIfAbsent(regions, ground::moveKm)));
    LandmarkFiles files = new LandmarkFiles(storage, settings, city);
    Landmarks landmarks =
        new Landmarks(
            files.events(PolicyKeys.EVENTS_FILE),
            files.stations(),
            new Spots(Schemes.frame(settings)));
    DemandModel demand = reader.demand(snapshot, city, slots, withPastDays);
    new Surges(files.events(PolicyKeys.SURGES_FILE)).addTo(demand.pickups());
    return new CityModel(city, demand, horizons, ground.mix(), landmarks);
  }

  /** The rules by which riders are matched and vehicles drive. */
  public static World world(Settings settings, Ground ground, List<Atlas> atlases, Travel travel) {
    Slots slots = ground.city().slots();
    return new World(
        slots,
        atlases,
        travel,
        ground.mix(),
        (int) Math.round(60 * settings.get(ReplayKeys.PATIENCE)),
        settings.get(ReplayKeys.MATCH_SECONDS),
        settings.get(ReplayKeys.DECIDE_MINUTES).orElse(slots.minutes()),
        new Operations(
            settings.get(ReplayKeys.MATCHING),
            settings,
            settings.get(ReplayKeys.BOARDING),
            settings.get(ReplayKeys.COMPLIANCE)));
  }
}
