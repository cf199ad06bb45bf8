package org.taxidispatch.core.simulation;

import static org.taxidispatch.core.simulation.MeasureSpec.OverDays.MEAN;
import static org.taxidispatch.core.simulation.MeasureSpec.OverDays.MEAN_WITH_BOUNDS;
import static org.taxidispatch.core.simulation.MeasureSpec.OverDays.PLAIN_MEAN;
import static org.taxidispatch.core.simulation.MeasureSpec.OverDays.SUM;
import static org.taxidispatch.core.simulation.MeasureSpec.Period.ALL_DAYS;
import static org.taxidispatch.core.simulation.MeasureSpec.Period.GROUP;
import static org.taxidispatch.core.simulation.MeasureSpec.Period.HOUR;
import static org.taxidispatch.core.simulation.MeasureSpec.count;
import static org.taxidispatch.core.simulation.MeasureSpec.derived;
import static org.taxidispatch.core.simulation.MeasureSpec.number;
import static org.taxidispatch.core.simulation.MeasureSpec.ofDrivers;
import static org.taxidispatch.core.simulation.MeasureSpec.ratio;
import static org.taxidispatch.core.simulation.MeasureSpec.yearly;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Everything that a replay measures. The tables, the summary, {@code compare}, the terminal and the
 * report all read this list, so a new measure needs only an entry here and a value from the {@link
 * Scorecard}. An entry's name, in lower case, is that of its column.
 */
public enum Measure {
  // How riders fared
  REQUESTS(
      count(
              "requests",
              "Trips that start in the dispatched regions, and end there unless they are carried"
                  + " out.")
          .hourly()
          .grouped()
          .compared("requests a day", 0)),
  SERVED(count("requests", "The rest gave up.").hourly().grouped().compared("rides a day", 0)),
  NOT_SERVED(derived("requests", day -> day.get(REQUESTS) - day.get(SERVED))),
  IN_TIME(count("requests", "Picked up within `roster.wait-minutes`.").hourly().grouped()),
  SERVED_SHARE(
      ratio("fraction", SERVED, REQUESTS)
          .addedUp(PLAIN_MEAN, "The mean over days, like the next two.")
          .change(
              "served",
              "The share served against `nominal` with a forecast; null if that did not run.")
          .compared("served", 2)),
  LOST_SHARE(derived("fraction", day -> 1 - day.get(SERVED_SHARE)).meanOver(REQUESTS)),
  IN_TIME_SHARE(
      ratio("fraction", IN_TIME, REQUESTS)
          .addedUp(
              PLAIN_MEAN,
              "The mean over days of the share picked up within `roster.wait-minutes`. A lost"
                  + " rider is not.")
          .compared("in time", 2)),
  MEAN_WAIT_S(
      number("s", "From request to pickup, over those served.")
          .meanOver(SERVED)
          .hourly()
          .grouped("Over those served; a booked rider waits from the start of the window.")
          .addedUp(PLAIN_MEAN, "From request to pickup.")
          .change("wait", "Mean wait against the same.")
          .compared("wait, s", 1)),
  MEAN_DELAY_S(
      number("s", "The mean wait over all requests, where a lost one counts as twice the patience.")
          .meanOver(REQUESTS)
          .hourly()
          .grouped()
          .addedUp(PLAIN_MEAN)
          .change("delay", "Delay against `nominal` with a forecast.")
          .compared("delay, s", 1)),

  // How far riders could rely on what they were told
  VEHICLE_CHANGES(
      number("changes", "How often a rider who was served got another vehicle.").addedUp(MEAN)),
  PROMISES_KEPT(
      number(
              "fraction",
              "Of those served, the share picked up by the [promised time](service.md#promises).")
          .addedUp(MEAN)),

  // How bookings fared
  BOOKINGS(count("requests", "The part of `requests` that was booked ahead.").only(GROUP)),
  BOOKINGS_ACCEPTED(count("requests", "The rest were refused.").only(GROUP)),
  BOOKINGS_IN_WINDOW(count("requests", "Picked up within their window.").only(GROUP)),
  BOOKINGS_MISSED(
      count("requests", "Accepted, and picked up outside it or never. No-shows do not count.")
          .only(GROUP)),
  ACCEPTED_SHARE(ratio("fraction", BOOKINGS_ACCEPTED, BOOKINGS).worded("bookings accepted", 2)),
  IN_WINDOW_SHARE(
      derived(
              "fraction",
              day ->
                  day.get(BOOKINGS_IN_WINDOW)
                      / (day.get(BOOKINGS_IN_WINDOW) + day.get(BOOKINGS_MISSED)))
          .worded("of those in their window", 2)),

