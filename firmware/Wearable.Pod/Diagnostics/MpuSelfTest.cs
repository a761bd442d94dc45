using System;
using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Diagnostics;

/// <summary>
/// The chip deflects each axis itself, and the response is compared with the one stored at the factory. Iot.Device.Mpu9250
/// measures it but gives no verdict; the limits are those that its documentation quotes.
/// </summary>
internal sealed class MpuSelfTest(PodPorts ports)
{
    private const int GyroscopeCodesRegister = 0x00, AccelerometerCodesRegister = 0x0D;

    // The binding means to average 200 readings, but divides only the last. Check this when updating it.
    private const float Shortfall = 200;

    // The binding takes a code of 0, which means that nothing was stored, for this response.
    private const float UnstoredCounts = 2620 / 1.01f;
    private const float CountsPerDegPerS = 131, CountsPerG = 16384;
    private const float MostOffsetDegPerS = 20;

    public Verdict Run()
    {
        var chip = new Mpu9250Driver(ports.Bus, ports.Clock);
        if (ports.MpuBinding == null || !chip.Detect() || chip.Kind == SensorKind.Mpu9255)
        {
            return Verdict.NotTested;
        }

        try
        {
            // The pod's driver resets the chip afterwards.
            float[]? results = ports.MpuBinding.RunSelfTest(chip.Address, chip.Kind == SensorKind.Mpu9250);
            return results == null ? Verdict.NotTested : Passes(results, chip.Address) ? Verdict.Passed : Verdict.Failed;
        }
        catch (Exception error)
        {
            ports.Console.WriteLine(ErrorReport.Describe("in the sensor's self-test", error));
            return Verdict.Failed;
        }
    }

    private static float Size(float value) => value < 0 ? -value : value;

    private bool Passes(float[] results, int address)
    {
        // Unlike the binding's reads, these notice a loose wire.
        byte[] codes = new byte[6];
        if (!ports.Bus.Read(address, GyroscopeCodesRegister, codes, 0, 3)
            || !ports.Bus.Read(address, AccelerometerCodesRegister, codes, 3, 3))
        {
            ports.Console.WriteLine("The sensor stopped answering.");
            return false;
        }

        bool passes = true;
        for (int axis = 0; axis < 3; axis++)
        {
            string name = "xyz".Substring(axis, 1);
            passes &= GyroscopePasses(name, results[axis] * Shortfall, codes[axis], results[6 + axis]);
            passes &= AccelerometerPasses(name, results[3 + axis] * Shortfall, codes[3 + axis]);
        }

        return passes;
    }

    private bool GyroscopePasses(string axis, float ratio, int code, float offsetDegPerS)
    {
        bool responds = code == 0 ? Size(ratio) * UnstoredCounts / CountsPerDegPerS >= 60 : ratio > 0.5f;
        string label = "Gyroscope " + axis + ", offset " + Text.Fixed(offsetDegPerS, 10) + " deg/s";
        return Report(label, ratio, code, responds && Size(offsetDegPerS) <= MostOffsetDegPerS);
    }

    private bool AccelerometerPasses(string axis, float ratio, int code)
    {
        float responseG = Size(ratio) * UnstoredCounts / CountsPerG;
        bool responds = code == 0 ? responseG is >= 0.225f and <= 0.675f : ratio is > 0.5f and < 1.5f;
        return Report("Accelerometer " + axis, ratio, code, responds);
    }

    private bool Report(string label, float ratio, int code, bool passes)
    {
        string response = code == 0
            ? Text.Fixed(ratio * UnstoredCounts, 10) + " counts, none stored"
            : Text.Fixed(ratio, 100) + " of the factory's";
        ports.Console.WriteLine(label + ", response " + response + (passes ? ": good" : ": BAD"));
        return passes;
    }
}
