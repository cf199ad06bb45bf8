package org.taxidispatch.core.learnt;

import java.io.Serializable;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.forecast.Profiles;

/**
 * The demand that came, and what was learnt from it.
 *
 * @param residualSets used instead of the plain sets wherever there is a forecast
 */
public record DemandModel(
    Days days,
    DemandTensor pickups,
    Profiles profiles,
    SetCatalog sets,
    Forecasts forecasts,
    SetCatalog residualSets)
    implements Serializable {}
