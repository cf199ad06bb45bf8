package org.taxidispatch.core.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.TownModel;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Lost;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;
import org.taxidispatch.core.spi.Worth;

class MomentTest {
  private final List<Situation> asked = new ArrayList<>();

  @Test
  void theMatcherSparesTheVehicleThatThePolicyValues() {
    Moment moment = new Moment(600, List.of(vacant(1.3), vacant(1.6)), List.of(rider(590, 1.5)));
    assertThat(answer(moment, Worth.NONE).pickups()).containsOnlyKeys(1);
    // The nearer one saves 60 s, and is worth 90 s more.
    assertThat(answer(moment, new Worth(place -> 300 * place.acrossKm(), 0)).pickups())
        .containsOnlyKeys(0);
  }

  @Test
  void thePolicyIsToldOfArrivalsAndOfRidersWhoWaitOrGaveUp() {
    List<Moment.Cab> cabs =
        List.of(
            vacant(0.1),
            new Moment.Cab(at(0.5), 4, 1, true, Optional.of(at(2.5)), 420),
            new Moment.Cab(at(1.5), 4, 2, true, Optional.empty(), 0));
    answer(new Moment(1000, cabs, List.of(rider(100, 1.5), rider(990, 2.9))), Worth.NONE);
    Taxis taxis = asked.get(0).taxis();
    assertThat(taxis.arrivals()).containsExactly(new Taxis.Arrival(2, 7));
    assertThat(taxis.occupiedFreeSeats()).containsExactly(1, 2, 0);
    assertThat(taxis.waitingRiders()).containsExactly(0, 0, 1);
    assertThat(taxis.lost()).containsExactly(new Lost(at(1.5), 1));
  }

  private Moment.Answer answer(Moment moment, Worth worth) {
    World plain = Town.world(4);
    World world =
        new World(
            plain.slots(),
            plain.atlases(),
            plain.travel(),
            plain.mix(),
            600,
            60,
            60,
            new Operations("batch", SettingValues.of(Map.of()), 30, 1));
    CityModel model = new TownModel().build(4);
    Decider policy =
        new Decider() {
          @Override
          public Decision decide(Situation situation) {
            asked.add(situation);
            return Decision.staying(situation);
          }

          @Override
          public Worth worth(Supplier<Situation> situation) {
            return worth;
          }
        };
    return moment.answer(
        world,
        world.atlasAt(0),
        policy,
        (second, fleet, taxis) -> model.situation(Town.DAY, second, fleet, taxis, Sight.FORECAST));
  }

  private static Moment.Cab vacant(double km) {
    return new Moment.Cab(at(km), 4, 4, false, Optional.empty(), 0);
  }

  private static Moment.Rider rider(int second, double km) {
    return new Moment.Rider(second, at(km), Optional.empty(), 1, OptionalInt.empty());
  }
}
