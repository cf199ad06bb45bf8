package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.learning.travel.Travel;

/** What riders pay, and what a fleet costs. Every amount is in one currency. */
public record Costs(Fares fares, Running running, Owning owning) implements Serializable {
  public static final Costs NONE =
      new Costs(new Fares(0, 0, 0, true), new Running(0, 0, 0), new Owning(0, 0));

  /**
   * The tariff.
   *
   * @param recorded whether a rider whose fare was recorded pays that
   */
  public record Fares(double base, double perKm, double perMinute, boolean recorded)
      implements Serializable {
    boolean haveTariff() {
      return base + perKm + perMinute > 0;
    }

    /** The share of some requests that pay their recorded fare. */
    double recordedShare(List<Request> requests) {
      return (double) recordedAmong(requests).count() / requests.size();
    }

    /** Without a tariff, a ride that lacks a fare pays the day's mean one, if most have one. */
    Fares on(List<Request> requests) {
      return haveTariff() || !(recordedShare(requests) > 0.5)
          ? this
          : new Fares(recordedAmong(requests).average().orElseThrow(), 0, 0, true);
    }

    /** By the tariff, a rider pays for the direct ride, whatever way the vehicle takes. */
    double of(Request request, double pickupSecond, Travel travel) {
      if (!haveTariff()) {
        return Double.NaN;
      }
      if (recorded && request.fare() > 0) {
        return request.fare();
      }
      return base
          + perKm * request.directKm(travel)
          + perMinute * request.directSeconds(travel, pickupSecond) / 60;
    }

    private DoubleStream recordedAmong(List<Request> requests) {
      return requests.stream().mapToDouble(Request::fare).filter(fare -> recorded && fare > 0);
    }
  }

  /**
   * What driving and hours on duty cost.
   *
   * @param perElectricKm in place of {@code perKm}, and besides the electricity
   */
  public record Running(double perKm, double perElectricKm, double perHour)
      implements Serializable {}

  /** What a vehicle and a plug cost in a day, in use or not. */
  public record Owning(double perVehicle, double perPlug) implements Serializable {}

  /** Recorded fares alone give no cost, so that no margin is made up. */
  public boolean areGiven() {
    return running.perKm
                + running.perElectricKm
                + running.perHour
                + owning.perVehicle
                + owning.perPlug
            > 0
        || fares.haveTariff();
  }
}
