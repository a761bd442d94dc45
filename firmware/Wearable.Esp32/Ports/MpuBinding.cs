using System;
using Iot.Device.Imu;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

/// <summary>
/// Iot.Device.Mpu9250, for its self-test only. It cannot stream: it never enables the FIFO, its readings at 100 Hz are ten
/// times too small, its bandwidth settings bypass the filters, and it ignores bus errors and allocates for every reading.
/// </summary>
internal sealed class MpuBinding(Bus bus, ErrorReport errors) : IMpuBinding
{
    public float[]? RunSelfTest(int address, bool isMpu9250)
    {
        Mpu6500 chip;
        try
        {
            // Not disposed of, since the device is the bus's.
            chip = isMpu9250 ? new Mpu9250(bus.Device(address)) : new Mpu6500(bus.Device(address));
        }
        catch (Exception error)
        {
            errors.Print("while opening the sensor for its self-test", error);
            return null;
        }

        var response = chip.RunGyroscopeAccelerometerSelfTest();

        // The binding scales this rightly at 1 kHz, where its test leaves the chip.
        var offset = chip.GetGyroscopeReading();
        return
        [
            (float)response.Gyroscope.X, (float)response.Gyroscope.Y, (float)response.Gyroscope.Z,
            (float)response.Accelerometer.X, (float)response.Accelerometer.Y, (float)response.Accelerometer.Z,
            (float)offset.X, (float)offset.Y, (float)offset.Z,
        ];
    }
}
