package org.taxidispatch.jobs.live.service;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.demand.RecentTrips;

/** The requests of the last few slots, from which today's demand is learnt. */
final class RecentCalls implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SLOTS_KEPT = 2;

  /** A second on the wall clock, and two places. */
  private static final int NUMBERS = 5;

  private final DoubleArrayList calls = new DoubleArrayList();
  private long completeSince = Long.MAX_VALUE;
  private long lastRound;

  /**
   * Only a slot that has ended is counted, so a request that comes after its first round is left
   * out.
   */
  private int countedNumbers;

  void add(Event.Call call, ZoneId zone) {
    calls.addElements(
        calls.size(),
        new double[] {
          (double) wallSecond(call.time(), zone), call.lon(), call.lat(), call.toLon(), call.toLat()
        });
  }

  /**
   * Call it in each round, after that round's requests. A pause in the rounds is a gap in what is
   * known.
   */
  void noteRound(Instant time, ZoneId zone, int slotSeconds, int roundSeconds) {
    long second = wallSecond(time, zone);
    if (second - lastRound > Math.max(2 * roundSeconds, slotSeconds / 10)) {
      completeSince = second;
    }
    if (second / slotSeconds != lastRound / slotSeconds) {
      long first = (second / slotSeconds - SLOTS_KEPT) * slotSeconds;
      completeSince = Math.max(completeSince, first);
      int old = 0;
      while (old < calls.size() && calls.getDouble(old) < first) {
        old += NUMBERS;
      }
      calls.removeElements(0, old);
      countedNumbers = calls.size();
    }
    lastRound = second;
  }

  void countIn(RecentTrips recent) {
    Trip trip = new Trip();
    for (int at = 0; at < countedNumbers; at += NUMBERS) {
      trip.pickupSecond = (long) calls.getDouble(at);
      trip.pickupLon = calls.getDouble(at + 1);
      trip.pickupLat = calls.getDouble(at + 2);
      trip.dropoffLon = calls.getDouble(at + 3);
      trip.dropoffLat = calls.getDouble(at + 4);
      recent.accept(trip);
    }
    recent.completeSince(completeSince);
  }

  static long wallSecond(Instant time, ZoneId zone) {
    return LocalDateTime.ofInstant(time, zone).toEpochSecond(ZoneOffset.UTC);
  }
}
