package org.taxidispatch.jobs.runtime.settings;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.simulation.ElectricFleet;

/** The settings of an electric fleet. */
public final class ChargingKeys {
  static final KeyList ALL = new KeyList(Stage.REPLAY);

  public static final Setting<Double> ELECTRIC_SHARE =
      ALL.add(
          "fleet.electric-share",
          "0",
          "share",
          Values.number(0, 1),
          "The part of the fleet that is [electric](charging.md), besides those that `fleet.file`"
              + " names.");
  public static final Setting<Double> BATTERY =
      ALL.add(
          "fleet.battery-kwh", "50", "kWh", Values.number(1, 2000), "The capacity of a battery.");
  public static final Setting<Double> CONSUMPTION =
      ALL.add(
          "fleet.kwh-per-km",
          "0.14",
          "kWh a km",
          Values.number(0.01, 5),
          "What driving takes from it.");
  public static final Setting<Optional<Double>> START =
      ALL.add(
          "fleet.start-charge",
          "auto",
          "share",
          Values.number(0, 1).or("auto"),
          "Of the capacity, at midnight. `auto` finds the [steady"
              + " state](charging.md#the-steady-state).");
  public static final Setting<Optional<String>> STATIONS_FILE =
      ALL.add(
          "charging.stations-file",
          "",
          "",
          Values.text("a path or URI").or(""),
          "A CSV with `lon`, `lat`, `plugs` and `kw`, or one from the US Alternative Fuels Data"
              + " Center.");
  public static final Setting<Optional<Integer>> PLUGS =
      ALL.add(
          "charging.plugs",
          "auto",
          "plugs",
          Values.whole(1, 1_000_000).or("auto"),
          "Have this many plugs in all, shared out as in that file.");
  public static final Setting<String> RULE =
      ALL.add(
          "charging.rule",
          "auto",
          "",
          Values.choice(List.of("auto", "threshold", "planned")),
          "Whether vehicles charge when they run low, or also by a plan for the day. `auto` plans"
              + " if the store has a build.");
  public static final Setting<Double> SPARE =
      ALL.add(
          "charging.spare-km",
          "20",
          "km",
          Values.number(0, 1000),
          "The threshold: an idle vehicle with less range than this, beyond the way to a plug, goes"
              + " to charge.");
  public static final Setting<Double> UP_TO =
      ALL.add(
          "charging.up-to",
          "0.8",
          "share",
          Values.number(0.3, 1),
          "A charge ends at this part of the capacity.");
  public static final Setting<List<Double>> PRICES =
      ALL.add(
          "charging.prices",
          "0",
          "money a kWh",
          new Values<>(
                  "one price, or a list of 24 for the hours, each 0 or more",
                  Values.number(0, 1e6).listWithRepeats().parser())
              .where(prices -> prices.size() == 1 || prices.size() == 24),
          "What electricity costs.");

  private ChargingKeys() {}

  public static ElectricFleet fleet(SettingValues settings) {
    return new ElectricFleet(
        settings.get(ELECTRIC_SHARE),
        settings.get(BATTERY),
        settings.get(CONSUMPTION),
        settings.get(START).orElse(Double.NaN));
  }
}
