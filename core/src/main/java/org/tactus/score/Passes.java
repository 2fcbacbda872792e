package org.tactus.score;

/**
 * Some of the playings of a bar, which count from 1.
 *
 * @param bits bit 0 for the first playing, and so on; the highest stands for all later ones too
 */
public record Passes(int bits) {
  public static final Passes ALL = new Passes(-1);

  /** The playings with these numbers. */
  public static Passes of(int... passes) {
    int bits = 0;
    for (int pass : passes) {
      bits |= bit(pass);
    }
    return new Passes(bits);
  }

  public boolean includes(int pass) {
    return (bits & bit(pass)) != 0;
  }

  private static int bit(int pass) {
    return 1 << (Math.max(1, Math.min(pass, Integer.SIZE)) - 1);
  }
}
