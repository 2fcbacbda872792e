package org.tactus.internal.align.onsets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The checksum and the answers are written by training/run, together with the weights. */
class OnsetNetworkTest {
  private static final int FRAMES = 71;

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Weights.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private static float[] floats(ByteBuffer bytes, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = bytes.getFloat();
    }
    return values;
  }

  @Test
  void theWeightsAreThoseThatTheTrainingMade() throws Exception {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(resource("weights.f32"));
    assertThat(new String(resource("weights.sha256"), UTF_8))
        .startsWith(HexFormat.of().formatHex(digest));
  }

  @Test
  void itAnswersAsTheTrainedNetworkDid() throws IOException {
    ByteBuffer answers = ByteBuffer.wrap(resource("answers.bin"));
    OnsetNetwork network = new OnsetNetwork(FRAMES);
    List<float[]> trained = new ArrayList<>();
    while (answers.hasRemaining()) {
      // The kind and the true frame are for training only.
      answers.position(answers.position() + Byte.BYTES + Float.BYTES);
      float[] context = floats(answers, Context.SIZE);
      float[][] patch = new float[Patch.CHANNELS][FRAMES];
      for (float[] row : patch) {
        for (int frame = 0; frame < FRAMES; frame++) {
          row[frame] = Byte.toUnsignedInt(answers.get()) / 255f;
        }
      }
      network.load(patch, context, trained.size());
      trained.add(floats(answers, FRAMES - 2 * OnsetNetwork.MARGIN_FRAMES));
    }
    assertThat(trained).hasSizeGreaterThan(1);
    float[][] logits = network.run(trained.size());
    for (int lane = 0; lane < logits.length; lane++) {
      assertThat(logits[lane]).containsExactly(trained.get(lane), within(2e-3f));
    }
  }
}
