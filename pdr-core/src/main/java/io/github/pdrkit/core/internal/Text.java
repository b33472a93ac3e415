package io.github.pdrkit.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Text for messages, the same in every locale. */
public final class Text {
    private Text() {}

    /** {@link String#format} in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more dependency
    public static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }

    /** At most six significant digits, without trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e15) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Text that stays text in XML and HTML, also inside an attribute. */
    public static String escapeMarkup(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
    }
}