  // What the mean wait hides
  P95_WAIT_S(
      number("s", "Its 95th percentile.")
          .hourly()
          .addedUp(PLAIN_MEAN, "The mean over days of the wait's 95th percentile.")
          .worded("95th percentile, s", 1)),
  WEEKDAY_WAIT_S(
      number("s", "The mean wait over Mondays to Fridays.")
          .only(ALL_DAYS)
          .worded("weekday wait, s", 1)),
  WORST_HOUR(
      count("", "The hour of the day whose requests, over all days, had the most delay each.")
          .only(ALL_DAYS)
          .worded("worst hour", 0)),
  WORST_HOUR_WAIT_S(
      number("s", "The mean wait in that hour.").only(ALL_DAYS).worded("its wait, s", 1)),
  WORST_HOUR_DELAY_S(
      number("s", "The delay in that hour.").only(ALL_DAYS).worded("its delay, s", 1)),
  WORST_REGION_HOUR_DELAY_S(
      number("s", "The highest delay of a region in an hour in which it had 20 requests or more.")
          .addedUp(PLAIN_MEAN, "The mean over days of `replay_metrics.worst_region_hour_delay_s`.")
          .worded("worst busy region-hour's delay, s", 1)),

  // Why riders were not served
  LOST_ALL_BUSY(lost("when no vehicle on duty was free.")),
  LOST_TOO_FAR(lost("when no free vehicle could come in time.")),
  LOST_TOO_SMALL(lost("when those that could come had too few seats.")),
  LOST_PASSED_OVER(lost("although a free vehicle could have come.")),
  LOST_LET_DOWN(lost("after their vehicle had declined, when no other could come.")),
  LOST_NO_FEATURE(lost("since no vehicle of the fleet has what they need.")),
  LOST_FULLY_BOOKED(lost("since their booking was refused.")),
  NO_SHOWS(
      count(
              "requests",
              "Those who were not there; see `replay.no-shows`. They are not served, and in no"
                  + " `lost_` column or delay.")
          .addedUp(SUM)),
  REFUSED(
      count(
              "requests",
              "Those who asked in a closed region. They are not served, and in no `lost_` column.")
          .addedUp(SUM)),

  // How the fleet drove and stood
  EMPTY_KM(
      number("km", "Moves, drives to pickups and plugs, and returns from outside the regions.")
          .hourly("Driven without a rider. The last hour takes what follows midnight.")),
  MOVE_KM(number("km", "Moves alone.")),
  RETURN_KM(number("km", "The part of `empty_km` that is returns.")),
  TOTAL_KM(number("km", "With riders or without.")),
  EMPTY_KM_PER_TRIP(
      ratio("km", EMPTY_KM, SERVED)
          .addedUp(PLAIN_MEAN, "Per served request.")
          .change("empty_km", "Empty km per trip against the same.")
          .compared("empty km a trip", 3)),
  SHARE_ERROR(
      number(
          "fraction",
          "Summed differences between 500 m cells' shares of empty vehicles and of requests; the"
              + " mean over slots, from 0 to 2.")),
  ORDERS(count("orders", "To the whole fleet.").only(HOUR)),
  ORDERS_PER_VEHICLE(
      number(
              "orders",
              "Orders in a day to go to a region that the vehicle was not heading for, followed or"
                  + " not.")
          .addedUp(PLAIN_MEAN)
          .worded("orders a vehicle", 1)),

  // Shared rides
  KM_PER_TRIP(
      number("km", "All that was driven, for each party served.")
          .addedUp(MEAN)
          .compared("all km a trip", 3)),
  SHARED_SHARE(
      number("fraction", "Of the parties served, those who rode some way with another.")
          .addedUp(MEAN)
          .compared("shared", 1)),
  MEAN_DETOUR_S(
      number("s", "Time on board beyond a direct ride.")
          .addedUp(PLAIN_MEAN)
          .compared("detour, s", 1)),
  OCCUPANCY(
      number("riders", "The mean on board over all km, empty ones included.")
          .addedUp(MEAN)
          .compared("riders on board", 2)),
  RIDERS_PER_VEHICLE(number("riders", "On board just after a pickup.")),
  PARTIES_PER_VEHICLE(number("requests", "The same in parties; 1 without sharing.")),

