package io.chaoswarm.engine.java;

/**
 * Where an array lies in a {@link Frame}.
 *
 * @param perLane whether an element is a row of one number for each lane, or one number for all
 */
record Region(int array, int offset, boolean perLane) {
  int elementSize() {
    return perLane ? Frame.LANES : 1;
  }

  /** Where an element starts in the frame's array. */
  int start(Frame frame, int element) {
    return frame.origins[array] + offset + element * elementSize();
  }
}
