package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * The places where pickups happen. They show the coast and the streets, which a grid's cells do
 * not.
 */
final class PickupOutline {
  private static final int CELLS_ACROSS = 160;
  private static final int ENOUGH_PICKUPS = 300_000;

  private final Envelope bounds;
  private final BitSet seen = new BitSet();
  private int pickups;

  PickupOutline(Envelope bounds) {
    this.bounds = bounds;
  }

  /** Empty for zones, whose own shapes show the city. */
  static List<double[]> gather(Snapshot snapshot, List<Region> regions) throws IOException {
    if (BuildKeys.byZone(ReportData.recorded(snapshot, Stage.BUILD))) {
      return List.of();
    }
    Envelope bounds = new Envelope();
    regions.forEach(region -> bounds.expandToInclude(region.shape().getEnvelopeInternal()));
    bounds.expandBy(0.05 * bounds.getWidth(), 0.05 * bounds.getHeight());
    PickupOutline outline = new PickupOutline(bounds);
    for (DataFile file : snapshot.filesOf(TripCodec.TABLE)) {
      if (outline.pickups < ENOUGH_PICKUPS) {
        snapshot
            .files()
            .readTrips(
                file,
                Set.of(TripCodec.VEHICLE, TripCodec.PASSENGERS),
                trip -> outline.add(trip.pickupLon, trip.pickupLat));
      }
    }
    return outline.places();
  }

  void add(double lon, double lat) {
    // More would fill the rivers with stray fixes.
    if (pickups++ < ENOUGH_PICKUPS && bounds.contains(lon, lat)) {
      seen.set(
          cell((lon - bounds.getMinX()) / bounds.getWidth()) * CELLS_ACROSS
              + cell((lat - bounds.getMinY()) / bounds.getHeight()));
    }
  }

  /** The longitude and latitude of each small cell with a pickup. */
  List<double[]> places() {
    return seen.stream()
        .mapToObj(
            cell ->
                MapData.degrees(
                    bounds.getMinX() + middle(cell / CELLS_ACROSS) * bounds.getWidth(),
                    bounds.getMinY() + middle(cell % CELLS_ACROSS) * bounds.getHeight()))
        .toList();
  }

  private static int cell(double share) {
    return Math.min(CELLS_ACROSS - 1, (int) (share * CELLS_ACROSS));
  }

  private static double middle(int cell) {
    return (cell + 0.5) / CELLS_ACROSS;
  }
}
