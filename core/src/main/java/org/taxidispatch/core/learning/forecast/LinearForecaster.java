package org.taxidispatch.core.learning.forecast;

import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.core.spi.History;
import org.taxidispatch.core.spi.Training;

/** A built-in forecaster. All that it learns is some weights, which a build stores. */
public interface LinearForecaster extends Forecaster {
  /** The weights, by region of the history, then by regression, then by feature. */
  double[][][] learn(Training training, MatrixProducts products);

  /** The model that forecasts a history with those weights. */
  Fitted using(double[][][] weights, History history, int horizon);

  @Override
  default Fitted fit(Training training) {
    return using(learn(training, MatrixProducts.PORTABLE), training.history(), training.horizon());
  }
}
