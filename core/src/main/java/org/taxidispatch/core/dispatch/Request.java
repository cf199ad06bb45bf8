package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.RouteRound;

/**
 * A party that wants a ride.
 *
 * @param id tells apart parties that ask for the same ride in the same second
 * @param second when it asked, or when the window of its booking begins, on the {@link
 *     EngineCalendar engine's calendar}; in a replay, that is the second of the day
 * @param party the seats that it takes up
 * @param exit null unless part of the ride is beyond the travel model
 * @param terms null unless a vehicle has let the party down, or a dispatcher has given it one
 * @param booking null if it wants its ride at once
 * @param fare what the recorded rider paid; 0 if that is not known
 */
public record Request(
    int id,
    int second,
    Point from,
    Point to,
    int party,
    @Nullable Exit exit,
    @Nullable Terms terms,
    @Nullable Booking booking,
    Needs needs,
    double fare)
    implements RouteRound.Rider, Serializable {
  /**
   * Where a ride leaves the regions or the direct way, and the rest of it from there.
   *
   * @param returnSeconds for the empty drive back to the gate; 0 if the ride ends there
   */
  public record Exit(Point gate, double seconds, double km, double returnSeconds)
      implements Serializable {}

  /** One that any vehicle may serve at once. */
  public Request(int id, int second, Point from, Point to, int party, @Nullable Exit exit) {
    this(id, second, from, to, party, exit, null, null, Needs.NONE, 0);
  }

  /** One that has yet to get its id. */
  public Request(int second, Point from, Point to, int party, @Nullable Exit exit) {
    this(0, second, from, to, party, exit);
  }

  /**
   * Without a destination we cannot tell where the vehicle comes free, so the ride never ends, and
   * the vehicle is left out of future supply.
   */
  public static Request withoutDestination(int id, int second, Point from, int party) {
    return new Request(
        id, second, from, from, party, new Exit(from, Double.POSITIVE_INFINITY, 0, 0));
  }

  @Override
  public int requestSecond() {
    return terms == null ? second : terms.patientFromSecond();
  }

  /** Whether the vehicle with this number may be given the party, as far as its terms go. */
  public boolean allows(int vehicle) {
    return terms == null || terms.allows(vehicle);
  }

  public boolean isAssignedByHand() {
    return terms != null && terms.isAssignedByHand();
  }

  public Terms termsOrPlain() {
    return terms == null ? Terms.plain(second) : terms;
  }

  /** Whether its destination is known, and within the travel model. */
  public boolean endsInside() {
    return exit == null;
  }

  /** A party rides alone if it leaves the regions, has booked, or takes its own time to board. */
  public boolean isShareable() {
    return exit == null && booking == null && needs.boardingSeconds() == 0;
  }

  /** The time of each of its stops, in a fleet with some usual one. */
  public int boardingSeconds(int usualSeconds) {
    return Math.max(usualSeconds, needs.boardingSeconds());
  }

  public Request withId(int newId) {
    return new Request(newId, second, from, to, party, exit, terms, booking, needs, fare);
  }

  public Request on(Terms other) {
    return new Request(id, second, from, to, party, exit, other, booking, needs, fare);
  }

  public Request booked(Booking window) {
    return new Request(
        id, window.earliestSecond(), from, to, party, exit, terms, window, needs, fare);
  }

  /** This request for a party that takes up so many seats. */
  public Request needing(Needs other, int seats) {
    return new Request(id, second, from, to, seats, exit, terms, booking, other, fare);
  }

  public Request paying(double amount) {
    return new Request(id, second, from, to, party, exit, terms, booking, needs, amount);
  }

  /** The length of the ride if it is not shared. */
  public double directKm(Travel travel) {
    return exit == null ? travel.km(from, to) : travel.km(from, exit.gate) + exit.km;
  }

  public double directSeconds(Travel travel, double startSecond) {
    return exit == null
        ? travel.seconds(from, to, startSecond)
        : travel.seconds(from, exit.gate, startSecond) + exit.seconds;
  }
}
