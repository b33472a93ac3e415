package io.github.pdrkit.io;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.GeoOrigin;
import io.github.pdrkit.core.internal.Text;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.util.function.Consumer;

/** Streams poses to text. Methods throw {@link UncheckedIOException} if the writer fails, and the caller closes it. */
public interface TrackWriter extends Consumer<Pose> {
    /** Writes what must follow the last pose. */
    default void finish() {}

    /** {@code t,x,y,z,heading,r95} in seconds, metres and degrees clockwise from north. */
    static TrackWriter csv(Writer output) {
        CsvOutput csv = new CsvOutput(output, "t,x,y,z,heading,r95");
        return pose -> csv.time(pose.timeNanos())
                .vector(pose.position(), 4)
                .number(Math.rint(pose.heading().degrees() * 100) / 100 % 360, 2)
                .number(pose.r95(), 3)
                .endRow();
    }

    /** A GeoJSON feature with a name and a line in WGS84. */
    static TrackWriter geoJson(Writer output, GeoOrigin origin, String name) {
        String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(name));
        return new MapTrackWriter(
                output,
                "{\"type\":\"Feature\",\"properties\":{\"name\":\"" + quoted
                        + "\"},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[\n",
                ",\n",
                "\n]}}\n",
                pose -> {
                    GeoOrigin.Place place = origin.toPlace(pose.position());
                    return Text.format("[%.8f,%.8f]", place.longitudeDegrees(), place.latitudeDegrees());
                });
    }

    /** A GPX 1.1 track with a name. Elevation is above the origin; points have times if the clock counts from 1970. */
    static TrackWriter gpx(Writer output, GeoOrigin origin, String name) {
        return new MapTrackWriter(
                output,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gpx version=\"1.1\" creator=\"pdrkit\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n<trk><name>"
                        + Text.escapeMarkup(name) + "</name><trkseg>\n",
                "\n",
                "\n</trkseg></trk>\n</gpx>\n",
                pose -> {
                    GeoOrigin.Place place = origin.toPlace(pose.position());
                    String time = pose.timeNanos() > Units.nanos(1e9)
                            ? "<time>" + Instant.EPOCH.plusNanos(pose.timeNanos()) + "</time>"
                            : "";
                    return Text.format(
                            "<trkpt lat=\"%.8f\" lon=\"%.8f\"><ele>%.2f</ele>%s</trkpt>",
                            place.latitudeDegrees(),
                            place.longitudeDegrees(),
                            pose.position().z(),
                            time);
                });
    }
}
