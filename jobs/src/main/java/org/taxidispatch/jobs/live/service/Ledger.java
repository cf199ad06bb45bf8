package org.taxidispatch.jobs.live.service;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.taxidispatch.core.dispatch.Request;

/** What the service knows besides the engine's state. Both are saved after every round. */
final class Ledger implements Serializable {
  private static final long serialVersionUID = 1;

  /** In the engine's order. */
  final Map<String, Contact> vehicles = new LinkedHashMap<>();

  /** Those who have yet to arrive, by their ids. */
  final Map<String, Open> riders = new LinkedHashMap<>();

  final RecentCalls recent = new RecentCalls();

  /** For each round of the last hour. */
  final Deque<Tally> tallies = new ArrayDeque<>();

  final Instant origin;
  int nextRequest;
  long lastSequence;

  /** The engine's, or −1 before the first round. */
  int second = -1;

  /** What is known of one vehicle's link to the service. */
  static final class Contact implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of its latest report or stop. An older report is ignored. */
    double second = Double.NEGATIVE_INFINITY;

    /** Whether its last report made it one to count on, and whether the engine does. */
    boolean usable;

    boolean counted = true;

    /**
     * The stops that it was last told, each as twice its request's number, plus 1 for a drop-off. A
     * charge is −1.
     */
    int[] told = {};
  }

  record Open(Rider rider, Request request) implements Serializable {}

  record Tally(int second, int served, double waitSeconds, int lost) implements Serializable {}

  Ledger(Instant origin) {
    this.origin = origin;
  }

  double secondOf(Instant time) {
    return (double) (time.getEpochSecond() - origin.getEpochSecond()) + time.getNano() / 1e9;
  }

  double epochSecond(double engineSecond) {
    return (double) origin.getEpochSecond() + engineSecond;
  }
}
