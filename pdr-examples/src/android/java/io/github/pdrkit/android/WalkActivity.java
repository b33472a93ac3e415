package io.github.pdrkit.android;

import android.Manifest;
import android.app.Activity;
import android.bluetooth.BluetoothAdapter;
import android.bluetooth.le.BluetoothLeScanner;
import android.bluetooth.le.ScanCallback;
import android.bluetooth.le.ScanResult;
import android.bluetooth.le.ScanSettings;
import android.content.pm.PackageManager;
import android.hardware.Sensor;
import android.hardware.SensorEvent;
import android.hardware.SensorEventListener;
import android.hardware.SensorManager;
import android.location.Location;
import android.location.LocationListener;
import android.location.LocationManager;
import android.os.Bundle;
import android.util.Log;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.Navigator;
import io.github.pdrkit.core.geometry.GeoOrigin;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.fusion.venue.Venue;
import io.github.pdrkit.sdk.Pdr;
import io.github.pdrkit.sdk.StepBuilder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Shows the walker's position in its title. It is compiled against API 26, and has not run on a device. */
public final class WalkActivity extends Activity implements SensorEventListener, LocationListener {
    private static final String TAG = "walk";

    /** Put your own origin here, and add your plan and beacons to the venue. */
    private static final GeoOrigin ORIGIN = new GeoOrigin(47.3769, 8.5417);

    private static final Venue VENUE = Venue.UNKNOWN.withOrigin(ORIGIN);
    private static final int[] SENSORS = {
        Sensor.TYPE_ACCELEROMETER, Sensor.TYPE_GYROSCOPE, Sensor.TYPE_MAGNETIC_FIELD, Sensor.TYPE_PRESSURE
    };

    private Navigator navigator;
    private BluetoothLeScanner scanner;

    private final ScanCallback scans = new ScanCallback() {
        @Override
        public void onScanResult(int type, ScanResult scan) {
            navigator.onBeacon(scan.getTimestampNanos(), scan.getDevice().getAddress(), scan.getRssi());
        }
    };

    @Override
    public void onSensorChanged(SensorEvent event) {
        float[] v = event.values;
        switch (event.sensor.getType()) {
            case Sensor.TYPE_ACCELEROMETER -> navigator.onAccelerometer(event.timestamp, v[0], v[1], v[2]);
            case Sensor.TYPE_GYROSCOPE -> navigator.onGyroscope(event.timestamp, v[0], v[1], v[2]);
            case Sensor.TYPE_MAGNETIC_FIELD -> navigator.onMagnetometer(event.timestamp, v[0], v[1], v[2]);
            default -> navigator.onPressure(event.timestamp, v[0]);
        }
    }

    @Override
    public void onLocationChanged(Location fix) {
        if (fix.getAccuracy() > 0) {
            Vector3 at = ORIGIN.toLocal(fix.getLatitude(), fix.getLongitude());
            navigator.onFix(Fix.ofAccuracy(fix.getElapsedRealtimeNanos(), at.x(), at.y(), fix.getAccuracy()));
        }
    }

    private StepBuilder builder() {
        return Pdr.phone()
                .venue(VENUE)
                .onPose(pose -> runOnUiThread(() -> setTitle(pose.position().toString())));
    }

    @Override
    protected void onCreate(Bundle saved) {
        super.onCreate(saved);
        navigator = builder().build();
        if (saved != null) { // Android stopped the process, and the walk goes on
            try {
                navigator = builder().restore(Files.readAllBytes(stateFile()));
            } catch (IOException | IllegalArgumentException e) {
                Log.w(TAG, "starting afresh", e);
            }
        }
        requestPermissions(new String[] {Manifest.permission.ACCESS_FINE_LOCATION}, 0);
    }

    @Override
    protected void onResume() {
        super.onResume();
        SensorManager sensors = getSystemService(SensorManager.class);
        for (int type : SENSORS) {
            sensors.registerListener(this, sensors.getDefaultSensor(type), SensorManager.SENSOR_DELAY_GAME);
        }
        if (checkSelfPermission(Manifest.permission.ACCESS_FINE_LOCATION) == PackageManager.PERMISSION_GRANTED) {
            getSystemService(LocationManager.class).requestLocationUpdates(LocationManager.GPS_PROVIDER, 1000, 0, this);
            BluetoothAdapter bluetooth = BluetoothAdapter.getDefaultAdapter();
            scanner = bluetooth == null ? null : bluetooth.getBluetoothLeScanner();
        }
        if (scanner != null) {
            scanner.startScan(
                    null,
                    new ScanSettings.Builder()
                            .setScanMode(ScanSettings.SCAN_MODE_LOW_LATENCY)
                            .build(),
                    scans);
        }
    }

    @Override
    protected void onPause() {
        super.onPause();
        getSystemService(SensorManager.class).unregisterListener(this);
        getSystemService(LocationManager.class).removeUpdates(this);
        if (scanner != null) {
            scanner.stopScan(scans);
        }
        try {
            Files.write(stateFile(), navigator.saveState());
        } catch (IOException e) {
            Log.w(TAG, "the walk was not saved", e);
        }
    }

    /** A file, since the state can be too large for a bundle. */
    private Path stateFile() {
        return new File(getFilesDir(), "navigator").toPath();
    }

    @Override
    public void onAccuracyChanged(Sensor sensor, int accuracy) {}

    @Override
    public void onStatusChanged(String provider, int status, Bundle extras) {}

    @Override
    public void onProviderEnabled(String provider) {}

    @Override
    public void onProviderDisabled(String provider) {}
}
