package org.taxidispatch.jobs.settings;

import static org.taxidispatch.jobs.settings.Values.choice;
import static org.taxidispatch.jobs.settings.Values.hours;
import static org.taxidispatch.jobs.settings.Values.number;
import static org.taxidispatch.jobs.settings.Values.text;
import static org.taxidispatch.jobs.settings.Values.whole;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.solver.Engines;

/** The settings of the policies, which {@code evaluate}, {@code replay} and {@code plan} share. */
public final class PolicyKeys {
  static final KeyList ALL = new KeyList(Stage.EVALUATE);

  public static final Setting<List<String>> POLICIES =
      ALL.add(
          "policies",
          "[none, nominal, box, soc, dro]",
          "",
          choice(Policies.names()).list().where(names -> !names.isEmpty()),
          "The policies to compare. Unless it is given, `replay` and `sweep` run `none`, `nominal`"
              + " and `shortfall`.");
  public static final Setting<int[]> HOURS =
      ALL.add("evaluate.hours", "17-20", "hours", hours(), "When `evaluate` makes decisions.");
  public static final Setting<Double> ALPHA =
      ALL.add(
          "alpha",
          "0.1",
          "",
          number(0.001, 4),
          "How fast a request's weight falls as supply grows.");
  public static final Setting<Double> BETA =
      ALL.add(
          "beta",
          "40",
          "km per request",
          number(0, 1_000_000),
          "The weight of imbalance against km.");
  public static final Setting<Double> MAX_MOVE =
      ALL.add(
          "max-move-km", "4", "km", number(0, 1000), "The longest move, between regions' centres.");
  public static final Setting<String> ENGINE =
      ALL.add(
          "solver.engine",
          "fast",
          "",
          choice(Engines.NAMES),
          "The engine for the balancing model.");
  public static final Setting<Double> GAP =
      ALL.add(
          "solver.gap",
          "0.000001",
          "share",
          number(1e-8, 0.1),
          "How far a plan's cost may be above its lower bound.");

  public static final Setting<List<Integer>> SEATS =
      ALL.add(
          "fleet.seats",
          "[4]",
          "seats",
          whole(1, 20).listWithRepeats().where(seats -> !seats.isEmpty()),
          "A pattern repeated over the fleet: `[4, 4, 6]` makes every third vehicle a van. With"
              + " several sizes, supply is counted in seats.");
  public static final Setting<Optional<String>> MATRIX_FILE =
      ALL.add(
          "travel.matrix-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `from_region,to_region,km,minutes`, in place of the street grid.");
  public static final Setting<Optional<Double>> PROMISE =
      ALL.add(
          "calibrated.promise",
          "auto",
          "chance",
          number(0.01, 0.99).or("auto"),
          "How often the promised cost should hold; `auto` is 1 − `epsilon`.");
  public static final Setting<Double> PRICE =
      ALL.add(
          "shortfall.price-km",
          "5.5",
          "km per vehicle",
          number(0.001, 100_000),
          "What avoiding a shortfall of one vehicle is worth at a load of 1. More buys shorter"
              + " waits with empty km.");
  public static final Setting<Integer> SHORTFALL_MINUTES =
      ALL.add(
          "shortfall.decide-minutes",
          "5",
          "minutes",
          whole(1, 720),
          "The time between its decisions in a replay.");
  public static final Setting<Double> LOOK_AHEAD =
      ALL.add(
          "shortfall.look-ahead-minutes",
          "7",
          "minutes",
          number(1, 720),
          "The time over which it counts pickups and drop-offs.");
  public static final Setting<Integer> SHORTFALL_STEPS =
      ALL.add(
          "shortfall.steps",
          "3",
          "steps",
          whole(1, 6),
          "Further steps look 3, 5, 7 times as far ahead.");
  public static final Setting<Double> STOCK_SHARE =
      ALL.add(
          "shortfall.stock-share",
          "0.4",
          "share",
          number(0, 2),
          "The share of spare vehicles that regions ask for as stock.");
  public static final Setting<Double> STOCK_SPREAD =
      ALL.add(
          "shortfall.stock-spread",
          "0.5",
          "share",
          number(0, 10),
          "The part of a stock that counts as deviation.");
  public static final Setting<Double> GAP_WEIGHT =
      ALL.add(
          "shortfall.gap-weight",
          "12",
          "km per km",
          number(0, 100),
          "How far it drives to end a move away from other idle vehicles.");
  public static final Setting<Integer> RHC_MINUTES =
      ALL.add(
          "rhc.decide-minutes",
          "10",
          "minutes",
          whole(1, 720),
          "t2: the time between decisions, and the length of a step. t1 is `slot-minutes`.");
  public static final Setting<Integer> RHC_STEPS =
      ALL.add("rhc.steps", "4", "steps", whole(1, 24), "The steps that it looks over.");
  public static final Setting<Double> RHC_KM_WEIGHT =
      ALL.add(
          "rhc.km-weight",
          "2",
          "taxis per km",
          number(0, 1000),
          "The paper's β times the number of vacant taxis.");
  public static final Setting<Double> RHC_MAX_IDLE =
      ALL.add("rhc.max-idle-km", "2", "km", number(0, 1000), "The longest order.");
  public static final Setting<Optional<String>> STATIONS_FILE =
      ALL.add(
          "rhc.stations-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `lon,lat`. A region without a station has its centre.");
  public static final Setting<Optional<String>> EVENTS_FILE =
      ALL.add(
          "rhc.events-file",
          "",
          "",
          text("a path or URI").or(""),
          "A CSV of `start,end,lon,lat,extra_pickups`, which raise the top of `rhc-robust`'s"
              + " interval.");
  public static final Setting<Integer> UPPER_SLOTS =
      ALL.add(
          "hierarchy.slots",
          "2",
          "slots",
          whole(1, 48),
          "The slots that the upper level looks over, at most `horizon`.");
  public static final Setting<Double> BAND =
      ALL.add(
          "hierarchy.band",
          "1.5",
          "times",
          number(1, 1000),
          "How far a region's ratio of requests to seats may be from the city's.");
  public static final Setting<Double> SLACK_PRICE =
      ALL.add(
          "hierarchy.slack-price-km",
          "0.4",
          "km per seat",
          number(0, 100_000),
          "The price of a seat outside that band.");
  public static final Setting<Double> TRANSITION_WIDTH =
      ALL.add(
          "hierarchy.transition-width",
          "0.05",
          "share",
          number(0, 1),
          "How far each transition may be from its estimate.");

  private PolicyKeys() {}
}
