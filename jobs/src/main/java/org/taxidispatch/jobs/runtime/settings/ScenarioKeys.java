package org.taxidispatch.jobs.runtime.settings;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.simulation.Costs;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.core.simulation.RiderMix;

/** The settings of a replay that ask what if, and what it is worth. */
public final class ScenarioKeys {
  static final KeyList ALL = new KeyList(Stage.REPLAY);

  public static final Setting<List<LocalChange>> DEMAND =
      ALL.add(
          "scenario.demand",
          "1",
          "times",
          LocalChange.factors("0"),
          "Multiplies the riders; see [scenarios](scenarios.md).");
  public static final Setting<List<LocalChange>> SPEED =
      ALL.add(
          "scenario.speed",
          "1",
          "times",
          LocalChange.factors("0.05"),
          "Multiplies the speed of traffic.");
  public static final Setting<List<LocalChange>> CLOSED =
      ALL.add(
          "scenario.closed",
          "[]",
          "",
          LocalChange.CLOSURES,
          "Riders who ask there and then are refused.");
  public static final Setting<Boolean> SURPRISE =
      ALL.add(
          "scenario.surprise",
          "false",
          "",
          Values.flag(),
          "Policies are not told of those three changes.");
  public static final Setting<Double> BOOKED =
      ALL.add(
          "scenario.booked",
          "0",
          "share",
          GroupValues.SHARE,
          "The share of rides that are [booked ahead](scenarios.md#bookings-and-needs).");
  public static final Setting<List<RiderMix.Need>> NEEDS =
      ALL.add(
          "scenario.needs",
          "[]",
          "",
          GroupValues.NEEDS,
          "The riders who need a vehicle with a feature.");
  public static final Setting<List<FleetFeatures.Fitting>> FEATURES =
      ALL.add(
          "fleet.features",
          "[]",
          "",
          GroupValues.FEATURES,
          "The vehicles that have a feature; without a word, all that riders need.");
  public static final Setting<Optional<Double>> FLOOR =
      ALL.add(
          "service.floor",
          "off",
          "share",
          Values.number(0.01, 0.999).or("off"),
          "The share of riders to pick up within `roster.wait-minutes` [in every"
              + " region](scenarios.md#a-floor-under-the-service).");
  public static final Setting<String> CURRENCY =
      ALL.add(
          "costs.currency",
          "",
          "",
          Values.text("a code or a sign of up to 12 characters")
              .where(text -> text.matches("\\P{Cc}{0,12}")),
          "What the amounts are in.");

  private static final Setting<Double> BASE_FARE =
      amount("costs.fare-base", "a ride", "What every ride pays, unless its fare was recorded.");
  private static final Setting<Double> FARE_PER_KM =
      amount("costs.fare-per-km", "a km", "What a ride pays for its direct distance.");
  private static final Setting<Double> FARE_PER_MINUTE =
      amount("costs.fare-per-minute", "a minute", "What it pays for its direct time.");
  private static final Setting<Boolean> RECORDED_FARES =
      ALL.add(
          "costs.recorded-fares",
          "true",
          "",
          Values.flag(),
          "If false, every ride pays those three amounts, as to try another tariff.");
  private static final Setting<Double> PER_KM =
      amount("costs.per-km", "a km", "What driving on fuel costs, with riders or without.");
  private static final Setting<Double> PER_ELECTRIC_KM =
      amount(
          "costs.per-electric-km",
          "a km",
          "What an electric vehicle's km cost, besides its electricity.");
  private static final Setting<Double> PER_HOUR =
      amount("costs.per-hour", "an hour", "What a vehicle on duty costs.");

  public static final Setting<Double> PER_VEHICLE_DAY =
      amount("costs.per-vehicle-day", "a day", "What a vehicle costs to own, on duty or not.");
  public static final Setting<Double> PER_PLUG_DAY =
      amount("costs.per-plug-day", "a day", "What a plug costs to own.");

  private ScenarioKeys() {}

  public static RiderMix riders(SettingValues settings) {
    return new RiderMix(settings.get(BOOKED), settings.get(NEEDS));
  }

  public static Costs costs(SettingValues settings) {
    return new Costs(
        new Costs.Fares(
            settings.get(BASE_FARE),
            settings.get(FARE_PER_KM),
            settings.get(FARE_PER_MINUTE),
            settings.get(RECORDED_FARES)),
        new Costs.Running(
            settings.get(PER_KM), settings.get(PER_ELECTRIC_KM), settings.get(PER_HOUR)),
        new Costs.Owning(settings.get(PER_VEHICLE_DAY), settings.get(PER_PLUG_DAY)));
  }

  private static Setting<Double> amount(String key, String per, String meaning) {
    return ALL.add(key, "0", "money " + per, Values.number(0, 1e9), meaning);
  }
}
