package org.taxidispatch.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 8, 11})
  void unrolledProductsAgreeWithAnotherLibrary(int size) {
    Random random = new Random(size);
    double[] row = random.doubles(size).toArray();
    double[] other = random.doubles(size).toArray();
    double[][] matrix = Vectors.rowsOf(random.doubles(3L * size).toArray(), 3);
    assertClose(
        Vectors.product(row, matrix), MatrixUtils.createRealMatrix(matrix).preMultiply(row));
    assertClose(
        Vectors.dot(row, other),
        MatrixUtils.createRealVector(row).dotProduct(MatrixUtils.createRealVector(other)));
  }

  @Test
  void innerProductsMayStartPartWay() {
    assertThat(Vectors.dot(vector(9, 1, 2), vector(9, 3, 4), 1)).isEqualTo(11);
  }
}
