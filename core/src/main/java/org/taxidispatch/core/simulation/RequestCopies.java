package org.taxidispatch.core.simulation;

import org.taxidispatch.core.dispatch.Booking;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.regions.Point;

/** Copies of recorded requests. */
final class RequestCopies {
  private RequestCopies() {}

  /** One at another time and place, with the same needs, and booked as far ahead. */
  static Request at(Request model, int second, Point from) {
    Request copy =
        new Request(model.id(), second, from, model.to(), model.party(), model.exit())
            .needing(model.needs(), model.party())
            .paying(model.fare());
    Booking booking = model.booking();
    return booking == null ? copy : RiderMix.booked(copy, model.second() - booking.madeSecond());
  }
}
