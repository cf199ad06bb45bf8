package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The parties on board one vehicle. */
final class Cabin {
  private final List<Boarded> parties = new ArrayList<>(1);

  /**
   * The due time is when a direct ride would end. It is infinite for a ride that has no detour to
   * tell.
   */
  record Boarded(Request request, double pickupSecond, double dueSecond) implements Serializable {}

  List<Boarded> parties() {
    return parties;
  }

  List<Request> requests() {
    return parties.stream().map(Boarded::request).toList();
  }

  boolean isEmpty() {
    return parties.isEmpty();
  }

  int riders() {
    int riders = 0;
    for (Boarded party : parties) {
      riders += party.request.party();
    }
    return riders;
  }

  void board(Request request, double pickupSecond, double dueSecond) {
    parties.add(new Boarded(request, pickupSecond, dueSecond));
  }

  /** Returns the time that the ride took beyond a direct one. */
  double alight(Request request, double second) {
    double dueSecond = parties.remove(indexOf(request)).dueSecond;
    return Double.isFinite(dueSecond) ? second - dueSecond : 0;
  }

  /** NaN if the party is not on board. */
  double pickupSecondOf(Request request) {
    int index = indexOf(request);
    return index < 0 ? Double.NaN : parties.get(index).pickupSecond;
  }

  private int indexOf(Request request) {
    for (int index = 0; index < parties.size(); index++) {
      if (parties.get(index).request.equals(request)) {
        return index;
      }
    }
    return -1;
  }
}
