package org.taxidispatch.core.dispatch.policies.extras;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;

/** The settings of the aids that every policy can be given, such as spacing and updated demand. */
public final class Extras {
  public static final Setting<Boolean> SPACING =
      new Setting<>(
          "extras.spacing",
          "true",
          "",
          Values.flag(),
          "Under every policy, vehicles that stand close together move first, and end far from"
              + " other idle ones.");
  public static final Setting<Double> GAP_WEIGHT =
      new Setting<>(
          "extras.gap-weight",
          "12",
          "km per km",
          Values.number(0, 100),
          "How far a vehicle then drives to end a move away from other idle vehicles.");
  public static final Setting<Boolean> UPDATED_DEMAND =
      new Setting<>(
          "extras.updated-demand",
          "true",
          "",
          Values.flag(),
          "Every policy's demand is scaled by how the last slot differed from the usual.");
  public static final Setting<Boolean> COME_BACK =
      new Setting<>(
          "extras.come-back",
          "true",
          "",
          Values.flag(),
          "A vacant vehicle outside the regions gets an order to come back, in `plan` too.");
  public static final Setting<Optional<Integer>> DECIDE_MINUTES =
      new Setting<>(
          "extras.decide-minutes",
          "5",
          "minutes",
          Values.whole(1, 1440).or("own"),
          "The time between every policy's decisions, in place of its own.");
  public static final Setting<Double> EAGERNESS =
      new Setting<>(
          "extras.eagerness",
          "1",
          "times",
          Values.number(0.001, 1000),
          "Scales the setting by which each policy trades km against waiting. Sweep it to draw all"
              + " their curves at once.");

  public static final List<Setting<?>> ALL =
      List.of(SPACING, GAP_WEIGHT, UPDATED_DEMAND, COME_BACK, DECIDE_MINUTES, EAGERNESS);

  private Extras() {}
}
