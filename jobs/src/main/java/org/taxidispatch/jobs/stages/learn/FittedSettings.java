package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.RememberedSettings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.TripCodec;

/** Changes the defaults of a build that do not suit the trips which were read. */
public final class FittedSettings {
  /** Manhattan has nine in ten of the yellow cabs' pickups, and under half of other fleets'. */
  private static final double LEAST_IN_MANHATTAN = 0.75;

  private static final int FILES_SAMPLED = 3;

  private FittedSettings() {}

  /** The settings to build a draft's trips with. The store remembers what is chosen here. */
  public static Settings of(Draft draft, Settings settings, Listener listener) throws IOException {
    return withBoroughs(draft, withSlot(draft, settings, listener), listener);
  }

  /** Lengthens the slot where the trips' times come in steps that it would cut unevenly. */
  private static Settings withSlot(Draft draft, Settings settings, Listener listener)
      throws IOException {
    if (settings.isGiven(BuildKeys.SLOT_MINUTES)) {
      return settings;
    }
    List<FileResult> files = IngestState.read(draft.snapshot());
    int usual = settings.get(BuildKeys.SLOT_MINUTES);
    int minutes =
        IntStream.concat(
                files.stream().mapToInt(file -> file.counts().countStepMinutes()),
                IntStream.of(IngestState.total(files).roundingSeconds() / 60))
            .filter(step -> step > 0)
            .reduce(usual, ArithmeticUtils::lcm);
    if (minutes == usual || minutes > BuildKeys.LONGEST_SLOT_MINUTES) {
      return settings;
    }
    listener.warn(
        "Assumed slot-minutes=%d, which suits the steps of the trips' times.".formatted(minutes));
    return assuming(draft, settings, BuildKeys.SLOT_MINUTES.key(), Integer.toString(minutes));
  }

  /** Takes all of New York's boroughs for a fleet that does not work mainly in Manhattan. */
  private static Settings withBoroughs(Draft draft, Settings settings, Listener listener)
      throws IOException {
    if (settings.isGiven(BuildKeys.BOROUGHS)
        || !BuildKeys.byZone(settings)
        || !IngestKeys.isNearNewYork(settings)) {
      return settings;
    }
    Snapshot trips = draft.snapshot();
    Zones usual;
    Zones all;
    try {
      usual = ZoneFile.read(trips.files().storage(), settings, warning -> {});
      all = ZoneFile.readAll(trips.files().storage(), settings, warning -> {});
    } catch (InputException fault) {
      // The build reads the file too, and can say more of what is wrong.
      return settings;
    }
    if (all.shapes().size() == usual.shapes().size()) {
      return settings;
    }
    double share = shareIn(usual, all, trips);
    if (!(share < LEAST_IN_MANHATTAN)) {
      return settings;
    }
    listener.warn(
        "Assumed regions.boroughs=[] for all boroughs, since Manhattan has only %s of the pickups."
            .formatted(Figures.percent(share, 0)));
    Settings wide = assuming(draft, settings, BuildKeys.BOROUGHS.key(), "[]");
    if (settings.isGiven(BuildKeys.HORIZON)) {
      return wide;
    }
    listener.warn("Assumed horizon=2, since a longer one is slow to solve for so many zones.");
    return assuming(draft, wide, BuildKeys.HORIZON.key(), "2");
  }

  /** Of the pickups in all zones, by a few files from all over the store. */
  private static double shareIn(Zones some, Zones all, Snapshot trips) throws IOException {
    List<DataFile> files = trips.filesOf(TripCodec.TABLE);
    long[] pickups = {0, 0};
    for (int i = 0; i < files.size(); i += 1 + (files.size() - 1) / FILES_SAMPLED) {
      trips
          .files()
          .readTrips(
              files.get(i),
              TripCodec.detailsAnd(TripCodec.DROPOFF_TIME, TripCodec.VEHICLE),
              trip -> {
                pickups[0] += some.ofPickup(trip) == Cells.OUTSIDE ? 0 : trip.count;
                pickups[1] += all.ofPickup(trip) == Cells.OUTSIDE ? 0 : trip.count;
              });
    }
    return (double) pickups[0] / pickups[1];
  }

  private static Settings assuming(Draft draft, Settings settings, String key, String value)
      throws IOException {
    RememberedSettings remembered = RememberedSettings.of(draft.snapshot());
    Map<String, String> assumed = new TreeMap<>(remembered.assumed());
    assumed.put(key, value);
    remembered.assuming(assumed).keepIn(draft);
    return settings.with(key, value);
  }
}
