package org.taxidispatch.core.policy;

import java.util.Optional;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Plan;

/**
 * A policy's answer.
 *
 * @param moves whole vehicles by origin and destination, stays included
 * @param flows those moves and what the policy means to do in later slots
 * @param promisedCost the most that the policy expects the flows to cost, without the penalty; NaN
 *     if it promises nothing
 * @param plan the engine's answer before rounding, if an engine was used
 */
public record Decision(int[][] moves, Flows flows, double promisedCost, Optional<Plan> plan) {}
