package org.taxidispatch.core.policy;

import java.io.Serializable;

/** The settings that policies are made with. */
public record PolicyOptions(double alpha, double beta, double maxMoveKm) implements Serializable {}
