package org.taxidispatch.core.policies.shortfall;

import java.util.List;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;

/** Registers {@link Shortfall}, and declares its settings. */
public final class ShortfallPolicy implements Policy {
  private static final Setting<Double> PRICE =
      new Setting<>(
          "shortfall.price-km",
          "5.5",
          "km per vehicle",
          Values.number(0.001, 100_000),
          "What avoiding a shortfall of one vehicle is worth at a load of 1. More buys shorter"
              + " waits with empty km.");
  private static final Setting<Integer> SHORTFALL_MINUTES =
      new Setting<>(
          "shortfall.decide-minutes",
          "5",
          "minutes",
          Values.whole(1, 720),
          "The time between its decisions in a replay.");
  private static final Setting<Double> LOOK_AHEAD =
      new Setting<>(
          "shortfall.look-ahead-minutes",
          "7",
          "minutes",
          Values.number(1, 720),
          "The time over which it counts pickups and drop-offs.");
  private static final Setting<Integer> SHORTFALL_STEPS =
      new Setting<>(
          "shortfall.steps",
          "3",
          "steps",
          Values.whole(1, 6),
          "Further steps look 3, 5, 7 times as far ahead.");
  private static final Setting<Double> STOCK_SHARE =
      new Setting<>(
          "shortfall.stock-share",
          "0.4",
          "share",
          Values.number(0, 2),
          "The share of spare vehicles that regions ask for as stock.");
  private static final Setting<Double> STOCK_SPREAD =
      new Setting<>(
          "shortfall.stock-spread",
          "0.5",
          "share",
          Values.number(0, 10),
          "The part of a stock that counts as deviation.");
  private static final Setting<Double> GAP_WEIGHT =
      new Setting<>(
          "shortfall.gap-weight",
          "12",
          "km per km",
          Values.number(0, 100),
          "How far it drives to end a move away from other idle vehicles.");

  @Override
  public String name() {
    return "shortfall";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        PRICE,
        SHORTFALL_MINUTES,
        LOOK_AHEAD,
        SHORTFALL_STEPS,
        STOCK_SHARE,
        STOCK_SPREAD,
        GAP_WEIGHT);
  }

  @Override
  public Decider start(PolicySetup setup) {
    SettingValues settings = setup.settings();
    Shortfall.Options options =
        new Shortfall.Options(
            settings.get(PRICE),
            settings.get(SHORTFALL_MINUTES),
            settings.get(LOOK_AHEAD),
            settings.get(SHORTFALL_STEPS),
            settings.get(STOCK_SHARE),
            settings.get(STOCK_SPREAD),
            settings.get(GAP_WEIGHT));
    return new Shortfall(options, setup.solvers().shortfall());
  }
}
