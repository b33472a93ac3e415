package io.github.pdrkit.core.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.pdrkit.core.signal.LowPassFilter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class StateArchiveTest {
    private static final class Counter implements Stateful {
        long count = 7;

        @Override
        public void syncState(StateArchive archive) {
            count = archive.sync(count);
        }
    }

    @Test
    void stateComesBack() {
        Counter saved = new Counter();
        Counter restored = new Counter();
        saved.count = -123;
        StateArchive.restore(StateArchive.save(saved), restored);
        assertThat(restored.count).isEqualTo(-123);
    }

    @Test
    void everyDamagedByteAndEveryCutIsRefused() {
        byte[] saved = StateArchive.save(new Counter());
        for (int i = 0; i < saved.length; i++) {
            byte[] flipped = saved.clone();
            byte[] cut = Arrays.copyOf(saved, i);
            flipped[i] ^= 1;
            assertThatIllegalArgumentException().isThrownBy(() -> StateArchive.restore(flipped, new Counter()));
            assertThatIllegalArgumentException().isThrownBy(() -> StateArchive.restore(cut, new Counter()));
        }
    }

    @Test
    void aNewerVersionIsNamed() {
        byte[] saved = StateArchive.save(new Counter());
        CRC32 crc = new CRC32();
        crc.update(ByteBuffer.wrap(saved).putInt(4, 2).array(), 0, saved.length - 4);
        ByteBuffer.wrap(saved).putInt(saved.length - 4, (int) crc.getValue());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StateArchive.restore(saved, new Counter()))
                .withMessageContaining("version 2");
    }

    @Test
    void anotherKindsStateIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StateArchive.restore(StateArchive.save(new Counter()), new LowPassFilter(1)))
                .withMessageContaining("other parts");
    }
}
