using Wearable.Pod.Ports;
using Wearable.Pod.Power;

namespace Wearable.Pod.Diagnostics;

/// <summary>Runs the sensor's self-test if the button is held at power-on, and shows the verdict.</summary>
internal sealed class FactoryTest(PodPorts ports, Supply supply)
{
    private const int HoldMilliseconds = 3000;
    private const int PollMilliseconds = 100;
    private const int PassMilliseconds = 3000;
    private const int BlinkMilliseconds = 200;

    public void RunIfAsked()
    {
        if (ports.Board.WokeFromSleep() || !IsButtonHeld())
        {
            return;
        }

        switch (new MpuSelfTest(ports).Run())
        {
            case Verdict.Passed:
                ports.Console.WriteLine("Sensor self-test: passed.");
                Blink(1, PassMilliseconds);
                break;
            case Verdict.Failed:
                ports.Console.WriteLine("Sensor self-test: FAILED.");
                Blink(10, BlinkMilliseconds);
                break;
            default:
                ports.Console.WriteLine("Sensor self-test: not run. It needs an MPU-6500, or an MPU-9250 with its magnetometer.");
                Blink(2, BlinkMilliseconds);
                break;
        }
    }

    private bool IsButtonHeld()
    {
        for (int heldMilliseconds = 0; ports.Board.IsButtonDown(); heldMilliseconds += PollMilliseconds)
        {
            if (heldMilliseconds >= HoldMilliseconds)
            {
                return true;
            }

            ports.Clock.Sleep(PollMilliseconds);
        }

        return false;
    }

    private void Blink(int times, int litMilliseconds)
    {
        for (int blink = 0; blink < times; blink++)
        {
            supply.SetLed(true);
            ports.Clock.Sleep(litMilliseconds);
            supply.SetLed(false);
            ports.Clock.Sleep(BlinkMilliseconds);
        }
    }
}
