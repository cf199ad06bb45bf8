package org.taxidispatch.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  @Test
  void bothSystemsSolveTheSameEquations() {
    for (SymmetricSystem system : List.of(Algebra.system(3), new PortableSystem(3))) {
      try (system) {
        // With the outer product, the matrix is [[4 1 0] [1 4 2] [0 2 6]].
        system.set(new double[] {4, 1, 0, 0, 3, 0, 0, 0, 2});
        system.addOuterProducts(new double[] {1, 2, 99, 99}, 1, 1);
        assertThat(system.factor()).isTrue();
        double[] vector = {6, 15, 22};
        system.solve(vector);
        assertThat(vector).containsExactly(new double[] {1, 2, 3}, within(1e-12));
      }
    }
  }

  @Test
  void nativeProductsMatchWorkByHand() {
    DMatrixRMaj left = new DMatrixRMaj(new double[][] {{1, 2, 3}, {4, 5, 6}});
    assertThat(Algebra.products().timesTransposed(left, left).data).containsExactly(14, 32, 32, 77);
    assertThat(Algebra.products().times(left, new DMatrixRMaj(new double[] {1, 0, 2})).data)
        .containsExactly(7, 16);
  }
}
