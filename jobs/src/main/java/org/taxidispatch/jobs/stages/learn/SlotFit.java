package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.RememberedSettings;

/** Lengthens the default slot where the trips' times come in steps that it would cut unevenly. */
public final class SlotFit {
  private SlotFit() {}

  /** The settings to build a draft's trips with. The store remembers a slot that is chosen here. */
  public static Settings of(Draft draft, Settings settings, Listener listener) throws IOException {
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
    String key = BuildKeys.SLOT_MINUTES.key();
    RememberedSettings remembered = RememberedSettings.of(draft.snapshot());
    Map<String, String> assumed = new TreeMap<>(remembered.assumed());
    assumed.put(key, Integer.toString(minutes));
    remembered.assuming(assumed).keepIn(draft);
    listener.warn(
        "Assumed %s=%d, which suits the steps of the trips' times.".formatted(key, minutes));
    return settings.with(key, Integer.toString(minutes));
  }
}
