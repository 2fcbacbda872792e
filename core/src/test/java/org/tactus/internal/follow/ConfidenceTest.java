package org.tactus.internal.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.nio.FloatBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.tactus.internal.support.text.Resources;

class ConfidenceTest {
  @Test
  void theWeightsAreThoseThatTheTrainingMade() throws Exception {
    try (InputStream weights = Confidence.class.getResourceAsStream("weights.f32");
        InputStream sum = Confidence.class.getResourceAsStream("weights.sha256")) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(weights.readAllBytes());
      assertThat(new String(sum.readAllBytes(), UTF_8))
          .startsWith(HexFormat.of().formatHex(digest));
    }
  }

  @Test
  void itAnswersAsTheTrainingDid() {
    FloatBuffer answers = Resources.floats(Confidence.class, "answers.bin");
    assertThat(answers.remaining()).isGreaterThan(10 * PlaceSigns.COUNT);
    Confidence confidence = new Confidence(false);
    float[] signs = new float[PlaceSigns.COUNT];
    while (answers.hasRemaining()) {
      answers.get(signs);
      assertThat(confidence.logOdds(signs)).isCloseTo(answers.get(), within(1e-3));
    }
  }
}
