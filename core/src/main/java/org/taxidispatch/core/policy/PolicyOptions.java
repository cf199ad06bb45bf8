package org.taxidispatch.core.policy;

import java.io.Serializable;

/**
 * The settings that policies are made with.
 *
 * @param promise how often the calibrated policy means to keep its promise
 */
public record PolicyOptions(
    double alpha,
    double beta,
    double promise,
    Shortfall.Options shortfall,
    RecedingHorizon.Options rhc,
    SeatBalancing.Options hierarchy)
    implements Serializable {}