  // Electric vehicles
  USED_KWH(
      number(
              "kWh",
              "What the [electric vehicles](charging.md) used in a day; null without any, like the"
                  + " next seven.")
          .addedUp(MEAN)
          .compared("kWh a day", 0)),
  CHARGED_KWH(
      number("kWh", "What they charged by midnight.").addedUp(MEAN).worded("kWh charged", 0)),
  PLUG_USE(
      number("fraction", "The share of the day for which the plugs were busy.")
          .addedUp(MEAN)
          .compared("plugs busy", 0)),
  START_CHARGE(
      number("fraction", "The fleet's charge as the day begins.")
          .addedUp(MEAN)
          .worded("first charge", 1)),
  FINAL_CHARGE(
      number("fraction", "The same at midnight.").addedUp(MEAN).compared("final charge", 1)),
  PLUG_WAIT_S(
      number("s", "The mean wait for a plug.").addedUp(MEAN).compared("wait for a plug, s", 0)),
  KM_TO_PLUGS(number("km", "The part of the empty km that leads to plugs.").addedUp(MEAN)),
  LOST_LOW_CHARGE(
      lost("when a vehicle that could have come was charging, or lacked the range.")
          .compared("lost for want of charge", 0)
          .shownIf((lost, day) -> day.has(USED_KWH))),

  // Hours and money
  VEHICLES(count("vehicles", "The fleet.")),
  VEHICLES_ON_DUTY(number("vehicles", "The mean over the hour.").only(HOUR)),
  VEHICLE_HOURS(
      number("h", "On duty, over the whole fleet.")
          .addedUp(MEAN, "On duty in a mean day.")
          .compared("hours on duty a day", 0)),
  REVENUE(
      number("money", "The recorded fares, or those of `costs.*`; null without either.")
          .hourly()
          .addedUp(MEAN_WITH_BOUNDS, "The fares of a mean day; null if none are known.")
          .compared("revenue a day", 0)),
  ELECTRICITY_COST(
      number(
              "money",
              "Of that, and at the mean price of what the fleet ends with less than it began. It"
                  + " is a part of `cost`.")
          .addedUp(MEAN)
          .compared("electricity a day", 0)
          .shownIf((cost, day) -> cost != 0)),
  COST(
      number("money", "Of km, hours, electricity, vehicles and plugs; null without `costs.*`.")
          .hourly("Of its km and hours, and an equal part of the day's other costs.")
          .addedUp(MEAN_WITH_BOUNDS)
          .compared("cost a day", 0)),
  MARGIN(
      number("money", "Revenue less cost.")
          .signed()
          .hourly()
          .addedUp(MEAN_WITH_BOUNDS, "Revenue less cost.")
          .compared("margin a day", 0)),
  YEARLY_REVENUE(yearly(REVENUE).compared("revenue a year", 0)),
  YEARLY_COST(yearly(COST).compared("cost a year", 0)),
  YEARLY_MARGIN(yearly(MARGIN).compared("margin a year", 0)),

  // How unevenly work and takings fall on the drivers
  RIDES_PER_HOUR_P10(
      number("requests an hour", "The 10th percentile among vehicles with an hour on duty or more.")
          .addedUp(MEAN)),
  RIDES_PER_HOUR_P90(number("requests an hour", "The 90th.").addedUp(MEAN)),
  TAKINGS_PER_HOUR_P10(
      number("money an hour", "The 10th percentile of their fares.").addedUp(MEAN)),
  TAKINGS_PER_HOUR_P90(number("money an hour", "The 90th.").addedUp(MEAN)),

  // How the decisions were reached
  SLACK_SEATS(number("seats", "The mean slack of `hierarchical` per decision.")),
  MAX_GAP(number("fraction", "The largest gap of a plan or a ride-sharing round.")),
  SOLVE_MS(number("ms", "The day's time in the policy.")),

