package io.github.pdrkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RecordingTest {
    private static final int ROWS = 120;
    private static final long EPOCH = 1_700_000_000_000_000_001L;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /**
     * Each text is a row, in which {s}, {ms}, {us}, {ns} and {i} stand for a time at 50 Hz, and {epoch} for one in
     * nanoseconds since 1970.
     */
    private static String table(String head, String row) {
        return head
                + IntStream.range(0, ROWS)
                        .mapToObj(i -> row.replace("{s}", Text.format("%.2f", i / 50.0))
                                        .replace("{ms}", "" + (1_600_000_000_000L + 20 * i))
                                        .replace("{us}", "" + (5_000_000 + 20_000 * i))
                                        .replace("{ns}", "" + (7_000_000_000L + 20_000_000L * i))
                                        .replace("{epoch}", "" + (EPOCH + 20_000_000L * i))
                                        .replace("{i}", "" + (65_500 + i) % 65_536)
                                + "\n")
                        .collect(Collectors.joining());
    }

    private static final String PLAIN = table("t,ax,ay,az,gx,gy,gz\n", "{s},0.980665,0,9.80665,0,0.174533,0");
    private static final String SI = "0.980665,0,9.80665";

    private Path save(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private Path save(String name, String text) throws IOException {
        return save(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private List<Long> assertReadsThePlainWalk(Recording recording) {
        List<Long> times = new ArrayList<>();
        List<Vector3> rates = new ArrayList<>();
        recording.replay(new SensorSink() {
            @Override
            public void onAccelerometer(long time, double x, double y, double z) {
                times.add(time);
                assertThat(new Vector3(x, y, z).distanceTo(new Vector3(0.1, 0, 1).times(Units.GRAVITY)))
                        .isLessThan(1e-4);
            }

            @Override
            public void onGyroscope(long time, double x, double y, double z) {
                rates.add(new Vector3(x, y, z));
            }
        });
        assertThat(times).hasSize(ROWS);
        assertThat(Units.seconds(times.get(ROWS - 1) - times.get(0))).isCloseTo((ROWS - 1) / 50.0, within(1e-6));
        assertThat(rates).hasSize(ROWS).allMatch(rate -> rate.distanceTo(new Vector3(0, Math.toRadians(10), 0)) < 1e-5);
        return times;
    }

    private Recording open(Path path) {
        return Recording.reader().onWarning(warnings::add).open(path);
    }

    static Stream<Arguments> exports() {
        return Stream.of(
                Arguments.of("table", PLAIN),
                Arguments.of(
                        "table",
                        table(
                                "GYRO_Z [dps],Gyro_Y [dps],gyro_x [dps],acc z (g),acc y (g),acc x (g),Timestamp\n",
                                "0,10,0,1,0,0.1,{ms}")),
                Arguments.of(
                        "Physics Toolbox",
                        table("\ntime,gFx,gFy,gFz,ax,ay,az,wx,wy,wz,\n", "{s},0.1,0,1,0,0,0,0,0.174533,0,")),
                Arguments.of(
                        "x-IMU3",
                        table(
                                "Timestamp (us),Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g)\n",
                                "{us},0,10,0,0.1,0,1")),
                Arguments.of(
                        "NGIMU",
                        table(
                                "Time (s),Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g),Barometer (hPa)\n",
                                "{s},0,10,0,0.1,0,1,1000")),
                Arguments.of(
                        "Xsens MT",
                        table(
                                "// Sample rate: 50.0Hz\nCounter\tAcc_X\tAcc_Y\tAcc_Z\tGyr_X\tGyr_Y\tGyr_Z\n",
                                "{i}\t0.980665\t0\t9.80665\t0\t0.174533\t0")),
                Arguments.of(
                        "Movella DOT",
                        table(
                                "PacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z\n",
                                "{i}, {us}, " + SI + ", 0, 10, 0")),
                Arguments.of(
                        "EuRoC",
                        table(
                                "#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],w_RS_S_z [rad s^-1],a_RS_S_x [m s^-2],a_RS_S_y [m s^-2],a_RS_S_z [m s^-2]\n",
                                "{epoch},0,0.174533,0," + SI)),
                Arguments.of(
                        "Shimmer",
                        table(
                                "\"sep=,\"\nS_Timestamp_Unix_CAL,S_Accel_LN_X_CAL,S_Accel_LN_Y_CAL,S_Accel_LN_Z_CAL,S_Gyro_X_CAL,S_Gyro_Y_CAL,S_Gyro_Z_CAL\nms,m/(s^2),m/(s^2),m/(s^2),deg/s,deg/s,deg/s\n",
                                "{ms}," + SI + ",0,10,0")),
                Arguments.of(
                        "AndroSensor",
                        table(
                                "ACCELEROMETER X (m/s²);ACCELEROMETER Y (m/s²);ACCELEROMETER Z (m/s²);GYROSCOPE X (rad/s);GYROSCOPE Y (rad/s);GYROSCOPE Z (rad/s);Time since start in ms \n",
                                "0.980665;0;9.80665;0;0.174533;0;{ms}")),
                Arguments.of(
                        "GnssLogger",
                        table(
                                "# Accel,utcTimeMillis,elapsedRealtimeNanos,AccelXMps2,AccelYMps2,AccelZMps2\n",
                                "Accel,{ms},{ns}," + SI + "\nGyro,{ms},{ns},0,0.174533,0")),
                Arguments.of(
                        "GetSensorData",
                        table("% a log\n", "ACCE;{s};{s};0.980665;0;9.80665;3\nGYRO;{s};{s};0;0.174533;0;3")),
                Arguments.of(
                        "Indoor Location Competition",
                        table(
                                "#\tstartTime:1\n",
                                "{ms}\tTYPE_ACCELEROMETER\t0.980665\t0\t9.80665\t3\n{ms}\tTYPE_GYROSCOPE\t0\t0.174533\t0\t3")),
                Arguments.of(
                        "SensorLog",
                        table(
                                "accelerometerTimestamp_sinceReboot(s),accelerometerAccelerationX(G),accelerometerAccelerationY(G),accelerometerAccelerationZ(G),gyroTimestamp_sinceReboot(s),gyroRotationX(rad/s),gyroRotationY(rad/s),gyroRotationZ(rad/s)\n",
                                "{s},-0.1,0,-1,{s},0,0.174533,0")),
                Arguments.of(
                        "Sensor Logger",
                        table(
                                        "[",
                                        "{\"sensor\":\"TotalAcceleration\",\"time\":\"{epoch}\",\"seconds_elapsed\":\"{s}\",\"z\":\"9.80665\",\"y\":\"0\",\"x\":\"0.980665\"},{\"sensor\":\"Gyroscope\",\"time\":\"{epoch}\",\"seconds_elapsed\":\"{s}\",\"z\":\"0\",\"y\":\"0.174533\",\"x\":\"0\"},")
                                + "{\"sensor\":\"Metadata\"}]"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("exports")
    void aLoggersFileIsReadWithNoFlags(String format, String text) throws IOException {
        Recording recording = open(save("log.txt", text));
        assertThat(recording.format()).isEqualTo(format);
        assertReadsThePlainWalk(recording);
    }

    static Stream<Arguments> folders() {
        String logger = "time,seconds_elapsed,z,y,x\n";
        return Stream.of(
                Arguments.of(
                        "Sensor Logger",
                        Map.of(
                                "Metadata.csv",
                                "version,platform\n3,ios\n",
                                "Accelerometer.csv",
                                table(logger, "{epoch},{s},0,0,-0.980665"),
                                "Gravity.csv",
                                table(logger, "{epoch},{s},-9.80665,0,0"),
                                "AccelerometerUncalibrated.csv",
                                table(logger, "{epoch},{s},-1,0,-0.1"),
                                "Gyroscope.csv",
                                table(logger, "{epoch},{s},0,0.174533,0"))),
                Arguments.of(
                        "phyphox",
                        Map.of(
                                "Accelerometer.csv",
                                table(
                                        "\"Time (s)\",\"X (m/s^2)\",\"Y (m/s^2)\",\"Z (m/s^2)\"\n",
                                        "{s},9.80665E-1,0,9.80665E0"),
                                "Gyroscope.csv",
                                table(
                                        "\"Time (s)\",\"X (rad/s)\",\"Y (rad/s)\",\"Z (rad/s)\"\n",
                                        "{s},0,1.74533E-1,0"))),
                Arguments.of(
                        "MbientLab",
                        Map.of(
                                "a_Accelerometer.csv",
                                table("epoch (ms),x-axis (g),y-axis (g),z-axis (g)\n", "{ms},0.1,0,1"),
                                "a_Gyroscope.csv",
                                table("epoch (ms),x-axis (deg/s),y-axis (deg/s),z-axis (deg/s)\n", "{ms},0,10,0"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("folders")
    void anExportIsReadAsAFolderOrAZip(String format, Map<String, String> files) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("export.zip")))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry("walk/" + file.getKey()));
                Files.copy(save(file.getKey(), file.getValue()), zip);
            }
        }
        for (Path path : List.of(folder, folder.resolve("export.zip"))) {
            assertThat(open(path).format()).isEqualTo(format);
            assertReadsThePlainWalk(open(path));
        }
    }

    static Stream<byte[]> asPeopleSaveIt() {
        return Stream.concat(
                Stream.of(
                        PLAIN.getBytes(StandardCharsets.UTF_16),
                        PLAIN.getBytes(StandardCharsets.UTF_16LE),
                        ("Spaziergang am Fluß\n\n" + PLAIN).getBytes(Charset.forName("windows-1252"))),
                Stream.of(
                                "\uFEFF" + PLAIN,
                                PLAIN.replace(',', ';').replace('.', ','),
                                PLAIN.replace(',', '\t'),
                                PLAIN.replace("\n", "\r"),
                                PLAIN.replace("\n", "\r\n\r\n"),
                                PLAIN + "2.40,0.98")
                        .map(text -> text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void encodingsSeparatorsAndEndingsDoNotMatter(byte[] bytes) throws IOException {
        assertReadsThePlainWalk(open(save("walk.csv", bytes)));
    }

    @Test
    void epochNanosecondsKeepEveryDigit() throws IOException {
        assertThat(assertReadsThePlainWalk(open(save(
                                "walk.csv", table("timestamp,ax,ay,az,gx,gy,gz\n", "{epoch}," + SI + ",0,0.174533,0"))))
                        .get(1))
                .isEqualTo(EPOCH + 20_000_000);
    }

    @Test
    void columnsAndUnitsCanBeNamedAndAFormatAdded() throws IOException {
        Path file = save("mine.txt", table("MyLogger\n", "{ms} 100 0 1000 0 10 0"));
        assertReadsThePlainWalk(Recording.reader()
                .format(new LogFormat(
                        "mine",
                        table -> List.of(
                                Channel.of(Quantity.ACCELEROMETER, 0, 1, 2, 3)
                                        .in("mg")
                                        .timedIn("ms"),
                                Channel.of(Quantity.GYROSCOPE, 0, 4, 5, 6)
                                        .in("deg/s")
                                        .timedIn("ms"))))
                .open(save("added.txt", table("MyLogger\na b c d e f g\n", "{ms} 100 0 1000 0 10 0"))));
        assertReadsThePlainWalk(Recording.reader()
                .timeColumn("1")
                .columns(Quantity.ACCELEROMETER, List.of("2", "3", "4"))
                .columns(Quantity.GYROSCOPE, List.of("5", "6", "7"))
                .unit(Quantity.ACCELEROMETER, "mg")
                .unit(Quantity.GYROSCOPE, "deg/s")
                .open(file));
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of("t,ax,ay,az\n", "no rows"),
                Arguments.of(table("ax,ay,az\n", SI), "no time column"),
                Arguments.of(table("t,ax,ay,az\n", "{s},0.1,0.2,-0.1"), "gravity"),
                Arguments.of(table("t,ax,ay,az,gx,gy,gz\n", "{s},0.1,0,1,0,10,0"), "units are not certain"),
                Arguments.of(table("t,ax,ay,az,gx,gy,gz\n", "{s}," + SI + ",0,200,0"), "too large for rad/s"),
                Arguments.of(PLAIN.replace("1.00,0.980665", "1.00,oops"), "line 52: \"oops\""),
                Arguments.of(PLAIN + "9".repeat(300_000) + "\n" + PLAIN, "longer than"),
                Arguments.of("[{\"a\":" + "[".repeat(100), "JSON"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refused")
    void whatIsWrongOrAmbiguousIsRefusedWithItsCause(String text, String cause) throws IOException {
        Path file = save("walk.csv", text);
        assertThatThrownBy(() -> open(file).replay(new SensorSink() {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("walk.csv")
                .hasMessageContaining(cause);
    }

    @Test
    void anArchiveThatExpandsWithoutEndIsRefused() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("walk.csv.gz")))) {
            out.write(PLAIN.getBytes(StandardCharsets.UTF_8));
            for (int i = 0; i < 700; i++) {
                out.write((" ".repeat(100_000) + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThatThrownBy(() -> open(folder.resolve("walk.csv.gz")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("expands");
    }

    @Property(seed = "13", tries = 300)
    void anyMutationGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
        List<Arguments> exports = exports().toList();
        Mutations.check(
                (String) exports.get(Math.floorMod(seed, exports.size())).get()[1],
                seed,
                file -> open(file).replay(new SensorSink() {}));
    }
}
