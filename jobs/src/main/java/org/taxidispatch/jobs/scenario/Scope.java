package org.taxidispatch.jobs.scenario;

import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * The part of a scenario that a command will use, so that no more is loaded.
 *
 * @param slots those of the day in which decisions are made
 * @param pastDays whether policies get the demand and the forecasts of earlier days
 */
public record Scope(Purpose purpose, int[] slots, boolean pastDays) {
  /** What a scenario is loaded for. */
  public enum Purpose {
    /**
     * Single decisions for a fleet that is known by counts. They are scored in km, so a slow move
     * costs no more than a quick one.
     */
    EVALUATE,
    REPLAY,
    /** Live orders. The scenario must outlive the store's files. */
    PLAN
  }

  public static Scope ofEvaluate(int[] slots, boolean pastDays) {
    return new Scope(Purpose.EVALUATE, slots, pastDays);
  }

  public static Scope ofReplay(Settings settings) {
    return new Scope(Purpose.REPLAY, allSlots(settings), true);
  }

  public static int[] allSlots(Settings settings) {
    return new Slots(settings.get(BuildKeys.SLOT_MINUTES)).startingIn(0, 24);
  }
}
