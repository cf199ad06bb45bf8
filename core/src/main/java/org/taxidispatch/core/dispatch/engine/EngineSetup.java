package org.taxidispatch.core.dispatch.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.booking.Shifts;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancing;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.RouteMatcher;

/**
 * All that an engine needs besides its state. The matcher and the policy must be new, and serve one
 * engine only.
 *
 * @param rebalancing null if no policy is asked, so that vehicles move only for riders
 * @param takesTurnsWithSharing whether the fleet is at other times under a setup that shares rides
 */
public record EngineSetup(
    DispatchRules rules,
    EngineCalendar calendar,
    Matcher matcher,
    @Nullable Rebalancing rebalancing,
    Timeouts timeouts,
    Shifts shifts,
    boolean takesTurnsWithSharing) {
  /** For a fleet whose hours are not listed. */
  public EngineSetup(
      DispatchRules rules,
      EngineCalendar calendar,
      Matcher matcher,
      @Nullable Rebalancing rebalancing,
      Timeouts timeouts) {
    this(rules, calendar, matcher, rebalancing, timeouts, Shifts.NONE, false);
  }

  public EngineSetup with(Shifts others) {
    return new EngineSetup(
        rules, calendar, matcher, rebalancing, timeouts, others, takesTurnsWithSharing);
  }

  /** This setup for a fleet that is switched between it and another. */
  public EngineSetup takingTurnsWith(EngineSetup other) {
    return new EngineSetup(
        rules, calendar, matcher, rebalancing, timeouts, shifts, other.routeMatcher().isPresent());
  }

  /** Whether a vehicle may have several parties on board, so that drivers are told of drop-offs. */
  public boolean sharesRides() {
    return takesTurnsWithSharing || routeMatcher().isPresent();
  }

  /**
   * How long the engine waits for reports.
   *
   * @param silentSeconds after a vehicle's last report, until it is no longer counted on
   * @param pickupSeconds after a rider's patience has ended, until a pickup is taken never to come
   * @param dropoffSeconds after the request, until a ride is closed
   */
  public record Timeouts(double silentSeconds, double pickupSeconds, double dropoffSeconds) {
    /** For a simulated fleet, whose reports never go missing. */
    public static final Timeouts NEVER =
        new Timeouts(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * What gives vehicles their lists of stops, if rides are shared. A matcher that does so comes
   * before the policy's own way.
   */
  public Optional<RouteMatcher> routeMatcher() {
    return matcher.ofRoutes().or(this::policyRoutes);
  }

  Optional<RouteMatcher> policyRoutes() {
    return rebalancing == null || matcher.ofRoutes().isPresent()
        ? Optional.empty()
        : rebalancing.policy().routeMatcher();
  }

  /** The time between the policy's decisions. */
  int decideSeconds() {
    return 60
        * (rebalancing == null
            ? rules.decideMinutes()
            : rebalancing.policy().decideMinutes().orElse(rules.decideMinutes()));
  }

  /** The time between rounds of matching, which is at least that between steps. */
  int roundSeconds() {
    return Math.max(
        1, 60 * routeMatcher().map(routes -> routes.roundMinutes().orElse(0)).orElse(0));
  }
}
