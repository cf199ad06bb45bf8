package org.taxidispatch.jobs.scenario;

import java.util.Locale;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** The ways to tell how long a drive takes. */
public enum TravelModel {
  STREETS,
  LEARNT,
  ROADS,
  MATRIX;

  public static TravelModel chosen(Settings settings, boolean pacesAreBetter) {
    if (settings.get(PolicyKeys.MATRIX_FILE).isPresent()) {
      return MATRIX;
    }
    requireNetwork(settings);
    boolean hasRoads = settings.get(BuildKeys.ROADS_FILE).isPresent();
    TravelModel model =
        settings
            .get(BuildKeys.TRAVEL_MODEL)
            .map(name -> valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(hasRoads ? ROADS : pacesAreBetter ? LEARNT : STREETS);

    return model == LEARNT && !settings.get(ReplayKeys.LEARN_SPEEDS) ? STREETS : model;
  }

  public static void requireNetwork(Settings settings) {
    if (settings.text(BuildKeys.TRAVEL_MODEL).equals(ROADS.label())
        && settings.get(BuildKeys.ROADS_FILE).isEmpty()) {
      throw new InputException(
          "travel.model is roads, but there is no network; add --set roads.file=PATH.");
    }
  }

  /** For {@code travel.model=learnt} where nothing could be learnt. */
  public static InputException nothingLearnt() {
    return new InputException(
        "travel.model is learnt, but no times were learnt. Run `dispatch build` on trips that have"
            + " durations, or set travel.model=streets.");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
