package org.tactus.internal.align.beats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.tactus.internal.support.text.Resources;

/** The checksum and the answers are written by training/run, together with the weights. */
class BeatNetworkTest {
  private static byte[] resource(String name) throws IOException {
    try (InputStream in = BeatNetwork.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  @Test
  void theWeightsAreThoseThatTheTrainingMade() throws Exception {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(resource("weights.f32"));
    assertThat(new String(resource("weights.sha256"), UTF_8))
        .startsWith(HexFormat.of().formatHex(digest));
  }

  @Test
  void itAnswersAsTheTrainedNetworkDid() {
    FloatBuffer answers = Resources.floats(BeatNetwork.class, "answers.bin");
    int frames = answers.remaining() / (BeatInputs.CHANNELS + BeatActivations.OUTPUTS);
    assertThat(frames).as("more than one block").isGreaterThan(256);
    float[][] inputs = new float[BeatInputs.CHANNELS][frames];
    for (float[] channel : inputs) {
      answers.get(channel);
    }
    for (float[] logits : BeatNetwork.TRAINED.logits(inputs)) {
      float[] trained = new float[frames];
      answers.get(trained);
      assertThat(logits).containsExactly(trained, within(2e-3f));
    }
    assertThat(answers.hasRemaining()).isFalse();
  }
}
