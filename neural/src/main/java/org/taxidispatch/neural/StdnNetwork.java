package org.taxidispatch.neural;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Activation;
import ai.djl.nn.Block;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.recurrent.LSTM;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import java.util.function.BiFunction;

/**
 * A local convolution of each frame, an LSTM over the recent ones, and attention from its state to
 * an LSTM over each earlier day.
 */
final class StdnNetwork extends AbstractBlock {
  private static final int UNITS = 32;
  private static final int JOINED =
      2 * UNITS + StdnSamples.RECENT * StdnSamples.FRAME_SIZE + StdnSamples.CONTEXT;

  private final Block convolution;
  private final Block recent;
  private final Block earlier;
  private final Block head;
  private final int horizon;

  StdnNetwork(int horizon) {
    this.horizon = horizon;
    convolution =
        addChildBlock(
            "convolution",
            new SequentialBlock()
                .add(Conv2d.builder().setKernelShape(new Shape(3, 3)).setFilters(UNITS).build())
                .add(Activation.reluBlock()));
    recent = addChildBlock("recent", lstm());
    earlier = addChildBlock("earlier", lstm());
    head =
        addChildBlock(
            "head",
            new SequentialBlock()
                .add(Linear.builder().setUnits(3L * UNITS).build())
                .add(Activation.reluBlock())
                .add(Linear.builder().setUnits(horizon).build()));
  }

  private static Block lstm() {
    return LSTM.builder()
        .setStateSize(UNITS)
        .setNumLayers(1)
        .optBatchFirst(true)
        .optReturnState(false)
        .build();
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> options) {
    BiFunction<Block, NDArray, NDArray> apply =
        (block, input) -> block.forward(store, new NDList(input), training).head();
    NDArray frames = inputs.get(0);
    long batch = frames.getShape().get(0);
    NDArray seen =
        apply
            .apply(convolution, frames.reshape(-1, 2, 3, 3))
            .reshape(batch, StdnSamples.FRAMES, UNITS);
    NDArray state =
        apply
            .apply(recent, seen.get(":, :{}", StdnSamples.RECENT))
            .get(":, {}", StdnSamples.RECENT - 1);
    NDArray days =
        apply
            .apply(
                earlier,
                seen.get(":, {}:", StdnSamples.RECENT).reshape(-1, StdnSamples.SHIFTS, UNITS))
            .reshape(batch, -1, UNITS);
    NDArray attention = days.mul(state.expandDims(1)).sum(new int[] {2}, true).softmax(1);
    NDArray periodic = days.mul(attention).sum(new int[] {1});
    NDArray raw = frames.get(":, :{}", StdnSamples.RECENT * StdnSamples.FRAME_SIZE);
    return new NDList(
        apply.apply(head, NDArrays.concat(new NDList(state, periodic, raw, inputs.get(1)), 1)));
  }

  @Override
  protected void initializeChildBlocks(NDManager manager, DataType type, Shape... shapes) {
    convolution.initialize(manager, type, new Shape(1, 2, 3, 3));
    recent.initialize(manager, type, new Shape(1, StdnSamples.RECENT, UNITS));
    earlier.initialize(manager, type, new Shape(1, StdnSamples.SHIFTS, UNITS));
    head.initialize(manager, type, new Shape(1, JOINED));
  }

  @Override
  public Shape[] getOutputShapes(Shape[] shapes) {
    return new Shape[] {new Shape(shapes[0].get(0), horizon)};
  }
}