  // What the trip records show, whatever the policy
  DAYS_A_YEAR(
      number(
          "days",
          "The days of a year that this one stands for; null unless days of every kind were"
              + " replayed.")),
  RECORDED_FARES(number("fraction", "The share of the requests that pay their recorded fare.")),
  DAYS(count("days", "Replayed days.").only(ALL_DAYS)),
  TRIPS_LEFT_OUT(
      count("trips", "With an end that is outside the regions, off the roads, or unknown.")),
  TRIPS_OFF_ROAD(count("trips", "The part of `trips_left_out` with an end far from any road.")),
  REQUESTS_LEAVING(count("requests", "The part of `requests` that leaves the regions.")),
  REQUESTS_TOO_LARGE(
      count(
          "requests",
          "The part of `requests` with more riders than any vehicle has seats; see"
              + " `replay.large-parties`.")),

  // What the real drivers did
  DRIVERS_RIDES(
      ofDrivers(
              SERVED,
              "The rides whose vehicle is known. This and the rest are the [recorded"
                  + " fleet's](scenarios.md#the-fleet-as-it-is), and null without vehicle ids.")
          .hourly("The recorded fleet's, like the other `drivers_` columns.")),
  DRIVERS_EMPTY_KM(
      ofDrivers(
              EMPTY_KM,
              "The drivers' own before these rides, from traces, or else the street distance"
                  + " between their trips. Needs vehicle ids.")
          .hourly()),
  DRIVERS_EMPTY_KM_PER_TRIP(
      ratio("km", DRIVERS_EMPTY_KM, DRIVERS_RIDES)
          .addedUp(
              MEAN,
              "The [recorded fleet's](scenarios.md#the-fleet-as-it-is), on the same rides; null"
                  + " without vehicle ids.")),
  DRIVERS_SHARE_ERROR(ofDrivers(SHARE_ERROR, "The drivers' own share error. Needs vehicle ids.")),
  DRIVERS_VEHICLE_HOURS(ofDrivers(VEHICLE_HOURS)),
  DRIVERS_TOTAL_KM(ofDrivers(TOTAL_KM)),
  DRIVERS_REVENUE(ofDrivers(REVENUE).hourly()),
  DRIVERS_COST(ofDrivers(COST).hourly()),
  DRIVERS_MARGIN(ofDrivers(MARGIN).hourly()),
  DRIVERS_RIDES_PER_HOUR_P10(ofDrivers(RIDES_PER_HOUR_P10)),
  DRIVERS_RIDES_PER_HOUR_P90(ofDrivers(RIDES_PER_HOUR_P90)),
  DRIVERS_TAKINGS_PER_HOUR_P10(ofDrivers(TAKINGS_PER_HOUR_P10)),
  DRIVERS_TAKINGS_PER_HOUR_P90(ofDrivers(TAKINGS_PER_HOUR_P90)),

  // What the drivers' GPS traces show, counted or not
  TRACED_HOURS(
      number(
              "h",
              "In which the cabs' devices were live around the day's rides; null without traces.")
          .worded("live hours", 0)),
  TRACED_EMPTY_KM(
      number("km", "What they drove empty in those hours.").worded("traced empty km", 0)),
  TRACED_KM_RATIO(
      number(
          "times",
          "A ride's traced km over the travel model's; the median. `drivers_empty_km` is divided by"
              + " it.")),

  // How closely the simulation reproduces the recorded day
  RIDE_TIME_RATIO(
      number("times", "The travel model's time for those rides, over the recorded time.")),
  RIDE_TIME_ERROR(
      number("fraction", "The summed differences of single rides, over the recorded time.")),
  IN_USE_ERROR(
      number(
          "fraction",
          "The summed hourly differences in the vehicles that carry riders, over the recorded"
              + " ones."));

  /** Those that fleets and scenarios are compared by, in the order in which they are shown. */
  public static final List<Measure> COMPARED =
      Arrays.stream(values()).filter(measure -> measure.spec.isCompared()).toList();

  @SuppressWarnings("ImmutableEnumChecker") // Only its entry above builds it.
  private final MeasureSpec spec;

  private final String key = name().toLowerCase(Locale.ROOT);

  Measure(MeasureSpec spec) {
    this.spec = spec;
  }

  /** The name of its column. */
  public String key() {
    return key;
  }

  public MeasureSpec spec() {
    return spec;
  }

  private static MeasureSpec lost(String reason) {
    return count("requests", "Lost " + reason).hourly().addedUp(SUM);
  }
}
