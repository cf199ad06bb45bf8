package org.taxidispatch.core.learning.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Town;

class RideCensusTest {
  private final RideCensus census = RideCensus.empty(Town.SLOTS, 1);

  @ParameterizedTest
  @CsvSource({
    "10000, 0, 0, 4",
    "10000, 300, 0, 6",
    "10000, 300, 15, 6",
    "10000, 0, 50, 9",
    "50, 0, 3, 4"
  })
  void seatsTakeEveryPartyButTheOddFew(int alone, int ofSix, int ofNine, int seats) {
    RideCensus other = RideCensus.empty(Town.SLOTS, 1);
    census.addParty(1, alone);
    other.addParty(6, ofSix);
    other.addParty(9, ofNine);

    assertThat(census.plus(other).seats()).isEqualTo(seats);
  }

  /** The middle two are the median rides of Manhattan and of Chicago. */
  @ParameterizedTest
  @CsvSource({"0.3, 12", "2.35, 13", "5.65, 25", "400, 35"})
  void citiesWithLongerRidesAreTakenToBeFaster(double medianKm, double kmh) {
    census.addLength(0.1, 40);
    census.addLength(medianKm, 20);
    census.addLength(500, 40);

    assertThat(census.guessedKmh()).isEqualTo(kmh);
  }
}
